/**
 * A scripted stand-in for CICS and Db2 under GnuCOBOL. It translates the text of a program, and
 * keeps the handlers in a table at run time, so it shares nothing with the analysis that it tests.
 * Labels must be unique in a program, and it must have a WORKING-STORAGE SECTION.
 */
import { compiled } from "./convert.js";

/** Each has its response, and its abend code unless by default the program goes on. */
export const CONDITIONS = {
  NORMAL: [0],
  ERROR: [1, "AEIA"],
  EOC: [6],
  FILENOTFOUND: [12, "AEIL"],
  NOTFND: [13, "AEIM"],
  DUPREC: [14, "AEIN"],
  INVREQ: [16, "AEIP"],
  ENDFILE: [20, "AEIT"],
  LENGERR: [22, "AEIV"],
  PGMIDERR: [27, "AEI0"],
  MAPFAIL: [36, "AEI9"],
  QIDERR: [44, "AEYH"],
  ENQBUSY: [55],
};
export const KEYS = ["ENTER", "CLEAR", "PA1", "PF1", "PF3", "PF12"];

const numbered = (prefix, count) => Array.from({ length: count }, (_, at) => prefix + (at + 1));
const ALL_KEYS = ["ENTER", "CLEAR", ...numbered("PA", 3), ...numbered("PF", 24)];
const keyCode = (key) => ALL_KEYS.indexOf(key) + 1;
const ANYKEY = ALL_KEYS.length + 1;

/** What a script can make each command raise. Any other command can raise all but ENQBUSY. */
const RAISES = {
  READ: "ERROR FILENOTFOUND NOTFND INVREQ LENGERR",
  READNEXT: "ERROR FILENOTFOUND NOTFND INVREQ LENGERR ENDFILE",
  WRITE: "ERROR FILENOTFOUND DUPREC INVREQ LENGERR",
  READQ: "ERROR QIDERR INVREQ LENGERR",
  RECEIVE: "ERROR MAPFAIL INVREQ EOC",
  SEND: "ERROR INVREQ",
  LINK: "ERROR PGMIDERR INVREQ LENGERR",
  XCTL: "ERROR PGMIDERR INVREQ LENGERR",
  RETURN: "INVREQ LENGERR",
  ENQ: "ERROR ENQBUSY LENGERR",
  ASKTIME: "",
};

/** In the table, 0 is a topic never named, and a positive number is a label. */
const [BY_DEFAULT, IGNORED] = [-1, -2];
const ENTRY_WIDTH = 16;

const SHARED = `01 STAND-IN EXTERNAL.
05 EIBRESP PIC S9(8) COMP.
05 EIBRESP2 PIC S9(8) COMP.
05 EIBCALEN PIC S9(4) COMP.
05 EIBAID PIC X.
05 SQLCODE PIC S9(9) COMP.
05 SQLWARN0 PIC X.
05 SI-VERB PIC X(12).
05 SI-RAISES PIC X(60).
05 SI-QUIET PIC X.
05 SI-NOSUSPEND PIC X.
05 SI-CODE PIC X(4).
05 SI-GO PIC S9(4).
05 SI-DONE PIC X.
05 SI-TABLE.
10 SI-CONDITION PIC S99 OCCURS 60.
10 SI-KEY PIC S99 OCCURS ${ANYKEY}.
10 SI-EXIT PIC S99.
05 SI-DEPTH PIC 999.
05 SI-SAVED PIC X(200) OCCURS 200.
05 SI-NEXT PIC 999.
05 SI-SCRIPT.
10 SI-ENTRY OCCURS 60.
15 SI-OFFER PIC 99 OCCURS 4.
15 SI-PRESSED PIC 99.
15 SI-SQLCODE PIC S9(4) SIGN LEADING SEPARATE.
15 SI-WARNING PIC X.`;

const abendCodes = Object.values(CONDITIONS)
  .filter(([, code]) => code)
  .map(([response, code]) => `WHEN ${response} MOVE '${code}' TO SI-CODE`);

const RUN_TIME = `IDENTIFICATION DIVISION.
PROGRAM-ID. STANDIN.
DATA DIVISION.
WORKING-STORAGE SECTION.
${SHARED}
01 N PIC 99.
01 RAISED PIC 99.
01 PRESSED PIC 99.
01 SETTING PIC S99.
PROCEDURE DIVISION.
MOVE 0 TO SI-GO RAISED PRESSED
EVALUATE SI-VERB
  WHEN 'ABEND' PERFORM ABENDING GOBACK
  WHEN 'PUSH'
    ADD 1 TO SI-DEPTH MOVE SI-TABLE TO SI-SAVED (SI-DEPTH) INITIALIZE SI-TABLE
  WHEN 'POP'
    IF SI-DEPTH = 0 MOVE 16 TO RAISED
    ELSE MOVE SI-SAVED (SI-DEPTH) TO SI-TABLE SUBTRACT 1 FROM SI-DEPTH END-IF
  WHEN OTHER PERFORM SCRIPTED
END-EVALUATE
MOVE RAISED TO EIBRESP
IF RAISED = 0 AND (SI-VERB = 'RETURN' OR 'XCTL') MOVE 'Y' TO SI-DONE END-IF
IF SI-QUIET = 'Y' GOBACK END-IF
IF PRESSED > 0
  MOVE SI-KEY (PRESSED) TO SETTING
  IF SETTING = 0 AND PRESSED > 1 MOVE SI-KEY (${ANYKEY}) TO SETTING END-IF
  IF SETTING > 0 MOVE SETTING TO SI-GO GOBACK END-IF
END-IF
IF RAISED = 0 GOBACK END-IF
EVALUATE RAISED
${abendCodes.join("\n")}
WHEN OTHER MOVE SPACES TO SI-CODE
END-EVALUATE
MOVE SI-CONDITION (RAISED) TO SETTING
IF SETTING = 0 AND SI-CODE NOT = SPACES MOVE SI-CONDITION (1) TO SETTING END-IF
EVALUATE TRUE
  WHEN SETTING > 0 MOVE SETTING TO SI-GO
  WHEN SETTING NOT = ${IGNORED} AND SI-CODE NOT = SPACES PERFORM ABENDING
END-EVALUATE
GOBACK.
SCRIPTED.
ADD 1 TO SI-NEXT
IF SI-ENTRY (SI-NEXT) = SPACES DISPLAY 'end of script' MOVE 'Y' TO SI-DONE GOBACK END-IF
IF SI-VERB = 'SQL'
  MOVE SI-SQLCODE (SI-NEXT) TO SQLCODE MOVE SI-WARNING (SI-NEXT) TO SQLWARN0
  DISPLAY 'SQL ' SI-SQLCODE (SI-NEXT) SQLWARN0 GOBACK
END-IF
PERFORM VARYING N FROM 1 BY 1 UNTIL N > 4 OR RAISED > 0
  MOVE SI-OFFER (SI-NEXT, N) TO RAISED
  IF RAISED > 0 AND SI-RAISES (RAISED:1) NOT = 'Y' MOVE 0 TO RAISED END-IF
END-PERFORM
IF RAISED = 55 AND SI-NOSUSPEND = 'N' AND (SI-QUIET = 'Y' OR SI-CONDITION (55) <= 0)
  DISPLAY 'waits' MOVE 0 TO RAISED
END-IF
IF SI-VERB = 'RECEIVE'
  MOVE SI-PRESSED (SI-NEXT) TO PRESSED MOVE FUNCTION CHAR (PRESSED + 65) TO EIBAID
END-IF
DISPLAY FUNCTION TRIM (SI-VERB) ' ' RAISED.
ABENDING.
DISPLAY 'abend ' SI-CODE
IF SI-EXIT > 0 MOVE SI-EXIT TO SI-GO COMPUTE SI-EXIT = - SI-EXIT ELSE MOVE 'Y' TO SI-DONE END-IF.
END PROGRAM STANDIN.`;

const KEY_NAMES = ALL_KEYS.map(
  (key) => `01 DFH${key} PIC X VALUE X'${(keyCode(key) + 64).toString(16)}'.`,
).join("\n");

function maskOf(verb, options) {
  const all = Object.keys(CONDITIONS).filter((name) => name !== "ENQBUSY");
  const names = verb === "RETURN" && options.size === 0 ? [] : (RAISES[verb]?.split(" ") ?? all);
  const responses = names.map((name) => CONDITIONS[name]?.[0]);
  return Array.from({ length: 60 }, (_, at) => (responses.includes(at + 1) ? "Y" : "N")).join("");
}

function handlerLines(verb, options, numberOf) {
  const [[kind], ...topics] = options;
  if (kind === "ABEND") {
    if (options.has("LABEL")) return [`MOVE ${numberOf(options.get("LABEL"))} TO SI-EXIT`];
    return [`COMPUTE SI-EXIT = ${options.has("CANCEL") ? "- " : ""}FUNCTION ABS (SI-EXIT)`];
  }
  return topics.map(([name, label]) => {
    const setting = verb === "IGNORE" ? IGNORED : label ? numberOf(label) : BY_DEFAULT;
    return kind === "AID"
      ? `MOVE ${setting} TO SI-KEY (${name === "ANYKEY" ? ANYKEY : keyCode(name)})`
      : `MOVE ${setting} TO SI-CONDITION (${CONDITIONS[name][0]})`;
  });
}

const called = (verb) => [
  `MOVE '${verb}' TO SI-VERB CALL 'STANDIN' END-CALL`,
  "IF SI-DONE = 'Y' GOBACK END-IF",
];

function cicsLines(body, labels) {
  const [[verb], ...rest] = [...body.matchAll(/([\w-]+)\s*(?:\(([^)]*)\))?/g)].map((each) =>
    each.slice(1),
  );
  const options = new Map(rest);
  if (verb === "HANDLE" || verb === "IGNORE")
    return handlerLines(verb, options, (label) => labels.indexOf(label.trim()) + 1);
  const flag = (...names) => (names.some((name) => options.has(name)) ? "'Y'" : "'N'");
  return [
    `MOVE '${maskOf(verb, options)}' TO SI-RAISES`,
    `MOVE ${flag("NOHANDLE", "RESP")} TO SI-QUIET MOVE ${flag("NOSUSPEND")} TO SI-NOSUSPEND`,
    ...(options.has("ABCODE") ? [`MOVE ${options.get("ABCODE")} TO SI-CODE`] : []),
    ...called(verb),
    ...(options.has("RESP") ? [`MOVE EIBRESP TO ${options.get("RESP")}`] : []),
    ...(labels.length > 0 ? ["GO TO", ...labels, "DEPENDING ON SI-GO"] : []),
  ];
}

function sqlLines(body, whenever) {
  const [, outcome, label] =
    /WHENEVER\s+(\w+)(?:\s+FOUND)?\s+(?:GO\s*TO\s*:?(\S+))?/.exec(body) ?? [];
  if (outcome) {
    whenever[outcome] = label;
    return ["CONTINUE"];
  }
  const tests = {
    SQLERROR: "SQLCODE IS NEGATIVE",
    NOT: "SQLCODE = 100",
    SQLWARNING: "SQLWARN0 = 'W' OR SQLCODE > 100 OR (SQLCODE > 0 AND < 100)",
  };
  const jumps = Object.entries(tests).filter(([name]) => whenever[name]);
  return [
    ...called("SQL"),
    ...jumps.map(([name, test]) => `IF ${test} GO TO ${whenever[name]} END-IF`),
  ];
}

/** From fixed format, with EXEC CICS and EXEC SQL, to plain COBOL in free format. */
function translated(text, name) {
  const code = text
    .split("\n")
    .filter((line) => line[6] !== "*")
    .map((line) => line.slice(7, 72))
    .join("\n");
  const handles = code.match(/EXEC\s+CICS\s+HANDLE[^]*?END-EXEC/g) ?? [];
  const labels = [...new Set(handles.join().match(/(?<=\(\s*)[\w-]+/g))];
  const whenever = {};
  return `${code
    .replace(/PROGRAM-ID\.\s*[\w-]+/, `PROGRAM-ID. ${name}`)
    .replace(/END PROGRAM.*|EXEC\s+SQL\s+INCLUDE\s+SQLCA\s+END-EXEC\.?/g, "")
    .replace(/WORKING-STORAGE SECTION\./, `$&\n${SHARED}`)
    .replace(/COPY DFHAID\./, KEY_NAMES)
    .replace(/DFHRESP\((\w+)\)/g, (_, condition) => CONDITIONS[condition]?.[0] ?? 999)
    .replace(/EXEC\s+(CICS|SQL)([^]*?)END-EXEC/g, (_, language, body) =>
      (language === "SQL" ? sqlLines(body, whenever) : cicsLines(body, labels)).join("\n"),
    )}\nEND PROGRAM ${name}.`;
}

function entryOf({ raises = [], key = "ENTER", sqlcode = 0, warns = false }) {
  const two = (number) => `${number}`.padStart(2, "0");
  const offers = [0, 1, 2, 3].map((at) => two(CONDITIONS[raises[at] ?? "NORMAL"][0]));
  const code = (sqlcode < 0 ? "-" : "+") + `${Math.abs(sqlcode)}`.padStart(4, "0");
  return `${offers.join("")}${two(keyCode(key))}${code}${warns ? "W" : " "}`.padEnd(ENTRY_WIDTH);
}

/**
 * Runs each program on each script, in one compilation, and gives `printed[program][script]`.
 * A script has an entry `{ raises, key, sqlcode, warns }` for each of up to 59 commands. A command
 * raises the first of up to four conditions in `raises` that it can. The task ends with the script.
 */
export function underStandIn(cwd, programs, scripts) {
  const driver = `IDENTIFICATION DIVISION.
PROGRAM-ID. DRIVER.
DATA DIVISION.
WORKING-STORAGE SECTION.
${SHARED}
01 TASK.
05 TASK-PROGRAM PIC X(8).
05 TASK-SCRIPT PIC X(960).
PROCEDURE DIVISION.
PERFORM ${programs.length * scripts.length} TIMES
  ACCEPT TASK INITIALIZE STAND-IN MOVE TASK-SCRIPT TO SI-SCRIPT
  CALL TASK-PROGRAM CANCEL TASK-PROGRAM DISPLAY '=='
END-PERFORM
STOP RUN.
END PROGRAM DRIVER.`;
  const units = [driver, RUN_TIME, ...programs.map((text, at) => translated(text, `TASK${at}`))];
  const run = compiled(cwd, { "main.cbl": `${units.join("\n")}\n` }, ["main.cbl"], ["-free"]);
  const tasks = programs.flatMap((_, at) =>
    scripts.map((script) => `TASK${at}`.padEnd(8) + script.map(entryOf).join("")),
  );
  const printed = [[]];
  for (const line of run(tasks)) {
    if (line === "==") printed.push([]);
    else printed.at(-1).push(line);
  }
  return programs.map((_, at) => printed.slice(at * scripts.length, (at + 1) * scripts.length));
}
