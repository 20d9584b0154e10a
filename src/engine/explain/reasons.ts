/** Why something has its type, as lines of source: the data behind `why` and a report's flows. */
import type { Analysis } from "../analysis/analysis.js";
import { placeKey } from "../annotate/overlay.js";
import type { Finding } from "../findings/finding.js";
import { HOP_NOTES, seedNote } from "../findings/wording.js";
import type { Item } from "../layout/item.js";
import type { Site } from "../model/site.js";
import {
  chainsTo,
  cutBefore,
  encodedItemBehind,
  hopsOf,
  twinOf,
  type Chain,
  type Hop,
  type Path,
} from "../query/chains.js";
import { cutOf } from "../query/conflicts.js";
import type { Evidence } from "../query/evidence.js";
import type { Seed, Subject } from "../query/operand.js";
import type { ProgramTypes } from "../query/program.js";
import { atomsIn, isCentury, type Spot, type Type } from "../types/type.js";

export interface ChainLine {
  readonly site: Site;
  readonly note?: string;
  /** How many steps are left out just before it. */
  readonly omitted?: number;
}

/** How much of an explanation is wanted. */
export interface Extent {
  /** The number of seeds to give for each claim. */
  readonly seeds: number;
  /** A long chain is given whole, and not by its two ends. */
  readonly isWhole?: boolean;
}

/** One claim, with a chain of lines from each seed that supports it, shortest first. */
export interface Reason {
  readonly claim: string;
  readonly chains: readonly (readonly ChainLine[])[];
}

const isAbout = (seed: Seed, { constraint }: Hop): boolean =>
  placeKey(constraint.site.at) === placeKey(seed.at);

/** The lines that are kept. One that goes hands on its count of omitted steps. */
function keeping(
  lines: readonly ChainLine[],
  isKept: (line: ChainLine, index: number) => boolean,
): ChainLine[] {
  let pending = 0;
  return lines.flatMap((line, index) => {
    const omitted = pending + (line.omitted ?? 0);
    const keeps = isKept(line, index);
    pending = keeps ? 0 : omitted;
    return keeps ? [omitted > 0 ? { ...line, omitted } : line] : [];
  });
}

function withoutRepeats(lines: readonly ChainLine[]): ChainLine[] {
  return keeping(lines, ({ site: { at }, omitted }, index) => {
    const before = lines[index - 1]?.site.at;
    return !!omitted || before?.line !== at.line || before.file !== at.file;
  });
}

const shownOf = (path: Path, { isWhole }: Extent): Hop[] => hopsOf(path, isWhole ? "all" : "ends");

const lineOf = ({ constraint, omitted }: Hop): ChainLine => ({
  site: constraint.site,
  note: HOP_NOTES[constraint.rule],
  omitted,
});

function linesOf({ seed, path }: Chain, extent: Extent): ChainLine[] {
  const hops = shownOf(path, extent);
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
    ...keeping(hops.map(lineOf), (_, index) => hops[index]!.constraint.rule !== "seed"),
  ]);
}

function reasonFor(types: ProgramTypes, subject: Subject, extent: Extent): Reason {
  const { operand, lastStep } = subject;
  const type = types.spell(operand, lastStep);
  const claim =
    type.length > 40
      ? `position ${subject.spot.offset + 1} of ${operand.name} has its type`
      : `${operand.name} holds ${type}`;
  const chains = chainsTo(types, subject, extent.seeds).map((chain) => linesOf(chain, extent));
  const { kind } = types.segmentAt(operand, subject.spot.offset, lastStep)?.segment ?? {};
  // An operand of no known type can clash only with itself, where two of its positions are tied.
  const twin = chains.length === 0 && kind === "unknown" ? twinOf(types, subject) : undefined;
  if (twin) {
    const positions = [twin.offset + 1, subject.spot.offset + 1].join(" and ");
    const tie = `positions ${positions} of ${operand.name} must hold the same kind of data`;
    return { claim: tie, chains: [withoutRepeats(shownOf(twin.path, extent).map(lineOf))] };
  }
  const bytes =
    chains.length === 0 && kind === "encoded" ? encodedItemBehind(types, subject) : undefined;
  if (!bytes) return { claim, chains };
  const declared = { site: bytes.site, note: "packed or binary" };
  const rest = shownOf(bytes.path, extent).map(lineOf);
  return { claim, chains: [withoutRepeats([declared, ...rest])] };
}

function cutReason({ types, step }: Evidence, extent: Extent): Reason[] {
  if (step?.clash?.kind !== "cut") return [];
  const { edge } = cutOf(step, step.clash);
  const cut = edge && cutBefore(types, edge);
  if (!edge || !cut) return [];
  const note = cut.name ? `${cut.name} starts there` : "an operand starts or ends there";
  const claim = `${edge.operand.name} is divided before position ${(edge.spot.digit ?? edge.spot.offset) + 1}`;
  const rest = shownOf(cut.path, extent).map(lineOf);
  return [{ claim, chains: [withoutRepeats([{ site: cut.site, note }, ...rest])] }];
}

export function reasonsForFinding(analysis: Analysis, finding: Finding, extent: Extent): Reason[] {
  const evidence = analysis.evidenceOf(finding);
  if (!evidence) return [];
  const reasons = evidence.subjects.map((subject) => reasonFor(evidence.types, subject, extent));
  const distinct = reasons.filter(
    ({ claim }, index) => reasons.findIndex((other) => other.claim === claim) === index,
  );
  return [...distinct, ...cutReason(evidence, extent)];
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

export function reasonsForItem(types: ProgramTypes, item: Item, extent: Extent): Reason[] {
  const operand = types.operandOf(item);
  const spots = spotsOfInterest(types.typeOf(operand));
  return spots.map((spot) => {
    const reason = reasonFor(types, { operand, spot }, extent);
    return spots.length === 1
      ? reason
      : { ...reason, claim: `${item.name} has year digits at byte ${spot.offset + 1}` };
  });
}

/** The lines from the nearest seeds to a finding, in one row, with each line once. */
export function flowOf(analysis: Analysis, finding: Finding): ChainLine[] {
  const lines = reasonsForFinding(analysis, finding, { seeds: 1 }).flatMap(({ chains }) =>
    chains.flat(),
  );
  if (lines.length === 0) return [];
  const keys = lines.map(({ site }) => placeKey(site.at));
  const isNew = keys.map((key, index) => keys.indexOf(key) === index);
  const last = new Map(lines.map((line, index) => [keys[index], line]));
  const own = placeKey(finding.site.at);
  // A gap between two lines that an earlier chain has shown is no gap in the row.
  const row = lines.map(({ omitted }, index) => ({
    ...last.get(keys[index])!,
    omitted: isNew[index] || isNew[index - 1] ? omitted : undefined,
  }));
  return keeping(
    [...row, { site: finding.site }],
    (_, index) => index === row.length || (isNew[index]! && keys[index] !== own),
  );
}
