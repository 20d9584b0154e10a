/** The line being typed, and what each key does to it. Pure, so it is tested without a terminal. */
import type { Offer } from "../worker/completion.js";
import { isCharacter, type Stroke } from "./keys.js";

interface Text {
  readonly before: string;
  readonly after: string;
}

export interface Editor extends Text {
  readonly history: readonly string[];
  /** How far back in the history the line comes from; 0 for a new one. */
  readonly recalled: number;
  readonly draft: string;
  /** What was last cut, for Ctrl-Y. */
  readonly cut: string;
  /** The line before each edit, for Ctrl-_. */
  readonly earlier: readonly Text[];
  readonly search?: { readonly text: string; readonly hasFailed: boolean };
  /** The completions on show, and the line that they go on from. */
  readonly menu?: { readonly offer: Offer; readonly stem: string; readonly chosen: number };
}

export const emptyEditor = (history: readonly string[] = [], cut = ""): Editor => ({
  before: "",
  after: "",
  history,
  recalled: 0,
  draft: "",
  cut,
  earlier: [],
});

export const lineOf = ({ before, after }: Text): string => before + after;

/** Enter finishes a line, or several that were pasted. */
export interface Typed {
  readonly editor: Editor;
  readonly lines: readonly string[];
}

type Edit = (editor: Editor) => Editor;

const left =
  (pattern: RegExp): Edit =>
  ({ before, after, ...rest }) => {
    const at = pattern.exec(before)?.index ?? before.length;
    return { ...rest, before: before.slice(0, at), after: before.slice(at) + after };
  };

const right =
  (pattern: RegExp): Edit =>
  ({ before, after, ...rest }) => {
    const moved = pattern.exec(after)?.[0] ?? "";
    return { ...rest, before: before + moved, after: after.slice(moved.length) };
  };

/** Takes out what a movement would pass over. */
const erase =
  (move: Edit, isKept = true): Edit =>
  (editor) => {
    const [line, ends] = [lineOf(editor), [editor.before.length, move(editor).before.length]];
    const [from, to] = [Math.min(...ends), Math.max(...ends)];
    const cut = isKept && from < to ? line.slice(from, to) : editor.cut;
    return { ...editor, before: line.slice(0, from), after: line.slice(to), cut };
  };

const insert = (editor: Editor, text: string): Editor => ({
  ...editor,
  before: editor.before + text,
});

function recall(editor: Editor, wanted: number): Editor {
  const { history } = editor;
  const recalled = Math.min(Math.max(wanted, 0), history.length);
  const draft = editor.recalled === 0 ? lineOf(editor) : editor.draft;
  const before = recalled === 0 ? draft : history.at(-recalled)!;
  return { ...editor, recalled, draft, before, after: "" };
}

/** The latest line with this text in it, at least so far back. */
function search(editor: Editor, text: string, from: number, unlike?: string): Editor {
  const { history } = editor;
  const index = history.findLastIndex(
    (line, at) =>
      history.length - at >= from &&
      line !== unlike &&
      line.toLowerCase().includes(text.toLowerCase()),
  );
  const found = index < 0 || text === "" ? editor : recall(editor, history.length - index);
  return { ...found, search: { text, hasFailed: index < 0 && text !== "" } };
}

function transpose(editor: Editor): Editor {
  const { before, after } = BY_NAME["C-f"]!(editor);
  if (editor.before === "") return editor;
  return { ...editor, before: before.replace(/(.)(.)$/u, "$2$1"), after };
}

const [START, END] = [left(/^/), right(/.*/s)];
const [BACK, ON] = [left(/.$/su), right(/^./su)];
const [WORD_BACK, WORD_ON] = [left(/(?<=^|\s)\S+\s*$|^\s+$/), right(/^\s*\S*/)];

const EDITS: readonly (readonly [string, Edit])[] = [
  ["C-a home", START],
  ["C-e end", END],
  ["C-b left", BACK],
  ["C-f right", ON],
  ["M-b M-left C-left", WORD_BACK],
  ["M-f M-right C-right", WORD_ON],
  ["C-p up", (editor) => recall(editor, editor.recalled + 1)],
  ["C-n down", (editor) => recall(editor, editor.recalled - 1)],
  ["C-h backspace", erase(BACK, false)],
  ["C-d delete", erase(ON, false)],
  ["C-w M-backspace", erase(WORD_BACK)],
  ["M-d C-delete", erase(WORD_ON)],
  ["C-u", erase(START)],
  ["C-k", erase(END)],
  ["C-y", (editor) => insert(editor, editor.cut)],
  ["C-t", transpose],
  ["C-r", (editor) => search(editor, "", 1)],
  ["C-c", ({ history, cut }) => emptyEditor(history, cut)],
];

const BY_NAME: Readonly<Record<string, Edit>> = Object.fromEntries(
  EDITS.flatMap(([names, edit]) => names.split(" ").map((name) => [name, edit])),
);

/** The editor after a key in a history search. Undefined for a key that ends the search. */
function searching(editor: Editor, text: string, key: string): Editor | undefined {
  if (isCharacter(key)) return search(editor, text + key, editor.recalled);
  if (key === "backspace") return search(editor, text.replace(/.$/u, ""), 1);
  if (key === "C-r") return search(editor, text, editor.recalled + 1, lineOf(editor));
  return key === "C-g" || key === "C-c" ? { ...recall(editor, 0), search: undefined } : undefined;
}

/** Tab's answer: a lone completion is taken, and several are offered. */
export function offered(editor: Editor, offer: Offer): Editor {
  const { typed, shared, first, total } = offer;
  const stem = editor.before.slice(0, editor.before.length - typed.length);
  if (total === 0) return editor;
  if (total === 1) {
    const { text } = first[0]!;
    return { ...editor, before: `${stem}${text}${text.endsWith("/") ? "" : " "}` };
  }
  const before = stem + (shared.length < typed.length ? typed : shared);
  return { ...editor, before, menu: { offer, stem, chosen: -1 } };
}

function choose(editor: Editor, menu: NonNullable<Editor["menu"]>, by: 1 | -1): Editor {
  const { first } = menu.offer;
  const chosen = (Math.max(menu.chosen + by, -1) + first.length) % first.length;
  return { ...editor, before: menu.stem + first[chosen]!.text, menu: { ...menu, chosen } };
}

/** A line that is copied from a transcript may bring its prompt along. */
function entered(editor: Editor): Typed {
  const lines = lineOf(editor)
    .split("\n")
    .map((line) => line.trim().replace(/^›\s*/, ""))
    .filter((line) => line !== "" && !line.startsWith("#"));
  const history = [...editor.history];
  for (const line of lines) if (line !== history.at(-1)) history.push(line);
  return { editor: emptyEditor(history, editor.cut), lines };
}

function edited(editor: Editor, stroke: Stroke): Editor {
  if (typeof stroke !== "string") {
    const text = stroke.pasted.replace(/\r\n?/g, "\n").replaceAll("\t", " ");
    return insert(editor, text.replace(/(?!\n)\p{Cc}/gu, ""));
  }
  return isCharacter(stroke) ? insert(editor, stroke) : (BY_NAME[stroke]?.(editor) ?? editor);
}

export function press(current: Editor, stroke: Stroke): Typed {
  const only = (editor: Editor): Typed => ({ editor, lines: [] });
  const { menu, search, before, after, earlier } = current;
  if (menu && (stroke === "tab" || stroke === "down")) return only(choose(current, menu, 1));
  if (menu && (stroke === "S-tab" || stroke === "up")) return only(choose(current, menu, -1));
  const found = search && typeof stroke === "string" && searching(current, search.text, stroke);
  if (found) return only(found);

  const editor = { ...current, menu: undefined, search: undefined };
  if (stroke === "return") return entered(editor);
  if (stroke === "C-_")
    return only({ ...editor, ...earlier.at(-1), earlier: earlier.slice(0, -1) });
  const next = edited(editor, stroke);
  const isSame = lineOf(next) === lineOf(editor);
  return only(isSame ? next : { ...next, earlier: [...earlier, { before, after }] });
}
