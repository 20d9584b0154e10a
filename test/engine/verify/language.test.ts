import t from "tap";
import { checkVerdicts, verdictCases } from "../../support/verify.js";

const RECORDS = `
  01 ONE.
  05 NAME-1 PIC X(4).
  05 PAY-1 PIC 999V99 OCCURS 3.
  01 TWIN.
  05 NAME-2 PIC XXXX.
  05 PAY-2 PIC 9(3)V99 OCCURS 3.
  01 SMALL.
  05 NAME-3 PIC XX.
  05 PAY-3 PIC 99 OCCURS 3.
  01 I PIC 9.`;

verdictCases(t, {
  "TRUNCATE drops high digits, and ROUND takes a half away from zero": `
    01 X PIC S9(4)V999.
    01 Y PIC S999V99.
    *>@ ASSERT TRUNCATE (-1234.567, S999V99) = -234.56
    *>@ ASSERT ROUND (-1.005, S9V99) = -1.01 AND TRUNCATE (-7, 9) = 7
    COMPUTE Y ROUNDED = X
    *>@ ASSERT Y = ROUND (X, Y)
    DISPLAY Y
    *> refuted
    *>@ ASSERT Y = TRUNCATE (X, Y)`,
  "OLD is the value at the entry": `
    01 A PIC 99.
    01 B PIC 99.
    01 SPARE PIC 99 VALUE 5.
    MOVE A TO SPARE MOVE B TO A MOVE SPARE TO B
    *>@ ASSERT A = OLD (B) AND B = OLD (A) AND OLD (SPARE) = 5
    DISPLAY A
    *> refuted
    *>@ ASSERT A = OLD (A)`,
  "EXISTS, and LENGTH of a table and of an item": `
    01 T.
    05 E PIC 99 OCCURS 5.
    01 I PIC 9.
    *>@ REQUIRE I >= 1 AND I <= LENGTH (E)
    MOVE 42 TO E (I)
    *>@ ASSERT LENGTH (T) = 10 AND
    *>@   EXISTS K (K >= 1 AND K <= 5 AND E (K) = 42)
    DISPLAY T
    *> refuted
    *>@ ASSERT EXISTS K (K >= 1 AND K <= 4 AND E (K) = 42)`,
  "a definition takes values and tables": `
    01 T.
    05 E PIC 99 OCCURS 3.
    *>@ DEFINE TWICE (N) AS N + N
    *>@ DEFINE RISES (LIST, UPTO) AS
    *>@   FORALL K (K >= 1 AND K < UPTO IMPLIES LIST (K) < LIST (K + 1))
    *>@ REQUIRE RISES (E, 2) AND E (2) < 50
    COMPUTE E (3) = E (2) * 2
    *>@ ASSERT E (3) = TWICE (E (2)) AND RISES (E, 3)
    MOVE 0 TO E (3)
    *> refuted
    *>@ ASSERT RISES (E, 3)`,
  "records of one structure, and strongly equal ones": `${RECORDS}
    *>@ ASSERT STRUCTURALLY-EQUAL (ONE, TWIN) AND NOT STRUCTURALLY-EQUAL (ONE, SMALL)
    MOVE ONE TO TWIN
    *>@ ASSERT STRONGLY-EQUAL (ONE, TWIN)
    MOVE 1 TO PAY-2 (3)
    *> refuted
    *>@ ASSERT STRONGLY-EQUAL (ONE, TWIN)`,
  "weakly equal records are as moves of their fields leave them": `${RECORDS}
    MOVE NAME-1 TO NAME-3
    PERFORM VARYING I FROM 1 BY 1 UNTIL I > 3 MOVE PAY-1 (I) TO PAY-3 (I) END-PERFORM
    *>@ ASSERT WEAKLY-EQUAL (ONE, SMALL) AND NOT STRONGLY-EQUAL (ONE, SMALL)
    COMPUTE PAY-3 (2) ROUNDED = PAY-1 (2)
    *> refuted
    *>@ ASSERT WEAKLY-EQUAL (ONE, SMALL)`,
});

t.test("an assertion that has no meaning names the cause", async (t) => {
  const { open } = await checkVerdicts(
    t,
    `01 X PIC 9.
    *>@ DEFINE ENDLESS AS ENDLESS OR X = 1
    *> unsupported
    *>@ ASSERT ENDLESS
    DISPLAY X
    *> unsupported
    *>@ INVARIANT X = 1
    DISPLAY X
    *> unsupported
    *>@ ASSERT POSITION (X) = 1`,
  );
  t.match(open.map(({ gap }) => gap.reason).sort(), [
    /^ENDLESS is defined in terms of itself/,
    /^POSITION needs the name of a file/,
    /^an INVARIANT stands just before a PERFORM that loops/,
  ]);
});
