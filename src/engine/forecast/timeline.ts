/** Every window of an estate, soonest expiry first, and where two disagree about the same data. */
import type { Analysis } from "../analysis/analysis.js";
import { placeKey } from "../annotate/overlay.js";
import { isGenerated } from "../layout/generated.js";
import { FILLER, type Item } from "../layout/item.js";
import { siteOfEntry, type Site } from "../model/site.js";
import type { Operand, Subject } from "../query/operand.js";
import { Origins, type PlacedYear } from "../query/origins.js";
import type { ProgramTypes } from "../query/program.js";
import { fixedCenturiesOf, handCodedWindowsOf, statedWindowsOf } from "../query/windows.js";
import { atomsIn } from "../types/type.js";
import { ALL_DIGITS, spanOf, yearIn, type Span } from "../types/window.js";
import { intrinsicWindows } from "./intrinsics.js";

export interface TimelineEntry {
  readonly kind: "hand-coded" | "constant" | "stated" | "intrinsic";
  readonly site: Site;
  /** The name of the year that it is about. */
  readonly subject: string;
  /** This year's. Absent if the pivot is not known before run time. */
  readonly span?: Span;
  readonly slides: boolean;
}

export interface Disagreement {
  /** Places among the entries. */
  readonly between: readonly [number, number];
  /** An item whose year both of them read. */
  readonly item: string;
  /** The year digits that they read differently, in order. */
  readonly digits: readonly number[];
}

export interface Timeline {
  readonly thisYear: number;
  readonly entries: readonly TimelineEntry[];
  readonly disagreements: readonly Disagreement[];
}

interface PlacedEntry extends TimelineEntry {
  /** The year digits that the window reads, in each program that has it. */
  readonly years: readonly PlacedYear[];
}

function windowsIn(types: ProgramTypes, thisYear: number): PlacedEntry[] {
  const placed = (year?: Subject): PlacedYear[] => (year ? [{ types, year }] : []);
  const digitsOf = (operand: Operand): Subject | undefined => {
    const spot = atomsIn(types.typeOf(operand)).find(({ atom }) => atom.kind === "year");
    return spot && { operand, spot };
  };
  const handCoded = handCodedWindowsOf(types, thisYear).map(({ year, ...rest }): PlacedEntry => {
    return { ...rest, kind: "hand-coded", subject: year.name, years: placed(digitsOf(year)) };
  });
  const constant = fixedCenturiesOf(types).map(({ site, century, operand, after }): PlacedEntry => {
    const year = after ?? digitsOf(operand);
    const subject = (year && types.itemAt(year)?.name) ?? operand.name;
    const span = spanOf(century * 100, thisYear);
    return { kind: "constant", site, subject, span, slides: false, years: placed(year) };
  });
  const intrinsic = intrinsicWindows(types, thisYear).map(
    ({ name, year, ...rest }): PlacedEntry => {
      const years = placed(year && digitsOf(year));
      return { ...rest, kind: "intrinsic", subject: year?.name ?? name, years };
    },
  );
  const stated = statedWindowsOf(types)
    // The work fields of a conversion are listed once, by their tests.
    .filter(({ item }) => !item || !isGenerated(item))
    .map(({ site, item, year, window }): PlacedEntry => ({
      kind: "stated",
      site: item ? siteOfEntry(item) : site,
      subject: (item ?? year.operand).name,
      span: spanOf(window, thisYear),
      slides: window < 0,
      years: placed(year),
    }));
  return [...handCoded, ...constant, ...intrinsic, ...stated];
}

/** A line of a copybook is one window, however many programs copy it. */
function windowsOf({ estate, options, findings, typesOf, evidenceOf }: Analysis): PlacedEntry[] {
  const contexts = new Set([
    ...estate.programs.map(typesOf),
    ...findings.flatMap((finding) => (finding.window && evidenceOf(finding)?.types) ?? []),
  ]);
  const merged = new Map<string, PlacedEntry>();
  for (const each of [...contexts].flatMap((types) => windowsIn(types, options.thisYear))) {
    const key = `${each.kind} ${placeKey(each.site.at)} ${each.span?.first}`;
    merged.set(key, { ...each, years: [...(merged.get(key)?.years ?? []), ...each.years] });
  }
  return [...merged.values()];
}

/** A window that slides never runs out, and of one that is not known nothing can be said. */
const urgencyOf = ({ span, slides }: TimelineEntry): number =>
  !span ? 2e4 : slides ? 1e4 + span.last : span.last;

function disagreementsOf(analysis: Analysis, windows: readonly PlacedEntry[]): Disagreement[] {
  if (new Set(windows.flatMap(({ span }) => span?.first ?? [])).size < 2) return [];
  const origins = new Origins(analysis);
  const reads = windows.map(({ years }) => origins.of(years));
  const common = (one: number, other: number): Item[] =>
    [...reads[one]!].flatMap(([item, spots]) => {
      const others = reads[other]!.get(item);
      return others && [...spots].some((spot) => others.has(spot)) ? [item] : [];
    });
  return windows.flatMap(({ span: own }, one) =>
    windows.flatMap(({ span }, other): Disagreement[] => {
      if (other <= one || !own || !span || own.first === span.first) return [];
      const shared = common(one, other);
      const named = shared.filter(({ name }) => name !== FILLER);
      const item = named.find(({ entry }) => entry.section === "file") ?? named[0] ?? shared[0];
      const digits = ALL_DIGITS.filter(
        (each) => yearIn(own.first, each) !== yearIn(span.first, each),
      );
      return item ? [{ between: [one, other], item: item.name, digits }] : [];
    }),
  );
}

export function timelineOf(analysis: Analysis): Timeline {
  const windows = windowsOf(analysis).sort((one, other) => urgencyOf(one) - urgencyOf(other));
  return {
    thisYear: analysis.options.thisYear,
    entries: windows.map(({ kind, site, subject, span, slides }) => {
      return { kind, site, subject, span, slides };
    }),
    disagreements: disagreementsOf(analysis, windows),
  };
}
