import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import t from "tap";
import { lineage } from "../../../src/engine/layout/item.js";
import { analysed } from "../../support/cobol.js";
import { needs, scratch } from "../../support/host.js";

const RECORDS = 150;

const digits = (most) => fc.integer({ min: 1, max: most });
const clauses = fc.oneof(
  digits(40).map((count) => `PIC X(${count})`),
  fc
    .tuple(
      fc.constantFrom("", "S"),
      digits(15),
      fc.constantFrom("", "V9", "V999", "PP"),
      fc.constantFrom("", "COMP-3", "PACKED-DECIMAL"),
    )
    .map(([sign, count, rest, usage]) => `PIC ${sign}9(${count})${rest} ${usage}`),
  fc
    .tuple(digits(18), fc.constantFrom("COMP", "BINARY", "COMP-4", "COMP-5"))
    // cobc keeps a COMP-5 of one or two digits in one byte, where IBM uses two.
    .filter(([count, usage]) => usage !== "COMP-5" || count > 2)
    .map(([count, usage]) => `PIC S9(${count}) ${usage}`),
  fc
    .tuple(digits(18), fc.constantFrom("LEADING", "TRAILING"), fc.constantFrom("", "SEPARATE"))
    .map(([count, side, separate]) => `PIC S9(${count}) SIGN ${side} ${separate}`),
  fc.constantFrom(
    "COMP-1",
    "COMP-2",
    "INDEX",
    "PIC VPP99",
    "PIC 99/99/99",
    "PIC $$,$$9.99CR",
    "PIC -Z(4)9.9",
    "PIC **9B0DB",
    "PIC XXBX/X",
    "PIC N(3)",
    "PIC A(4) JUSTIFIED",
  ),
);
const synchronized = fc.oneof(
  digits(9).map((count) => `PIC S9(${count}) COMP SYNC`),
  fc.constantFrom("COMP-1 SYNC", "COMP-2 SYNC", "PIC X(3) SYNC"),
);
const occurs = fc.constantFrom(1, 1, 1, 2, 5);

// The two compilers agree on slack bytes only outside tables, and after the first field of a group.
// layout.test.ts holds the other cases to IBM's manual.
function field(depth, maySynchronize) {
  const leaf = fc.record({ clauses, occurs, redefined: fc.boolean() });
  if (depth === 0) return leaf;
  const group = occurs.chain((count) => {
    const inner = maySynchronize && count === 1;
    const later = inner
      ? fc.oneof(
          field(depth - 1, true),
          fc.record({ clauses: synchronized, occurs: fc.constant(1) }),
        )
      : field(depth - 1, false);
    return fc
      .tuple(leaf, fc.array(later, { maxLength: 4 }))
      .map(([first, rest]) => ({ occurs: count, children: [first, ...rest] }));
  });
  return depth === 3 ? group.filter((each) => each.occurs === 1) : fc.oneof(leaf, group);
}

function entries(record, number) {
  let count = 0;
  const write = ({ clauses = "", occurs, children = [], redefined }, level) => {
    const name = `F${number}-${(count += 1)}`;
    return [
      `${level} ${name} ${clauses} ${occurs > 1 ? `OCCURS ${occurs}` : ""}.`,
      ...children.flatMap((child) => write(child, level + 1)),
      ...(redefined && occurs === 1 ? [`${level} ${name}-VIEW REDEFINES ${name} PIC X.`] : []),
    ];
  };
  const lines = write(record, 1);
  if (number % 3 === 0)
    return [...lines, `2 T${number} PIC X(3) OCCURS 1 TO 7 DEPENDING ON HOW-MANY.`];
  const canRename = record.children.length > 1 && record.children[0].occurs === 1;
  return canRename
    ? [...lines, `2 L${number} PIC X.`, `66 R${number} RENAMES F${number}-2 THRU L${number}.`]
    : lines;
}

t.test(
  "sizes and offsets of generated records are those of cobc -std=ibm",
  needs("cobc"),
  async (t) => {
    const records = fc.sample(field(3, true), { seed: 1985, numRuns: RECORDS });
    const head = [
      "IDENTIFICATION DIVISION. PROGRAM-ID. SIZES. DATA DIVISION. WORKING-STORAGE SECTION.",
      "77 HOW-MANY PIC 9 VALUE 7. 77 SHOWN-SIZE PIC 9(6). 77 SHOWN-OFFSET PIC 9(6).",
      "77 HERE POINTER. 77 HERE-N REDEFINES HERE PIC 9(18) COMP-5.",
      "77 BASE POINTER. 77 BASE-N REDEFINES BASE PIC 9(18) COMP-5.",
      ...records.flatMap(entries),
      "PROCEDURE DIVISION.",
    ];
    const { estate, findings } = analysed({ "sizes.cbl": [...head, "GOBACK.\n"].join("\n") });
    t.strictSame(
      findings.map(({ message }) => message),
      [],
    );
    const items = estate.programs[0].items.filter(({ entry }) => entry.level !== 77);

    const statements = items.map((item) => {
      const subscripts = lineage(item)
        .filter(({ entry }) => entry.occurs)
        .map(() => 1);
      const name = `${item.name}${subscripts.length > 0 ? ` (${subscripts.join(" ")})` : ""}`;
      return `SET BASE TO ADDRESS OF ${lineage(item).at(-1).name} SET HERE TO ADDRESS OF ${name}
      COMPUTE SHOWN-OFFSET = HERE-N - BASE-N MOVE FUNCTION BYTE-LENGTH (${name}) TO SHOWN-SIZE
      DISPLAY '${item.name} ' SHOWN-OFFSET ' ' SHOWN-SIZE`;
    });
    const cwd = scratch(t);
    writeFileSync(join(cwd, "sizes.cbl"), [...head, ...statements, "GOBACK.\n"].join("\n"));
    execFileSync("cobc", ["-x", "-free", "-std=ibm", "-w", "sizes.cbl"], { cwd });
    const printed = execFileSync(join(cwd, "sizes"), { encoding: "utf8" }).trim().split("\n");
    const six = (number) => String(number).padStart(6, "0");
    t.ok(items.length > 5 * RECORDS, `${items.length} items`);
    t.strictSame(
      items.map(({ name, offset, size }) => `${name} ${six(offset)} ${six(size)}`),
      printed,
    );
  },
);
