/** Why something has its type, as lines of source: the data behind `why` and a report's flows. */
import { placeKey } from "../annotate/overlay.js";
import type { Finding } from "../findings/finding.js";
import { cutOf } from "../findings/type-conflict.js";
import type { Site } from "../infer/constraint.js";
import { segmentAt, typeOf, type Seed } from "../infer/operand.js";
import { operandOfItem, spellOperand } from "../infer/shown.js";
import type { Solution } from "../infer/solution.js";
import type { Item } from "../layout/item.js";
import {
  chainsTo,
  cutBefore,
  encodedItemBehind,
  twinOf,
  type Chain,
  type Cut,
  type Hop,
  type Subject,
} from "../trace/chains.js";
import { atomsIn, isCentury, type Spot, type Type } from "../types/type.js";
import { HOP_NOTES, seedNote } from "./wording.js";

export interface ChainLine {
  readonly site: Site;
  readonly note?: string;
}

/** One claim, with a chain of lines from each seed that supports it, shortest first. */
export interface Reason {
  readonly claim: string;
  readonly chains: readonly (readonly ChainLine[])[];
}

const isAbout = (seed: Seed, { constraint }: Hop): boolean =>
  placeKey(constraint.site.at) === placeKey(seed.at);

function withoutRepeats(lines: readonly ChainLine[]): ChainLine[] {
  const isRepeat = ({ site: { at } }: ChainLine, index: number): boolean =>
    lines[index - 1]?.site.at.line === at.line && lines[index - 1]?.site.at.file === at.file;
  return lines.filter((line, index) => !isRepeat(line, index));
}

const lineOf = ({ constraint }: Cut["hops"][number]): ChainLine => ({
  site: constraint.site,
  note: HOP_NOTES[constraint.rule],
});

function linesOf({ seed, hops }: Chain): ChainLine[] {
  const own = hops.find((hop) => isAbout(seed, hop))?.constraint.site ?? {
    at: seed.at,
    endLine: seed.at.line,
  };
  // An annotation does not name its item, so the entry below it comes too.
  const entry =
    seed.kind === "annotation" && seed.item
      ? [{ site: { at: seed.item.entry.at, endLine: seed.item.entry.at.line } }]
      : [];
  return withoutRepeats([
    { site: own, note: seedNote(seed) },
    ...entry,
    ...hops.filter((hop) => hop.constraint.rule !== "seed").map(lineOf),
  ]);
}

function reasonFor(subject: Subject, most: number): Reason {
  const { solution, operand, lastStep = Infinity } = subject;
  const type = spellOperand(solution, operand, solution.bindings.after(lastStep));
  const claim =
    type.length > 40
      ? `position ${subject.spot.offset + 1} of ${operand.name} has its type`
      : `${operand.name} holds ${type}`;
  const chains = chainsTo(subject, most).map(linesOf);
  const { kind } =
    segmentAt(operand, subject.spot.offset, solution.bindings.after(lastStep))?.segment ?? {};
  // An operand of no known type can clash only with itself, where two of its positions are tied.
  const twin = chains.length === 0 && kind === "unknown" ? twinOf(subject) : undefined;
  if (twin) {
    const positions = [twin.offset + 1, subject.spot.offset + 1].join(" and ");
    const tie = `positions ${positions} of ${operand.name} must hold the same kind of data`;
    return { claim: tie, chains: [withoutRepeats(twin.hops.map(lineOf))] };
  }
  const bytes = chains.length === 0 && kind === "encoded" ? encodedItemBehind(subject) : undefined;
  if (!bytes) return { claim, chains };
  const declared = { site: bytes.site, note: "packed or binary" };
  return { claim, chains: [withoutRepeats([declared, ...bytes.hops.map(lineOf)])] };
}

function cutReason({ solution, step }: Finding): Reason[] {
  if (!solution || step?.clash?.kind !== "cut") return [];
  const { edge } = cutOf(solution, step, step.clash);
  const cut = edge && cutBefore(edge);
  if (!edge || !cut) return [];
  const note = cut.name ? `${cut.name} starts there` : "an operand starts or ends there";
  const claim = `${edge.operand.name} is divided before position ${(edge.spot.digit ?? edge.spot.offset) + 1}`;
  return [{ claim, chains: [withoutRepeats([{ site: cut.site, note }, ...cut.hops.map(lineOf)])] }];
}

/** `most` is the number of seeds to give for each claim. */
export function reasonsForFinding(finding: Finding, most: number): Reason[] {
  const reasons = finding.subjects.map((subject) => reasonFor(subject, most));
  const distinct = reasons.filter(
    ({ claim }, index) => reasons.findIndex((other) => other.claim === claim) === index,
  );
  return [...distinct, ...cutReason(finding)];
}

/** One spot for each year in a type, or if it has none, one that is known to be no year. */
function spotsOfInterest(type: Type): Spot[] {
  const years = atomsIn(type);
  if (years.length > 0)
    return years.filter(
      ({ atom }, index) => !isCentury(atom) || !isCentury(years[index + 1]?.after),
    );
  let offset = 0;
  for (const segment of type) {
    if (segment.kind === "nonyear") return [{ offset }];
    const [inner] = segment.kind === "encoded" ? spotsOfInterest(segment.digits) : [];
    if (inner) return [{ offset, digit: inner.offset }];
    offset += segment.size;
  }
  return [];
}

export function reasonsForItem(solution: Solution, item: Item, most: number): Reason[] {
  const operand = operandOfItem(solution, item);
  const spots = spotsOfInterest(typeOf(operand, solution.bindings));
  return spots.map((spot) => {
    const reason = reasonFor({ solution, operand, spot }, most);
    return spots.length === 1
      ? reason
      : { ...reason, claim: `${item.name} has year digits at byte ${spot.offset + 1}` };
  });
}

/** The lines from the nearest seeds to a finding, in one row. */
export function flowOf(finding: Finding): ChainLine[] {
  const lines = reasonsForFinding(finding, 1).flatMap(({ chains }) => chains.flat());
  const all =
    lines.length > 0
      ? [
          ...lines.filter(({ site }) => placeKey(site.at) !== placeKey(finding.site.at)),
          { site: finding.site },
        ]
      : [];
  return [...new Map(all.map((line) => [placeKey(line.site.at), line])).values()];
}
