import { readFileSync } from "node:fs";
import t from "tap";
import { EXPLANATIONS } from "../../../src/engine/findings/catalogue.js";
import { explanationsAsMarkdown } from "../../../src/reports/text/explanation.js";
import { analysed } from "../../support/cobol.js";

t.test("each example gives its finding, and no other", async (t) => {
  for (const { code, example, severity } of EXPLANATIONS) {
    const { findings } = analysed(example.join("\n"), {
      unknown: code === "unknown-operand",
      conformance: true,
    });
    t.strictSame(
      findings.map((each) => [each.code, each.severity]),
      [[code, severity]],
    );
  }
});

t.test("docs/findings.md is what `yearglass explain --markdown` writes", async (t) => {
  t.equal(readFileSync("docs/findings.md", "utf8"), explanationsAsMarkdown());
});
