/** Every window of an estate, soonest expiry first, and where two disagree about the same data. */
import type { Analysis } from "../analysis/analysis.js";
import { placeKey } from "../annotate/overlay.js";
import { type Site, siteOfEntry } from "../model/site.js";
import { moved, positionIn, typeOf, type Operand, type Position } from "../infer/operand.js";
import type { Solution } from "../infer/solution.js";
import { isGenerated } from "../layout/generated.js";
import { FILLER, type Item } from "../layout/item.js";
import { itemOf } from "../infer/positions.js";
import { atomsIn } from "../types/type.js";
import { ALL_DIGITS, spanOf, yearIn, type Span } from "../types/window.js";
import { spanOn, type Supply } from "../infer/windows.js";
import { intrinsicWindows } from "./intrinsics.js";
import { Origins, type Place } from "./origins.js";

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

interface Sighting extends TimelineEntry {
  readonly places: readonly Place[];
}

function yearOf({ bindings }: Solution, operand?: Operand): Position | undefined {
  const atoms = operand ? atomsIn(typeOf(operand, bindings)) : [];
  const spot = atoms.find(({ atom }) => atom.kind === "year");
  return spot && positionIn(operand!, spot);
}

function yearAfter(solution: Solution, { sum, target, operand }: Supply): Position | undefined {
  return sum || !target ? yearOf(solution, operand) : moved(target, operand.size);
}

function sightingsIn(solution: Solution, thisYear: number): Sighting[] {
  const { system, windows } = solution;
  const placed = (position?: Position): Place[] => (position ? [{ system, position }] : []);
  const handCoded = windows.windows.map((found): Sighting => ({
    kind: "hand-coded",
    site: found.site,
    subject: found.year.name,
    span: spanOn(found, thisYear),
    slides: found.spans.length > 1,
    places: placed(yearOf(solution, found.year)),
  }));
  const constant = windows.fixed.map((supply): Sighting => {
    const position = yearAfter(solution, supply);
    return {
      kind: "constant",
      site: supply.site,
      subject: (position && itemOf(position)?.name) ?? supply.operand.name,
      span: spanOf(supply.century * 100, thisYear),
      slides: false,
      places: placed(position),
    };
  });
  const intrinsic = intrinsicWindows(system, thisYear).map(
    ({ site, name, year, span, slides }): Sighting => ({
      kind: "intrinsic",
      site,
      subject: year?.name ?? name,
      span,
      slides,
      places: placed(yearOf(solution, year)),
    }),
  );
  const stated = system.constraints.flatMap(({ left, right, site }) =>
    [left, right].flatMap((own): Sighting[] => {
      const { seed, type } = own.ranges[0]?.area ?? {};
      const other = own === left ? right : left;
      // The work fields of a conversion are listed once, by their tests.
      const isListed = seed && type && !(seed.item && isGenerated(seed.item));
      return (isListed ? atomsIn(type) : []).flatMap(({ atom, offset, digit }) =>
        atom.kind !== "year" || atom.window === undefined
          ? []
          : {
              kind: "stated",
              site: seed?.item ? siteOfEntry(seed.item) : site,
              subject: seed?.item?.name ?? other.name,
              span: spanOf(atom.window, thisYear),
              slides: atom.window < 0,
              places: placed(positionIn(other, { offset, digit })),
            },
      );
    }),
  );
  return [...handCoded, ...constant, ...intrinsic, ...stated];
}

/** A line of a copybook is one window, however many programs copy it. */
function sightingsOf(analysis: Analysis): Sighting[] {
  const solutions = new Set([
    ...analysis.estate.programs.map(analysis.solutionOf),
    ...analysis.findings.flatMap(({ window, solution }) => (window && solution) || []),
  ]);
  const merged = new Map<string, Sighting>();
  for (const solution of solutions) {
    for (const each of sightingsIn(solution, analysis.options.thisYear)) {
      const key = `${each.kind} ${placeKey(each.site.at)} ${each.span?.first}`;
      merged.set(key, { ...each, places: [...(merged.get(key)?.places ?? []), ...each.places] });
    }
  }
  return [...merged.values()];
}

/** A window that slides never runs out, and of one that is not known nothing can be said. */
const urgencyOf = ({ span, slides }: TimelineEntry): number =>
  !span ? 2e4 : slides ? 1e4 + span.last : span.last;

function disagreementsOf(analysis: Analysis, sightings: readonly Sighting[]): Disagreement[] {
  if (new Set(sightings.flatMap(({ span }) => span?.first ?? [])).size < 2) return [];
  const origins = new Origins(analysis);
  const reads = sightings.map(({ places }) => origins.of(places));
  const common = (one: number, other: number): Item[] =>
    [...reads[one]!].flatMap(([item, spots]) => {
      const others = reads[other]!.get(item);
      return others && [...spots].some((spot) => others.has(spot)) ? [item] : [];
    });
  return sightings.flatMap(({ span: own }, one) =>
    sightings.flatMap(({ span }, other): Disagreement[] => {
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
  const sightings = sightingsOf(analysis).sort((one, other) => urgencyOf(one) - urgencyOf(other));
  return {
    thisYear: analysis.options.thisYear,
    entries: sightings.map(({ kind, site, subject, span, slides }) => ({
      kind,
      site,
      subject,
      span,
      slides,
    })),
    disagreements: disagreementsOf(analysis, sightings),
  };
}
