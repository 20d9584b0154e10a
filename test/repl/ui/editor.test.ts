import { PassThrough } from "node:stream";
import t from "tap";
import { emptyEditor, offered, press } from "../../../src/repl/ui/editor.js";
import { readKeys } from "../../../src/repl/ui/keys.js";

const WORDS = ["seed", "separate", "copy/"];
const ctrl = (letter: string): string => String.fromCharCode(letter.charCodeAt(0) % 32);
const [UP, DOWN, RIGHT, LEFT] = ["\x1b[A", "\x1b[B", "\x1b[C", "\x1b[D"];
const pasted = (text: string): string => `\x1b[200~${text}\x1b[201~`;
const EARLIER = "why 1\rstep\rwhy 2\r";

function offerFor(typed: string) {
  const found = WORDS.filter((word) => word.startsWith(typed.toLowerCase()));
  const first = found.map((text) => ({ text, description: "" }));
  return { typed, shared: "se", first, total: first.length };
}

/** From a terminal's bytes: the lines entered, the line in hand with its cursor, and the menu. */
function typed(bytes: string): string {
  let editor = emptyEditor();
  const entered: string[] = [];
  const input = new PassThrough();
  readKeys(input, (stroke) => {
    if (stroke === "tab" && !editor.menu)
      return void (editor = offered(editor, offerFor(editor.before)));
    const result = press(editor, stroke);
    editor = result.editor;
    entered.push(...result.lines);
  });
  input.emit("data", Buffer.from(bytes));
  const menu = editor.menu?.offer.first.map(({ text }) => ` [${text}]`).join("") ?? "";
  const failure = editor.search?.hasFailed ? " (no match)" : "";
  return [...entered, `${editor.before}|${editor.after}${menu}${failure}`].join("⏎");
}

const CASES: [string, string, string][] = [
  ["arrows", `ac${LEFT}b${RIGHT}d`, "abcd|"],
  ["Home and End", "b\x1b[Ha\x1b[Fc", "abc|"],
  ["Ctrl-A and Ctrl-E", `b${ctrl("a")}a${ctrl("e")}c`, "abc|"],
  ["a word back", "why DUE\x1bb", "why |DUE"],
  ["a word on", `why DUE${ctrl("a")}\x1b[1;5C`, "why| DUE"],
  ["Backspace takes a whole character", "a😀\x7f", "a|"],
  ["Delete goes forward", `ab${LEFT}\x1b[3~`, "a|"],
  ["Ctrl-D", `ab${LEFT}${ctrl("d")}`, "a|"],
  ["Ctrl-W", `why DUE ${ctrl("w")}`, "why |"],
  ["Alt-D", `why DUE${ctrl("a")}\x1bd`, "| DUE"],
  ["Alt-Backspace", "why DUE\x1b\x7f", "why |"],
  ["Ctrl-U", `ab${LEFT}${ctrl("u")}`, "|b"],
  ["Ctrl-K", `ab${LEFT}${ctrl("k")}`, "a|"],
  ["Ctrl-Y", `why DUE${ctrl("w")}\rtype ${ctrl("y")}`, "why⏎type DUE|"],
  ["Ctrl-T", `wyh${ctrl("t")}`, "why|"],
  ["Ctrl-_", `why${ctrl("u")}${ctrl("_")}`, "why|"],
  ["Ctrl-C", `ab${ctrl("c")}`, "|"],
  ["a key with no meaning", "a\x1b[15~\x1bq", "a|"],
  ["Enter takes the whole line", `ab${LEFT}\r`, "ab⏎|"],
  ["history skips repeats", `a\rb\rb\r${UP}${UP}`, "a⏎b⏎b⏎a|"],
  ["history keeps the draft", `a\rnew${UP}${UP}${DOWN}`, "a⏎new|"],
  ["Tab finishes a word", "SEE\t", "seed |"],
  ["Tab offers a choice", "s\t", "se| [seed] [separate]"],
  ["Tab moves through the choices", "s\t\t\t ", "separate |"],
  ["Shift-Tab moves back", "s\t\x1b[Z ", "separate |"],
  ["Tab stays in a folder", "c\t", "copy/|"],
  ["Tab with no match", "x\t", "x|"],
  ["a paste waits for Enter", pasted("step\r\nwhy\t1\x07\r"), "step\nwhy 1\n|"],
  ["and then runs each line", `${pasted("› step\r\r# so\rwhy 1")}\r`, "step⏎why 1⏎|"],
  ["lines that are not marked as pasted", "step\r\nwhy 1\nba", "step⏎why 1⏎ba|"],
];

for (const [name, bytes, expected] of CASES) t.equal(typed(bytes), expected, name);

const SEARCHES: [string, string, string][] = [
  ["finds the latest", "WH", "why 2|"],
  ["again finds the one before", `wh${ctrl("r")}`, "why 1|"],
  ["says when there is none", "whx", "why 2| (no match)"],
  ["Backspace widens it", "stx\x7f", "step|"],
  ["Enter runs it", "st\r", "step⏎|"],
  ["another key edits it", `st${ctrl("e")} 2`, "step 2|"],
  ["Ctrl-G gives the draft back", `st${ctrl("g")}`, "draft|"],
];

for (const [name, bytes, expected] of SEARCHES)
  t.equal(typed(`${EARLIER}draft${ctrl("r")}${bytes}`), `why 1⏎step⏎why 2⏎${expected}`, name);
