/**
 * The rule for arithmetic. Operands are never unified with each other: a year or a date plus or
 * minus a nonyear keeps its type, and a year minus a year is a nonyear.
 */
import type { Bindings } from "../solve/bindings.js";
import { atomsIn, holdsUnknown, holdsYear, isCentury, type Atom } from "../types/type.js";
import type { ConstraintSystem, Sum } from "./system.js";
import { linearOf, powerAt, type Linear, type Term } from "./linear.js";
import { slice, typeOf, type Operand } from "./operand.js";
import { operandsOfFormula } from "./value.js";

/** Part of a year within a term. `power` is that of its last digit. */
export interface Digits {
  readonly term: Term;
  readonly atom: Atom;
  readonly offset: number;
  readonly power: number;
}

/** A way in which arithmetic on a two-digit year goes wrong. */
export interface Hazard {
  readonly form:
    "forward" | "back" | "difference" | "complement" | "scale" | "leap" | "subscript" | "other";
  readonly year: Digits;
  /** The constant that is added, taken away or multiplied by. */
  readonly amount?: number;
}

/** A century that is added to year digits: a constant, or an item that is given one. */
export interface AddedCentury {
  readonly year: Digits;
  readonly century: number | Operand;
}

export interface TypedSum {
  /** The operands whose digits reach the result, each at its place value. */
  readonly flows: readonly Operand[];
  /** `undecided`: a date minus something that may be a date too. */
  readonly result: "dated" | "nonyear" | "undecided" | "unknown";
  readonly hazards: readonly Hazard[];
  readonly years: readonly Digits[];
  readonly added?: AddedCentury;
  /** The constant that is added, in years. */
  readonly step?: number;
}

const NOTHING: TypedSum = { flows: [], result: "unknown", hazards: [], years: [] };
const isFullYear = (year: number): boolean => year >= 1601 && year <= 2999;
const isRoundCentury = (year: number): boolean => [1800, 1900, 2000].includes(year);
const isYear = ({ atom }: Digits): boolean => !isCentury(atom);

export class ArithmeticTyper {
  constructor(
    private readonly system: ConstraintSystem,
    private readonly bindings: Bindings,
  ) {}

  linear({ formula }: Sum): Linear {
    return linearOf(formula, (operand) => {
      const { item } = operand;
      const value =
        item && operand.align === "number" ? this.system.constants.valueOf(item) : undefined;
      const isNumber = value?.category === "number" && !holdsYear(typeOf(operand, this.bindings));
      return isNumber ? Number(value.value) : undefined;
    });
  }

  typeSum(sum: Sum): TypedSum {
    const isDated = (operand: Operand): boolean => holdsYear(typeOf(operand, this.bindings));
    if (!operandsOfFormula(sum.formula).some(isDated)) return NOTHING;
    const typed = this.ofLinear(this.linear(sum));
    if (sum.use !== "subscript") return typed;
    const hazards = shortAmong(typed.years).map((year): Hazard => ({
      form: "subscript",
      year,
    }));
    return { ...NOTHING, hazards: [...typed.hazards, ...hazards] };
  }

  /**
   * The operand that a dated receiver must have come from: one of its own width, with no more
   * than a small step added, or taken from all nines.
   */
  sourceOf(sum: Sum, receiver: Operand): Operand | undefined {
    const { terms, constant, nonlinear } = this.linear(sum);
    const width = receiver.size - receiver.scale;
    const [source, ...others] = terms.filter(
      ({ operand }) =>
        powerAt(operand, 0) + 1 >= width - 1 && holdsUnknown(typeOf(operand, this.bindings)),
    );
    if (!source || others.length > 0 || nonlinear.length > 0) return undefined;
    if (source.negative)
      return terms.length === 1 && isAllNines(constant) ? source.operand : undefined;
    const fits = powerAt(source.operand, 0) + 1 === width;
    return fits &&
      Math.abs(constant) < 0.16 * 10 ** width &&
      terms.every((term) => term === source || term.operand.size < width)
      ? source.operand
      : undefined;
  }

  /** The years in a sum that the published system has no rule for. */
  unpublished(sum: Sum): Digits[] {
    const walk = ({ terms, nonlinear }: Linear, isScrambled: boolean): Digits[] => {
      const years = terms.flatMap((term) => this.digitsOf(term));
      const added = years.filter(({ term }) => !term.negative);
      const isOdd = ({ term, atom }: Digits): boolean =>
        isScrambled ||
        term.shifted ||
        atom.size < term.operand.size ||
        added.length !== 1 ||
        atom.kind !== added[0]!.atom.kind;
      return [
        ...years.filter(isOdd),
        ...nonlinear.flatMap(({ inputs }) => inputs.flatMap((input) => walk(input, true))),
      ];
    };
    return sum.use === "subscript" && sum.formula.kind === "data"
      ? []
      : walk(this.linear(sum), false);
  }

  private digitsOf(term: Term): Digits[] {
    return atomsIn(typeOf(term.operand, this.bindings))
      .filter(({ digit }) => digit === undefined)
      .map(({ atom, offset }) => ({
        term,
        atom,
        offset,
        power: powerAt(term.operand, offset + atom.size - 1),
      }));
  }

  private ofLinear(linear: Linear): TypedSum {
    const scrambled = linear.nonlinear.flatMap(({ operator, inputs, by }) =>
      inputs.flatMap((input): Hazard[] => {
        const inner = this.ofLinear(input);
        const isLeap = (operator === "/" || operator === "mod") && (by === 4 || by === 400);
        const form = isLeap ? "leap" : operator === "*" ? "scale" : "other";
        const open = inner.result === "nonyear" || inner.added ? [] : shortAmong(inner.years);
        return [...open.map((year): Hazard => ({ form, year, amount: by })), ...inner.hazards];
      }),
    );
    const own = this.ofTerms(linear);
    return { ...own, hazards: [...scrambled, ...own.hazards] };
  }

  private ofTerms(linear: Linear): TypedSum {
    const base = this.centuryBase(linear);
    const terms = linear.terms.filter((term) => term !== base);
    const years = terms.flatMap((term) => this.digitsOf(term));
    if (years.length === 0) return NOTHING;
    const warn = (form: Hazard["form"], amount?: number): Hazard[] =>
      shortAmong(years).map((year) => ({ form, year, amount }));

    if (years.some(({ term }) => term.negative)) {
      if (terms.length === 1 && isAllNines(linear.constant) && linear.nonlinear.length === 0) {
        return {
          flows: [terms[0]!.operand],
          result: "dated",
          hazards: warn("complement", linear.constant),
          years,
        };
      }
      const isDifference =
        terms.length === 1 ? linear.constant > 0 : years.some(({ term }) => !term.negative);
      const short = [false, true].flatMap((sign) =>
        shortAmong(years.filter(({ term }) => term.negative === sign)),
      );
      const hazards = short.map((year): Hazard => ({ form: "difference", year }));
      return { flows: [], result: isDifference ? "nonyear" : "unknown", hazards, years };
    }
    if (overlap(years)) return { ...NOTHING, hazards: warn("other"), years };
    return this.ofStep({ ...linear, terms }, years, base);
  }

  /** A date, perhaps put together from parts, with nonyears added or taken away. */
  private ofStep(linear: Linear, years: readonly Digits[], base: Term | undefined): TypedSum {
    const dated = [...new Set(years.map(({ term }) => term))];
    const year = years.find(isYear) ?? years[0]!;
    const { operand } = year.term;
    const step = linear.constant / 10 ** year.power;
    const fromYearOn = slice(operand, year.offset, operand.size);
    const common = { result: "dated", hazards: [], years, step } as const;

    if (isYear(year) && !this.system.strict && (base || (step >= 1800 && step < 2200))) {
      const century = base?.operand ?? Math.round(step / 100);
      return { ...common, flows: [fromYearOn], added: { year, century } };
    }
    if (isYear(year) && shortAmong(years).length === 0 && isFullYear(-step)) {
      const keepsYear = isRoundCentury(-step) && !this.system.strict;
      return keepsYear
        ? { ...common, flows: [fromYearOn] }
        : { ...common, flows: [], result: "nonyear" };
    }

    const lowest = Math.min(...dated.map((term) => -term.operand.scale));
    const others = linear.terms.filter((term) => !dated.includes(term));
    const above = others.filter(
      (term) => !term.negative && -term.operand.scale === year.power + 2 && term.shifted,
    );
    const moving = others.filter(
      (term) =>
        !above.includes(term) &&
        (term.negative || !year.term.shifted || -term.operand.scale >= lowest),
    );
    const moves =
      moving.length > 0 ||
      linear.nonlinear.length > 0 ||
      linear.constant < 0 ||
      linear.constant >= 10 ** lowest;
    const mayBeDate = moving.some((term) => term.negative && this.mayBeDateLike(term, years));
    const goesBack = linear.constant < 0 || moving.some(({ negative }) => negative);
    const form = mayBeDate ? "difference" : goesBack ? "back" : "forward";
    const amount =
      moving.length + linear.nonlinear.length === 0 ? Math.abs(linear.constant) : undefined;
    const isSafe = !moves || above.length > 0 || (linear.wraps && lowest === year.power);
    const hazards = isSafe
      ? []
      : shortAmong(years).map((each): Hazard => ({ form, year: each, amount }));
    if (mayBeDate) return { ...common, flows: [], result: "undecided", hazards };

    // Parts that are put together give the result their year digits, not their spare ones.
    const parts =
      dated.length + above.length === 1
        ? [operand]
        : dated.map((term) => fromFirstYear(term, years));
    const centuries = above.map(({ operand: each }) =>
      slice(each, Math.max(each.size - 2, 0), each.size),
    );
    return { ...common, flows: [...parts, ...centuries], hazards };
  }

  /** Unless it is narrower than the date, or is known to be a count, it may be a date too. */
  private mayBeDateLike({ operand }: Term, years: readonly Digits[]): boolean {
    const highest = Math.max(...years.map(({ power, atom }) => power + atom.size - 1));
    if (powerAt(operand, 0) < highest || !holdsUnknown(typeOf(operand, this.bindings)))
      return false;
    const literals = operand.item ? this.system.constants.valuesOf(operand.item).literals : [];
    return !literals.some(({ category, value }) => category === "number" && Number(value) !== 0);
  }

  /** An item that is given 1900 or 2000 and then has year digits added to it. */
  private centuryBase({ terms }: Linear): Term | undefined {
    if (terms.length !== 2 || this.system.strict || terms.some(({ negative }) => negative))
      return undefined;
    return terms.find((term, index) => {
      const [year] = shortAmong(this.digitsOf(terms[1 - index]!));
      const { item } = term.operand;
      const literals =
        year && item && !term.shifted ? this.system.constants.valuesOf(item).literals : [];
      return literals.some(({ value }) => isRoundCentury(Number(value) / 10 ** year!.power));
    });
  }
}

const isAllNines = (value: number): boolean => /^9{2,}$/.test(String(value));

/** The year digits that have no century in the places just above them. */
export function shortAmong(years: readonly Digits[]): Digits[] {
  return years.filter(
    ({ atom, power }) =>
      atom.kind === "custom" ||
      (atom.kind === "year" &&
        !years.some((other) => isCentury(other.atom) && other.power === power + 2)),
  );
}

function overlap(years: readonly Digits[]): boolean {
  return years.some((one) =>
    years.some(
      (other) =>
        other.term !== one.term &&
        other.power >= one.power &&
        other.power < one.power + one.atom.size,
    ),
  );
}

function fromFirstYear(term: Term, years: readonly Digits[]): Operand {
  const { offset } = years.find((each) => each.term === term)!;
  return slice(term.operand, offset, term.operand.size);
}
