/** Generated COBOL for the benchmarks. The same sizes always give the same text. */
import fs from "node:fs";
import { dirname, join } from "node:path";
import { cards, program, times, type Texts } from "./cobol.js";

const PROGRAMS_TO_A_SYSTEM = 50;
const RECORDS_TO_A_SYSTEM = 8;
const LINES_TO_A_PARAGRAPH = 23;

const numbered = (number: number, digits = 5): string => String(number).padStart(digits, "0");

const record = (name: string): string =>
  cards([
    "01  MASTER.",
    "    05  MASTER-KEY          PIC X(10).",
    "    05  MASTER-OPENED       PIC 9(6).",
    "    05  MASTER-DUE          PIC 9(6).",
    "    05  MASTER-BALANCE      PIC S9(9)V99 COMP-3.",
    ...times(30, (index) => `    05  ${name}-${numbered(index, 2)}  PIC X(${(index % 9) + 2}).`),
  ]);

/** One utility, which every program that has a date calls. */
const WIDEN = program(
  "WIDEN",
  [
    "01  FULL.",
    "    05  FULL-HIGH PIC 99.",
    "    05  FULL-LOW  PIC 9(6).",
    "LINKAGE SECTION.",
  ].concat(["01  GIVEN PIC 9(6).", "01  WANTED PIC 9(8)."]),
  [
    "    MOVE GIVEN TO FULL-LOW",
    "    IF GIVEN < 400101 MOVE 20 TO FULL-HIGH",
    "    ELSE MOVE 19 TO FULL-HIGH END-IF",
    "    MOVE FULL TO WANTED",
    "    GOBACK.",
  ],
  " USING GIVEN WANTED",
);

/** The names hold the program's number, so that programs do not repeat each other's lines. */
function paragraph(tag: string, isDated: boolean): { data: string[]; body: string[] } {
  const data = [
    `01  WORK-${tag}.`,
    `    05  CODE-${tag}    PIC X(4) VALUE 'OPEN'.`,
    `        88  SHUT-${tag}  VALUE 'SHUT' 'VOID'.`,
    `    05  COUNT-${tag}   PIC S9(4) COMP VALUE 0.`,
    `    05  SUM-${tag}     PIC S9(9)V99 COMP-3.`,
    `    05  STAMP-${tag}   PIC 9(6).`,
    `    05  RATE-${tag}    PIC 9V999 OCCURS 12.`,
  ];
  const body = [
    `* Brings the totals of ${tag} up to date.`,
    `STEP-${tag}.`,
    `    MOVE MASTER-KEY (1:4) TO CODE-${tag}`,
    `    MOVE ${isDated ? "MASTER-OPENED" : "ZERO"} TO STAMP-${tag}`,
    `    PERFORM VARYING COUNT-${tag} FROM 1 BY 1`,
    `            UNTIL COUNT-${tag} > 12`,
    `        COMPUTE SUM-${tag} ROUNDED = MASTER-BALANCE`,
    `            * RATE-${tag} (COUNT-${tag})`,
    "    END-PERFORM",
    "    EVALUATE TRUE",
    `        WHEN SHUT-${tag} MOVE ZERO TO SUM-${tag}`,
    `        WHEN OTHER ADD SUM-${tag} TO MASTER-BALANCE`,
    "    END-EVALUATE",
    `    IF ${isDated ? `STAMP-${tag} > MASTER-DUE` : `SUM-${tag} > 10000`}`,
    `        DISPLAY 'LOOK AT ' MASTER-KEY CODE-${tag}`,
    "    END-IF.",
  ];
  return { data, body };
}

function businessProgram(number: number, lines: number, copybook: string, next?: string): string {
  const hasDate = number % 4 === 0;
  const count = Math.max(Math.round((lines - 12) / LINES_TO_A_PARAGRAPH), 1);
  const paragraphs = Array.from({ length: count }, (_, index) =>
    paragraph(`${number}-${index}`, index % 20 === 0),
  );
  const data = [`    COPY ${copybook}.`, "01  LONG-DATE PIC 9(8).", "01  STATUS-AREA PIC X(8)."];
  const start = [
    "MAIN-LINE.",
    ...(hasDate ? ["    ACCEPT MASTER-OPENED FROM DATE"] : []),
    ...(hasDate ? ["    CALL 'WIDEN' USING MASTER-OPENED LONG-DATE"] : []),
    ...(next ? [`    CALL '${next}' USING STATUS-AREA`] : []),
    "    CONTINUE.",
  ];
  return program(
    `P${numbered(number)}`,
    [...data, ...paragraphs.flatMap((each) => each.data)],
    [...start, ...paragraphs.flatMap((each) => each.body), "    GOBACK."],
  );
}

/** Systems of fifty programs, which share copybooks and call each other. One in four has a date. */
export function* estate(programs: number, lines: number): Texts {
  yield ["WIDEN.cbl", WIDEN];
  for (let number = 0; number < programs; number++) {
    const system = Math.floor(number / PROGRAMS_TO_A_SYSTEM);
    const place = number % PROGRAMS_TO_A_SYSTEM;
    const copybook = `R${numbered(system * RECORDS_TO_A_SYSTEM + (place % RECORDS_TO_A_SYSTEM))}`;
    if (place < RECORDS_TO_A_SYSTEM) yield [`${copybook}.cpy`, record(copybook)];
    const callsOn = place + 1 < PROGRAMS_TO_A_SYSTEM && number + 1 < programs;
    const next = callsOn ? `P${numbered(number + 1)}` : undefined;
    yield [`P${numbered(number)}.cbl`, businessProgram(number, lines, copybook, next)];
  }
}

/** One record of so many fields, a tenth of them dates, which is moved whole and field by field. */
export function* wideRecord(fields: number): Texts {
  const layout = (name: string): string[] => [
    `01  ${name}.`,
    ...times(fields, (index) => `    05  ${name}-${index} PIC 9(6).`),
  ];
  const body = times(fields / 10, (index) => [
    `    ACCEPT SENT-${10 * index} FROM DATE`,
    `    IF KEPT-${10 * index} < SENT-${10 * index} CONTINUE END-IF`,
  ]);
  const data = [...layout("SENT"), `01  CARRIER PIC X(${6 * fields}).`, ...layout("KEPT")];
  const moves = ["    MOVE SENT TO CARRIER", "    MOVE CARRIER TO KEPT"];
  yield ["WIDE.cbl", program("WIDE", data, [...moves, ...body, "    GOBACK."])];
}

/** A date that goes through so many items before it is compared. */
export function* chainOfMoves(length: number): Texts {
  const data = times(length + 1, (index) => `01  LINK-${index} PIC 9(6).`);
  const body = [
    "    ACCEPT LINK-0 FROM DATE",
    ...times(length, (index) => `    MOVE LINK-${index} TO LINK-${index + 1}`),
    `    IF LINK-${length} < 500101 CONTINUE END-IF`,
    "    GOBACK.",
  ];
  yield ["CHAIN.cbl", program("CHAIN", data, body)];
}

/** Gives the number of lines. */
export function writeAll(folder: string, texts: Texts): number {
  let lines = 0;
  for (const [path, text] of texts) {
    fs.mkdirSync(dirname(join(folder, path)), { recursive: true });
    fs.writeFileSync(join(folder, path), text);
    lines += text.split("\n").length - 1;
  }
  return lines;
}
