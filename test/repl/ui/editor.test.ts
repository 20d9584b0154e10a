import type { Key } from "ink";
import t from "tap";
import { EMPTY, press } from "../../../src/repl/ui/editor.js";

type Stroke = string | (Partial<Key> & { input?: string });

const WORDS = ["seed", "separate", "copy/"];
const ctrl = (input: string): Stroke => ({ ctrl: true, input });
const [LEFT, UP, DOWN] = [{ leftArrow: true }, { upArrow: true }, { downArrow: true }];
const [ENTER, TAB] = [{ return: true }, { tab: true }];

/** The lines that were entered, then the line in hand with its cursor, then what is on offer. */
function typed(strokes: Stroke[]): string {
  let editor = EMPTY;
  const entered: string[] = [];
  for (const stroke of strokes) {
    const { input = "", ...key } = typeof stroke === "string" ? { input: stroke } : stroke;
    const result = press(editor, input, key as Key, (line) =>
      WORDS.filter((word) => word.startsWith(line.toLowerCase())).map((text) => ({
        text,
        description: "",
      })),
    );
    editor = result.editor;
    entered.push(...result.lines);
  }
  const offered = editor.offered.map(({ text }) => ` [${text}]`).join("");
  return [...entered, `${editor.before}|${editor.after}${offered}`].join("⏎");
}

const CASES: [string, Stroke[], string][] = [
  ["arrows", ["ac", LEFT, "b", { rightArrow: true }, "d"], "abcd|"],
  ["Home and End", ["b", { home: true }, "a", { end: true }, "c"], "abc|"],
  ["Ctrl-A and Ctrl-E", ["b", ctrl("a"), "a", ctrl("e"), "c"], "abc|"],
  ["a word back", ["why DUE", { meta: true, input: "b" }], "why |DUE"],
  ["a word on", ["why DUE", ctrl("a"), { ctrl: true, rightArrow: true }], "why| DUE"],
  ["Backspace takes a whole character", ["a😀", { delete: true }], "a|"],
  ["Ctrl-D", ["ab", LEFT, ctrl("d")], "a|"],
  ["Ctrl-W", ["why DUE ", ctrl("w")], "why |"],
  ["Ctrl-U", ["ab", LEFT, ctrl("u")], "|b"],
  ["Ctrl-K", ["ab", LEFT, ctrl("k")], "a|"],
  ["Ctrl-C", ["ab", ctrl("c")], "|"],
  ["Escape", ["a", { escape: true }], "a|"],
  ["Enter takes the whole line", ["ab", LEFT, ENTER], "ab⏎|"],
  ["history skips repeats", ["a", ENTER, "b", ENTER, "b", ENTER, UP, UP], "a⏎b⏎b⏎a|"],
  ["history keeps the draft", ["a", ENTER, "new", UP, UP, DOWN], "a⏎new|"],
  ["Tab finishes a word", ["SEE", TAB], "seed |"],
  ["Tab offers a choice", ["s", TAB], "se| [seed] [separate]"],
  ["Tab stays in a folder", ["c", TAB], "copy/|"],
  ["Tab with no match", ["x", TAB], "x|"],
  ["a paste of several lines", ["step\r\nwhy\t1\nba"], "step⏎why 1⏎ba|"],
  ["keys that arrive together", ["ax\x7fb"], "ab|"],
];

for (const [name, strokes, expected] of CASES) t.equal(typed(strokes), expected, name);
