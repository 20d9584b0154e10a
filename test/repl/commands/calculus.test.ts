import t from "tap";
import { program, session } from "../../support/cobol.js";

const TEXT = `BORN: elem ??
RETIRES: elem ??
MOVE assume 61 is ?? TO BORN
MOVE BORN TO RETIRES
`;
const SUMMING = `${TEXT}COMPUTE RETIRES = BORN +WN 65\n`;

t.test("a seed spreads, is explained, and is committed as a comment", async (t) => {
  const { run, files } = await session({ "age.cobol2000": TEXT });
  t.match(await run("seed BORN WW"), /2 more fields hold a year/);
  t.match(await run("step 9"), /MOVE BORN TO RETIRES[^]*\(rule 18\)/);
  t.match(await run("subst RETIRES"), /↦ +WW +RETIRES/);
  t.match(await run("why RETIRES"), /your seed WW[^]*age.cobol2000:4 +MOVE BORN TO RETIRES/);
  await run("commit");
  t.equal(Buffer.from(files.read("age.cobol2000")).toString(), `*>TS2K WW\n${TEXT}`);
  t.match(await run("type RETIRES"), /RETIRES +WW/);
});

t.test("a run fails with Y2K, and ends well once it is converted", async (t) => {
  const { run, files, shell } = await session({ "age.cobol2000": SUMMING });
  t.match(await run("run"), /failed with Y2K at age.cobol2000:5\n61 \+ 65 is 126/);
  t.notOk(shell.runsPrograms("run"), "a replay need not be allowed to run it");
  t.match(await run("expand RETIRES"), /\+COMPUTE RETIRES = coerce BORN by D2TO4 \+YN 65/);
  await run("convert");
  t.match(await run("run"), /ran to its end[^]*BORN +WW +61\n +RETIRES +YYYY +2026/);
  t.equal(Buffer.from(files.read("age.cobol2000")).toString(), SUMMING, "until commit");
  await run("commit");
  t.match(
    Buffer.from(files.read("age.cobol2000")).toString(),
    /^BORN: elem WW\nRETIRES: elem YYYY\n/,
  );
  t.match(await run("expand"), /Nothing is to grow/);
});

t.test("a program with a type error is run, and is not expanded", async (t) => {
  const { run } = await session({ "age.cobol2000": `${TEXT}MOVE 1961 TO BORN` });
  t.match(await run("why 1"), /1961 has 4 digits, but BORN has 2 \(rule 18\)/);
  t.match(await run("run"), /failed with Wrong/);
  t.match(await run("convert all"), /^error: only a well-typed program/);
});

t.test("what is for COBOL alone says so, whichever program is in use", async (t) => {
  const { run, shell } = await session({ "age.cobol2000": SUMMING, "b.cbl": program("EXIT") });
  for (const line of ["flow", "restructure", "extract A", "verify", "assume 3 BORN IS WW"])
    t.match(await run(line), /^error: .* is for COBOL alone/, line);
  t.match(await run("run CASE"), /^error: AGE is in COBOL2000/);
  await run("use CASE");
  t.ok(shell.runsPrograms("run"));
  for (const line of ["convert all", "expand all", "restructure all", "verify dates", "run AGE"])
    t.match(await run(line), /^error: .* is in COBOL2000/, line);
});

t.test("a conversion that would pass the limit is refused", async (t) => {
  const { run } = await session({ "big.cobol2000": "A: elem N(99998) B: elem WW" });
  t.match(await run("convert all"), /^error: nothing is converted.*100000 digits/);
});

t.test("a year's impact goes through a sum", async (t) => {
  const { run } = await session({ "a.cobol2000": "A: elem WW B: elem ?? COMPUTE B = A +WN 1" });
  t.match(await run("impact A"), /reaches 2 items/);
});
