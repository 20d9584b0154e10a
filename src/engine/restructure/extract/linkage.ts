/** Describes the program's records again, for the subprogram's LINKAGE SECTION. */
import {
  byPlace,
  Listing,
  printExpression,
  sourceNamed,
  type DataEntry,
  type Expression,
  type Location,
  type NewLine,
} from "../../../grammar/index.js";
import { groupedBy } from "../../base/grouped-by.js";
import { lineage, withDescendants, type Item } from "../../layout/item.js";
import { copyOf } from "../../layout/own-text.js";
import { constantsIn } from "../../layout/picture.js";
import type { Program } from "../../layout/program.js";
import { formatted, linesOf } from "./lines.js";
import type { Area } from "./parameters.js";
import type { Parameter, Signature } from "./signature.js";

/** Beyond this depth, entries are indented no further. */
const DEEPEST = 5;

function usageOf({ usage, usageWord = "POINTER", unsigned }: DataEntry): string | undefined {
  if (!usage) return undefined;
  // PACKED-DECIMAL WITH NO SIGN is the same.
  if (usage === "comp-6") return "COMP-6";
  const word = usageWord.replace("COMPUTATIONAL", "COMP");
  return unsigned && !word.startsWith("UNSIGNED") ? `${word} UNSIGNED` : word;
}

function clausesOf(entry: DataEntry): string[] {
  const { picture, sign, occurs, renames, level, values, whenFalse, dateFormat } = entry;
  const range = (from: Expression, through?: Expression): string =>
    through ? `${printExpression(from)} THRU ${printExpression(through)}` : printExpression(from);
  const keys = (occurs?.keys ?? []).map(
    ({ item, descending }) =>
      `${descending ? "DESCENDING" : "ASCENDING"} KEY ${printExpression(item)}`,
  );
  return [
    renames && `RENAMES ${range(renames.from, renames.through)}`,
    picture && `PIC ${picture.text}`,
    usageOf(entry),
    sign && `SIGN ${sign.leading ? "LEADING" : "TRAILING"}${sign.separate ? " SEPARATE" : ""}`,
    entry.synchronized && "SYNC",
    entry.justified && "JUSTIFIED",
    entry.blankWhenZero && "BLANK WHEN ZERO",
    dateFormat && `DATE FORMAT ${dateFormat.pattern}`,
    occurs &&
      `OCCURS ${occurs.least ? `${printExpression(occurs.least)} TO ` : ""}${occurs.times ? printExpression(occurs.times) : "UNBOUNDED"}`,
    occurs?.dependingOn && `DEPENDING ON ${printExpression(occurs.dependingOn)}`,
    ...keys,
    !!occurs?.indexes.length && `INDEXED BY ${occurs.indexes.map(({ text }) => text).join(" ")}`,
    (level === 88 || level === 78) &&
      `VALUE ${values.map(({ from, through }) => range(from, through)).join(" ")}`,
    whenFalse && `FALSE ${printExpression(whenFalse)}`,
  ].filter((clause) => typeof clause === "string");
}

/** An entry as the subprogram has it. */
interface Description {
  readonly entry: DataEntry;
  readonly depth: number;
  readonly level: number;
  readonly name?: string;
  readonly redefines?: string;
}

function descriptionsOf(record: Item, name: string | undefined, redefines?: string): Description[] {
  return withDescendants(record).flatMap((item) => {
    const { entry, conditions } = item;
    const depth = entry.level === 66 ? 0 : lineage(item).length - 1;
    const own =
      item === record
        ? { level: record.entry.level === 77 && !redefines ? 77 : 1, name, redefines }
        : { level: entry.level, name: entry.name?.text, redefines: entry.redefines?.text };
    const condition = (each: DataEntry): Description => ({
      entry: each,
      depth: depth + 1,
      level: 88,
      name: each.name?.text,
    });
    return [{ entry, depth, ...own }, ...conditions.map(condition)];
  });
}

function described(
  program: Program,
  { entry, depth, level, name, redefines }: Description,
): string[] {
  const above = entry.startsLine
    ? Listing.of(sourceNamed(program.file, entry.at.file)).commentsAbove(entry.at.line)
    : [];
  const comments = above.map((text) => ({ comment: text.slice(0, 64) }));
  const head = `${"    ".repeat(Math.min(depth, DEEPEST))}${String(level).padStart(2, "0")}  ${name ?? "FILLER"}`;
  const clauses = [...(redefines ? [`REDEFINES ${redefines}`] : []), ...clausesOf(entry)];
  const lines: NewLine[] = [
    ...comments,
    ...entry.annotations.map(({ text }) => ({ annotation: text })),
    clauses.length > 0 ? `${head.padEnd(31)} ${clauses.join(" ")}.` : `${head}.`,
  ];
  return formatted(program, lines);
}

/** The lines of the COPY or INCLUDE at a place, if it has them to itself. */
function statementAt({ file }: Program, place: Location): string[] | undefined {
  const listing = Listing.of(file.source);
  const copy = file.libraryStatements.find(({ at }) => !at.origin && byPlace(at, place) === 0);
  if (!copy || !listing.startsLine(copy.at)) return undefined;
  const next = listing.wordAfter(copy.end);
  // The period after an INCLUDE is no part of it.
  const end = next?.text === "." && next.line === copy.end.endLine ? next : copy.end;
  const { line } = listing.restAfter(end);
  return line > end.endLine ? linesOf(file.source, copy.at.line, line) : undefined;
}

const fitsLinkage = ({ level, values, external, global, based }: DataEntry): boolean =>
  !external && !global && !based && (values.length === 0 || level === 88 || level === 78);

/** Whether a spare entry needs no other declaration, and is no view of a record. */
const isSelfContained = (entry: DataEntry): boolean =>
  !(entry.redefines && (entry.level === 1 || entry.level === 77)) &&
  !entry.typeName &&
  !entry.occurs?.dependingOn &&
  entry.occurs?.times?.kind !== "reference" &&
  constantsIn(entry.picture?.text ?? "").length === 0 &&
  entry.values.every(({ from }) => from.kind === "literal");

/** Whether a COPY statement brings these entries as they must be, and beside them only spare records. */
function isReusable(brought: readonly DataEntry[], wanted: readonly Description[]): boolean {
  const needed = new Set(wanted.map(({ entry }) => entry));
  const isUnchanged = ({ entry, level, name, redefines }: Description): boolean =>
    level === entry.level && name === entry.name?.text && redefines === entry.redefines?.text;
  const [first] = brought;
  return (
    brought.every((entry) => fitsLinkage(entry) && (needed.has(entry) || isSelfContained(entry))) &&
    wanted.every(isUnchanged) &&
    !!first &&
    (needed.has(first) || first.level === 1 || first.level === 77)
  );
}

/** The first record is passed, under the area's name. The others redefine it. */
function descriptionsOfArea({ name, records: [first, ...views] }: Area & Parameter): Description[] {
  const [own, ...fields] = descriptionsOf(first!, name);
  const others = views.flatMap((view) => descriptionsOf(view, view.entry.name?.text, name));
  return [views.length > 0 ? { ...own!, level: 1 } : own!, ...fields, ...others];
}

export function linkageOf(program: Program, { areas, constants }: Signature): string[] {
  const { entries } = program.unit;
  const groups: Description[][] = [
    ...constants.map((entry) => [{ entry, depth: 0, level: 78, name: entry.name?.text }]),
    ...areas.map(descriptionsOfArea),
  ];
  // A constant may stand inside the record that needs it, so each goes by its last entry.
  const places = new Map(entries.map((entry, place) => [entry, place]));
  const orderOf = (group: Description[]): number => places.get(group.at(-1)!.entry) ?? -1;
  const all = groups.toSorted((a, b) => orderOf(a) - orderOf(b)).flat();

  const keyOf = (entry: DataEntry): string => {
    const at = copyOf(entry.at);
    return at ? `${at.line} ${at.column}` : "";
  };
  const brought = groupedBy(entries, keyOf);
  const copies = new Map<string, string[] | undefined>();
  for (const [key, wanted] of groupedBy(all, ({ entry }) => keyOf(entry))) {
    const isRun = all.indexOf(wanted.at(-1)!) - all.indexOf(wanted[0]!) === wanted.length - 1;
    if (key !== "" && isRun && isReusable(brought.get(key) ?? [], wanted))
      copies.set(key, statementAt(program, copyOf(wanted[0]!.entry.at)!));
  }
  return all.flatMap((description, place) => {
    const { entry, depth, name } = description;
    const copy = copies.get(keyOf(entry));
    if (copy) return place > 0 && keyOf(all[place - 1]!.entry) === keyOf(entry) ? [] : copy;
    if (!entry.builtIn) return described(program, description);
    return depth === 0 ? formatted(program, [`    EXEC SQL INCLUDE ${name} END-EXEC.`]) : [];
  });
}
