/** Generation: one rule for each kind of operation. Nothing is solved here. */
import type { Statement } from "../../../grammar/index.js";
import { readDeclared } from "../../annotate/declared.js";
import type { Overlay } from "../../annotate/overlay.js";
import { constantsOf } from "../../dataflow/constants.js";
import { withDescendants } from "../../layout/item.js";
import type { Program } from "../../layout/program.js";
import { modelOf } from "../../model/model.js";
import type { Operation } from "../../model/operation.js";
import { siteOf } from "../../model/site.js";
import { setBuffersAside } from "../buffers.js";
import { declareCalculus } from "../calculus/generate.js";
import { Generator } from "../generator.js";
import type { Idiom } from "../solution.js";
import { Storage } from "../storage.js";
import type { ConstraintSystem } from "../system.js";
import { checkCall, entryPointOf } from "./calls.js";
import { checkTest } from "./conditions.js";
import { checkDeclarations } from "./declarations.js";
import { checkInputOutput } from "./input-output.js";
import { checkCompute, checkCopy, checkInitialize } from "./copies.js";
import { classNameOf, propertyKey } from "./objects.js";
import { checkOrderBy } from "./sql.js";
import { checkConcatenate, checkSplit, checkUnknown } from "./strings.js";

function checkOperation(generator: Generator, operation: Operation): void {
  switch (operation.kind) {
    case "copy":
      return checkCopy(generator, operation);
    case "compute":
      return checkCompute(generator, operation);
    case "test":
      return checkTest(generator, operation);
    case "initialize":
      return checkInitialize(generator, operation);
    case "concatenate":
      return checkConcatenate(generator, operation);
    case "split":
      return checkSplit(generator, operation);
    case "call":
      return checkCall(generator, operation);
    case "entry":
      return void generator.system.entryPoints.push(
        entryPointOf(generator, operation.name, "using", operation.parameters),
      );
    case "input-output":
      return checkInputOutput(generator, operation);
    case "unknown":
      return checkUnknown(generator, operation);
    default:
      return operation satisfies never;
  }
}

/** A WHEN has a site of its own, and its own annotations. */
function checkStatement(generator: Generator, statement: Statement): void {
  const { system, overlay, evaluated } = generator;
  const operations = system.model.operationsOf(statement);
  const [first] = operations;
  const own = first?.site.node === statement ? first.site : siteOf(statement, statement);
  generator.within(own, overlay.on(statement), () => {
    for (const operation of operations) {
      const { site } = operation;
      if (site === own) checkOperation(generator, operation);
      else
        generator.within(site, overlay.on(site.node!), () => checkOperation(generator, operation));
    }
  });
  if (evaluated.size > 0) evaluated.clear();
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
  const model = modelOf(program);
  const { statements } = model;
  const system: ConstraintSystem = {
    program,
    model,
    strict,
    isDated: declared.seeds.length > 0,
    idioms,
    declared,
    problems,
    storage: new Storage([...program.inherited, ...program.records], declared),
    constants: constantsOf(model),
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
    const checker = declareCalculus(generator, calculus);
    checkDeclarations(generator, program.items);
    checker.statements(calculus.statements);
    return system;
  }
  checkDeclarations(generator, items);
  addEntryPoints(generator);
  const all = [...program.unit.sqlCursors, ...statements];
  for (const statement of all)
    if (statement.kind !== "unread") checkStatement(generator, statement);
  for (const statement of all) {
    if (statement.kind === "sql" && statement.orderedBy.length > 0)
      generator.within(siteOf(statement, statement), overlay.on(statement), () =>
        checkOrderBy(generator, statement),
      );
  }
  setBuffersAside(system);
  return system;
}
