import { readdirSync } from "node:fs";
import { resolve } from "node:path";
import t from "tap";
import { open } from "../../src/repl/commands/notebook.js";
import { scratch, yearglass } from "../support/host.js";

for (const name of readdirSync("sessions").filter((each) => each.endsWith(".md"))) {
  t.test(`${name} replays from another folder`, async (t) => {
    const { stdout, status } = yearglass(["replay", resolve("sessions", name)], {
      cwd: scratch(t),
    });
    t.match(stdout, /^.*: [1-9]\d* cells replayed, with the same output\n$/);
    t.equal(status, 0);
  });
}

t.test("the example of open works", async (t) => {
  t.match(yearglass([], { input: open.example }), { stdout: /^Opened sessions/m, status: 0 });
});
