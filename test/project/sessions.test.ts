import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import t from "tap";
import { open } from "../../src/repl/commands/notebook.js";
import { needs, scratch, yearglass } from "../support/host.js";

for (const name of readdirSync("sessions").filter((each) => each.endsWith(".md"))) {
  const path = resolve("sessions", name);
  const options = /^› run /m.test(readFileSync(path, "utf8")) ? needs("cobc") : {};
  t.test(`${name} replays from another folder`, options, async (t) => {
    const { stdout, status } = yearglass(["replay", "--run", path], { cwd: scratch(t) });
    t.match(stdout, /^.*: [1-9]\d* cells replayed, with the same output\n$/);
    t.equal(status, 0);
  });
}

t.test("the example of open works", async (t) => {
  t.match(yearglass([], { input: open.example }), { stdout: /^Opened sessions/m, status: 0 });
});
