/** Decides which years are expanded: those asked for, with all that are tied to them. */
import type { Analysis } from "../analysis/analysis.js";
import type { DeclaredSeed } from "../annotate/declared.js";
import { followsCentury, positionIn, typeOf } from "../infer/operand.js";
import { seededOperand } from "../infer/rules/declarations.js";
import { operandOfItem } from "../infer/shown.js";
import type { Solution } from "../infer/solution.js";
import { operandsIn } from "../infer/value.js";
import { isGenerated } from "../layout/generated.js";
import { recordOf, withDescendants, type Item } from "../layout/item.js";
import { atomsIn, isCentury } from "../types/type.js";
import type { Remark, Request } from "./request.js";
import { tiesIn } from "./ties.js";
import { holderOf, MOST_YEARS, shortYears, type ShortYear } from "./years.js";

const MOST_DIGITS = 18;
/** The longest date: YY-MM-DD, and a little more. */
export const LONGEST_DATE = 10;

export interface Member {
  readonly item: Item;
  readonly solution: Solution;
  readonly year: ShortYear;
}

/** Years that grow together, or not at all. */
export interface Family {
  readonly members: Member[];
  readonly keys: string[];
  /** An annotation with `->` asks for it. */
  isAsked: boolean;
  /** It has its century beside it, or is a pivot or a work field, and so there is nothing to do. */
  isExempt: boolean;
  obstacle?: Remark;
}

/** Why the declaration itself cannot be made longer. */
function faultIn(item: Item, years: readonly ShortYear[]): string | undefined {
  const { picture, usage = "display", dateFormat, typeName, sameAs, builtIn, section } = item.entry;
  const { encoding, positions, category } = item.form;
  if (!picture || typeName || sameAs || builtIn) return `${item.name} has no PICTURE of its own`;
  if (section === "report" || section === "screen")
    return `${item.name} has a fixed place in a ${section}`;
  if (item.entry.anyLength)
    return `${item.name} has ANY LENGTH, so its program may rely on positions`;
  if (dateFormat) return `${item.name} has a DATE FORMAT clause`;
  if (encoding === "U" || /^comp-[x6]$/.test(usage))
    return `${item.name} is of USAGE ${usage.toUpperCase()}`;
  if (category === "number" && positions + 2 > MOST_DIGITS)
    return `${item.name} would have over ${MOST_DIGITS} digits`;
  if (years.length >= MOST_YEARS || (encoding && years.length > 1))
    return `${item.name} holds too many years`;
  const isAligned = withDescendants(recordOf(item)).some(({ entry }) => entry.synchronized);
  return isAligned ? `the slack bytes of ${recordOf(item).name} would move` : undefined;
}

/** The years of a seed that have a century after its `->`. */
export function yearsAsked({ type, expanded = type }: DeclaredSeed): ShortYear[] {
  const isYear = ({ atom }: ReturnType<typeof atomsIn>[number]): boolean => !isCentury(atom);
  const [before, after] = [atomsIn(type).filter(isYear), atomsIn(expanded).filter(isYear)];
  return shortYears(type).filter((year) => {
    const place = before.findIndex(
      ({ offset, digit }) => offset === year.offset && digit === year.digit,
    );
    const becomes = after[place];
    return becomes !== undefined && (becomes.atom.kind === "full" || isCentury(becomes.after));
  });
}

export class Growth {
  private readonly byKey = new Map<string, Family>();

  constructor(
    analysis: Analysis,
    private readonly request: Request,
  ) {
    const solutions = analysis.estate.programs.map(analysis.solutionOf);
    const isAsked = ({ system }: Solution): boolean =>
      system.declared.seeds.some((seed) => yearsAsked(seed).length > 0);
    if (!request.expandAll && !solutions.some(isAsked)) return;
    for (const solution of solutions) this.enrol(solution);
    for (const solution of solutions) this.mark(solution);
    for (const { site, keys, reason } of tiesIn(analysis)) {
      const [one, other] = keys.map((key) => this.byKey.get(key));
      if (one && other) this.join(one, other);
      else for (const key of keys) this.pin(key, { at: site.at, text: reason });
    }
  }

  /** Those that are wanted, whether or not they can grow. */
  get families(): Family[] {
    return [...new Set(this.byKey.values())].filter((family) => this.isWanted(family));
  }

  familyOf(key: string | undefined): Family | undefined {
    const family = key === undefined ? undefined : this.byKey.get(key);
    return family && this.isWanted(family) && !family.obstacle ? family : undefined;
  }

  /** Keeps a year, and all that are tied to it, at two digits. */
  pin(key: string, obstacle: Remark): void {
    const family = this.byKey.get(key);
    if (family) family.obstacle ??= obstacle;
  }

  private isWanted({ isAsked, isExempt }: Family): boolean {
    return isAsked || (this.request.expandAll && !isExempt);
  }

  private enrol(solution: Solution): void {
    const { system, bindings } = solution;
    for (const item of system.program.items) {
      if (item.form.category === "group" || item.renames) continue;
      const operand = operandOfItem(solution, item);
      const years = shortYears(typeOf(operand, bindings));
      const fault = years.length > 0 ? faultIn(item, years) : undefined;
      for (const year of years) {
        const { key } = holderOf(operand, year)!;
        const family = this.byKey.get(key) ?? {
          members: [],
          keys: [key],
          isAsked: false,
          isExempt: false,
        };
        this.byKey.set(key, family);
        family.members.push({ item, solution, year });
        const hasCentury = followsCentury(positionIn(operand, year), bindings);
        family.isExempt ||= hasCentury || isGenerated(item);
        const text = hasCentury ? `${item.name} has its century before it already` : fault;
        if (text) this.pin(key, { at: item.entry.at, text });
      }
    }
  }

  private mark({ system: { declared, storage }, windows, bindings }: Solution): void {
    for (const seed of declared.seeds) {
      const operand = seededOperand(storage, seed.item, seed);
      for (const year of yearsAsked(seed)) {
        const family = this.byKey.get(holderOf(operand, year)?.key ?? "");
        if (family) family.isAsked = true;
      }
    }
    for (const { tests, year: tested } of windows.windows) {
      const pivots = tests
        .flatMap(({ left, right }) => [left, right].flatMap(operandsIn))
        .filter(({ item }) => item !== tested.item);
      for (const operand of pivots) {
        for (const year of shortYears(typeOf(operand, bindings))) {
          const family = this.byKey.get(holderOf(operand, year)?.key ?? "");
          if (family) family.isExempt = true;
        }
      }
    }
  }

  private join(one: Family, other: Family): void {
    if (one === other) return;
    const [kept, merged] = one.keys.length >= other.keys.length ? [one, other] : [other, one];
    for (const key of merged.keys) this.byKey.set(key, kept);
    kept.keys.push(...merged.keys);
    kept.members.push(...merged.members);
    kept.isAsked ||= merged.isAsked;
    kept.isExempt ||= merged.isExempt;
    kept.obstacle ??= merged.obstacle;
  }
}
