/** Decides which years are expanded: those asked for, with all that are tied to them. */
import type { DeclaredSeed } from "../annotate/declared.js";
import { isGenerated } from "../layout/generated.js";
import { recordOf, withDescendants, type Item } from "../layout/item.js";
import type { EstateTypes } from "../query/estate.js";
import { pivotedWindowsOf } from "../query/pivots.js";
import type { ProgramTypes } from "../query/program.js";
import { declarationOf, operandUnder } from "../query/storage.js";
import { atomsIn, isCentury } from "../types/type.js";
import type { Remark, Request } from "./request.js";
import { tiesIn } from "./ties.js";
import { declaredYearsIn, MOST_YEARS, shortYears, type ShortYear } from "./years.js";

const MOST_DIGITS = 18;
/** The longest date: YY-MM-DD, and a little more. */
export const LONGEST_DATE = 10;

interface Member {
  readonly item: Item;
  readonly types: ProgramTypes;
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
    estateTypes: EstateTypes,
    private readonly request: Request,
  ) {
    const all = estateTypes.estate.programs.map(estateTypes.typesOf);
    const seeds = all.flatMap(({ declared }) => declared.seeds);
    if (!request.expandAll && !seeds.some((seed) => yearsAsked(seed).length > 0)) return;
    for (const types of all) this.enrol(types);
    for (const types of all) this.mark(types);
    for (const { at, keys, reason } of tiesIn(estateTypes)) {
      const [one, other] = keys.map((key) => this.byKey.get(key));
      if (one && other) this.join(one, other);
      else for (const key of keys) this.pin(key, { at, text: reason });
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

  private enrol(types: ProgramTypes): void {
    for (const item of types.program.items) {
      if (item.form.category === "group" || item.renames) continue;
      const operand = types.operandOf(item);
      const years = declaredYearsIn(types, operand);
      const fault = years.length > 0 ? faultIn(item, years) : undefined;
      for (const year of years) {
        const key = year.key!;
        if (!this.byKey.has(key))
          this.byKey.set(key, { members: [], keys: [key], isAsked: false, isExempt: false });
        const family = this.byKey.get(key)!;
        family.members.push({ item, types, year });
        const hasCentury = types.followsCentury({ operand, spot: year });
        family.isExempt ||= hasCentury || isGenerated(item);
        const text = hasCentury ? `${item.name} has its century before it already` : fault;
        if (text) this.pin(key, { at: item.entry.at, text });
      }
    }
  }

  private mark(types: ProgramTypes): void {
    for (const seed of types.declared.seeds) {
      const operand = operandUnder(types, seed);
      for (const spot of yearsAsked(seed)) {
        const family = this.byKey.get(declarationOf({ operand, spot })?.key ?? "");
        if (family) family.isAsked = true;
      }
    }
    const pivots = pivotedWindowsOf(types).flatMap(({ pivotOperands }) => pivotOperands);
    for (const { key = "" } of pivots.flatMap((operand) => declaredYearsIn(types, operand))) {
      const family = this.byKey.get(key);
      if (family) family.isExempt = true;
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
