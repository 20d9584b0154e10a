import { placeKey } from "../annotate/overlay.js";
import { unpublishedSumsOf } from "../query/arithmetic.js";
import { cutBefore, encodedItemBehind } from "../query/chains.js";
import { cutOf, isReuseOfText, misfitsOf, paddingOf, sidesOf } from "../query/conflicts.js";
import type { Subject } from "../query/operand.js";
import type { ProgramTypes } from "../query/program.js";
import type { Clash, Constraint, Step } from "../query/steps.js";
import { isAtom, type Segment } from "../types/type.js";
import { bufferKeys, seedKey } from "./causes.js";
import type { Causes, Check, Observation } from "./finding.js";
import { citation, named } from "./wording.js";

function sentenceFor({ rule }: Constraint, left: string, right: string): string {
  switch (rule) {
    case "seed":
      return `the ${left} does not fit ${right}`;
    case "redefines":
    case "file-record":
    case "pointer":
      return `${right} shares its storage with ${left}`;
    case "compare":
      return `${left} is compared with ${right}`;
    case "call":
    case "argument":
      return `${left} is passed to ${right}`;
    case "shared":
      return `${left} and ${right} are the same data`;
    case "declaration":
      return `${right} is ${left}`;
    case "operand":
      return `${left} is given to ${right}`;
    case "coerce":
      return `${left} is coerced as if it were ${right}`;
    default:
      return `${left} is moved to ${right}`;
  }
}

function describe(types: ProgramTypes, side: Subject, segment: Segment, inset: number): string {
  switch (segment.kind) {
    case "year":
      return types.followsCentury(side, inset)
        ? "the end of a four-digit year"
        : "a two-digit year";
    case "century":
      return "the century of a four-digit year";
    case "full":
      return "a four-digit year";
    case "flag":
      return "a century flag";
    case "custom":
      return `a year of the library ${segment.library}`;
    case "encoded":
      return { P: "packed bytes", B: "binary bytes", U: "national characters" }[segment.encoding];
    default:
      return "data that is not a year";
  }
}

function ofClash(types: ProgramTypes, step: Step, clash: Clash): Observation {
  const { constraint } = step;
  const { site } = constraint;
  const sides = sidesOf(step, clash.at);
  const how = sentenceFor(constraint, named(types, sides[0]), named(types, sides[1]));
  if (clash.kind === "cut") {
    const { year, edge } = cutOf(step, clash);
    const causes = (): Causes => {
      const { at } = (edge && cutBefore(types, edge)?.site) ?? site;
      return { inProgram: [`${seedKey(types, year)} cut at ${placeKey(at)}`] };
    };
    const message = `${how}, which cuts a year in two${citation(constraint)}`;
    return { site, step, message, subjects: [year], causes };
  }
  const isReuse = !isAtom(clash.left) || !isAtom(clash.right);
  const buffers = isReuse && constraint.rule !== "compare" ? bufferKeys(constraint.right) : [];
  const causes = (): Causes => {
    // Whatever program meets them, the packed or binary bytes of one item are one cause.
    const encoded = sides[[clash.left, clash.right].findIndex(({ kind }) => kind === "encoded")];
    const owner = encoded && encodedItemBehind(types, encoded);
    const seeds = sides.map((side) => seedKey(types, side)).sort();
    return {
      inProgram: [seeds.join(" and "), ...buffers],
      inEstate: owner && placeKey(owner.site.at),
    };
  };
  const left = describe(types, sides[0], clash.left, clash.leftInset);
  const right = describe(types, sides[1], clash.right, clash.rightInset);
  const message = `${how}: ${left} meets ${right}${citation(constraint)}`;
  return { site, step, message, subjects: sides, causes };
}

function ofPadding(types: ProgramTypes, step: Step): Observation[] {
  const subjects = paddingOf(types, step);
  if (!subjects) return [];
  const { site, left, right } = step.constraint;
  const [from, to] = [named(types, { operand: left }), named(types, { operand: right })];
  const message = `${sentenceFor(step.constraint, from, to)}: the century is padded with zeros, so 98 becomes 0098`;
  const causes = (): Causes => ({
    inProgram: [subjects.map((each) => seedKey(types, each)).join(" pads ")],
  });
  return [{ site, step, subjects, message, causes }];
}

/** The published system adds to and subtracts from a year alone, and does nothing else to one. */
const ofStrictArithmetic = (types: ProgramTypes): Observation[] =>
  unpublishedSumsOf(types).map(({ site, year }) => ({
    site,
    subjects: [year],
    message: `under --strict, only a year alone may be added to or subtracted from, and ${named(types, year)} is used otherwise`,
  }));

export const typeConflict = {
  code: "type-conflict",
  severity: "error",
  summary: "Two types meet and differ",
  meaning:
    "A statement or a REDEFINES puts two different things in the same positions: a century and a two-digit year, or a year and data that is not one. It is also a conflict to cut a year in two, and to pad a two-digit year with zeros where its century should be. The statement is left out of the inference, so types found elsewhere are not spoiled, and later conflicts with the same cause are listed under the first.",
  example: [
    "*TS2K YYYYNNNN",
    "01 POSTED-ON PIC X(8).",
    "*TS2K WWNNNN",
    "01 DUE-ON    PIC X(6).",
    "    MOVE POSTED-ON TO DUE-ON",
  ],
  remedy:
    "There are three causes: a wrong seed, storage that is used for more than one thing, or a real date bug. `why` ranks them, and `fix` tries the correction for each.",
  find: (types) => [
    ...types.steps.flatMap((step) => {
      if (step.constraint.tentative || step.constraint.yielding || isReuseOfText(types, step))
        return [];
      return step.clash ? [ofClash(types, step, step.clash)] : ofPadding(types, step);
    }),
    ...(types.strict ? ofStrictArithmetic(types) : []),
    ...misfitsOf(types).map((each) => ({ ...each, subjects: [] })),
  ],
} as const satisfies Check;
