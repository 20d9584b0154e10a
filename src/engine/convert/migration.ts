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
import { newName } from "../layout/names.js";
import { lengthened } from "../layout/picture.js";
import { pathOf } from "../layout/program.js";
import { Resolver } from "../model/resolve.js";
import { sizeOf } from "../types/type.js";
import type { Context } from "./context.js";
import { GeneratedCode } from "./generated-code.js";
import type { GrownFile } from "./resizings.js";
import { widened } from "./routines.js";
import { grownIn, offsetAfter, type YearField } from "./year-fields.js";

export interface Migration {
  /** The file that it is for, and the program that it should lie beside. */
  readonly file: string;
  readonly beside: string;
  /** In fixed format. */
  readonly lines: readonly string[];
}

/** A stretch of the record: one date, or the bytes between two. */
interface Stretch {
  readonly name: string;
  /** In the old record. */
  readonly start: number;
  readonly size: number;
  readonly pictures: Readonly<Record<Version["prefix"], string>>;
  readonly year?: YearField;
}

const USAGES = { P: "COMP-3", B: "COMP", U: "NATIONAL" } as const;

function dateStretch({ growth }: Context, year: YearField, from: number): Stretch {
  const { members } = growth.familyOf(year.key)!;
  const { within, digit = 0, offset } = year;
  const model = members
    .map(({ item }) => item)
    .filter((item) => !within || item.form.encoding)
    .toSorted((one, other) => one.size - other.size);
  const named = [...model, ...model.flatMap(({ parent }) => parent ?? [])].filter(
    (item) => item.name !== FILLER,
  );
  const name =
    (named.find(({ size }) => size === year.date.before + 2 + year.date.after) ?? named[0])?.name ??
    "DATE";
  if (!within) {
    const date = { ...year.date, before: Math.min(year.date.before, offset - from) };
    const size = date.before + 2 + date.after;
    const pictures = { OLD: `X(${size})`, NEW: `X(${size + 2})` };
    return { name, start: offset - date.before, size, pictures, year: { ...year, date } };
  }
  const digits = sizeOf(within.digits);
  const picture = `${model[0]?.form.signed ? "S" : ""}9(${digits})`;
  const usage = model[0]?.entry.usage === "comp-5" ? "COMP-5" : USAGES[within.encoding];
  const date = { before: digit, after: digits - digit - 2 };
  const pictures = { OLD: `${picture} ${usage}`, NEW: `${lengthened(picture, digit, 2)} ${usage}` };
  return { name, start: offset, size: within.size, pictures, year: { ...year, date } };
}

function stretchesOf(context: Context, record: Item, years: readonly YearField[]): Stretch[] {
  const stretches: Stretch[] = [];
  let done = 0;
  const copyUpTo = (end: number): void => {
    const size = end - done;
    const pictures = { OLD: `X(${size})`, NEW: `X(${size})` };
    if (size > 0) stretches.push({ name: `FROM-${done + 1}`, start: done, size, pictures });
  };
  for (const year of years) {
    const stretch = dateStretch(context, year, done);
    copyUpTo(stretch.start);
    stretches.push(stretch);
    done = stretch.start + stretch.size;
  }
  copyUpTo(record.size);
  return stretches;
}

/** The old file or the new one. */
interface Version {
  readonly prefix: "OLD" | "NEW";
  /** Where an offset of the old record lies in this one. */
  readonly at: (offset: number) => number;
}

function keysOf({ context, file }: GrownFile): Item[] {
  const resolve = new Resolver(context.types.program);
  const owns = (item: Item): boolean => item.entry.file === file.name.text;
  const keys = file.keys.map(({ item }) => resolve.key(item, owns));
  return keys.flatMap((key) => (key.kind === "place" && owns(key.item) ? key.item : []));
}

function keyRecordsOf(keys: readonly Item[], { prefix, at }: Version): NewLine[] {
  return keys.flatMap(({ offset, size }, index) => [
    `01  ${GENERATED_RECORD}-${prefix}-KEY-${index + 1}.`,
    ...indented([
      ...(offset > 0 ? [`05  FILLER PIC X(${at(offset)}).`] : []),
      `05  ${prefix}-KEY-${index + 1} PIC X(${at(offset + size) - at(offset)}).`,
    ]),
  ]);
}

function selectOf(file: FileDeclaration, keys: readonly Item[], { prefix }: Version): NewLine[] {
  const { organization = file.keys.length > 0 ? "INDEXED" : "SEQUENTIAL" } = file;
  const isKeyed = organization === "INDEXED" || organization === "RELATIVE";
  const keyClauses = keys.map((_, index) => {
    const clause = `RECORD KEY IS ${prefix}-KEY-${index + 1}`;
    return index === 0 ? clause : `ALTERNATE ${clause} WITH DUPLICATES`;
  });
  const clauses = [
    `ORGANIZATION IS ${organization}`,
    ...(isKeyed ? [`ACCESS IS ${prefix === "OLD" ? "SEQUENTIAL" : "RANDOM"}`] : []),
    ...(organization === "RELATIVE" ? ["RELATIVE KEY IS RECORD-NUMBER"] : keyClauses),
    "FILE STATUS IS LAST-STATUS.",
  ];
  return [`SELECT ${prefix}-FILE ASSIGN TO '${prefix}FILE'`, ...indented(clauses)];
}

function isVariable({ context, file, record }: GrownFile): boolean {
  const { records } = context.types.program;
  const varies =
    records.some(({ entry, size }) => entry.file === file.name.text && size !== record.size) ||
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
  "    PERFORM CHECK-STATUS",
  "    PERFORM MIGRATE-RECORD",
  "    PERFORM CHECK-STATUS",
  "    ADD 1 TO RECORDS-DONE",
  "    READ OLD-FILE",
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

export function migrationOf(grown: GrownFile): Migration {
  const { context, file, record } = grown;
  const [years, keys, varies] = [grownIn(context, record), keysOf(grown), isVariable(grown)];
  const taken = new Set(["OLD-FILE", "NEW-FILE", "OLD-LENGTH", "NEW-LENGTH"]);
  const generated = new GeneratedCode(taken);
  const fields = stretchesOf(context, record, years).map((stretch) => ({
    ...stretch,
    OLD: newName(taken, ["OLD-", stretch.name, ""]),
    NEW: newName(taken, ["NEW-", stretch.name, ""]),
  }));
  const moves = fields.flatMap(({ OLD, NEW, year }) =>
    year ? widened({ ...context, generated }, year, OLD, NEW) : `MOVE ${OLD} TO ${NEW}`,
  );
  const lengths = [
    "MOVE OLD-LENGTH TO NEW-LENGTH",
    ...years.map(
      ({ offset }) =>
        `IF OLD-LENGTH > ${offset} ADD ${offsetAfter(years, offset + 1) - offsetAfter(years, offset) - 1} TO NEW-LENGTH END-IF`,
    ),
  ];
  const count = file.recordSize?.counts.findLast((each) => each.kind === "literal");
  const stated = Number(count?.value ?? 0);
  const spare = stated > record.size ? [`05  FILLER PIC X(${stated - record.size}).`] : [];
  const versions: Version[] = [
    { prefix: "OLD", at: (offset) => offset },
    { prefix: "NEW", at: (offset) => offsetAfter(years, offset) },
  ];
  const description = ({ prefix, at }: Version): NewLine[] => [
    varies
      ? `FD  ${prefix}-FILE RECORD VARYING FROM 1 TO ${at(Math.max(record.size, stated))} DEPENDING ON ${prefix}-LENGTH.`
      : `FD  ${prefix}-FILE.`,
    `01  ${GENERATED_RECORD}-${prefix}.`,
    ...indented(
      fields.map((each) => `05  ${each[prefix].padEnd(23)} PIC ${each.pictures[prefix]}.`),
    ),
    ...indented(spare),
    ...keyRecordsOf(keys, { prefix, at }),
  ];
  const longer = offsetAfter(years, record.size);
  const lines: NewLine[] = [
    "IDENTIFICATION DIVISION.",
    `PROGRAM-ID. MIG${file.name.text.replace(/[^A-Z0-9]/g, "").slice(0, 5)}.`,
    { comment: `Copies the data of ${file.name.text}` },
    { comment: `from OLDFILE (${record.size} bytes) to NEWFILE (${longer} bytes),` },
    { comment: "giving each year its century. Run it once." },
    ...["ENVIRONMENT DIVISION.", "INPUT-OUTPUT SECTION.", "FILE-CONTROL."],
    ...indented(versions.flatMap((version) => selectOf(file, keys, version))),
    ...["DATA DIVISION.", "FILE SECTION."],
    ...versions.flatMap(description),
    "WORKING-STORAGE SECTION.",
    "01  LAST-STATUS                 PIC XX.",
    "01  RECORDS-DONE                PIC 9(9) VALUE 0.",
    ...(file.organization === "RELATIVE" ? ["01  RECORD-NUMBER               PIC 9(9)."] : []),
    ...(varies
      ? versions.map(({ prefix }) => `01  ${prefix}-LENGTH                  PIC 9(9).`)
      : []),
    ...generated.record(),
    "PROCEDURE DIVISION.",
    ...["MAIN-LINE.", ...indented(MAIN_LINE)],
    "MIGRATE-RECORD.",
    ...indented([...moves, ...(varies ? lengths : []), `WRITE ${GENERATED_RECORD}-NEW.`]),
    ...["CHECK-STATUS.", ...indented(CHECK_STATUS)],
    ...generated.paragraphs(),
  ];
  const [bytes, at] = [new Uint8Array(), { file: "", line: 1, column: 1 }];
  const empty = { path: "", bytes, encoding: "utf-8", format: "fixed", lines: [] } as const;
  const written = lineEditsOf(empty, [linesBefore(at, 8, lines)]).flatMap(({ insert }) => insert);
  return { file: file.name.text, beside: pathOf(context.types.program), lines: written };
}
