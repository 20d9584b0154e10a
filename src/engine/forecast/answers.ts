/** The comparisons and sums whose answers depend on the window, with values that show it. */
import type { Analysis } from "../analysis/analysis.js";
import type { Finding } from "../findings/finding.js";
import { holdsFor } from "../model/literals.js";
import type { Site } from "../model/site.js";
import { hazardousSumsOf, orderingsOf, type Hazard, type Ordering } from "../query/arithmetic.js";
import type { Evidence } from "../query/evidence.js";
import type { Subject, Value } from "../query/operand.js";
import { spanOf, twoDigits, yearIn } from "../types/window.js";

export interface Example {
  /** In terms of the years alone, such as `30 < 26`. */
  readonly question: string;
  readonly asWritten: string;
  /** One for each window. */
  readonly answers: readonly string[];
}

export interface Dependent {
  readonly kind: "comparison" | "sum" | "window";
  readonly site: Site;
  readonly examples: readonly Example[];
}

/** Asks one question of the program as it is written, and of each window. */
type Ask = (question: string, asWritten: string, under: (first: number) => string) => Example;

interface Probes {
  readonly ask: Ask;
  /** The year digits at which the windows begin, where they part ways. */
  readonly edges: readonly number[];
  readonly today: number;
}

const isLeap = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);

/** The year digits of a literal that is compared with a date. */
function yearOfLiteral(value: Value, { operand, spot }: Subject): number | undefined {
  if (value.kind !== "literal") return undefined;
  const { category, value: text } = value.literal;
  const digits = text === "ZERO" ? "0" : text;
  const laid = category === "text" ? digits : digits.padStart(operand.size, "0");
  const year = laid.slice(spot.offset, spot.offset + 2);
  return /^\d\d$/.test(year) ? Number(year) : undefined;
}

function ofComparison(
  { left, relation, right }: Ordering,
  year: Subject,
  probes: Probes,
): Example[] {
  const [fixedLeft, fixedRight] = [yearOfLiteral(left, year), yearOfLiteral(right, year)];
  const pairs = [...probes.edges, 99].map((edge): [number, number] => {
    if (fixedLeft !== undefined) return [fixedLeft, edge === fixedLeft ? 0 : edge];
    const other = fixedRight ?? probes.today;
    return [edge === other ? 0 : edge, other];
  });
  if ((fixedLeft ?? fixedRight) !== undefined)
    pairs.push([fixedLeft ?? probes.today, fixedRight ?? probes.today]);
  const answer = (order: number): string => String(holdsFor(relation, order));
  return pairs.map(([one, other]) =>
    probes.ask(`${twoDigits(one)} ${relation} ${twoDigits(other)}`, answer(one - other), (first) =>
      answer(yearIn(first, one) - yearIn(first, other)),
    ),
  );
}

/** A year that is stepped past either end of its window comes back as another. */
function ofStep({ form, power, amount }: Hazard, { ask, edges }: Probes): Example[] {
  const years = (amount ?? 0) / 10 ** power;
  const size = Number.isInteger(years) && years > 0 && years < 100 ? years : 1;
  const step = form === "back" ? -size : size;
  const starts = [...edges, 0].map((edge) => (step < 0 ? edge : (edge + 99) % 100));
  return starts.map((digits) =>
    ask(`${twoDigits(digits)} ${step < 0 ? "-" : "+"} ${size}`, String(digits + step), (first) => {
      const result = yearIn(first, digits) + step;
      const read = yearIn(first, result % 100);
      return read === result ? String(result) : `${read} (wraps)`;
    }),
  );
}

function readings(asWritten: (digits: number) => string, { ask, edges }: Probes): Example[] {
  return edges.map((digits) =>
    ask(`year ${twoDigits(digits)}`, asWritten(digits), (first) => String(yearIn(first, digits))),
  );
}

function ofSum(hazard: Hazard, probes: Probes): Example[] {
  const { ask, edges, today } = probes;
  switch (hazard.form) {
    case "forward":
    case "back":
      return ofStep(hazard, probes);
    case "difference":
      return [...edges, 99].map((digits) =>
        ask(`${twoDigits(today)} - ${twoDigits(digits)}`, String(today - digits), (first) =>
          String(yearIn(first, today) - yearIn(first, digits)),
        ),
      );
    case "leap":
      return [ask("00 is a leap year", "true", (first) => String(isLeap(yearIn(first, 0))))];
    default:
      return readings(twoDigits, probes);
  }
}

function examplesOf({ code, window }: Finding, evidence: Evidence, probes: Probes): Example[] {
  const { types, site, subjects } = evidence;
  if (code === "year-order") {
    return orderingsOf(types, site).flatMap((ordering) => {
      const names = ordering.operands.map(({ name }) => name);
      const year = subjects.find(({ operand }) => names.includes(operand.name));
      return year ? ofComparison(ordering, year, probes) : [];
    });
  }
  if (code === "year-arithmetic")
    return hazardousSumsOf(types, site).flatMap(({ hazards }) => ofSum(hazards[0], probes));
  if (!window) return [];
  const edges = [...probes.edges, window.first % 100];
  return readings((digits) => String(yearIn(window.first, digits)), { ...probes, edges });
}

const KINDS: Partial<Record<Finding["code"], Dependent["kind"]>> = {
  "year-order": "comparison",
  "year-arithmetic": "sum",
  "window-expiry": "window",
  "fixed-century": "window",
};

/** Whether all of a finding's years have stated windows, which the general choice leaves alone. */
export function hasOwnWindow(analysis: Analysis, finding: Finding): boolean {
  const { types, subjects = [] } = analysis.evidenceOf(finding) ?? {};
  return subjects.length > 0 && subjects.every((each) => types?.statedWindowAt(each) !== undefined);
}

export function dependentsOf(
  analysis: Analysis,
  findings: readonly Finding[],
  windows: readonly number[],
): Dependent[] {
  const { thisYear } = analysis.options;
  const firsts = windows.map((window) => spanOf(window, thisYear).first);
  const probes: Probes = {
    ask: (question, asWritten, under) => ({ question, asWritten, answers: firsts.map(under) }),
    edges: firsts.map((first) => first % 100).sort((one, other) => one - other),
    today: thisYear % 100,
  };
  // 30 and 2030 are one answer, where every window agrees on the century.
  const differs = ({ asWritten, answers }: Example, kind: Dependent["kind"]): boolean =>
    new Set(answers).size > 1 ||
    (answers[0] !== asWritten &&
      !(kind === "sum" && /^\d{4}$/.test(answers[0]!) && answers[0]!.slice(2) === asWritten));
  return findings.flatMap((finding): Dependent[] => {
    const [kind, evidence] = [KINDS[finding.code], analysis.evidenceOf(finding)];
    if (!kind || !evidence) return [];
    const all = examplesOf(finding, evidence, probes).filter((each) => differs(each, kind));
    const examples = [...new Map(all.map((each) => [each.question, each])).values()];
    return examples.length > 0 ? [{ kind, site: finding.site, examples }] : [];
  });
}
