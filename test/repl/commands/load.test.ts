import t from "tap";
import { examples } from "../../support/examples.js";

t.test("load names the copybooks that are missing, and their folder brings them in", async (t) => {
  const { run } = await examples("unload");
  const alone = (await run("load examples/billing.cbl")).replaceAll("\n", " ");
  t.match(alone, /Missing copybooks account for 1 error. Not read: POLICY\. .*Type load and their/);
  t.notMatch(await run("load examples/copy"), /error|Missing/);
});

t.test("load sends a notebook to open", async (t) => {
  const { run } = await examples("save kept.md");
  t.match(await run("load kept.md"), /^error: .*type open kept.md\n$/);
});
