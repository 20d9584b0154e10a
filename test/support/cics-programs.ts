/** Programs that use CICS, written out or generated, and what a rewrite makes of their text. */
import fc from "fast-check";
import { load } from "../../src/workspace/load/load.js";
import { defaultSettings } from "../../src/workspace/settings/settings.js";
import { CONDITIONS, KEYS } from "./cics.js";
import { TODAY } from "./cobol.js";
import { fixed } from "./convert.js";
import { memoryFiles } from "./memory.js";

/** A whole program in fixed format. `<READ FILE('F')>` is short for that CICS command. */
export function cicsProgram(procedures, data = "") {
  const text = `IDENTIFICATION DIVISION.
    PROGRAM-ID. CASE.
    DATA DIVISION.
    WORKING-STORAGE SECTION.
    01 REC PIC X(8).
    01 CODE-1 PIC S9(8) COMP.
    01 N PIC 999 VALUE 0.${data && `\n${data}`}
    PROCEDURE DIVISION.
    ${procedures.trim()}`;
  return fixed(text.replace(/<([A-Z][^>]*)>/g, "EXEC CICS $1 END-EXEC"));
}

function programIn(text, others = {}) {
  const files = memoryFiles({ "main.cbl": text, ...others });
  return load(files, ["main.cbl"], defaultSettings(TODAY)).estate.programs[0];
}

/** What `change` gives, with the new `text` unless it refuses. */
export function rewritten(change, text, others) {
  const rewrite = change(programIn(text, others));
  if (rewrite.kind === "refused") return rewrite;
  const lines = text.split("\n");
  for (const { line, remove, insert } of rewrite.edits.toReversed())
    lines.splice(line - 1, remove, ...insert);
  return { ...rewrite, text: lines.join("\n") };
}

const RAISED = Object.keys(CONDITIONS).filter((name) => name !== "NORMAL");
const [STEPS, HELPERS] = [5, 3];
const weighted = (...pairs) =>
  fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const upTo = (count) => fc.integer({ min: 0, max: count - 1 });
const some = (arbitrary, minLength, maxLength) => fc.array(arbitrary, { minLength, maxLength });

const label = upTo(STEPS).map((at) => `STEP-${at}`);

function topics(command, names, labels) {
  const topic = fc.tuple(fc.constantFrom(...names), labels);
  return fc
    .uniqueArray(topic, { minLength: 1, maxLength: 3, selector: ([name]) => name })
    .map(
      (list) =>
        `<${command}\n${list.map(([name, to]) => (to ? `${name}(${to})` : name)).join("\n")}>`,
    );
}

const command = fc
  .tuple(
    fc.constantFrom(
      "READ FILE('F') INTO(REC)",
      "READNEXT FILE('F') INTO(REC)",
      "WRITE FILE('F')\nFROM(REC)",
      "READQ TS QUEUE('Q')",
      "RECEIVE MAP('M')",
      "RECEIVE MAP('M')\nINTO(REC)\n",
      "SEND MAP('M')",
      "LINK PROGRAM('P')",
      "ENQ RESOURCE(REC)",
      "ENQ RESOURCE(REC) NOSUSPEND",
      "INQUIRE FILE('F')",
      "ASKTIME",
    ),
    weighted([8, fc.constant("")], [1, fc.constantFrom(" NOHANDLE", "\nRESP(CODE-1)")]),
  )
  .map(([words, option]) => `<${words}${option}>`);

const whenever = fc
  .tuple(fc.constantFrom("SQLERROR", "NOT FOUND", "SQLWARNING"), fc.option(label))
  .map(
    ([outcome, to]) => `EXEC SQL WHENEVER ${outcome}\n${to ? `GO TO ${to}` : "CONTINUE"} END-EXEC`,
  );

/** A helper performs only those after it, so that none performs itself. */
function statements(firstHelper) {
  const maybeLabel = fc.option(label, { freq: 5 });
  const helpers = Array.from({ length: HELPERS - firstHelper }, (_, at) => firstHelper + at);
  const simple = weighted(
    [12, command],
    [6, topics("HANDLE CONDITION", ["ERROR", "NOTFND", ...RAISED], maybeLabel)],
    [3, topics("HANDLE AID", ["ANYKEY", "ANYKEY", ...KEYS], maybeLabel)],
    [2, topics("IGNORE CONDITION", RAISED, fc.constant(undefined))],
    [1, whenever],
    [2, fc.constant("EXEC SQL COMMIT END-EXEC")],
    [3, fc.constantFrom("CONTINUE", ...helpers.map((at) => `PERFORM HELPER-${at}`))],
  );
  const few = some(simple, 1, 3).map((list) => list.join("\n"));
  const rare = fc.constantFrom(
    "<XCTL PROGRAM('P')>",
    "<RETURN TRANSID('T')>",
    "<RETURN>",
    "<POP HANDLE>",
    "<HANDLE ABEND LABEL(RESCUE)>",
    "GO TO STEP-1",
  );
  const test = fc.integer({ min: 2, max: 4 }).map((by) => `IF FUNCTION MOD (N, ${by}) = 0`);
  const statement = weighted(
    [12, simple],
    [3, fc.tuple(test, few, few).map(([is, a, b]) => `${is}\n${a}\nELSE\n${b}\nEND-IF`)],
    [1, fc.tuple(test, few).map(([is, a]) => `${is}\n${a}.\nCONTINUE`)],
    [2, fc.tuple(test, rare).map(([is, a]) => `${is}\n${a}\nEND-IF`)],
    [1, few.map((a) => `PERFORM 2 TIMES\n${a}\nEND-PERFORM`)],
    [1, few.map((a) => `<PUSH HANDLE>\n${a}\n<POP HANDLE>`)],
  );
  return some(statement, 1, 4).map((list) => list.join("\n"));
}

/** Each paragraph says its name. The count of them ends any loop that reads no script. */
export const cicsPrograms = fc
  .record({
    start: topics("HANDLE CONDITION", ["ERROR", "ERROR", "ERROR", "NOTFND", "INVREQ"], label),
    steps: some(statements(0), STEPS, STEPS),
    helpers: fc.tuple(...Array.from({ length: HELPERS }, (_, at) => statements(at + 1))),
    hasSections: fc.boolean(),
  })
  .map(({ start, steps, helpers, hasSections }) => {
    const part = (name, body) =>
      `${name}${hasSections ? " SECTION" : ""}.\nDISPLAY '${name}'\nADD 1 TO N\nIF N > 40 GOBACK END-IF\n${body}.`;
    return cicsProgram(
      [
        part("OPENING", start),
        ...steps.map((body, at) => part(`STEP-${at}`, body)),
        part("CLOSING", "GOBACK"),
        part("RESCUE", "<SEND MAP('M')>\nGOBACK"),
        ...helpers.map((body, at) => part(`HELPER-${at}`, body)),
      ].join("\n"),
    );
  });

export const cicsScripts = some(
  fc.record({
    raises: weighted([3, fc.constant([])], [2, some(fc.constantFrom(...RAISED), 1, 4)]),
    key: fc.constantFrom(...KEYS),
    sqlcode: fc.constantFrom(0, 0, 100, -803, 304),
    warns: fc.constantFrom(false, false, true),
  }),
  30,
  30,
);
