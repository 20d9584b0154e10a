import t from "tap";
import { culpritsOf } from "../../../src/engine/explain/culprits.js";
import { flowOf } from "../../../src/engine/explain/reasons.js";
import { EXPLANATIONS } from "../../../src/engine/findings/catalogue.js";
import { analysed, program } from "../../support/cobol.js";

const OPTIONS = { unknown: true, conformance: true };

/** A program for each code, and one whose findings come from a copybook and share a cause. */
const SOURCES = [
  ...EXPLANATIONS.map(({ example }) => example.join("\n")),
  {
    "LATE.cpy": "MOVE DUE TO LINE-OUT\nMOVE POSTED TO LINE-OUT\nMOVE POSTED TO LINE-OUT\n",
    "a.cbl": program(`
      *TS2K WWNNNN
      01 DUE PIC X(6).
      *TS2K NNNNWW
      01 POSTED PIC X(6).
      01 LINE-OUT PIC X(6).
      CONTINUE COPY LATE.`),
  },
];

/** Every name that a finding has a use for. A token, a node or an operand would bring others. */
const FIELDS = `
  code severity message site at endLine file line column origin kind program name
  evidence context subjects operand spot offset digit lastStep step literalUse
  window first last causes inProgram inEstate related`;

function fieldsIn(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(fieldsIn);
  if (typeof value !== "object") return [];
  return Object.entries(value!).flatMap(([name, part]) => [name, ...fieldsIn(part)]);
}

t.test("a finding of any code is plain data", async (t) => {
  const findings = SOURCES.flatMap((sources) => analysed(sources, OPTIONS).findings);
  t.strictSame(
    new Set(findings.map(({ code }) => code)),
    new Set(EXPLANATIONS.map(({ code }) => code)),
  );
  t.ok(findings.some(({ site, related }) => site.at.origin && related.length > 0));
  t.strictSame(structuredClone(findings), findings);
  t.strictSame(new Set(fieldsIn(findings)), new Set(FIELDS.trim().split(/\s+/)));
});

t.test("a copy of a finding is explained by any analysis of the same sources", async (t) => {
  const explained = (analysis, finding) => ({
    flow: flowOf(analysis, finding).map(({ site: { at }, note }) => [at.file, at.line, note]),
    culprits: culpritsOf(analysis, finding),
  });
  let lines = 0;
  for (const sources of SOURCES) {
    const [one, other] = [analysed(sources, OPTIONS), analysed(sources, OPTIONS)];
    for (const finding of one.findings.flatMap((each) => [each, ...each.related])) {
      const own = explained(one, finding);
      t.strictSame(explained(other, structuredClone(finding)), own);
      lines += own.flow.length;
    }
  }
  t.ok(lines > 30, "most have a chain");
});
