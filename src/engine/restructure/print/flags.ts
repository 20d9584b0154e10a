/**
 * Packs flags into few data items, as registers are allocated by colouring a graph. Two flags clash
 * if one may be set while the other changes. Each joins the first item where it clashes with none.
 */
import { groupedBy } from "../../base/grouped-by.js";
import { explore } from "../../model/control/explore.js";
import { stepsIn } from "../../model/control/paragraphs.js";
import type { Flag, Procedure, Step, Test } from "../../model/control/procedure.js";
import { simpleTestsOf } from "../transform/step-filters.js";

/** A new item, with a level 88 for each flag and one more for when none is set. */
export interface FlagItem {
  /** What the item, and the level 88 for none, would like to be called. */
  readonly name: string;
  readonly noneName: string;
  readonly flags: readonly Flag[];
}

function testsOf(step: Step): Test[] {
  if (step.kind === "if") return [step.test];
  if (step.kind === "perform") return step.loop.kind === "new" ? [step.loop.until] : [];
  return step.arms.flatMap(({ opening }) => (opening.kind === "test" ? opening.test : []));
}

const flagsOf = (step: Step): Flag[] =>
  [step, ...testsOf(step).flatMap(simpleTestsOf)].flatMap((each) =>
    each.kind === "flag" ? each.flag : [],
  );

/** The answer of a test, where `valueOf` settles it. */
function decided(test: Test, valueOf: (flag: Flag) => boolean | undefined): boolean | undefined {
  if (test.kind === "written") return undefined;
  if (test.kind === "flag") return valueOf(test.flag);
  if (test.kind === "not") {
    const answer = decided(test.operand, valueOf);
    return answer === undefined ? undefined : !answer;
  }
  const answers = test.operands.map((operand) => decided(operand, valueOf));
  const decisive = test.kind === "or";
  if (answers.includes(decisive)) return decisive;
  return answers.includes(undefined) ? undefined : !decisive;
}

/** How many combinations of several flags are followed. */
const MOST_COMBINATIONS = 2_000;

/**
 * For each flag, those that may be set when it is set or cleared, or the other way about. A state is
 * the flags that are set, so there may be a power of two of them. The search gives nothing if it
 * meets more than MOST_COMBINATIONS.
 */
function clashesOf(procedure: Procedure, flags: readonly Flag[]): Set<number>[] | undefined {
  const combinations = new Set<string>();
  const numbers = new Map(flags.map((flag, number) => [flag, number]));
  const clashes = flags.map(() => new Set<number>());
  const setIn = (state: string): number[] => (state === "" ? [] : state.split(" ").map(Number));
  explore(procedure, {
    initial: "",
    step(step, state) {
      if (combinations.size > MOST_COMBINATIONS) return [];
      const number = step.kind === "flag" ? numbers.get(step.flag) : undefined;
      if (step.kind !== "flag" || number === undefined) return undefined;
      const others = setIn(state).filter((each) => each !== number);
      for (const other of others) {
        clashes[number]!.add(other);
        clashes[other]!.add(number);
      }
      const after = [...others, ...(step.value ? [number] : [])].sort().join(" ");
      if (after.includes(" ")) combinations.add(after);
      return [after];
    },
    decide: (test, state) =>
      decided(test, (flag) =>
        numbers.has(flag) ? setIn(state).includes(numbers.get(flag)!) : undefined,
      ),
  });
  return combinations.size > MOST_COMBINATIONS ? undefined : clashes;
}

export interface FlagItems {
  readonly items: readonly FlagItem[];
  /** The search for clashes reached its limit, so no flags share an item. */
  readonly isUnpacked: boolean;
}

export function flagItemsOf(procedure: Procedure): FlagItems {
  const all = [...new Set(stepsIn(procedure.paragraphs).flatMap(flagsOf))];
  const loose = all.filter(({ group }) => group === undefined);
  const clashes = loose.length > 1 ? clashesOf(procedure, loose) : [new Set<number>()];
  const packs: number[][] = [];
  loose.forEach((_, number) => {
    const own = clashes?.[number];
    const pack = own && packs.find((numbers) => numbers.every((other) => !own.has(other)));
    if (pack) pack.push(number);
    else packs.push([number]);
  });
  const switches = groupedBy(
    all.filter(({ group }) => group !== undefined),
    ({ group }) => group!,
  );
  const items = [
    ...packs.map((numbers) => ({
      name: "JUMP-FLAG",
      noneName: "NOT-JUMPING",
      flags: numbers.map((number) => loose[number]!),
    })),
    ...[...switches].map(([name, flags]) => ({ name, noneName: "NOT-ALTERED", flags })),
  ];
  return { items, isUnpacked: !clashes };
}
