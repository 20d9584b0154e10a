/**
 * The program model: what every analysis knows of a program's procedures. Names are resolved to
 * places, statements are lowered to operations, and control flow orders them. Nothing in it depends
 * on annotations or on types, so it is made once for each program.
 */
import { statementsOf, type Annotated, type Phrase, type Statement } from "../../grammar/index.js";
import { memoised } from "../base/memo.js";
import type { Program } from "../layout/program.js";
import { withHiddenJumps } from "./control/handles.js";
import { readProcedure, type ControlFlow } from "./control/read.js";
import { lower } from "./lower.js";
import { accessesTo, type Lowered, type Operation } from "./operation.js";
import type { Predicate } from "./predicate.js";
import { Resolver } from "./resolve.js";
import { siteOf, type Site } from "./site.js";

/** The items in a statement's optional phrases, such as AT 0101 or COUNT IN N. */
function lowerPhrases(resolve: Resolver, phrases: readonly Phrase[]): Lowered[] {
  // A word that is not declared may be one of the compiler's own, as in ADVANCING FORMFEED.
  const reads = resolve
    .values(phrases.flatMap((phrase) => phrase.reads))
    .filter((each) => each.kind !== "name" || each.meanings.length > 0);
  const sideEffects = accessesTo(
    "may-write",
    resolve.values(phrases.flatMap(({ writes }) => writes)),
  );
  return reads.length + sideEffects.length > 0
    ? [{ kind: "unknown", reads, writes: [], sideEffects }]
    : [];
}

/** Operations are made by the million, so each is numbered in place and not copied. */
function numbered(lowered: Lowered, id: number, site: Site, statement: Statement): Operation {
  const operation: Lowered & { id?: number; site?: Site; statement?: Statement } = lowered;
  operation.id = id;
  operation.site ??= site;
  operation.statement = statement;
  return operation as Operation;
}

export class ProgramModel {
  readonly resolve: Resolver;
  /** In the order of the source, nested ones included. */
  readonly statements: readonly Statement[];
  /** Those of the cursors that the data division declares come first. */
  readonly operations: readonly Operation[];
  private readonly firstIds = new Map<Statement, number>();
  private flow?: ControlFlow;

  constructor(readonly program: Program) {
    const operations: Operation[] = [];
    this.resolve = new Resolver(program);
    this.statements = statementsOf(program.unit);
    for (const statement of [...program.unit.sqlCursors, ...this.statements]) {
      const own = siteOf(statement, statement);
      const lowered = lower(this.resolve, statement);
      if (statement.phrases) lowered.unshift(...lowerPhrases(this.resolve, statement.phrases));
      if (lowered.length > 0) this.firstIds.set(statement, operations.length);
      for (const each of lowered)
        operations.push(numbered(each, operations.length, own, statement));
    }
    this.operations = operations;
  }

  /** Those of the statement itself and of its WHENs, without those of the statements nested in it. */
  operationsOf(statement: Statement | undefined): readonly Operation[] {
    const first = statement && this.firstIds.get(statement);
    if (first === undefined) return [];
    let end = first + 1;
    while (this.operations[end]?.statement === statement) end += 1;
    return this.operations.slice(first, end);
  }

  /** What an IF tests, or one WHEN of an EVALUATE or a SEARCH. */
  predicateOf(statement: Statement, when: Annotated = statement): Predicate | undefined {
    const found = this.operationsOf(statement).find(
      ({ kind, site }) => kind === "test" && site.node === when,
    );
    return found?.kind === "test" ? found.predicate : undefined;
  }

  /** With the jumps that CICS HANDLE and SQL WHENEVER hide. It is read when it is first needed. */
  get control(): ControlFlow {
    if (!this.flow) {
      const { procedure, gaps } = readProcedure(this.program);
      this.flow = { procedure: withHiddenJumps(procedure), gaps };
    }
    return this.flow;
  }
}

export const modelOf = memoised((program: Program): ProgramModel => new ProgramModel(program));
