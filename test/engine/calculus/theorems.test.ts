/** The theorems of the AnnoDomini paper, on generated programs. */
import t from "tap";
import { calculusProgram } from "../../support/calculus-programs.js";
import { twins } from "../../support/calculus-twins.js";
import { checked, sampling } from "../../support/calculus.js";
import { analysed } from "../../support/cobol.js";
import { rolled } from "../../support/dice.js";

/** Counts the kinds of case, so that a test can say that it met enough of each. */
function tally(t, cases, kindOf, least) {
  const counts = {};
  for (const kind of cases.map(kindOf)) counts[kind] = (counts[kind] ?? 0) + 1;
  t.comment(JSON.stringify(counts));
  for (const [kind, share] of Object.entries(least))
    t.ok(counts[kind] >= share * cases.length, `enough are ${kind}: ${counts[kind]}`);
}

t.test("a program that is built by the rules is accepted", async (t) => {
  const refused = rolled(sampling(150), calculusProgram).filter(
    (text) => checked(text).faults.length > 0,
  );
  t.strictSame(
    refused.slice(0, 1).map((text) => [text, checked(text).faults]),
    [],
  );
});

t.test("4.1: a well-typed program never goes Wrong", async (t) => {
  const cases = rolled(sampling(500), (dice) => {
    const text = calculusProgram(dice, 25);
    const { faults, run } = checked(text);
    return {
      text,
      kind: `${faults.length === 0 ? "well" : "ill"} typed, ${run().failure?.ending ?? "done"}`,
    };
  });
  t.strictSame(cases.filter(({ kind }) => kind === "well typed, Wrong").slice(0, 1), []);
  const least = { "well typed, done": 0.15, "well typed, Y2K": 0.03, "ill typed, Wrong": 0.1 };
  tally(t, cases, ({ kind }) => kind, least);
});

t.test("5.1: an expanded program gives the expanded result", async (t) => {
  const cases = rolled(sampling(400), (dice) => {
    const text = calculusProgram(dice);
    const { run, expand } = checked(text);
    const [before, { lines, grown, unexpanded }] = [run(), expand(dice.oneIn(2))];
    const { faults, run: runAfter } = checked(lines.join("\n"));
    const after = runAfter();
    const wanted = [...before.store]
      .map((digit, at) => (grown.has(at) ? `19${digit}` : digit))
      .join("");
    const isRight =
      faults.length === 0 && (before.failure || (!after.failure && after.store === wanted));
    const isMended = before.failure?.ending === "Y2K" && !after.failure;
    const kind = isMended
      ? "mended"
      : before.failure || grown.size === 0
        ? "idle"
        : unexpanded.length > 0
          ? "expanded in part"
          : "expanded";
    return { text, after: lines.join("\n"), faults, isRight, kind };
  });
  t.strictSame(cases.filter(({ isRight }) => !isRight).slice(0, 1), []);
  tally(t, cases, ({ kind }) => kind, { expanded: 0.15, "expanded in part": 0.03, mended: 0.005 });
});

t.test("the same program in COBOL gets the same verdict from --strict", async (t) => {
  const cases = rolled(sampling(500), twins).map(({ cobol, choices }) => ({
    cobol,
    choices,
    errors: analysed(cobol, { strict: true })
      .findings.filter(({ severity }) => severity === "error")
      .map(({ message }) => message),
    isWellTyped: choices.some((text) => checked(text).faults.length === 0),
  }));
  const differing = cases.filter(
    ({ errors, isWellTyped }) => isWellTyped !== (errors.length === 0),
  );
  t.strictSame(differing.slice(0, 1), []);
  tally(t, cases, ({ isWellTyped }) => (isWellTyped ? "accepted" : "refused"), {
    accepted: 0.25,
    refused: 0.25,
  });
});
