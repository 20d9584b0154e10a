import { verifyDates } from "../../src/engine/verify/dates/dates.js";
import { verify } from "../../src/engine/verify/verify.js";
import { proverWithin } from "../../src/workspace/prover/prover.js";
import { program as whole, TODAY } from "./cobol.js";
import { converted } from "./convert.js";
import { load } from "../../src/workspace/load/load.js";
import { defaultSettings } from "../../src/workspace/settings/settings.js";
import { memoryFiles } from "./memory.js";

/** Far more than any condition in the tests needs, so that a busy machine changes no result. */
const SECONDS = 60;

/** Of the first program. */
export async function verified(sources, sourceFormat = "free") {
  const texts = typeof sources === "string" ? { "case.cbl": whole(sources) } : sources;
  const settings = { ...defaultSettings(TODAY), sourceFormat };
  const [program] = load(memoryFiles(texts), ["."], settings).estate.programs;
  return verify(program, proverWithin(SECONDS));
}

/**
 * Each condition that is not proved is marked on its line, as in `*> refuted`. An assertion cannot
 * hold a comment, so its mark stands on the line before. Gives those conditions.
 */
export async function checkVerdicts(t, sources) {
  const verification = await verified(sources);
  const { program, conditions } = verification;
  const { lines } = program.file.source;
  const marked = lines.flatMap((text, index) => {
    const [, code, marks] = /^(.*?)\*> ((?:(?:refuted|unsupported) ?)+)$/.exec(text) ?? [];
    return marks?.split(" ").map((mark) => `${index + (code ? 1 : 2)} ${mark}`) ?? [];
  });
  const open = conditions.filter(({ status }) => status !== "proved");
  const found = open.map(({ goal, status }) => `${goal.site.at.line} ${status}`);
  t.not(conditions.length, 0, "it has conditions");
  t.strictSame(found.sort(), marked.sort());
  return { ...verification, open };
}

/** Registers one test for each named case. */
export function verdictCases(t, table) {
  for (const [name, sources] of Object.entries(table))
    t.test(name, async (t) => void (await checkVerdicts(t, sources)));
}

/** `spoil` may change the converted text, as a faulty conversion would. */
export async function dateProofs(sources, request, spoil = (text) => text) {
  const { conversion, texts, text } = converted(sources, request);
  const files = memoryFiles(texts["main.cbl"] ? { ...texts, "main.cbl": spoil(text()) } : texts);
  const { estate } = load(files, ["."], defaultSettings(TODAY));
  return verifyDates(conversion, estate, proverWithin(SECONDS));
}
