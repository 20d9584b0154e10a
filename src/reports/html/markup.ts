/** Markup is made only by a template that escapes all that is put in it. */
import { displayed, figure, type Doc } from "../text/doc.js";

export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

function textOf(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (content === false || content === undefined) return "";
  if (typeof content === "object") return content.map(textOf).join("");
  return displayed(String(content)).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** A line break in the template, with the indent after it, is there for the reader of the code. */
export function markup(template: TemplateStringsArray, ...contents: readonly Content[]): Markup {
  return new Markup(
    template.map((piece, index) => piece.replace(/\n\s*/g, "") + textOf(contents[index])).join(""),
  );
}

const LINE_END = new Markup("\n");

export function linesOf(doc: Doc): Content {
  return doc.map((line) => [
    line.map((span) =>
      typeof span === "string" ? span : markup`<span class="${span.style}">${span.text}</span>`,
    ),
    LINE_END,
  ]);
}

/** Prose with code in backquotes. */
export function proseOf(text: string): Content {
  return text
    .split("`")
    .map((part, index) => (index % 2 === 1 ? markup`<code>${part}</code>` : part));
}

const SHOWN_OF_A_LIST = 12;

/** A long list shows its start, and folds the rest away so that what follows is in reach. */
export function* folded<Entry>(
  entries: readonly Entry[],
  partsOf: (entry: Entry, index: number) => Iterable<Markup>,
): Generator<Markup> {
  const rest = entries.length - SHOWN_OF_A_LIST;
  const isLong = rest > SHOWN_OF_A_LIST / 2;
  for (const [index, entry] of entries.entries()) {
    if (isLong && index === SHOWN_OF_A_LIST)
      yield markup`<details class="rest"><summary>${figure(rest)} more</summary>`;
    yield* partsOf(entry, index);
  }
  if (isLong) yield markup`</details>`;
}
