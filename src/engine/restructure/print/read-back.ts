/** The safety net: the printed program, read again, must be the procedure that was meant. */
import type { DataEntry, ReadError } from "../../../grammar/index.js";
import type { Program } from "../../layout/program.js";
import {
  hasOwnName,
  type Flag,
  type Label,
  type Paragraph,
  type Procedure,
  type Section,
} from "../../model/control/procedure.js";
import { readProcedure } from "../../model/control/read.js";
import { canonicalLinesOf, type CanonicalLine, type Side } from "./canonical.js";
import { Targets } from "./targets.js";

interface Shown extends Pick<Side, "top" | "bottom"> {
  readonly list: readonly Paragraph[];
}

/** The paragraphs that show in the text, and the place of each label among them. */
function shown({ paragraphs }: Procedure, isHeaded: (paragraph: Paragraph) => boolean): Shown {
  const list: Paragraph[] = [];
  const places = new Map<Label, readonly [number, number]>();
  for (const paragraph of paragraphs) {
    const top = list.length;
    if (isHeaded(paragraph) || paragraph.steps.some(({ kind }) => kind !== "period"))
      list.push(paragraph);
    places.set(paragraph.label, [top, list.length]);
  }
  const top = (label: Label): number => places.get(label)?.[0] ?? NaN;
  return { list, top, bottom: (label: Label): number => places.get(label)?.[1] ?? NaN };
}

interface FlagName {
  readonly item: DataEntry;
  /** The name is true at the start, when no flag of its item is set. */
  readonly isNone: boolean;
}

/** The condition names that have been added, each with a value of its own. */
function flagNamesIn(reread: Program, old: Program): Map<string, FlagName> {
  const known = new Set(old.unit.entries.map(({ name }) => name?.text));
  const valueOf = ({ values: [value] }: DataEntry): string | undefined =>
    value?.from.kind === "literal" ? value.from.value : undefined;
  const names = new Map<string, FlagName>();
  let [item, values] = [undefined as DataEntry | undefined, new Set<string | undefined>()];
  for (const entry of reread.unit.entries) {
    if (entry.level !== 88) [item, values] = [entry, new Set()];
    else if (item && entry.name && !known.has(entry.name.text) && !values.has(valueOf(entry))) {
      values.add(valueOf(entry));
      names.set(entry.name.text, { item, isNone: valueOf(entry) === valueOf(item) });
    }
  }
  return names;
}

/** Flags are matched with their names by the order in which they are first met. */
class FlagMarks {
  private readonly flags: Flag[] = [];
  private readonly met: string[] = [];
  private readonly cleared: Flag[] = [];
  private readonly clearing: DataEntry[] = [];

  constructor(private readonly names: ReadonlyMap<string, FlagName>) {}

  ofFlag(flag: Flag, value: boolean): string {
    if (value) return FlagMarks.numbered(this.flags, flag);
    this.cleared.push(flag);
    return "no flag";
  }

  ofName(name: string): string | undefined {
    const found = this.names.get(name);
    if (!found?.isNone) return found && FlagMarks.numbered(this.met, name);
    this.clearing.push(found.item);
    return "no flag";
  }

  /** A flag that is cleared by setting some other item than its own. */
  uncleared(): Flag | undefined {
    return this.cleared.find((flag, at) => {
      const name = this.met[this.flags.indexOf(flag)];
      return name !== undefined && this.names.get(name)!.item !== this.clearing[at];
    });
  }

  private static numbered<Key>(keys: Key[], key: Key): string {
    if (!keys.includes(key)) keys.push(key);
    return `flag ${keys.indexOf(key) + 1}`;
  }
}

/** The members of two lists side by side, as far as the longer goes. */
const paired = <Member>(one: readonly Member[], other: readonly Member[]): [Member?, Member?][] =>
  Array.from({ length: Math.max(one.length, other.length) }, (_, at) => [one[at], other[at]]);

const misplaced = (what: string, meant?: { name?: string }, found?: { name?: string }): string =>
  `${what} ${found?.name ?? "none"} stands where ${meant?.name ?? "none"} was meant`;

const isSameSection = (meant: Section, found: Section): boolean =>
  (!meant.written || meant.name === found.name) && !meant.written?.use === !found.written?.use;

function lineDifference(wanted?: CanonicalLine, got?: CanonicalLine): string {
  const quoted = (line?: CanonicalLine): string => (line ? `"${line.text.trim()}"` : "nothing");
  const seen = quoted(got) + (got?.statement ? ` at line ${got.statement.at.line}` : "");
  const isNesting = quoted(wanted) === quoted(got);
  return `${seen} ${isNesting ? "in the wrong nesting" : `where ${quoted(wanted)} was meant`}`;
}

/** The first difference, in words that follow "the new text is not what was meant:". */
export function differenceFrom(intended: Procedure, reread: Program): string | undefined {
  const errorsIn = ({ file }: Program): ReadError[] =>
    file.errors.filter(({ code }) => code !== "bad-annotation");
  const known = new Set(errorsIn(intended.program).map(({ message }) => message));
  const errors = errorsIn(reread);
  if (errors.length > errorsIn(intended.program).length) {
    const { at, message } = errors.find((error) => !known.has(error.message)) ?? errors.at(-1)!;
    return `line ${at.line} cannot be read: ${message}`;
  }
  const { procedure, gaps } = readProcedure(reread);
  if (gaps[0]) return `at line ${gaps[0].at.line}, ${gaps[0].reason}`;

  const [sections, foundSections] = [intended, procedure].map((each) =>
    each.sections.filter(({ name }) => name !== undefined),
  ) as [Section[], Section[]];
  for (const [one, other] of paired(sections, foundSections))
    if (!one || !other || !isSameSection(one, other)) return misplaced("section", one, other);

  const { headed } = new Targets(intended);
  const meant = shown(intended, (paragraph) => headed.has(paragraph));
  const found = shown(procedure, hasOwnName);
  const marks = new FlagMarks(flagNamesIn(reread, intended.program));
  const meantSide: Side = {
    ...meant,
    program: intended.program,
    markOf: (flag, value) => marks.ofFlag(flag, value),
    markOfName: () => undefined,
  };
  const foundSide: Side = {
    ...meantSide,
    ...found,
    program: reread,
    markOfName: (name) => marks.ofName(name),
  };

  for (const [one, other] of paired(meant.list, found.list)) {
    if (!one || !other || (hasOwnName(one) && one.name !== other.name))
      return misplaced("paragraph", one, other);
    if (sections.indexOf(one.section) !== foundSections.indexOf(other.section))
      return `paragraph ${other.name} is in the wrong section`;
    const lines = paired(
      canonicalLinesOf(one.steps, meantSide),
      canonicalLinesOf(other.steps, foundSide),
    );
    const differing = lines.find(([wanted, got]) => wanted?.text !== got?.text);
    if (differing) return `${other.name} has ${lineDifference(...differing)}`;
  }
  const flag = marks.uncleared();
  return flag && `the flag ${flag.name} is cleared through another flag's item`;
}
