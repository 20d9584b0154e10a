/** Generated programs must do the same with their handles removed. CICS_PROGRAMS sets the count. */
import fc from "fast-check";
import t from "tap";
import { removeHandles } from "../../../../src/engine/restructure/cics/remove-handles.js";
import { underStandIn } from "../../../support/cics.js";
import { cicsPrograms, cicsScripts, rewritten } from "../../../support/cics-programs.js";
import { needs, scratch } from "../../../support/host.js";
import { restructured } from "../../../support/restructure.js";

const COUNT = Number(process.env.CICS_PROGRAMS ?? 12);
const BATCH = 25;
const SEED = 8;
const EXPECTED_REFUSALS = /may nest more than|waits on ENQBUSY|compilers differ/;

const withoutJumps = (text) => restructured(text, { sourceFormat: "fixed" }).text;
const codeIn = (text) => text.replace(/^.{6}\*.*/gm, "");

t.test("generated programs print the same without handles", needs("cobc"), async (t) => {
  const scripts = fc.sample(cicsScripts, { seed: SEED, numRuns: 40, unbiased: true });
  const results = fc
    .sample(cicsPrograms, { seed: SEED, numRuns: COUNT, unbiased: true })
    .map((before) => ({ before, ...rewritten(removeHandles, before) }));
  const reasons = results.flatMap(({ obstacle }) => obstacle?.reason ?? []);
  t.strictSame(
    reasons.filter((reason) => !EXPECTED_REFUSALS.test(reason)),
    [],
  );
  const done = results.filter(({ text }) => text);
  const withState = done.filter(({ flags }) => flags > 0).length;
  t.ok(done.length > COUNT / 2, `${done.length} of ${COUNT} are rewritten`);
  t.ok(withState > 0, `${withState} need state items`);
  t.comment(`${done.length} of ${COUNT} are rewritten, ${withState} with state items`);

  for (let from = 0; from < done.length; from += BATCH) {
    const batch = done.slice(from, from + BATCH);
    const texts = batch.flatMap(({ before, text }) => [before, text, withoutJumps(text)]);
    t.ok(texts.some((text, at) => at % 3 === 2 && !/GO TO/.test(codeIn(text))));
    const printed = underStandIn(scratch(t), texts, scripts);
    batch.forEach(({ before, text }, at) => {
      const [first, second, third] = printed
        .slice(3 * at, 3 * at + 3)
        .map((runs) => runs.map((lines) => lines.join("|")).join("\n"));
      t.equal(second, first, `program ${from + at}`, { before, text });
      t.equal(third, first, "and with its jumps gone", { text: texts[3 * at + 2] });
      t.notOk(/HANDLE (?:CONDITION|AID)|IGNORE CONDITION/.test(codeIn(text)));
      t.strictSame(rewritten(removeHandles, text).edits, [], "nothing is left to do");
    });
  }
});
