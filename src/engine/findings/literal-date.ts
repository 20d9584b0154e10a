import type { DataEntry } from "../../grammar/index.js";
import { quoted } from "../model/literals.js";
import { modelOf } from "../model/model.js";
import type { Operation } from "../model/operation.js";
import { atomsOf } from "../model/predicate.js";
import type { ProgramTypes } from "../query/program.js";
import { dataLiteralsOf, placementOf, type LiteralUse } from "../query/uses.js";
import { bufferKeys, seedKey } from "./causes.js";
import type { Check, Observation } from "./finding.js";
import { misfitOf } from "./literal-fit.js";
import { named } from "./wording.js";

const HOW: Readonly<Record<LiteralUse["how"], string>> = {
  move: "is moved to",
  value: "is a VALUE of",
  compare: "is compared with",
};

function testsOrSets(operation: Operation, condition: DataEntry): boolean {
  if (operation.kind === "test")
    return atomsOf(operation.predicate).some((atom) => "entry" in atom && atom.entry === condition);
  if (operation.kind !== "copy" || operation.how !== "condition") return false;
  return [condition.values[0]?.from, condition.whenFalse].some((value) => value === operation.from);
}

/**
 * A level 88 that names one year, and that no statement tests or sets, changes nothing that the
 * program does. A whole date or 99 is still reported, since it tells of a marker in stored data.
 */
function isIdleName(types: ProgramTypes, { literal, operand }: LiteralUse): boolean {
  if (types.strict || operand.size !== 2 || Number(literal.value) === 99) return false;
  const entry = operand.item?.conditions.find(({ values }) =>
    values.some(({ from, through }) => from === literal && !through),
  );
  return !!entry && !modelOf(types.program).operations.some((each) => testsOrSets(each, entry));
}

function observe(types: ProgramTypes, literalUse: LiteralUse): Observation[] {
  const { literal, operand, site, how } = literalUse;
  const spot = misfitOf(types, literalUse);
  if (!spot || isIdleName(types, literalUse)) return [];
  const subject = { operand, spot };
  const isDigits = /^\d+$/.test(placementOf(literalUse).at(spot.offset, spot.atom.size));
  const isShort = spot.atom.kind === "year" || spot.atom.kind === "custom";
  const why = !isDigits
    ? "text stands where a year does"
    : isShort
      ? "nothing says which century it means"
      : types.strict
        ? "under --strict every literal is a nonyear"
        : "it is no four-digit year";
  const bySeed = (kind: string): string[] => {
    const seed = seedKey(types, subject);
    return seed ? [`${kind} from ${seed}`] : [];
  };
  const keys = (): string[] => {
    // The rows of one table of constants are one cause, and so are the texts put in one buffer.
    if (how === "value" && operand.item?.name === "FILLER")
      return bySeed(`rows in ${operand.item.parent?.name}`);
    if (!isDigits) return bufferKeys(operand);
    // Numbers that are no years at all point to the seed, so one seed is one cause.
    return isShort || types.strict ? [] : bySeed("nonyears");
  };
  const message = `${quoted(literal)} ${HOW[how]} ${named(types, subject)}: ${why}`;
  return [
    { site, literalUse, message, subjects: [subject], causes: () => ({ inProgram: keys() }) },
  ];
}

export const literalDate = {
  code: "literal-date",
  severity: "error",
  summary: "A literal meets a two-digit year",
  meaning:
    "A literal is moved to year digits, is their VALUE, or is compared with them. It is a date without a century, or a marker such as 991231 that real dates will reach. Zeros, spaces, LOW-VALUES and HIGH-VALUES fit any type, and all nines fits any date that is longer than its year. A four-digit year takes 1601 to 2999, 0001 and 9999, and text such as '*' that is no number. A level 88 that names one year other than 99 is passed over if no statement tests or sets it.",
  example: ["*TS2K WWNNNN", "01 EXPIRES-ON PIC 9(6).", "    MOVE 991231 TO EXPIRES-ON"],
  remedy:
    "If it is a real date, say so with `*TS2K ASSUME 991231 IS WWNNNN` above the statement; `fix` does that. If it means “never”, use all nines.",
  find: (types) => dataLiteralsOf(types).flatMap((use) => observe(types, use)),
} as const satisfies Check;
