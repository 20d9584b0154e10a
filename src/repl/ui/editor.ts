/** The line being typed, and what each key does to it. Pure, so that it is tested without a terminal. */
import type { Key } from "ink";
import type { Completion } from "../completion.js";

export interface Editor {
  readonly before: string;
  readonly after: string;
  readonly history: readonly string[];
  /** How far back in the history the line comes from; 0 for a new one. */
  readonly recalled: number;
  readonly draft: string;
  /** The completions on show. */
  readonly offered: readonly Completion[];
}

export const EMPTY: Editor = {
  before: "",
  after: "",
  history: [],
  recalled: 0,
  draft: "",
  offered: [],
};

/** A key may finish lines: Enter does one, and a paste may do several. */
export interface Typed {
  readonly editor: Editor;
  readonly lines: readonly string[];
}

function left({ before, after, ...rest }: Editor, pattern: RegExp): Editor {
  const moved = pattern.exec(before)?.[0] ?? "";
  return { ...rest, before: before.slice(0, before.length - moved.length), after: moved + after };
}

function right({ before, after, ...rest }: Editor, pattern: RegExp): Editor {
  const moved = pattern.exec(after)?.[0] ?? "";
  return { ...rest, before: before + moved, after: after.slice(moved.length) };
}

function recall(editor: Editor, by: number): Editor {
  const { history, before, after } = editor;
  const recalled = Math.min(Math.max(editor.recalled + by, 0), history.length);
  const draft = editor.recalled === 0 ? before + after : editor.draft;
  return {
    ...editor,
    recalled,
    draft,
    before: recalled === 0 ? draft : history.at(-recalled)!,
    after: "",
  };
}

function complete(editor: Editor, completions: readonly Completion[]): Editor {
  const [first] = completions;
  if (!first) return editor;
  let shared = first.text;
  for (const { text } of completions) while (!text.startsWith(shared)) shared = shared.slice(0, -1);
  const typed = /\S*$/.exec(editor.before)![0];
  const word =
    completions.length === 1 && !shared.endsWith("/")
      ? `${shared} `
      : shared.length < typed.length
        ? typed
        : shared;
  return {
    ...editor,
    before: editor.before.slice(0, editor.before.length - typed.length) + word,
    offered: completions.length > 1 ? completions : [],
  };
}

const CONTROL_KEYS: Readonly<Record<string, (editor: Editor) => Editor>> = {
  a: (editor) => left(editor, /.*/),
  e: (editor) => right(editor, /.*/),
  b: (editor) => left(editor, /.$/u),
  f: (editor) => right(editor, /^./u),
  p: (editor) => recall(editor, 1),
  n: (editor) => recall(editor, -1),
  h: (editor) => ({ ...editor, before: editor.before.replace(/.$/u, "") }),
  d: (editor) => ({ ...editor, after: editor.after.replace(/^./u, "") }),
  w: (editor) => ({ ...editor, before: editor.before.replace(/\S*\s*$/, "") }),
  u: (editor) => ({ ...editor, before: "" }),
  k: (editor) => ({ ...editor, after: "" }),
  c: (editor) => ({ ...EMPTY, history: editor.history }),
};

/** The control key that does the same as a named key. Ink reports Backspace as `delete`. */
function asControl(key: Key): string | undefined {
  const same = {
    a: key.home,
    e: key.end,
    b: key.leftArrow,
    f: key.rightArrow,
    p: key.upArrow,
    n: key.downArrow,
    h: key.backspace || key.delete,
  };
  return Object.entries(same).find(([, isPressed]) => isPressed)?.[0];
}

/** Keys that are typed faster than they are read arrive as one piece of text, as a paste does. */
function insert(
  start: Editor,
  text: string,
  completions: (line: string) => readonly Completion[],
): Typed {
  const lines: string[] = [];
  let editor = start;
  for (const piece of text.match(/\r\n|\p{Cc}|\P{Cc}+/gu) ?? []) {
    if (/^[\r\n]/.test(piece)) {
      const line = (editor.before + editor.after).trim();
      const isNew = line !== "" && line !== editor.history.at(-1);
      lines.push(line);
      editor = { ...EMPTY, history: isNew ? [...editor.history, line] : editor.history };
    } else if (piece === "\t") {
      editor = /[\r\n]/.test(text)
        ? { ...editor, before: `${editor.before} ` }
        : complete(editor, completions(editor.before));
    } else if (/\p{Cc}/u.test(piece)) {
      editor =
        CONTROL_KEYS[piece === "\x7f" ? "h" : String.fromCharCode(piece.charCodeAt(0) + 96)]?.(
          editor,
        ) ?? editor;
    } else {
      editor = { ...editor, before: editor.before + piece };
    }
  }
  return { editor, lines };
}

export function press(
  current: Editor,
  input: string,
  key: Key,
  completions: (line: string) => readonly Completion[],
): Typed {
  const editor = { ...current, offered: [] };
  const byWord =
    (key.meta && (input === "b" || input === "f")) ||
    ((key.meta || key.ctrl) && (key.leftArrow || key.rightArrow));
  if (byWord)
    return {
      editor: key.leftArrow || input === "b" ? left(editor, /\S*\s*$/) : right(editor, /^\s*\S*/),
      lines: [],
    };
  const control = asControl(key) ?? (key.ctrl ? input : undefined);
  if (control !== undefined)
    return { editor: CONTROL_KEYS[control]?.(editor) ?? editor, lines: [] };
  if (key.meta || key.escape) return { editor, lines: [] };
  return insert(editor, key.return ? "\r" : key.tab ? "\t" : input, completions);
}
