/** Turns CICS commands into CALLs to a wrapper, so that the program needs no CICS translator. */
import {
  indented,
  linesAfter,
  Listing,
  parseProgram,
  replacement,
  statementsOf,
  type NewLine,
  type Special,
  type Statement,
  type TextEdit,
} from "../../../grammar/index.js";
import type { Program } from "../../layout/program.js";
import { isCics, isCommand } from "../../model/control/halting.js";
import { setsHandlers } from "../../model/control/in-force.js";
import type { Obstacle } from "../../model/control/read.js";
import { dataEdits } from "../source/additions.js";
import { orRefused, Refusal, type Edits, type Rewrite } from "../source/rewrite.js";
import { Calls, numberOf, specialsIn } from "./calls.js";
import { beforeNextHeader, editsOf, foreignText, inPlaceOf } from "./edits.js";

/** The entries of the EXEC interface block, as the reader supplies them. */
function interfaceBlock({ file }: Program): NewLine[] {
  const lines = ["PROGRAM-ID. EIB.", "DATA DIVISION.", "LINKAGE SECTION.", "COPY DFHEIBLK."];
  const { copybooks } = parseProgram({ ...file.source, format: "free", lines }, () => ({
    sought: [],
  }));
  const [record, ...fields] = copybooks[0]!.lines;
  return [record!, ...indented(fields)];
}

/** Does what the translator does: declares the EIB and the COMMAREA, and passes them in first. */
function entryOf(program: Program): { linkage: NewLine[]; edits: TextEdit[] } | Obstacle {
  const { unit, file } = program;
  const declares = (name: string): boolean =>
    unit.entries.some(
      (entry) =>
        entry.name?.text === name && (entry.at.origin || entry.at.file === file.source.path),
    );
  const linkage = [
    ...(declares("DFHEIBLK") ? [] : interfaceBlock(program)),
    ...(declares("DFHCOMMAREA") ? [] : ["01 DFHCOMMAREA PIC X."]),
  ];
  const given = unit.parameters.map(({ item }) => item);
  const names = ["DFHEIBLK", "DFHCOMMAREA"].filter(
    (name) => !given.some((item) => item.name === name),
  );
  if (names.length === 0) return { linkage, edits: [] };
  const [first] = given;
  if (first) {
    const list = first.name === "DFHEIBLK" ? [first.name, ...names] : [...names, first.name];
    const edits = [replacement(first.at, first.at, list.join(" "))];
    return foreignText("the USING list", first.at) ?? { linkage, edits };
  }
  const header = unit.headers.find(({ text }) => text === "PROCEDURE")?.at;
  const end = header && Listing.of(file.source).wordAfter(header);
  if (!header || header.origin || end?.text !== "DIVISION") {
    const reason = "USING DFHEIBLK DFHCOMMAREA could not be added to the PROCEDURE DIVISION header";
    return { at: header ?? unit.name.at, reason };
  }
  return { linkage, edits: [linesAfter(end, header.column + 4, [`USING ${names.join(" ")}`])] };
}

function whyUnwrapped(statement: Statement): Obstacle | undefined {
  const { at, end } = statement;
  if (statement.kind === "unread") return { at, reason: "this command could not be read" };
  if (["HANDLE", "PUSH", "POP"].some((verb) => isCommand(statement, verb)))
    return { at, reason: "this command acts on the program that gives it, so no wrapper can" };
  const unknown = specialsIn(statement).find((each) => numberOf(each) === undefined);
  return foreignText("this command", at, end) ?? (unknown && unknownValue(unknown));
}

const unknownValue = ({ at, text }: Special): Obstacle => ({
  at,
  reason: `the number that ${text} stands for is not known`,
});

function wrapped(program: Program): Edits {
  const { unit } = program;
  const statements = statementsOf(unit);
  const handle = statements.find(setsHandlers);
  if (handle)
    throw new Refusal(handle.at, "a CALL would not obey this command; remove the handles first");
  const commands = statements.filter(
    (each) => isCics(each) || (each.kind === "unread" && each.verb === "EXEC"),
  );
  const calls = new Calls(program);
  const [edits, kept]: [TextEdit[], Obstacle[]] = [[], []];
  for (const command of commands) {
    const obstacle = whyUnwrapped(command);
    if (obstacle) kept.push(obstacle);
    else if (isCics(command)) edits.push(inPlaceOf(program, command, calls.linesOf(command)));
  }
  if (edits.length === 0) return editsOf(program, [], kept);

  const inCommands = new Set(specialsIn(commands));
  const inData = new Set(specialsIn(unit.entries));
  for (const special of [...inData, ...specialsIn(unit.sections)]) {
    if (inCommands.has(special)) continue;
    const { at, end, text } = special;
    const number = numberOf(special);
    const obstacle = number === undefined ? unknownValue(special) : foreignText(text, at, end);
    if (obstacle) kept.push(obstacle);
    else
      edits.push(replacement(at, end, inData.has(special) ? `${number}` : calls.constant(special)));
  }

  // While anything is kept the translator must still run, and it declares the EIB itself.
  const entry = kept.length === 0 ? entryOf(program) : { linkage: [], edits: [] };
  if ("reason" in entry) kept.push(entry);
  const { linkage, edits: header } = "reason" in entry ? { linkage: [], edits: [] } : entry;
  const entries = { "WORKING-STORAGE": calls.entries(), LINKAGE: linkage };
  const data = dataEdits(program, entries, beforeNextHeader(program));
  return editsOf(program, [...data, ...header, ...edits], kept);
}

export const wrapCics = (program: Program): Rewrite => orRefused(() => wrapped(program));
