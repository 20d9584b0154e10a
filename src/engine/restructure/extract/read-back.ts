/**
 * Reads both results back. Lines are moved as they stand, so a REPLACE, a directive or a copybook
 * in another format may give them another meaning in their new place.
 */
import {
  parseProgram,
  statementsOf,
  type CopyResolver,
  type LineEdit,
  type ReadError,
  type Statement,
} from "../../../grammar/index.js";
import { withDescendants, type Item } from "../../layout/item.js";
import { programsOf, type Program } from "../../layout/program.js";
import { readProcedure } from "../../model/control/read.js";
import { Refusal } from "../source/rewrite.js";
import { stemOf } from "./lines.js";
import { headerOf, statementsIn, type Part } from "./part.js";
import type { Signature } from "./signature.js";

const PLACES = /^(?:at|end|terminator|elseAt|startsLine|origin)$/;

const shapeOf = (statement: Statement | undefined): string =>
  JSON.stringify(statement, (key, value: unknown) => (PLACES.test(key) ? undefined : value));

const layoutOf = (record: Item | undefined): string =>
  JSON.stringify(
    record &&
      withDescendants(record).map(({ offset, size, count, form }) => [offset, size, count, form]),
  );

function reread({ file }: Program, lines: readonly string[]): Program[] {
  const resolve: CopyResolver = ({ name, library }) => {
    const found = file.copybooks.filter(({ path }) => stemOf(path) === stemOf(name));
    const source = found.find(({ path }) => library && path.includes(library)) ?? found[0];
    return source ? { source } : { sought: [] };
  };
  return programsOf(parseProgram({ ...file.source, lines }, resolve));
}

export function applied(lines: readonly string[], edits: readonly LineEdit[]): string[] {
  return edits.reduceRight(
    (text, { line, remove, insert }) => text.toSpliced(line - 1, remove, ...insert),
    [...lines],
  );
}

function faultIn(result: Program | undefined, known: readonly ReadError[]): string | undefined {
  if (!result) return "it is empty";
  const error = result.file.errors.find(
    ({ message }) => !known.some((old) => old.message === message),
  );
  return error?.message ?? readProcedure(result).gaps[0]?.reason;
}

export function checkResults(
  part: Part,
  { areas }: Signature,
  lines: readonly string[],
  edits: readonly LineEdit[],
): void {
  const { program } = part;
  const at = headerOf(part.chosen[0]!) ?? program.unit.name.at;
  const [subprogram] = reread(program, lines);
  const caller = reread(program, applied(program.file.source.lines, edits)).find(
    ({ name }) => name === program.name,
  );
  const fault = faultIn(subprogram, []) ?? faultIn(caller, program.file.errors);
  if (fault) throw new Refusal(at, `the text would not be read aright once it is moved: ${fault}`);

  const before = statementsIn(part.paragraphs);
  const all = statementsOf(subprogram!.unit);
  const after = all.slice(all.findIndex(({ verb }) => verb === "GOBACK") + 1);
  const changed = before.find((statement, place) => shapeOf(statement) !== shapeOf(after[place]));
  const reason = "REPLACE, COPY or a directive makes this text read otherwise in a new file";
  if (changed || after.length !== before.length) throw new Refusal(changed?.at ?? at, reason);
  for (const { name, records } of areas) {
    const old = records[0]!;
    if (layoutOf(old) !== layoutOf(subprogram!.scope.item({ name, qualifiers: [] })))
      throw new Refusal(old.entry.at, `${old.name} would have another layout in a LINKAGE SECTION`);
  }
}
