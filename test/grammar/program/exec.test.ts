import t from "tap";
import {
  errorsOf,
  inData,
  inProcedure,
  namesOf,
  read,
  spell,
  statementOf,
  table,
  unitOf,
} from "../reading.js";

const options = (text) =>
  statementOf(`EXEC ${text} END-EXEC`)
    .options.map(({ name, args }) => [name, ...args.map(spell)].join(":"))
    .join(" ");

table(t, "commands and their options", options, {
  "CICS FORMATTIME ABSTIME(T) YYMMDD (D OF G) DATESEP":
    "FORMATTIME ABSTIME:T YYMMDD:D OF G DATESEP",
  "CICS READ FILE('F'), INTO(R) LENGTH(LENGTH OF R) RIDFLD(K(1:6))":
    "READ FILE:'F' INTO:R LENGTH:length-of R RIDFLD:K(1:6)",
  "CICS ISSUE COPY TERMID(A)": "ISSUE COPY TERMID:A",
  "DLI GU USING PCB(1) SEGMENT(S) INTO(A) WHERE(DUE >= D)":
    "GU USING PCB:1 SEGMENT:S INTO:A WHERE:DUE:D",
});

t.test("IBM's blocks are known without their copybooks", async (t) => {
  const fields = { EIBDATE: "DFHEIBLK", DFHPF3: "DFHAID", DFHRED: "DFHBMSCA", SQLCODE: "SQLCA" };
  for (const [field, block] of Object.entries(fields)) {
    const { entries } = unitOf(inProcedure(`DISPLAY ${field}`));
    t.hasStrict(entries[0], { name: { text: block }, builtIn: true });
  }
  t.ok(namesOf(unitOf(inData("EXEC SQL INCLUDE SQLCA END-EXEC."))).includes("SQLSTATE"));
});

t.test("a user's own copy wins", async (t) => {
  const text = inData("COPY DFHAID. PROCEDURE DIVISION. DISPLAY DFHPF3.");
  t.strictSame(namesOf(unitOf(text, { DFHAID: "01 DFHPF3 PIC X." })), ["DFHPF3"]);
});

t.test("a block with no command is reported where it ends", async (t) => {
  t.strictSame(errorsOf(read(inProcedure("EXEC CICS END-EXEC"))), [
    'syntax 2:11 Expected a name, but found "END-EXEC".',
  ]);
});

t.test("another embedded language is reported", async (t) => {
  t.strictSame(errorsOf(read(inProcedure("EXEC HTML <P> END-EXEC"))), [
    "syntax 2:1 Expected CICS, SQL or DLI after EXEC. This HTML block is not read.",
  ]);
});
