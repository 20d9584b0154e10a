/**
 * Reads both results back. Lines are moved as they stand, so a REPLACE, a directive or a copybook
 * in another format may give them another meaning in their new place.
 */
import {
  parseProgram,
  statementsOf,
  type CopyResolver,
  type LineEdit,
  type Statement,
} from "../../../grammar/index.js";
import { withDescendants, type Item } from "../../layout/item.js";
import { programsOf, type Program } from "../../layout/program.js";
import { readProcedure } from "../../model/control/read.js";
import { Refusal } from "../source/rewrite.js";
import { stemOf } from "./lines.js";
import type { PartData } from "./parameters.js";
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

export function checkResults(
  part: Part,
  { areas }: PartData,
  { areaNames }: Signature,
  lines: readonly string[],
  edits: readonly LineEdit[],
): void {
  const { program } = part.procedure;
  const at = headerOf(part.chosen[0]!) ?? program.unit.name.at;
  const [subprogram] = reread(program, lines);
  const caller = reread(program, applied(program.file.source.lines, edits)).find(
    ({ name }) => name === program.name,
  );
  for (const [result, allowed] of [
    [subprogram, []],
    [caller, program.file.errors],
  ] as const) {
    const error = result?.file.errors.find(
      ({ message }) => !allowed.some((old) => old.message === message),
    );
    const fault = result
      ? (error?.message ?? readProcedure(result).gaps[0]?.reason)
      : "it is empty";
    if (fault)
      throw new Refusal(at, `the text would not be read aright once it is moved: ${fault}`);
  }

  const before = statementsIn(part.paragraphs);
  const all = statementsOf(subprogram!.unit);
  const after = all.slice(all.findIndex(({ verb }) => verb === "GOBACK") + 1);
  const changed = before.find((statement, place) => shapeOf(statement) !== shapeOf(after[place]));
  if (changed || after.length !== before.length)
    throw new Refusal(
      changed?.at ?? at,
      "REPLACE, COPY or a directive makes this text read otherwise in a new file",
    );
  for (const [place, { records }] of areas.entries()) {
    const { entry, name } = records[0]!;
    if (
      layoutOf(records[0]) !==
      layoutOf(subprogram!.scope.item({ name: areaNames[place]!, qualifiers: [] }))
    )
      throw new Refusal(entry.at, `${name} would have another layout in a LINKAGE SECTION`);
  }
}
