import t from "tap";
import { routesOf } from "../../../src/engine/verify/paths/paths.js";
import { stagesOf } from "../../../src/engine/verify/stages.js";
import { verify } from "../../../src/engine/verify/verify.js";
import { analysed } from "../../support/cobol.js";
import { checkVerdicts, verdictCases } from "../../support/verify.js";

const valuesOf = (readings) => Object.fromEntries(readings.map(({ name, value }) => [name, value]));

verdictCases(t, {
  "a loop keeps what it does not change": `
    01 N PIC 9(4).
    01 I PIC 9(5).
    01 KEPT PIC 9.
    MOVE 7 TO KEPT
    *>@ INVARIANT I <= N + 1
    PERFORM VARYING I FROM 1 BY 1 UNTIL I > N CONTINUE END-PERFORM
    *>@ ASSERT I = N + 1 AND KEPT = 7`,
  "an invariant must hold on entry": `
    01 I PIC 9(4).
    *> refuted
    *>@ INVARIANT I >= 2
    PERFORM VARYING I FROM 1 BY 1 UNTIL I > 500 CONTINUE END-PERFORM`,
  "TIMES counts the turns that are done": `
    01 N PIC 999.
    01 TOTAL PIC 9(4) VALUE 0.
    *>@ INVARIANT TOTAL = 3 * TIMES
    PERFORM N TIMES ADD 3 TO TOTAL END-PERFORM
    *>@ ASSERT TOTAL = 3 * N`,
  "an ASSERT in the middle of a GO TO cycle is its invariant": `
    01 N PIC 9(4).
    01 I PIC 9(4) VALUE 0.
    01 J PIC 9(5) VALUE 0.
    AGAIN. IF I = N GO TO DONE.
    ADD 1 TO I.
    *>@ ASSERT J = 2 * I - 2 AND I <= N
    ADD 2 TO J.
    *>@ ASSERT J >= 2
    GO TO AGAIN.
    DONE.
    *>@ ASSERT J = 2 * N`,
  "a cycle with two ways round is cut on each": `
    01 N PIC 9(4).
    01 WAY PIC 9.
    01 LEFT-OVER PIC 9(4).
    MOVE N TO LEFT-OVER.
    AGAIN. IF LEFT-OVER = 0 GO TO DONE.
    SUBTRACT 1 FROM LEFT-OVER. ACCEPT WAY.
    IF WAY = 1
    *>@ ASSERT LEFT-OVER < N
    GO TO AGAIN.
    *> refuted
    *>@ ASSERT LEFT-OVER < N - 1
    GO TO AGAIN.
    DONE.`,
  "a cycle that is entered in its middle": `
    01 I PIC 9(4) VALUE 0.
    01 WAY PIC 9.
    IF WAY = 1 MOVE 600 TO I GO TO SECOND-HALF.
    FIRST-HALF.
    *>@ ASSERT I <= 500
    ADD 1 TO I.
    SECOND-HALF. IF I < 500 GO TO FIRST-HALF.
    *> refuted
    *>@ ASSERT I <= 501`,
  "a paragraph is checked for each PERFORM of it": `
    01 X PIC 9.
    MOVE 1 TO X. PERFORM SHOW. MOVE 2 TO X. PERFORM SHOW. GOBACK.
    SHOW.
    *> refuted
    *>@ ASSERT X = 1
    DISPLAY X.
    FINISH.`,
  "subscripts are conditions": `
    01 T. 
    05 E PIC 9 OCCURS 12.
    01 M PIC 99.
    IF M >= 1 AND M <= 12 MOVE 1 TO E (M) END-IF
    IF M <= 12 MOVE 1 TO E (M) END-IF *> refuted`,
  "what is not followed is harmless where it does not matter": `
    01 X PIC 9.
    01 Y PIC 9.
    MOVE 1 TO X Y
    CALL 'ELSEWHERE' USING Y
    *>@ ASSERT X = 1
    *> unsupported
    *>@ ASSERT Y = 1`,
  "a failure that avoids what is not followed is a refutation": `
    01 X PIC 9.
    01 Y PIC 9.
    MOVE 1 TO Y
    IF X < 9 CALL 'ELSEWHERE' USING Y ELSE MOVE 2 TO Y END-IF
    *> refuted
    *>@ ASSERT Y = 1`,
  "an assertion that cannot be read, or that nothing reaches": `
    01 X PIC 9.
    *> unsupported
    *>@ ASSERT X = = 1
    MOVE 1 TO X
    *> unsupported
    *>@ ASSERT NO-SUCH-ITEM = 1
    GOBACK.
    NEVER. MOVE 1 TO X
    *> unsupported
    *>@ ASSERT X = 1`,
  "a program that is not read in full proves nothing": `
    COPY MISSING.
    01 X PIC 9.
    *> unsupported
    *>@ ASSERT X <= 9`,
  "a REQUIRE must be met each time that it is reached": `
    01 X PIC 9.
    MOVE 1 TO X PERFORM P
    MOVE 2 TO X PERFORM P
    *> unsupported
    *>@ ASSERT X = 7
    GOBACK.
    P.
    *> refuted
    *>@ REQUIRE X = 1
    DISPLAY X.
    AFTER-P.`,
  "CICS gives no area a negative length": `
    01 SAVED PIC X(40000).
    IF EIBCALEN NOT = 0 MOVE SPACES TO SAVED (1:EIBCALEN) END-IF
    EXEC CICS RETURN END-EXEC`,
});

t.test("a long run of IFs is one path", async (t) => {
  const ifs = Array.from({ length: 60 }, (_, at) => `IF F (${at + 1}) = 'Y' ADD 1 TO N END-IF`);
  const text = (limit, mark = "") =>
    `01 FLAGS.\n05 F PIC X OCCURS 60.\n01 N PIC 99 VALUE 0.\n${ifs.join("\n")}\n${mark}\n*>@ ASSERT N <= ${limit}`;
  const { paths } = stagesOf(analysed(text(60)).estate.programs[0]);
  t.strictSame(paths.map(routesOf), [2n ** 60n]);
  await checkVerdicts(t, text(60));
  await checkVerdicts(t, text(59, "*> refuted"));
});

t.test("a refutation gives the values, the route, and the failing element", async (t) => {
  const { open } = await checkVerdicts(
    t,
    `01 T.
    05 E PIC 9 OCCURS 3 VALUE 0.
    01 PLACE PIC 9.
    01 TYPED PIC 9.
    *>@ REQUIRE PLACE = 2
    ACCEPT TYPED
    IF TYPED > 8 MOVE TYPED TO E (PLACE) END-IF
    *> refuted
    *>@ ASSERT FORALL K (K >= 1 AND K <= 3 IMPLIES E (K) = 0)`,
  );
  const { origin, given, route, ending } = open[0].refutation;
  t.equal(origin.kind, "entry");
  t.strictSame(valuesOf(given), { K: "2", PLACE: "2", TYPED: "9" });
  t.equal(given.find(({ name }) => name === "TYPED").site.at.line, 11, "it came from the ACCEPT");
  t.strictSame(
    route.flatMap(({ events }) => events),
    [{ name: "TYPED", value: "9" }, "TYPED > 8", { name: "E (2)", value: "9" }],
  );
  t.strictSame(valuesOf(ending), { K: "2", "E (2)": "9" });
});

t.test("a claim that names nothing, or that no value meets, still fails with values", async (t) => {
  const endingOf = async (text) =>
    valuesOf((await checkVerdicts(t, text)).open[0].refutation.ending);
  t.strictSame(
    await endingOf("01 X PIC 9.\nIF X = 4\n*> refuted\n*>@ ASSERT FALSE\nDISPLAY X\nEND-IF"),
    { X: "4" },
  );
  t.strictSame(await endingOf("01 X PIC 9 VALUE 3.\n*> refuted\n*>@ ASSERT X > 50"), { X: "3" });
});

const SUMMING = (invariant, mark, claim) => `
  01 N PIC 999.
  01 I PIC 9(4).
  01 TOTAL PIC 9(4) VALUE 0.
  ${invariant && `*>@ INVARIANT ${invariant}`}
  PERFORM VARYING I FROM 1 BY 1 UNTIL I > N ADD 2 TO TOTAL END-PERFORM
  ${mark && `*> ${mark}`}
  *>@ ASSERT ${claim}`;

t.test("a refutation says whether it is a run, or starts at an invariant", async (t) => {
  const originOf = async (text) => (await checkVerdicts(t, text)).open[0].refutation.origin.kind;
  t.equal(await originOf(SUMMING("I <= N + 1", "refuted", "TOTAL = 2 * N")), "invariant");
  t.equal(await originOf(SUMMING("I <= N + 1", "refuted", "TOTAL = N")), "entry");
  t.equal(await originOf(SUMMING("", "refuted", "TOTAL NOT = 4")), "entry");
  await checkVerdicts(t, SUMMING("I <= N + 1 AND TOTAL = 2 * I - 2", "", "TOTAL = 2 * N"));
});

t.test("a loop with no invariant is named, and is followed if it is short", async (t) => {
  const long = await checkVerdicts(t, SUMMING("", "unsupported", "TOTAL = 2 * N"));
  t.match(long.open[0].gap, { reason: "the loop has no invariant", site: { at: { line: 10 } } });
  t.match(long.loops, [{ isFollowed: false, site: { at: { line: 10 } } }]);
  const short = await checkVerdicts(t, SUMMING("", "", "TOTAL = 2 * N").replace("999", "9"));
  t.match(short.loops, [{ isFollowed: true }]);
});

t.test(
  "a REQUIRE that nothing satisfies is reported, and nothing after it is proved",
  async (t) => {
    const { open } = await checkVerdicts(
      t,
      `01 X PIC 9.
    *>@ ASSERT X < 10
    *>@ REQUIRE X > 5
    *> refuted
    *>@ REQUIRE X < 3
    MOVE 1 TO X
    *> unsupported
    *>@ ASSERT X = 2`,
    );
    t.equal(open[1].gap.reason, "nothing satisfies the REQUIRE");
  },
);

t.test("a proof that rests on a condition which is not proved says so", async (t) => {
  const { conditions } = await checkVerdicts(
    t,
    `01 X PIC 9.
    *>@ ASSERT X < 10
    DISPLAY X
    *> refuted
    *>@ ASSERT X > 5
    DISPLAY X
    *>@ ASSERT X > 4`,
  );
  t.strictSame(
    conditions.map(({ assuming }) => assuming?.number),
    [undefined, undefined, 2],
  );
});

t.test("a large formula is decided as a small one is", async (t) => {
  const noise = Array.from(
    { length: 150 },
    (_, at) => `IF A > ${at} ADD B TO A SUBTRACT 3 FROM B END-IF`,
  );
  await checkVerdicts(
    t,
    `01 A PIC 9(4).\n01 B PIC 9(4).\n01 M PIC 99.\n01 T.\n05 E PIC 9 OCCURS 12.
    *>@ REQUIRE A = 0
    ${noise.join("\n")}
    IF A > 0 AND A < 13 MOVE 1 TO E (A) END-IF
    IF B = A MOVE 1 TO E (M) END-IF *> refuted`,
  );
});

t.test("a question that runs out of time leaves its condition unknown", async (t) => {
  const [program] = analysed("01 X PIC 9.\n*>@ ASSERT X < 5").estate.programs;
  const { conditions } = await verify(program, { solve: async () => ({ kind: "unknown" }) });
  t.match(conditions, [{ status: "unknown" }]);
});
