/** Generation: one rule for each kind of statement. Nothing is solved here. */
import { type Statement, statementsOf } from "../../../grammar/index.js";
import { readDeclared } from "../../annotate/declared.js";
import type { Overlay } from "../../annotate/overlay.js";
import { withDescendants } from "../../layout/item.js";
import { checkCalculus } from "../calculus/generate.js";
import type { Program } from "../../layout/program.js";
import { setBuffersAside } from "../buffers.js";
import { Constants } from "../../dataflow/constants.js";
import type { ConstraintSystem } from "../system.js";
import { Generator } from "../generator.js";
import type { Idiom } from "../solution.js";
import { Storage } from "../storage.js";
import { checkArithmetic, checkArithmeticCorresponding, checkPerform } from "./arithmetic.js";
import { checkCall, entryPointOf } from "./calls.js";
import { checkCondition, checkEvaluate } from "./conditions.js";
import { checkDeclarations } from "./declarations.js";
import { checkExec } from "./exec.js";
import { mention } from "./expressions.js";
import { checkRead, checkSort, checkWrite } from "./files.js";
import { classNameOf, propertyKey } from "./objects.js";
import { checkAccept, checkInitialize, checkMove, checkSet } from "./moves.js";
import { checkOrderBy, checkSql } from "./sql.js";
import { checkInspect, checkMarkup, checkString, checkUnstring } from "./strings.js";

function checkStatement(generator: Generator, statement: Statement): void {
  switch (statement.kind) {
    case "move":
      return checkMove(generator, statement);
    case "accept":
      return checkAccept(generator, statement);
    case "initialize":
      return checkInitialize(generator, statement);
    case "set":
      return checkSet(generator, statement);
    case "arithmetic":
      return checkArithmetic(generator, statement);
    case "arithmetic-corresponding":
      return checkArithmeticCorresponding(generator, statement);
    case "perform":
      return checkPerform(generator, statement);
    case "if":
      return checkCondition(generator, statement.condition);
    case "evaluate":
      return checkEvaluate(generator, statement);
    case "search":
      generator.meaningOf(statement.table);
      for (const branch of statement.branches)
        generator.withinNode(branch, () => checkCondition(generator, branch.condition));
      return mention(generator, statement.varying);
    case "string":
      return checkString(generator, statement);
    case "unstring":
      return checkUnstring(generator, statement);
    case "inspect":
      return checkInspect(generator, statement);
    case "markup":
      return checkMarkup(generator, statement);
    case "read":
      return checkRead(generator, statement);
    case "write":
      return checkWrite(generator, statement);
    case "sort":
      return checkSort(generator, statement);
    case "call":
      return checkCall(generator, statement);
    case "entry":
      return void generator.system.entryPoints.push(
        entryPointOf(generator, statement.name, "using", statement.parameters),
      );
    case "exec":
      return checkExec(generator, statement);
    case "sql":
      return checkSql(generator, statement);
    case "start":
      return mention(generator, statement.key?.item);
    case "go-to":
      return mention(generator, statement.dependingOn);
    case "control":
      return mention(generator, statement.returning);
    case "plain":
      return mention(generator, ...statement.reads, ...statement.writes);
    case "alter":
    case "unread":
      return;
    default:
      return statement satisfies never;
  }
}

function addEntryPoints(generator: Generator): void {
  const { program, entryPoints, storage } = generator.system;
  const { kind, parameters, returning, externalName = program.name } = program.unit;
  if (kind === "class" || kind === "interface") {
    return void entryPoints.push(entryPointOf(generator, classNameOf(program), "class", []));
  }
  const convention = kind === "program" ? "using" : kind;
  const entryPoint = entryPointOf(generator, externalName, convention, parameters, returning);
  const value = program.unit.isAccessor
    ? (entryPoint.returning ?? entryPoint.parameters[0])
    : undefined;
  if (value) generator.share(propertyKey(program.name), value);
  const commarea = program.records.find(({ name }) => name === "DFHCOMMAREA");
  entryPoints.push(entryPoint, {
    name: entryPoint.name,
    convention: "commarea",
    parameters: commarea ? [storage.bytes(commarea)] : entryPoint.parameters.slice(0, 1),
  });
}

export function generate(
  program: Program,
  overlay: Overlay,
  isStrict: boolean,
  idioms: readonly Idiom[],
): ConstraintSystem {
  const { calculus } = program.file;
  const strict = isStrict || calculus !== undefined;
  const problems = [...program.problems];
  const items = [
    ...program.inherited.flatMap((record) => withDescendants(record)),
    ...program.items,
  ];
  const declared = readDeclared(items, overlay, strict, problems);
  const statements = statementsOf(program.unit);
  const system: ConstraintSystem = {
    program,
    strict,
    isDated: declared.seeds.length > 0,
    idioms,
    declared,
    statements,
    problems,
    storage: new Storage([...program.inherited, ...program.records], declared),
    constants: new Constants(program, statements),
    constraints: [],
    buffers: [],
    defaults: [],
    literalUses: [],
    tests: [],
    sums: [],
    untracked: [],
    keys: [],
    calls: [],
    shares: new Map(),
    entryPoints: [],
    lengths: new Map(),
    misfits: [],
    phrases: new Map(),
  };
  const generator = new Generator(system, overlay);
  if (calculus) {
    checkCalculus(generator, calculus);
    return system;
  }
  checkDeclarations(generator, items);
  addEntryPoints(generator);
  const all = [...program.unit.sqlCursors, ...statements];
  for (const statement of all) {
    if (statement.kind !== "unread")
      generator.withinNode(statement, () => checkStatement(generator, statement));
  }
  for (const statement of all) {
    if (statement.kind === "sql" && statement.orderedBy.length > 0)
      generator.withinNode(statement, () => checkOrderBy(generator, statement));
  }
  setBuffersAside(system);
  return system;
}
