/** Writes the program that carries a file's data over to its longer records. */
import {
  indented,
  lineEditsOf,
  linesBefore,
  type FileDeclaration,
  type NewLine,
} from "../../grammar/index.js";
import { GENERATED_RECORD } from "../layout/generated.js";
import { FILLER, withDescendants, type Item } from "../layout/item.js";
import { sizeOf } from "../types/type.js";
import { lengthened } from "../layout/picture.js";
import type { Setting } from "./job.js";
import { widening } from "./routines.js";
import { offsetAfter, type Slot } from "./slots.js";
import { Workshop } from "./workshop.js";

/** A stretch of the record: one date, or the bytes between two. */
interface Stretch {
  readonly name: string;
  readonly old: string;
  readonly grown: string;
  readonly slot?: Slot;
}

const USAGES = { P: "COMP-3", B: "COMP", U: "NATIONAL" } as const;

function dateStretch(
  { growth }: Setting,
  slot: Slot,
  from: number,
): { stretch: Stretch; start: number; size: number } {
  const { members } = growth.familyOf(slot.key)!;
  const { within, digit = 0, offset } = slot;
  const model = members
    .map(({ item }) => item)
    .filter((item) => !within || item.form.encoding)
    .toSorted((one, other) => one.size - other.size);
  const named = [...model, ...model.flatMap(({ parent }) => parent ?? [])].filter(
    (item) => item.name !== FILLER,
  );
  const name =
    (named.find(({ size }) => size === slot.date.before + 2 + slot.date.after) ?? named[0])?.name ??
    "DATE";
  if (!within) {
    const date = { ...slot.date, before: Math.min(slot.date.before, offset - from) };
    const size = date.before + 2 + date.after;
    return {
      stretch: { name, old: `X(${size})`, grown: `X(${size + 2})`, slot: { ...slot, date } },
      start: offset - date.before,
      size,
    };
  }
  const digits = sizeOf(within.digits);
  const picture = `${model[0]?.form.signed ? "S" : ""}9(${digits})`;
  const usage = model[0]?.entry.usage === "comp-5" ? "COMP-5" : USAGES[within.encoding];
  const date = { before: digit, after: digits - digit - 2 };
  const stretch = {
    name,
    old: `${picture} ${usage}`,
    grown: `${lengthened(picture, digit, 2)} ${usage}`,
    slot: { ...slot, date },
  };
  return { stretch, start: offset, size: within.size };
}

function stretchesOf(setting: Setting, record: Item, slots: readonly Slot[]): Stretch[] {
  const stretches: Stretch[] = [];
  let done = 0;
  const copyUpTo = (end: number): void => {
    if (end > done)
      stretches.push({
        name: `FROM-${done + 1}`,
        old: `X(${end - done})`,
        grown: `X(${end - done})`,
      });
  };
  for (const slot of slots) {
    const { stretch, start, size } = dateStretch(setting, slot, done);
    copyUpTo(start);
    stretches.push(stretch);
    done = start + size;
  }
  copyUpTo(record.size);
  return stretches;
}

interface Side {
  readonly prefix: "OLD" | "NEW";
  /** Where an offset of the old record lies in this one. */
  readonly at: (offset: number) => number;
}

function keysOf(
  { solution }: Setting,
  file: FileDeclaration,
  { prefix, at }: Side,
): { clauses: string[]; records: NewLine[] } {
  const keys = file.keys.flatMap(({ item }) =>
    solution.system.program.scope
      .lookUp(item)
      .flatMap((each) =>
        each.kind === "item" && each.item.entry.file === file.name.text ? [each.item] : [],
      ),
  );
  const names = keys.map((_, index) => `${prefix}-KEY-${index + 1}`);
  return {
    clauses: names.map((name, index) =>
      index === 0 ? `RECORD KEY IS ${name}` : `ALTERNATE RECORD KEY IS ${name} WITH DUPLICATES`,
    ),
    records: keys.flatMap(({ offset, size }, index) => [
      `01  ${GENERATED_RECORD}-${names[index]}.`,
      ...indented([
        ...(offset > 0 ? [`05  FILLER PIC X(${at(offset)}).`] : []),
        `05  ${names[index]} PIC X(${at(offset + size) - at(offset)}).`,
      ]),
    ]),
  };
}

function selectOf(setting: Setting, file: FileDeclaration, side: Side): NewLine[] {
  const { organization = file.keys.length > 0 ? "INDEXED" : "SEQUENTIAL" } = file;
  const isKeyed = organization === "INDEXED" || organization === "RELATIVE";
  const clauses = [
    `ORGANIZATION IS ${organization}`,
    ...(isKeyed ? [`ACCESS IS ${side.prefix === "OLD" ? "SEQUENTIAL" : "RANDOM"}`] : []),
    ...(organization === "RELATIVE"
      ? ["RELATIVE KEY IS RECORD-NUMBER"]
      : keysOf(setting, file, side).clauses),
    "FILE STATUS IS LAST-STATUS.",
  ];
  return [`SELECT ${side.prefix}-FILE ASSIGN TO '${side.prefix}FILE'`, ...indented(clauses)];
}

function isVariable({ solution }: Setting, file: FileDeclaration, record: Item): boolean {
  const records = solution.system.program.records.filter(
    ({ entry }) => entry.file === file.name.text,
  );
  const varies =
    records.some(({ size }) => size !== record.size) ||
    withDescendants(record).some(({ entry }) => entry.occurs?.dependingOn);
  const counts = file.recordSize?.counts.length;
  return file.organization !== "LINE SEQUENTIAL" && (counts === undefined ? varies : counts > 1);
}

const MAIN_LINE = [
  "OPEN INPUT OLD-FILE",
  "PERFORM CHECK-STATUS",
  "OPEN OUTPUT NEW-FILE",
  "PERFORM CHECK-STATUS",
  "READ OLD-FILE",
  "PERFORM UNTIL LAST-STATUS = '10'",
  ...[
    "PERFORM CHECK-STATUS",
    "PERFORM MIGRATE-RECORD",
    "PERFORM CHECK-STATUS",
    "ADD 1 TO RECORDS-DONE",
    "READ OLD-FILE",
  ].map((line) => `    ${line}`),
  "END-PERFORM",
  "CLOSE OLD-FILE NEW-FILE",
  "PERFORM CHECK-STATUS",
  "DISPLAY RECORDS-DONE ' RECORDS MIGRATED'",
  "GOBACK.",
];

const CHECK_STATUS = [
  "IF LAST-STATUS NOT = '00' AND NOT = '02'",
  "    DISPLAY 'FILE STATUS ' LAST-STATUS ' AFTER ' RECORDS-DONE ' RECORDS'",
  "    MOVE 16 TO RETURN-CODE",
  "    STOP RUN",
  "END-IF.",
];

/** `slots` are the years of the file's longest record that grow. The result is in fixed format. */
export function migrationOf(
  setting: Setting,
  file: FileDeclaration,
  record: Item,
  slots: readonly Slot[],
  name: string,
): string[] {
  const workshop = new Workshop(new Set(["OLD-FILE", "NEW-FILE", "OLD-LENGTH", "NEW-LENGTH"]));
  const fields = stretchesOf(setting, record, slots).map((stretch) => ({
    ...stretch,
    from: workshop.newName(["OLD-", stretch.name, ""]),
    to: workshop.newName(["NEW-", stretch.name, ""]),
  }));
  const moves = fields.flatMap(({ from, to, slot }) => {
    if (!slot) return [`MOVE ${from} TO ${to}`];
    const { name: routine, short, full } = widening(workshop, slot, setting.window);
    return [`MOVE ${from} TO ${short}`, `PERFORM ${routine}`, `MOVE ${full} TO ${to}`];
  });
  const varies = isVariable(setting, file, record);
  const lengths = [
    "MOVE OLD-LENGTH TO NEW-LENGTH",
    ...slots.map(
      ({ offset }) =>
        `IF OLD-LENGTH > ${offset} ADD ${offsetAfter(slots, offset + 1) - offsetAfter(slots, offset) - 1} TO NEW-LENGTH END-IF`,
    ),
  ];
  const stated = Number(
    file.recordSize?.counts
      .flatMap((count) => (count.kind === "literal" ? [count.value] : []))
      .at(-1) ?? 0,
  );
  const spare = stated > record.size ? [`05  FILLER PIC X(${stated - record.size}).`] : [];
  const sides: Side[] = [
    { prefix: "OLD", at: (offset) => offset },
    { prefix: "NEW", at: (offset) => offsetAfter(slots, offset) },
  ];
  const description = (side: Side): NewLine[] => [
    varies
      ? `FD  ${side.prefix}-FILE RECORD VARYING FROM 1 TO ${side.at(Math.max(record.size, stated))} DEPENDING ON ${side.prefix}-LENGTH.`
      : `FD  ${side.prefix}-FILE.`,
    `01  ${GENERATED_RECORD}-${side.prefix}.`,
    ...indented([
      ...fields.map((field) =>
        side.prefix === "OLD"
          ? `05  ${field.from.padEnd(23)} PIC ${field.old}.`
          : `05  ${field.to.padEnd(23)} PIC ${field.grown}.`,
      ),
      ...spare,
    ]),
    ...keysOf(setting, file, side).records,
  ];
  const lines: NewLine[] = [
    "IDENTIFICATION DIVISION.",
    `PROGRAM-ID. ${name}.`,
    { comment: `Copies the data of ${file.name.text}` },
    {
      comment: `from OLDFILE (${record.size} bytes) to NEWFILE (${offsetAfter(slots, record.size)} bytes),`,
    },
    { comment: "giving each year its century. Run it once." },
    ...["ENVIRONMENT DIVISION.", "INPUT-OUTPUT SECTION.", "FILE-CONTROL."],
    ...indented(sides.flatMap((side) => selectOf(setting, file, side))),
    ...["DATA DIVISION.", "FILE SECTION."],
    ...sides.flatMap(description),
    "WORKING-STORAGE SECTION.",
    "01  LAST-STATUS                 PIC XX.",
    "01  RECORDS-DONE                PIC 9(9) VALUE 0.",
    ...(file.organization === "RELATIVE" ? ["01  RECORD-NUMBER               PIC 9(9)."] : []),
    ...(varies ? sides.map(({ prefix }) => `01  ${prefix}-LENGTH                  PIC 9(9).`) : []),
    ...workshop.record(),
    "PROCEDURE DIVISION.",
    ...["MAIN-LINE.", ...indented(MAIN_LINE)],
    ...[
      "MIGRATE-RECORD.",
      ...indented([...moves, ...(varies ? lengths : []), `WRITE ${GENERATED_RECORD}-NEW.`]),
    ],
    ...["CHECK-STATUS.", ...indented(CHECK_STATUS)],
    ...workshop.paragraphs(),
  ];
  const empty = {
    path: "",
    bytes: new Uint8Array(),
    encoding: "utf-8",
    format: "fixed",
    lines: [],
  } as const;
  return lineEditsOf(empty, [linesBefore({ file: "", line: 1, column: 1 }, 8, lines)]).flatMap(
    ({ insert }) => insert,
  );
}
