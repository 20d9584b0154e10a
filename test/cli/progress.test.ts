import t from "tap";
import { barText, ProgressDisplay } from "../../src/cli/progress.js";
import { TimeLimit } from "../../src/workspace/threads/time-limit.js";

process.env.TERM = "xterm";

/** A display on a clock that the test turns. */
function displayOn(t, isTTY: boolean) {
  const [written, clock] = [[], { ms: 0 }];
  const stream = { isTTY, columns: 60, write: (text) => written.push(text) };
  const display = new ProgressDisplay(stream, () => clock.ms);
  t.teardown(() => display.end());
  return { display, written, clock };
}

const solving = (file?: string) => ({ stage: "solving", done: 500, total: 2000, file });

t.test("a log gets plain lines that count programs, and name one once it is slow", async (t) => {
  const { display, written, clock } = displayOn(t, false);
  display.begin("load src");
  clock.ms = 9_000;
  display.update(solving("a\x1b.cbl"));
  for (clock.ms of [10_000, 20_000]) display.show();
  display.end();
  t.strictSame(written, [
    "yearglass: after 10 s: load src: solving, 500 of 2,000 programs done\n",
    "yearglass: after 20 s: load src: solving, 500 of 2,000 programs done; a\ufffd.cbl has taken 11 s\n",
  ]);
});

t.test("short work shows nothing", async (t) => {
  for (const isTTY of [true, false]) {
    const { display, written } = displayOn(t, isTTY);
    display.begin();
    display.update(solving("a.cbl"));
    display.end();
    t.strictSame(written, []);
  }
});

t.test("the bar fits its line, and is wiped at the end", async (t) => {
  const { display, written } = displayOn(t, true);
  display.begin();
  display.update(solving());
  display.show();
  display.end();
  t.strictSame(written, [
    "\r\x1b[K[#####---------------] solving, 500 of 2,000 programs done",
    "\r\x1b[K",
  ]);
  t.equal(barText("solving; a.cbl has taken 3 s", 0.5, 20), "a.cbl has taken 3 s");
});

t.test("the time limit adds up a program's turns, and charges it with no other time", async (t) => {
  const [passed, clock] = [[], { ms: 0 }];
  const limit = new TimeLimit(
    3,
    (failed) => passed.push(failed),
    () => clock.ms,
  );
  const spend = (seconds: number, file?: string) => {
    limit.update(solving(file));
    clock.ms += seconds * 1000;
    limit.check();
  };
  clock.ms = 60_000;
  limit.check();
  spend(2, "a.cbl");
  spend(2, "b.cbl");
  spend(5);
  t.strictSame(passed, []);
  spend(2, "a.cbl");
  t.match(passed, [{ failure: "it took over 3 s", file: "a.cbl" }]);
});
