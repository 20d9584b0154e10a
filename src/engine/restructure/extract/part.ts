/** Which paragraphs go into the subprogram, and which of them the program no longer needs. */
import type { Location, Statement } from "../../../grammar/index.js";
import { nearest } from "../../base/nearest.js";
import type { Program } from "../../layout/program.js";
import { explore, keyOf, rootsOf } from "../../model/control/explore.js";
import { handlersNamedBy } from "../../model/control/handles.js";
import { ProcedureNames } from "../../model/control/names.js";
import { jumpsOf, stepsIn } from "../../model/control/paragraphs.js";
import {
  hasOwnName,
  isDeclarative,
  type Label,
  type Paragraph,
  type Procedure,
  type Range,
  type Step,
} from "../../model/control/procedure.js";
import { allSteps, rangesOf, targetsOf } from "../../model/control/steps.js";
import { Refusal } from "../source/rewrite.js";
import { blocksOf, type BlockOf } from "./lines.js";

export interface Part {
  readonly program: Program;
  readonly procedure: Procedure;
  readonly blockOf: BlockOf;
  /** What was chosen, as a PERFORM names it. */
  readonly name: string;
  readonly range: Range;
  /** The paragraphs of `range`, which become a stub. */
  readonly chosen: readonly Paragraph[];
  /** The chosen paragraphs with all that they perform, in the order of the source. */
  readonly paragraphs: readonly Paragraph[];
  /** The performed paragraphs that leave the program. */
  readonly moved: ReadonlySet<Paragraph>;
  /** The paragraphs whose statements the program keeps. */
  readonly staying: readonly Paragraph[];
}

export const statementsIn = (paragraphs: readonly Paragraph[]): Statement[] =>
  stepsIn(paragraphs).flatMap(({ statement }) => statement ?? []);

export const headerOf = ({ written, section }: Paragraph): Location | undefined =>
  (written?.name ?? section.written?.name)?.at;

/** In a procedure that was just read, a label is the paragraph's position. */
const within = ({ paragraphs }: Procedure, { from, to }: Range): Paragraph[] =>
  paragraphs.slice(from, to + 1);

/** What `NAME` or `NAME OF SECTION` means, as it would in a PERFORM at the subprogram's top. */
function named({ program, paragraphs }: Procedure, words: string): Range {
  const [name = "", qualifier] = words.split(/ (?:OF|IN) /);
  const found = new ProcedureNames(paragraphs).lookUp(name, qualifier, {});
  if (found) return found;
  const first = paragraphs.find(
    (each) =>
      hasOwnName(each) && each.name === name && (!qualifier || each.section.name === qualifier),
  );
  if (first) {
    const reason = `${name} names several paragraphs; say which, as in ${name} OF ${first.section.name}`;
    throw new Refusal(headerOf(first)!, reason);
  }
  const names = paragraphs.flatMap((each) => [
    each.section.name ?? [],
    each.written?.name?.text ?? [],
  ]);
  const like = nearest(name, names.flat());
  const reason = `${program.name} has no section or paragraph ${words}`;
  throw new Refusal(program.unit.name.at, like ? `${reason}; the nearest is ${like}` : reason);
}

/**
 * The paragraphs of a range and of all that it performs. No jump may leave its own range. The search
 * visits each range once.
 */
function closureOf(procedure: Procedure, range: Range, name: string): Set<Paragraph> {
  const { paragraphs, program } = procedure;
  const found = new Set<Paragraph>();
  const ranges = new Map([[keyOf(range), range]]);
  for (const each of ranges.values()) {
    const { from, to, written } = each;
    const title = written
      ? `${[written.from.name, written.through?.name ?? []].flat().join(" THRU ")}, which it performs`
      : name;
    const at = written?.from.at ?? headerOf(paragraphs[from]!) ?? program.unit.name.at;
    if (to < from) throw new Refusal(at, `the end comes before the start in ${title}`);
    const own = within(procedure, each);
    if (own.some(isDeclarative)) throw new Refusal(at, `the declaratives hold ${title}`);
    for (const paragraph of own) {
      found.add(paragraph);
      for (const step of allSteps(paragraph.steps)) {
        const out = jumpsOf(procedure, paragraph, step).find((label) => label < from || label > to);
        if (out !== undefined)
          throw new Refusal(
            step.statement!.at,
            `this jump to ${paragraphs[out]!.name} leaves ${title}`,
          );
        for (const inner of rangesOf(step))
          if (!ranges.has(keyOf(inner))) ranges.set(keyOf(inner), inner);
      }
    }
  }
  return found;
}

/** The rest of the program may come in only at the top, and may stop only at the end. */
function checkEntrances(part: Part): void {
  const { procedure, range, name, staying } = part;
  const refuse = ({ statement }: Step, what: string, label: Label): never => {
    const inside = procedure.paragraphs[label]!.name;
    throw new Refusal(statement!.at, `this ${what} ${inside}, in the middle of ${name}`);
  };
  const isPastStart = (label: Label): boolean => label > range.from && label <= range.to;
  for (const step of stepsIn(staying)) {
    const target = [...targetsOf(step), ...handlersNamedBy(procedure, step)].find(isPastStart);
    if (target !== undefined) refuse(step, "statement jumps to", target);
    for (const { from, to } of rangesOf(step)) {
      if (isPastStart(from)) refuse(step, "range starts at", from);
      if (to >= range.from && to < range.to) refuse(step, "range ends at", to);
    }
  }
}

/** The performed paragraphs that nothing else reaches or names once the chosen ones are a stub. */
function movedOf(
  procedure: Procedure,
  chosen: readonly Paragraph[],
  all: ReadonlySet<Paragraph>,
): Set<Paragraph> {
  const { paragraphs } = procedure;
  const moved = new Set([...all].filter((each) => !chosen.includes(each)));
  const stubbed = paragraphs.map((each) => (chosen.includes(each) ? { ...each, steps: [] } : each));
  const keep = (label: Label): void => void moved.delete(paragraphs[label]!);
  for (const each of moved) if (headerOf(each)?.origin) keep(each.label);
  // Each round but the last takes a paragraph out of `moved`.
  for (let size = Infinity; moved.size < size;) {
    size = moved.size;
    const steps = stepsIn(stubbed.filter((each) => !moved.has(each)));
    const ranges = steps.flatMap(rangesOf);
    const handlers = steps.flatMap((step) => handlersNamedBy(procedure, step));
    steps.flatMap(targetsOf).forEach(keep);
    for (const step of steps)
      if (step.kind === "alter") for (const { paragraph } of step.changes) keep(paragraph);
    for (const range of ranges) for (const { label } of within(procedure, range)) keep(label);
    explore(
      { ...procedure, paragraphs: stubbed },
      { initial: true, enter: (_, { paragraph }) => keep(paragraph.label) },
      [...rootsOf(procedure), ...ranges, ...handlers.map((from) => ({ from }))],
    );
  }
  return moved;
}

export function partOf(procedure: Procedure, asked: string): Part {
  const name = asked.trim().toUpperCase().replace(/\s+/g, " ");
  const [first = "", ...rest] = name.split(/ THR(?:U|OUGH) /);
  const last = rest.length > 0 ? rest.join(" THRU ") : first;
  const range = { from: named(procedure, first).from, to: named(procedure, last).to };
  const all = closureOf(procedure, range, name);
  const chosen = within(procedure, range);
  const moved = movedOf(procedure, chosen, all);
  const paragraphs = procedure.paragraphs.filter((each) => all.has(each));
  const staying = procedure.paragraphs.filter((each) => !moved.has(each) && !chosen.includes(each));
  const { program } = procedure;
  const blockOf = blocksOf(procedure);
  const part = { program, procedure, blockOf, name, range, chosen, paragraphs, moved, staying };
  checkEntrances(part);
  return part;
}
