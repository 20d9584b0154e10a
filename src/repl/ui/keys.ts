/** Reads keys with Node's own decoder, which unlike Ink's tells Delete from Backspace. */
import { emitKeypressEvents, type Interface, type Key } from "node:readline";

/** A key is named as `left`, `C-a` or `M-b`; one that types a character is that character. */
export type Stroke = string | { readonly pasted: string };

/** How long a lone Escape waits to see whether it starts a sequence. */
const ESCAPE_MS = 50;
export const PASTE_MARKS = { on: "\x1b[?2004h", off: "\x1b[?2004l" };

function nameOf({ name = "", sequence = "", ctrl, meta, shift }: Key): string {
  if (/^\P{Cc}$/u.test(sequence)) return sequence;
  if (sequence === "\x1f") return "C-_";
  if (name === "escape") return name;
  if (name === "enter") return "return";
  return `${ctrl ? "C-" : meta ? "M-" : shift ? "S-" : ""}${name}`;
}

export const isCharacter = (key: string): boolean => [...key].length === 1;

/** Passes each keystroke to `take`, and gives a function that stops doing so. */
export function readKeys(input: NodeJS.ReadableStream, take: (stroke: Stroke) => void): () => void {
  let pasted: string | undefined;
  let previous: string | undefined;
  const onKey = (_: unknown, key: Key): void => {
    const isSecondHalf = previous === "\r" && key.sequence === "\n";
    previous = key.sequence;
    if (isSecondHalf) return;
    if (key.name === "paste-start") {
      pasted = "";
    } else if (pasted === undefined) {
      take(nameOf(key));
    } else if (key.name === "paste-end") {
      take({ pasted });
      pasted = undefined;
    } else {
      pasted += key.sequence ?? "";
    }
  };
  emitKeypressEvents(input, { escapeCodeTimeout: ESCAPE_MS } as unknown as Interface);
  input.on("keypress", onKey);
  return () => void input.off("keypress", onKey);
}
