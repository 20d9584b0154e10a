import t from "tap";
import {
  errorsOf,
  inData,
  inProcedure,
  read,
  spell,
  statementOf,
  table,
  unitOf,
} from "../reading.js";

const sql = (text) => statementOf(`EXEC SQL ${text}\nEND-EXEC`);
const side = (value) => value?.name ?? value?.type ?? value?.kind ?? "nothing";

/** Each host variable, with what it meets: `=` for equality or assignment, `<` for an ordering. */
function pairs(text) {
  const { columns, row, hosts } = sql(text);
  return [
    ...row.flatMap((item, place) => (item ? `${spell(item)} = ${side(columns[place])}` : [])),
    ...hosts.map(
      ({ item, paired, ordered }) => `${spell(item)} ${ordered ? "<" : "="} ${side(paired)}`,
    ),
  ].join(", ");
}

table(t, "host variables are paired with columns", pairs, {
  "SELECT T.DUE, MAX(PAID) INTO :G.A, :B:IND FROM T": "A OF G = DUE, B = PAID, IND = nothing",
  "SELECT DUE D, COALESCE(PAID, 0) AS P, N + 1 INTO :A, :B, :C FROM T":
    "A = DUE, B = PAID, C = other",
  "SELECT * INTO :ROW-A FROM T WHERE :K = ID AND DUE >= :D": "ROW-A = all-columns, K = ID, D < DUE",
  "INSERT INTO T (ID, DUE, PAID) VALUES (1, :A, :B INDICATOR :I)": "A = DUE, B = PAID, I = nothing",
  "UPDATE T SET DUE = :A, N = N + :B WHERE ID IN (:C, :D)": "A = DUE, B = nothing, C = ID, D = ID",
  "UPDATE T SET (DUE, PAID) = (:A, :B) WHERE (Y, M) > (:C, :D)": "A = DUE, B = PAID, C < Y, D < M",
  "DELETE FROM T WHERE DUE NOT BETWEEN :A AND :B": "A < DUE, B < DUE",
  "DELETE FROM T WHERE DUE != :A OR PAID NOT IN (:B)": "A = DUE, B = PAID",
  "DELETE FROM T WHERE YEAR(DUE) = :A": "A = other",
  "SET :A = CURRENT DATE": "A = DATE",
  "VALUES CURRENT TIMESTAMP INTO :A": "A = TIMESTAMP",
  "SELECT DUE -- isn't :X\nINTO :A /* nor ( :Y */ FROM T": "A = DUE",
  "SELECT DUE /* it's */ INTO :A /* isn't :Y */ FROM T": "A = DUE",
  "SELECT DUE /* plain */ INTO :A FROM T WHERE K = '*/'": "A = DUE",
});

t.test("cursors and tables", async (t) => {
  const { sqlCursors, sqlTables } = unitOf(
    inData(`EXEC SQL DECLARE S.T TABLE (ID DECIMAL(9, 0) NOT NULL, DUE DATE) END-EXEC.
      EXEC SQL DECLARE C CURSOR WITH HOLD FOR SELECT DUE FROM S.T X JOIN U ON 1 = 1 END-EXEC.`),
  );
  t.hasStrict(sqlTables, [
    { name: "T", columns: [{ type: "DECIMAL" }, { name: { text: "DUE" }, type: "DATE" }] },
  ]);
  t.hasStrict(sqlCursors, [{ cursor: "C", tables: ["T", "U"], columns: [{ name: "DUE" }] }]);
  t.hasStrict(sql("FETCH NEXT FROM C INTO :A"), { cursor: "C", row: [{ name: "A" }] });
});

t.test("text that would hide a host variable is reported", async (t) => {
  for (const text of ["SELECT A /*\nit's */ INTO :A", "SELECT 'A INTO :A", "SELECT (A INTO :A"]) {
    const errors = errorsOf(read(inProcedure(`EXEC SQL ${text}\nEND-EXEC`)));
    t.match(errors.join("\n"), /^syntax 2:\d+ Expected [^\n]*$/, text);
  }
});

function whenever(text) {
  const { whenever, hosts } = sql(`WHENEVER ${text}`);
  return [whenever.condition, whenever.action, whenever.label?.text, ...hosts]
    .filter(Boolean)
    .join(" ");
}

table(t, "WHENEVER has its condition, action and label", whenever, {
  "SQLERROR GO TO 9999-FAIL": "SQLERROR go-to 9999-FAIL",
  "NOT FOUND GOTO :DONE": "NOT FOUND go-to DONE",
  "SQLWARNING -- CONTINUE\nGO TO :100": "SQLWARNING go-to 100",
  "SQLERROR CONTINUE": "SQLERROR continue",
  "SQLERROR DO PERFORM FAIL": "SQLERROR perform FAIL",
  "SQLEXCEPTION STOP": "other",
});

table(t, "the cursors that a statement uses", (text) => sql(text).cursorsUsed.join(" "), {
  "DELETE FROM T WHERE CURRENT OF C": "C",
  "SELECT C INTO :A FROM T": "",
  "DECLARE C CURSOR FOR SELECT D FROM T": "C",
  "FOR :N FETCH C INTO :A": "FETCH C INTO",
});

t.test("a WHENEVER in the data division is kept", async (t) => {
  const unit = unitOf(inData("01 A PIC X. EXEC SQL WHENEVER SQLERROR GO TO FAIL END-EXEC."));
  t.match(unit.sqlWhenevers, [{ whenever: { label: { text: "FAIL" } } }]);
});

t.test("descriptors, RETURNING and IMMEDIATE", async (t) => {
  t.match(sql("FETCH C USING DESCRIPTOR :D"), { hasDescriptor: true, hasReturning: false });
  t.match(sql("DELETE FROM T RETURNING A INTO :A"), { hasDescriptor: false, hasReturning: true });
  t.match(sql("EXECUTE IMMEDIATE :S"), { isImmediate: true });
  t.match(sql("EXECUTE S USING :IMMEDIATE"), { isImmediate: false });
});
