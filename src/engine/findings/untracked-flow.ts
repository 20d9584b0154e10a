import type { ProgramTypes } from "../query/program.js";
import { untrackedFlowsOf, type UntrackedFlow } from "../query/untracked.js";
import type { Check, Observation } from "./finding.js";
import { named } from "./wording.js";

const CAUSES: Readonly<Record<UntrackedFlow["cause"], string>> = {
  position: "the position is not known before run time",
  delimiter: "the position depends on where a delimiter is found",
  pointer: "the position depends on a POINTER",
  function: "it goes through a function that may move its digits",
  machine: "it is put in a floating-point number or an index",
  address: "its address is taken",
  markup: "it goes into or comes out of XML or JSON",
  inspect: "it is sought or put in at a position that is not known",
  gap: "part of its record could not be read",
  store: "it is stored outside the program, in a place or form that is not known",
  bytes: "its packed or binary bytes are moved in pieces",
  order: "where the year stands depends on how CICS is set up",
  picture: "where the year stands depends on a picture that is not fixed",
  log: "it is written to a transient data queue, which may hold lines of any layout",
  "any-length": "it is passed to an ANY LENGTH parameter that cannot be followed at this length",
  elsewhere: "it is a result or a property, and is not moved to an item or compared with one",
  contexts: "this call passes on too many different layouts of dates to follow each",
  ring: "programs that call each other in a ring do not come to agree on its type",
  shared:
    "other programs are not told of a year in an amount or deep in a text, unless that field is seeded",
  buffer: "it goes through a buffer that holds data of several layouts",
  narrow: "the result is too short to hold all of it",
};

function observe(types: ProgramTypes, flow: UntrackedFlow): Observation[] {
  const { site, operands, cause, into } = flow;
  // The user has said where the year stands.
  const asksForSeed = cause === "order" || cause === "picture";
  if (asksForSeed && into && types.holdsYear(into)) return [];
  // A whole four-digit year that is put away comes back with its century.
  const isPutAway = cause === "store" || cause === "log";
  const subjects = operands.flatMap(
    (operand) => (isPutAway ? types.shortYearOf(operand) : types.anyYearOf(operand)) ?? [],
  );
  const [first] = subjects;
  if (!first) return [];
  const onward =
    into && !subjects.some(({ operand }) => operand.item === into.item) ? ` into ${into.name}` : "";
  const isShort = operands.some((operand) => types.shortYearOf(operand));
  // UNSTRING fills a field that has its type already, from text in which no year is known.
  const onlyArrives = cause === "delimiter" && subjects.every(({ operand }) => operand === into);
  const isHarmless = cause === "log" || onlyArrives;
  const severity = !isHarmless && (isShort || into?.size === 2) ? "warning" : "note";
  const message = `the year in ${named(types, first)} cannot be followed${onward}: ${CAUSES[cause]}`;
  return [{ site, subjects, severity, message }];
}

export const untrackedFlow = {
  code: "untracked-flow",
  severity: "warning",
  summary: "A year may pass where it cannot be followed",
  meaning:
    "A year may go in or out of an item at a position that is not known before run time: a reference modification by a variable, a STRING or UNSTRING with delimiters, a pointer, a function, or an unlikely field of a shared record. What is on the other side gets no type from it, so findings there may be missing. It is only a note where the year has all four digits and goes into no two-digit item, where UNSTRING fills a known date from text that has no known year, and where it goes to a CICS transient data queue, which is most often a log.",
  example: [
    "*TS2K NNWWNNNN",
    "01 TAGGED PIC X(8).",
    "01 PICKED PIC XX.",
    "01 PLACE  PIC 9.",
    "    ACCEPT PLACE",
    "    MOVE TAGGED (PLACE:2) TO PICKED",
  ],
  remedy:
    "Seed the item on the other side, so that inference goes on from there. Mark a message or print line OPAQUE.",
  find: (types) => untrackedFlowsOf(types).flatMap((flow) => observe(types, flow)),
} as const satisfies Check;
