import type { Subject } from "../query/operand.js";
import type { ProgramTypes } from "../query/program.js";
import { constraintsOf } from "../query/steps.js";
import { unfollowedCallsOf, type UnfollowedCall } from "../query/untracked.js";
import { bufferKeys } from "./causes.js";
import type { Causes, Check, Observation } from "./finding.js";
import { named } from "./wording.js";

const WHY: Partial<Record<UnfollowedCall["why"], string>> = {
  "not-loaded": "which is not loaded",
  "not-known": "and which program that is, is not known before run time",
  strict: "and under --strict types do not cross calls",
};

/** The interfaces of IMS and MQ, which store or fetch a record and do no work on its dates. */
const CARRIERS = /^(?:(?:CBL|AIB|CEE)TDLI|MQ(?:GET|PUT1?))$/;

/** A search argument comes after the record, and IMS may order by a year in it. */
function isCarried({ name, args }: UnfollowedCall, subjects: readonly Subject[]): boolean {
  const searched = name.endsWith("TDLI") ? args.slice(3).flat() : [];
  return CARRIERS.test(name) && !subjects.some(({ operand }) => searched.includes(operand));
}

/** The library of a user-defined year is the one program that is sure to understand it. */
function isOwnLibrary(types: ProgramTypes, { operand, spot }: Subject, name: string): boolean {
  const { segment } = types.segmentAt(operand, spot.offset) ?? {};
  return segment?.kind === "custom" && segment.library.toUpperCase() === name;
}

/** A pseudo-conversational program fills from DFHCOMMAREA the very item that it left behind. */
function comesBack(types: ProgramTypes, { operand }: Subject): boolean {
  return constraintsOf(types).some(
    ({ rule, left, right, shift }) =>
      rule === "move" &&
      shift === 0 &&
      left.item?.name === "DFHCOMMAREA" &&
      right.item === operand.item,
  );
}

function observe(types: ProgramTypes, call: UnfollowedCall): Observation[] {
  const { site, args, pauses, name, why } = call;
  const subjects = args.flat().flatMap((operand) => types.shortYearOf(operand) ?? []);
  const [first] = subjects;
  if (!first || !WHY[why] || isOwnLibrary(types, first, name)) return [];
  const passed = named(types, first);
  if (pauses && why === "not-known" && comesBack(types, first)) {
    const message = `${passed} keeps a two-digit year for the next transaction, most likely this program, which takes it back from DFHCOMMAREA`;
    return [{ site, subjects, severity: "note", message }];
  }
  const causes = (): Causes => ({
    inProgram: bufferKeys(first.operand).map((key) => `${key} to ${name}`),
  });
  if (why === "not-loaded" && isCarried(call, subjects)) {
    const message = `${passed} holds a two-digit year, which ${name} only stores or fetches; a program that has another layout for the record needs its own seed`;
    return [{ site, subjects, causes, severity: "note", message }];
  }
  const message = `${passed} passes a two-digit year to ${name}, ${WHY[why]}`;
  return [{ site, subjects, causes, message }];
}

export const yearCall = {
  code: "year-call",
  severity: "warning",
  summary: "A year is passed to a program that is not loaded",
  meaning:
    "A two-digit year leaves the program in a CALL, an INVOKE or a CICS commarea, and what becomes of it cannot be seen. Either the program that receives it is not loaded, or its name is not known before run time. It is only a note on a CICS RETURN whose commarea the program itself takes back from DFHCOMMAREA, and for a record that IMS or MQ only stores or fetches.",
  example: ["01 TODAY PIC 9(6).", "    ACCEPT TODAY FROM DATE", "    CALL 'DAYCOUNT' USING TODAY"],
  remedy:
    "Load that program too, and types will cross the call. If it is not COBOL, check it by hand.",
  find: (types) => unfollowedCallsOf(types).flatMap((call) => observe(types, call)),
} as const satisfies Check;
