import { placeKey } from "../annotate/overlay.js";
import type { ConstraintSystem, LiteralUse } from "../infer/system.js";
import { laidOver, misfitOf } from "../infer/literals.js";
import { quoted } from "../model/literals.js";
import { positionIn } from "../infer/operand.js";
import type { Solution } from "../infer/solution.js";
import { once } from "../base/memo.js";
import { nearestChain } from "../trace/chains.js";
import type { Check, Observation } from "./finding.js";
import { bufferKeys } from "./type-conflict.js";
import { named } from "./years.js";

const HOW: Readonly<Record<LiteralUse["how"], string>> = {
  move: "is moved to",
  value: "is a VALUE of",
  compare: "is compared with",
};

/**
 * A level 88 that names one year, and that no statement tests or sets, changes nothing that the
 * program does. A whole date or 99 is still reported, since it tells of a marker in stored data.
 */
function isIdleName(
  { tests, statements }: ConstraintSystem,
  { literal, operand }: LiteralUse,
): boolean {
  if (operand.size !== 2 || Number(literal.value) === 99) return false;
  const entry = operand.item?.conditions.find(({ values }) =>
    values.some(({ from, through }) => from === literal && !through),
  );
  if (!entry) return false;
  const isTested = tests.some(({ right }) => right.kind === "literal" && right.literal === literal);
  const isSet = statements.some(
    (statement) =>
      statement.kind === "set" &&
      statement.targets.some(
        (target) => target.kind === "reference" && target.name === entry.name?.text,
      ),
  );
  return !isTested && !isSet;
}

function observe(solution: Solution, meeting: LiteralUse): Observation[] {
  const { literal, operand, site, how } = meeting;
  const spot = misfitOf(meeting, solution.bindings, solution.system.strict);
  if (!spot || !positionIn(operand, spot)) return [];
  if (!solution.system.strict && isIdleName(solution.system, meeting)) return [];
  const subject = { solution, operand, spot };
  const isDigits = /^\d+$/.test(laidOver(meeting).at(spot.offset, spot.atom.size));
  const isShort = spot.atom.kind === "year" || spot.atom.kind === "custom";
  const why = !isDigits
    ? "text stands where a year does"
    : isShort
      ? "nothing says which century it means"
      : solution.system.strict
        ? "under --strict every literal is a nonyear"
        : "it is no four-digit year";
  // The rows of one table of constants are one cause, and so are the texts put in one buffer.
  const isRow = how === "value" && operand.item?.name === "FILLER";
  const bySeed = (kind: string): string[] => {
    const chain = nearestChain(subject);
    return chain ? [`${kind} from ${placeKey(chain.seed.at)}`] : [];
  };
  // Numbers that are no years at all point to the seed, so one seed is one cause.
  const doubtsSeed = isDigits && !isShort && !solution.system.strict;
  const causes = (): string[] =>
    isRow
      ? bySeed(`rows in ${operand.item?.parent?.name}`)
      : doubtsSeed
        ? bySeed("nonyears")
        : isDigits
          ? []
          : bufferKeys([operand]);
  return [
    {
      site,
      literalUse: meeting,
      subjects: [subject],
      causes: once(() => ({ inProgram: causes() })),
      message: `${quoted(literal)} ${HOW[how]} ${named(subject)}: ${why}`,
    },
  ];
}

export const literalDate: Check = {
  code: "literal-date",
  severity: "error",
  summary: "A literal meets a two-digit year",
  meaning:
    "A literal is moved to year digits, is their VALUE, or is compared with them. It is a date without a century, or a marker such as 991231 that real dates will reach. Zeros, spaces, LOW-VALUES and HIGH-VALUES fit any type, and all nines fits any date that is longer than its year. A four-digit year takes 1601 to 2999, 0001 and 9999, and text such as '*' that is no number. A level 88 that names one year other than 99 is passed over if no statement tests or sets it.",
  example: ["*TS2K WWNNNN", "01 EXPIRES-ON PIC 9(6).", "    MOVE 991231 TO EXPIRES-ON"],
  remedy:
    "If it is a real date, say so with `*TS2K ASSUME 991231 IS WWNNNN` above the statement; `fix` does that. If it means “never”, use all nines.",
  find(solution) {
    const { windows, supplies } = solution.windows;
    const pivots = new Set(windows.flatMap((window) => window.pivots));
    const centuries = new Set(supplies.map(({ literalUse: meeting }) => meeting));
    return solution.system.literalUses
      .filter((meeting) => !pivots.has(meeting.literal) && !centuries.has(meeting))
      .flatMap((meeting) => observe(solution, meeting));
  },
};
