/** The rules that one statement breaks or keeps by itself: on functions, and on INITIALIZE. */
import type { Initialize, Statement } from "../../grammar/index.js";
import type { Program } from "../layout/program.js";
import { functionCallsIn } from "../model/function-calls.js";
import { modelOf } from "../model/model.js";
import type { Operation } from "../model/operation.js";
import type { Breach } from "./breach.js";
import { anyLengthNamed } from "./description.js";

/** The functions whose result is as long as an argument. */
const KEEPS_LENGTH = /^(?:LOWER-CASE|UPPER-CASE|REVERSE|MIN|MAX)$/;

function ofFunctions(operations: readonly Operation[]): Breach[] {
  return functionCallsIn(operations).flatMap(({ name, args, written: { at } }) => {
    const names = KEEPS_LENGTH.test(name) ? args.flatMap((each) => anyLengthNamed(each) ?? []) : [];
    const rule = `no argument of ${name} may be an ANY LENGTH item`;
    return names.length > 0
      ? [{ at, fact: `FUNCTION ${name} is given ${names.join(" and ")}`, rule }]
      : [];
  });
}

function ofInitialize({ at, replacing }: Initialize): Breach[] {
  const categories = replacing.map(({ category }) => category);
  const repeated = new Set(categories.filter((each, place) => categories.indexOf(each) < place));
  return [...repeated].map((category) => ({
    at,
    fact: `${category} is replaced more than once`,
    rule: "the REPLACING phrase of INITIALIZE may name each category only once",
  }));
}

export const breachesInStatement = (program: Program, statement: Statement): Breach[] => [
  ...(statement.kind === "initialize" ? ofInitialize(statement) : []),
  ...ofFunctions(modelOf(program).operationsOf(statement)),
];
