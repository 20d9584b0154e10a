import t from "tap";
import { program, session } from "../../support/cobol.js";
import { examples } from "../../support/examples.js";

const RULES = "yearglass-seeding.json";
const DATES = "01 DUE-DATE PIC 9(6).\n01 OLD-DUE-DATE PIC 9(6).\n01 BORN-YY PIC 99.";
const names = (list: string): string[] => list.match(/(?<=^\d+ {2})\S+/gm) ?? [];
const withRules = (rules: object): ReturnType<typeof session> =>
  session({ "a.cbl": program(`${DATES}\n01 GEB-JAHR PIC 99.`), [RULES]: JSON.stringify(rules) });

t.test("a suggestion shows its evidence and reach, and applies only once accepted", async (t) => {
  const { run } = await examples();
  t.match(await run("suggest"), /1 +POL-DUE-JULIAN +WWNNN +3 +POLICY.cpy:11 +name has JULIAN/);
  t.match(await run("type POL-DUE-JULIAN"), "?????");
  t.match(await run("accept 1"), /^Seeded POL-DUE-JULIAN with WWNNN/);
  t.match(await run("accept 2"), /^Seeded POL-BORN with WWNNNN/, "the numbers stay put");
  t.match(await run("suggest"), /^No name or picture suggests/);
});

t.test("accept takes ranges, patterns and all", async (t) => {
  for (const [words, left] of [
    ["1-2", 1],
    ["1,3", 1],
    ["*-DATE", 1],
    ["all", 0],
  ] as const) {
    const { run } = await session(DATES);
    await run(`accept ${words}`);
    t.equal(names(await run("suggest")).length, left, words);
  }
});

t.test("an item's own name means that item alone", async (t) => {
  const { run } = await session(DATES);
  t.match(await run("reject due-date"), /^Rejected DUE-DATE\.\n/);
  t.match(await run("reject due-date"), /^error: /);
  t.strictSame(names(await run("suggest")).sort(), ["BORN-YY", "OLD-DUE-DATE"]);
});

t.test("a rejection is remembered, once, and outlasts a move of its line", async (t) => {
  const { run, files } = await session(DATES);
  await run("suggest BORN-YY");
  await run("reject 1");
  t.equal(await run("reject 1"), "error: that is rejected already\n");
  t.equal(await run("commit"), `Wrote 1 rejection to ${RULES}.\n`);
  t.strictSame(JSON.parse(files.text(RULES)), {
    version: 1,
    rejected: [{ file: "case.cbl", item: "BORN-YY" }],
  });
  const later = await session({
    "case.cbl": program(`01 X PIC X.\n${DATES}`),
    [RULES]: files.text(RULES),
  });
  t.strictSame(names(await later.run("suggest")), ["DUE-DATE", "OLD-DUE-DATE"]);
});

t.test("rules save writes rules that suggest the same", async (t) => {
  const { run, files } = await session(DATES);
  const [rules, suggestions] = [await run("rules"), await run("suggest")];
  t.match(rules, /JULIAN.* YYDDD/);
  await run("rules save");
  t.match(JSON.parse(files.text(RULES)), { version: 1, include: Array, exclude: Array });
  t.match(await run("reload"), /^Loaded/);
  t.strictSame([await run("rules"), await run("suggest")], [rules, suggestions]);
});

t.test("a key of the rules file takes the place of its default", async (t) => {
  const own = await withRules({ version: 1, include: [{ patterns: ["JAHR"], types: ["WW"] }] });
  t.strictSame(names(await own.run("suggest")), ["GEB-JAHR"]);
  const fewer = await withRules({ version: 1, exclude: ["OLD"] });
  t.strictSame(names(await fewer.run("suggest")), ["BORN-YY", "DUE-DATE"]);
});

t.test("a bad rules file is refused, with the place", async (t) => {
  const later = await withRules({ version: 2 });
  t.match(await later.run("load ."), /^error: yearglass-seeding.json: version: .*version 1/);
  const bad = await withRules({ version: 1, include: [{ patterns: ["X"], types: ["QQ"] }] });
  t.match(await bad.run("load ."), /^error: yearglass-seeding.json: include.0.types.0: /);
});
