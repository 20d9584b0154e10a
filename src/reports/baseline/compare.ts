/** Tells the new findings of a report from those that a baseline knows. */
import { byPlace } from "../../engine/findings/grouping.js";
import { membersOf, SEVERITIES } from "../../engine/findings/finding.js";
import type { Files } from "../../workspace/files/files.js";
import type { ReportedFinding } from "../../workspace/report/finding.js";
import { groupedBy } from "../../engine/base/grouped-by.js";
import type { Report } from "../../workspace/report/report.js";
import { entryOf, StoredPaths, totalOf, type Baseline, type Entry } from "./entries.js";

export interface Matching {
  /** Each finding of the report, and each related one, as a baseline would hold it. */
  readonly entries: ReadonlyMap<ReportedFinding, Entry>;
  readonly known: ReadonlySet<ReportedFinding>;
  readonly gone: number;
  /** The entries for files that are still there, and that this run did not read. */
  readonly unchecked: readonly Entry[];
}

type Unmatched = Omit<Entry, "count"> & { count: number };

const gravityOf = ({ severity }: Entry): number => -SEVERITIES.indexOf(severity);

/** In the order that they are tried. A finding that has grown graver is never known. */
const RULES = [
  { isKnown: true, fits: (found: Entry, held: Entry) => found.severity === held.severity },
  { isKnown: true, fits: (found: Entry, held: Entry) => gravityOf(found) < gravityOf(held) },
  { isKnown: false, fits: (found: Entry, held: Entry) => gravityOf(found) > gravityOf(held) },
];

export function match(report: Report, baseline: Baseline, files: Files): Matching {
  const paths = new StoredPaths(files, baseline.path);
  const all = report.findings.flatMap(membersOf).sort(byPlace);
  const entries = new Map(all.map((finding) => [finding, entryOf(finding, paths)]));
  const read = new Set(
    [...report.sources, ...all.map(({ file }) => file)].map((path) => paths.of(path)),
  );
  const stock = baseline.entries.map((entry): Unmatched => ({ ...entry }));
  const byFingerprint = groupedBy(stock, ({ fingerprint }) => fingerprint);

  const waiting = new Map(entries);
  const known = new Set<ReportedFinding>();
  const inSameFile = (found: Entry, held: Entry): boolean => found.file === held.file;
  const inMovedFile = (_: Entry, held: Entry): boolean => !read.has(held.file);
  for (const isHere of [inSameFile, inMovedFile]) {
    for (const { isKnown, fits } of RULES) {
      for (const [finding, found] of waiting) {
        const held = byFingerprint
          .get(found.fingerprint)
          ?.find((each) => each.count > 0 && isHere(found, each) && fits(found, each));
        if (!held) continue;
        held.count -= 1;
        waiting.delete(finding);
        if (isKnown) known.add(finding);
      }
    }
  }
  // A copy of a file may lean on the entries of its original, and must not use them up.
  const isUnchecked = ({ file }: Entry): boolean => !read.has(file) && paths.exists(file);
  return {
    entries,
    known,
    gone: totalOf(stock.filter((entry) => !isUnchecked(entry))),
    unchecked: baseline.entries.filter(isUnchecked),
  };
}

/** A new statement is reported even if it shares its cause with one that is known. */
export function withoutKnown(report: Report, baseline: Baseline, files: Files): Report {
  const { entries, known, gone } = match(report, baseline, files);
  const kindOf = (finding: ReportedFinding): string =>
    `${entries.get(finding)!.fingerprint} ${finding.severity} ${finding.file}`;
  const alike = groupedBy(entries.keys(), kindOf);
  const twinsOf = (finding: ReportedFinding): ReportedFinding["twins"] => {
    const twins = alike.get(kindOf(finding))!;
    const places = new Map(twins.map(({ file, line }) => [line, { file, line }]));
    const isInDoubt = places.size > 1 && twins.some((twin) => known.has(twin));
    return isInDoubt ? [...places.values()] : undefined;
  };
  const side = (isKnown: boolean): ReportedFinding[] =>
    report.findings
      .flatMap((finding) => {
        const [first, ...rest] = membersOf(finding).filter((each) => known.has(each) === isKnown);
        return first
          ? { ...first, related: rest, twins: isKnown ? undefined : twinsOf(first) }
          : [];
      })
      .sort(byPlace);
  return {
    ...report,
    findings: side(false),
    baseline: { path: baseline.path, known: side(true), gone },
  };
}
