/** A record drawn as boxes over its bytes, with each redefinition beneath the bytes it shares. */
import { extentOf, FILLER, withDescendants, type Item } from "../../engine/layout/item.js";
import type { ProgramTypes } from "../../engine/query/program.js";
import { cut } from "../../grammar/index.js";
import { bold, dim, type Doc, type Line, type Span } from "../../reports/text/doc.js";
import { typeSpan } from "../../reports/text/items.js";

const WIDTH = 78;
const LONGEST_NAME = 18;
const LONGEST_LABEL = 14;
/** A box has a column for each byte, up to this many. */
const MOST_TO_SCALE = 8;

interface Box {
  readonly from: number;
  readonly to: number;
  readonly name: string;
  readonly type: string;
}

interface View {
  readonly name: string;
  readonly boxes: readonly Box[];
}

/** The bytes between two edges of any view, and the columns that they are drawn in. */
interface Cell {
  readonly from: number;
  readonly to: number;
  width: number;
}

/** Names differ most at their ends. */
const ending = (name: string, width: number): string =>
  name.length > width ? `…${name.slice(1 - width)}` : name;

/** A table is one box, however many fields it has. */
function fieldsOf(item: Item, isTop = true): Item[] {
  const own = item.children.filter(({ redefines, renames }) => !redefines && !renames);
  if (own.length === 0 || (item.count > 1 && !isTop)) return [item];
  return own.flatMap((child) => fieldsOf(child, false));
}

/** The words that all of the names start with, which tell no box from another. */
function sharedPrefix(names: readonly string[]): string {
  let prefix = names.length > 1 ? names[0]! : "";
  while (!names.every((name) => name.startsWith(prefix) && name !== prefix) && prefix !== "")
    prefix = prefix.replace(/[^-]*-?$/, "");
  return prefix;
}

function viewOf(types: ProgramTypes, view: Item, isTop: boolean): View {
  const fields = fieldsOf(view, isTop).filter(({ size }) => size > 0);
  const prefix = sharedPrefix(fields.map(({ name }) => name).filter((name) => name !== FILLER));
  const boxes = fields.map((field) => {
    const isTable = field.count > 1 && !(isTop && field === view);
    const times = isTable ? `×${field.count}` : "";
    const name = field.name === FILLER ? FILLER : field.name.slice(prefix.length);
    const label = field === view ? (field.entry.picture?.text ?? "") : name;
    return {
      from: field.offset,
      to: field.offset + (isTable ? extentOf(field) : field.size),
      name: ending(`${label}${times}`, LONGEST_LABEL),
      type: cut(types.spell(field), LONGEST_LABEL),
    };
  });
  return { name: view.name, boxes };
}

const under = (cells: readonly Cell[], box: Box): Cell[] =>
  cells.filter(({ from, to }) => from >= box.from && to <= box.to);
const widthOf = (cells: readonly Cell[]): number =>
  cells.reduce((sum, { width }) => sum + width + 1, -1);

function cellsOf(boxes: readonly Box[]): Cell[] {
  const edges = [...new Set(boxes.flatMap(({ from, to }) => [from, to]))].sort((a, b) => a - b);
  const cells = edges.slice(1).map((to, index) => {
    const from = edges[index]!;
    return { from, to, width: Math.max(Math.min(to - from, MOST_TO_SCALE), `${from}`.length) };
  });
  for (const box of boxes.toSorted((a, b) => a.to - a.from - (b.to - b.from))) {
    const own = under(cells, box);
    own.at(-1)!.width += Math.max(Math.max(box.name.length, box.type.length) - widthOf(own), 0);
  }
  return cells;
}

function bandsOf(cells: readonly Cell[], room: number): Cell[][] {
  const bands: Cell[][] = [];
  for (const cell of cells) {
    const last = bands.at(-1);
    if (last && widthOf([...last, cell]) + 2 <= room) last.push(cell);
    else bands.push([cell]);
  }
  return bands;
}

/** One row of a view's boxes. An edge is dotted where a box goes on in another band. */
function rowOf(
  band: readonly Cell[],
  boxes: readonly Box[],
  textOf: (box: Box, width: number) => Span,
): Line {
  const start = band.findIndex(({ from }) => from >= boxes[0]!.from);
  const spans: Span[] = [" ".repeat(widthOf(band.slice(0, start)) + 1)];
  let next = band[start]!.from;
  for (const box of boxes) {
    const slack = band.filter(({ from, to }) => from >= next && to <= box.from);
    if (slack.length > 0) spans.push(dim("│"), " ".repeat(widthOf(slack)));
    spans.push(dim(box.from < band[0]!.from ? "┊" : "│"), textOf(box, widthOf(under(band, box))));
    next = box.to;
  }
  return [...spans, dim(next > band.at(-1)!.to ? "┊" : "│")];
}

/** One drawing for each stretch of bytes that fits on a line. */
export function bytesView(types: ProgramTypes, item: Item, beside: readonly Item[]): Doc[] {
  const others = [item, ...beside]
    .flatMap((each) => withDescendants(each))
    .filter((each) => each !== item && each.redefines);
  const views = [item, ...others].map((each) => viewOf(types, each, each === item));
  const margin = Math.min(Math.max(4, ...views.map(({ name }) => name.length)), LONGEST_NAME) + 1;
  const fit = (text: string, width: number): string => cut(text, width).padEnd(width);
  const cells = cellsOf(views.flatMap(({ boxes }) => boxes));
  return bandsOf(cells, WIDTH - margin).map((band) => {
    const ruler = band.map(({ from, width }) => ` ${`${from}`.padEnd(width)}`).join("");
    const rows = views.flatMap(({ name, boxes }): Doc => {
      const here = boxes.filter(({ from, to }) => from < band.at(-1)!.to && to > band[0]!.from);
      if (here.length === 0) return [];
      return [
        [
          bold(ending(name, margin - 1).padEnd(margin)),
          ...rowOf(band, here, (box, width) => fit(box.name, width)),
        ],
        [" ".repeat(margin), ...rowOf(band, here, (box, width) => typeSpan(fit(box.type, width)))],
      ];
    });
    return [[dim(`${"byte".padEnd(margin)}${ruler}`)], ...rows];
  });
}
