import t from "tap";
import { RequestHandler } from "../../../src/repl/worker/request-handler.js";
import { plainText } from "../../../src/reports/text/doc.js";
import { BILLED, examples } from "../../support/examples.js";

const ROOM = { columns: 80, rows: 19 };

/** Each way to ask gives what was printed, and then what is in sight. */
async function deskAfter(...commands: string[]) {
  const { shell } = await examples(...commands);
  const handler = new RequestHandler(shell, () => undefined);
  // Nothing is saved as it goes, since a test must not write to the user's own folders.
  shell.isInteractive = false;
  const ask = async (request, isFollowed = false) => {
    const { printed, frame } = await handler.answer({ request, room: ROOM, isFollowed });
    t.ok((frame?.lines.length ?? 0) <= ROOM.rows, "the view fits");
    return plainText([...printed, ...(frame?.lines ?? [])]);
  };
  const keys = async (...names: string[]) => {
    let last = "";
    for (const key of names) last = await ask({ kind: "key", key });
    return last;
  };
  return {
    shell,
    keys,
    run: (line: string, isFollowed?: boolean) => ask({ kind: "execute", line }, isFollowed),
    filter: (text: string) => ask({ kind: "filter", text }),
    close: () => ask({ kind: "close" }),
  };
}

t.test("a walk by keys becomes one command", async (t) => {
  const { shell, run, keys, filter, close } = await deskAfter(BILLED);
  await run("step");
  t.match(await keys("pagedown"), /^step 4 of 5[^]*▸ +33 │[^]*▲ century meets year/);
  t.match(await keys("left"), /^step 3 of 5[^]*rule +move[^]*new .*YYYYNNNN +POSTED-ON/);
  t.match(await filter("billed"), /substitution of BILLED.*\n +α\d+\(6\) +↦ +WWNNNN +POL-BILLED/);
  t.equal(shell.session.cursor, 1);
  t.match(await close(), /› step to 3\nstep 3 of 5/);
  t.equal(await run("undo", true), "Undid: step to 3\n\n");
  t.equal(await run("undo", true), "Undid: step\n\n");
});

t.test("a typed command goes on from where the keys have led", async (t) => {
  const { run, keys } = await deskAfter(BILLED);
  await run("step");
  await keys("right", "right");
  t.match(await run("subst"), /^After step 3 of 5/);
  await run("back");
  t.match(await keys("home"), /Before the first step of BILLING. 4 of its 5 steps touch a year/);
  t.match(await keys("end"), /^step 5 of 5 +the end\nAt the end/);
  t.match(await keys("*"), /^step 5 of 5 .*no year/);
});

t.test("unify is stepped through", async (t) => {
  const { run, keys } = await deskAfter();
  t.match(
    await run("unify a1(2)a1(2) WWNN"),
    /^step 0 of 1\n\n +α1\(2\) α1\(2\)\n[^]*do not unify/,
  );
  t.match(await keys("right", "right"), /^step 1 of 1\n\n +WWWW\n[^]*new +bind +α1\(2\) to WW/);
});

t.test("a finding is opened, corrected and dismissed by key", async (t) => {
  const { run, keys, close, filter } = await deskAfter(BILLED);
  t.match(await run("findings"), /▸ 1 +error[^]*33 │ MOVE POSTED-ON/);
  t.match(await keys("return"), /› why 1\nerror\[type-conflict][^]*more below/);
  t.match(await close(), /▸ 1 +error/);
  t.match(await keys("+"), /^Corrections for billing.cbl:33.*\n▸ a /);
  t.match(await keys("return"), /^› fix 1 a\n[^]*\n4 warnings +row 1 of 4/);
  t.match(await filter("renew order"), /row 1 of 1 with renew order\n▸ 3 /);
  t.match(await keys("-"), /^› dismiss 3\n[^]*3 warnings +no rows/);
  t.match(await keys("-", "return", "down"), /^3 warnings +no rows/);
});

t.test("a suggestion is opened, accepted and rejected by key", async (t) => {
  const { shell, run, keys } = await deskAfter();
  await run("suggest");
  t.match(await keys("return"), /› list POLICY.cpy:\d+\n[^]*── POLICY.cpy/);
  t.match(await keys("left", "+"), /^› accept 1\n[^]* 1 .*accepted\n▸ 2 /);
  t.match(await keys("-"), /^› reject 2\n[^]*▸ 2 .*rejected/);
  t.match(await keys("+"), "That is rejected already");
  t.strictSame([shell.session.changes.length, shell.session.rejected.length], [1, 1]);
});

t.test("long output pages, unless another command waits", async (t) => {
  const { run, keys, filter, close } = await deskAfter();
  t.match(await run("help"), /^Look\n[^]*more below\n$/);
  t.match(await filter("UNIFY two"), /^ +unify [^]*UNIFY TWO is on 1 line/);
  t.match(await close(), /^Look\n[^]*unify[^]*… \d+ lines not shown\n\n$/);
  await run("help");
  t.match(await keys("end"), /quit[^]*── the end\n$/);
  t.match(await keys(" "), /^Look\n[^]*help assertions`.\n\n$/);
  t.match(await run("help", true), /^Look\n[^]*help assertions`.\n\n$/);
});

t.test("printed lines break between words", async (t) => {
  const { run } = await deskAfter();
  const refusal = await run("type POL-DUE-JULIAN-AS-THE-BRANCHES-KEEP-IT");
  t.match(refusal, /^error: .* the nearest is\n {4}POL-DUE-JULIAN\n/);
});

t.test("a walk by years keeps only the bindings of years in sight", async (t) => {
  const { run, keys } = await deskAfter(BILLED);
  t.match(await run("step"), /substitution of years.*\n.*WWNNNN.*\n.*↦ +WW .*\n.*↦ +NNNN /);
  const years = await keys("end");
  t.match(years, /↦ +WW /);
  t.notMatch(years, /↦ +N+ /);
  t.match(await keys("*"), /substitution, newest[^]*↦ +N+ /);
});

t.test("the end of a walk names a program that has a clash", async (t) => {
  const { run } = await deskAfter(BILLED, "use RENEW");
  const next = "BILLING has a clash: `use BILLING`, then `continue`.";
  t.match(await run("continue", true), next);
  t.match(await run("continue"), `touch a year.\n${next}`);
  await run("use BILLING");
  t.notMatch(await run("step 9"), "has a clash");
});

t.test("in a listing, + and - go to the lines that have years", async (t) => {
  const { run, keys } = await deskAfter(BILLED);
  const first = await run("list");
  const next = await keys("+");
  t.match(next, /^ .*\n .*\nYYYY/);
  t.not(next, first);
  t.not(await keys("+"), next);
  t.equal(await keys("-"), next);
  t.equal(await keys("home", "-"), first);
});

t.test("a result with no hint of its own is given one", async (t) => {
  const { run } = await deskAfter();
  t.match(await run("type POSTED-ON"), "`why POSTED-ON` shows");
  t.match(await run("seed POSTED-ON"), /^error.*\n`help seed` gives/);
  t.match(await run("reload"), /proposes seeds.\n\n$/);
});
