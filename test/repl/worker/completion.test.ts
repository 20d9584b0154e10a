import t from "tap";
import { offerFor } from "../../../src/repl/worker/completion.js";
import { program, session } from "../../support/cobol.js";
import { examples } from "../../support/examples.js";

const offering = (shell) => (line: string) => offerFor(shell, line).first.map(({ text }) => text);

t.test("completion knows what each argument is", async (t) => {
  const offered = offering((await examples()).shell);
  t.strictSame(offered("unse"), ["unseed"]);
  t.strictSame(offered("help k"), ["keys"]);
  t.strictSame(offered("seed pol-bi"), ["POL-BILLED"]);
  t.strictSame(offered("seed POL-BILLED OF POLICY-RECORD "), ["WWNNNN", "NNNNWW", "YYYYNN"]);
  t.strictSame(offered("use r"), ["RENEW"]);
  t.strictSame(offered("type renew:this"), ["RENEW:THIS-YEAR"]);
  t.strictSame(offered("load examples/c"), ["examples/copy/"]);
  t.strictSame(offered("run RENEW with examples/d"), ["examples/data/"]);
  t.strictSame(offered("explain year-o"), ["year-order"]);
  t.strictSame(offered("findings errors ov"), ["OVERDUE"]);
  t.strictSame(offered("list policy."), ["POLICY.cpy"]);
  t.strictSame(offered("step 2 s"), ["statement"]);
  t.strictSame(offered("nonsense "), []);
});

t.test("each completion is described", async (t) => {
  const { shell } = await examples();
  const described = (line: string) => offerFor(shell, line).first.map((each) => each.description);
  t.strictSame(described("why POL-BI"), ["PIC X(6), BILLING"]);
  t.strictSame(described("use REN"), ["examples/renew.cbl"]);
  t.strictSame(described("seed POL-BILLED "), [
    "such as YYMMDD",
    "such as MMDDYY",
    "such as CCYYMM",
  ]);
  t.strictSame(described("unify NNNNNN"), ["such as MM/DD/YY"]);
});

t.test("names are qualified where they must be, and paths are quoted", async (t) => {
  const source = program("01 OLD.\n05 DUE.\n10 YY PIC 99.\n01 NEW.\n05 YY PIC 99.");
  const { shell } = await session({ "my code/a.cbl": source });
  const offered = offering(shell);
  t.strictSame(offered("type y"), ["YY OF DUE", "YY OF NEW"]);
  t.strictSame(offered("type YY OF "), ["DUE", "OLD", "NEW"]);
  t.strictSame(offered("type YY OF DUE OF "), ["OLD"]);
  t.strictSame(offered("load m"), ['"my code/']);
  t.match(offerFor(shell, 'load "my code/'), {
    typed: '"my code/',
    first: [{ text: '"my code/a.cbl"' }],
  });
});
