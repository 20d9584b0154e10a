/** A statement that is not followed may leave anything in all that it can change. */
import { printExpression, type Reference, type Statement } from "../../../grammar/index.js";
import { nodesIn, usesOf } from "../../model/uses.js";
import type { Program } from "../../layout/program.js";
import { fileNamed, hasOuterUse, type File } from "../data/files.js";
import { variablesIn, type Gap, type Term } from "../logic/term.js";
import { chance, type Actions, type Actor } from "./actions.js";
import { attempt, itemsMeant, named, spoiling } from "./spoiler.js";

/** The subscripts in some part of the tree must be in range, whatever is done with the items. */
export function checkSubscripts(actor: Actor, part: unknown, gap?: Gap): void {
  for (const reference of nodesIn(part, "reference")) {
    const { subscripts, modifier } = reference;
    if (subscripts.length === 0 && !modifier) continue;
    const before = actor.needs.length;
    const isRead = attempt(() => actor.place(reference));
    // Of a part whose length varies, the bounds are known although the bytes are not.
    if (isRead || actor.needs.slice(before).some(({ kind }) => kind === "part")) continue;
    const text = `${printExpression(reference)} lies within its item`;
    actor.need(
      "subscript",
      text,
      chance("WITHIN", gap ?? actor.gap("its subscripts are not followed")),
    );
  }
}

export const isReporting = ({ verb }: Statement): boolean =>
  /^(?:GENERATE|INITIATE|TERMINATE)$/.test(verb);

function filesIn({ storage }: Actor, statement: Statement): File[] {
  const { program } = storage;
  const names = isReporting(statement)
    ? program.unit.files.map(({ name }) => name.text)
    : fileNamesIn(program, statement);
  return [...new Set(names)].flatMap((name) => fileNamed(storage, name) ?? []);
}

function fileNamesIn(program: Program, statement: Statement): (string | undefined)[] {
  switch (statement.kind) {
    case "read":
    case "start":
      return [statement.file.text];
    case "write":
      return itemsMeant(program, statement.record).map(({ entry }) => entry.file);
    case "sort":
      return [
        statement.subject.name,
        ...[...statement.using, ...statement.giving].map(({ text }) => text),
      ];
    case "plain":
      return statement.files?.map(({ file }) => file.text) ?? [];
    default:
      return [];
  }
}

/** The names of what it may change, besides its receivers. */
function impliedBy(program: Program, statement: Statement): string[] {
  const namesIn = (part: unknown): string[] => nodesIn(part, "reference").map(({ name }) => name);
  switch (statement.kind) {
    case "plain":
      return namesIn(statement);
    case "exec":
      return ["DFHEIBLK", "DLZDIB"];
    case "sql":
      return statement.hasReturning ? namesIn(statement) : [];
    case "accept":
      return namesIn(program.unit.terminalItems);
    default:
      return [];
  }
}

/** Whether code from elsewhere runs, and may follow any address that it has been given. */
function callsOut(statement: Statement): boolean {
  if (statement.kind === "sql") return statement.hasDescriptor;
  return statement.kind === "call" || statement.kind === "exec";
}

/** What the program's own functions in some part of the tree may do. They are passed items by reference. */
export function functionEffects(actor: Actor, part: unknown, gap: Gap): Actions {
  const { otherNames } = actor.storage.program.unit;
  const calls = [...nodesIn(part, "function"), ...nodesIn(part, "reference")].filter(
    (each) =>
      otherNames.includes(each.name) && (each.kind === "function" || each.subscripts.length > 0),
  );
  if (calls.length === 0) return [];
  return spoiling(actor, gap, (spoiler) => {
    for (const each of nodesIn(calls, "reference")) spoiler.reference(each, false);
    spoiler.exposed();
  });
}

/** Whether it may work out a subscript only after it has set another item. */
function actsInTurn(program: Program, statement: Statement): boolean {
  if (statement.kind === "read" || statement.kind === "perform") return true;
  return !callsOut(statement) && receiversOf(program, statement).length > 1;
}

const receiversOf = (program: Program, statement: Statement): Reference[] =>
  usesOf(program, statement).flatMap(({ access, reference }) =>
    access === "read" || access === "mention" ? [] : reference,
  );

function checksOf(actor: Actor, statement: Statement, gap: Gap, spoilt: Actions): Actions {
  // SEARCH ALL keeps its index in range, and the tests of a SEARCH are checked where they are made.
  if (statement.kind === "search") return [];
  checkSubscripts(actor, statement, gap);
  const changed = spoilt.flatMap((each) => (each.kind === "assign" ? [...each.values.keys()] : []));
  const isLate = (claim: Term): boolean =>
    actsInTurn(actor.storage.program, statement) &&
    variablesIn([claim]).some((each) => changed.includes(each));
  for (const { kind, text, claim } of actor.needs.splice(0))
    actor.need(kind, text, isLate(claim) ? chance("WITHIN", gap) : claim);
  return actor.checks();
}

export function unfollowed(actor: Actor, statement: Statement, gap: Gap): Actions {
  const { program } = actor.storage;
  const { kind, at, end } = statement;
  actor.needs.length = 0;
  const files = filesIn(actor, statement);
  const spoilt = spoiling(actor, gap, (spoiler) => {
    const isValid = kind.startsWith("arithmetic") || kind === "search" || kind === "perform";
    for (const each of receiversOf(program, statement)) spoiler.reference(each, isValid);
    for (const each of statement.phrases?.flatMap(({ writes }) => writes) ?? [])
      spoiler.reference(each, false);
    for (const name of impliedBy(program, statement))
      spoiler.reference(named(name, { at, end }), false);
    for (const file of files) spoiler.file(file);
    if (isReporting(statement))
      for (const record of program.records.filter(({ entry }) => entry.section === "report"))
        spoiler.record(record);
    if (callsOut(statement) || (files.length > 0 && hasOuterUse(program))) spoiler.exposed();
  });
  return [
    ...checksOf(actor, statement, gap, spoilt),
    ...spoilt,
    ...functionEffects(actor, statement, gap),
    // Each of its files may fail in turn.
    ...files.flatMap((_, at): Actions => [...(at > 0 ? spoilt : []), { kind: "declaratives" }]),
  ];
}
