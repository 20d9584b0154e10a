import t from "tap";
import type { Pass } from "../../src/engine/restructure/transform/pass.js";
import { Unwritable } from "../../src/grammar/index.js";
import { Cancelled } from "../../src/workspace/base/cancel.js";
import { load } from "../../src/workspace/load/load.js";
import { draftRestructuring } from "../../src/workspace/restructure/draft.js";
import { DraftReader } from "../../src/workspace/restructure/draft-reader.js";
import { afterChanges, planOf, startOf } from "../../src/workspace/restructure/work.js";
import { defaultSettings } from "../../src/workspace/settings/settings.js";
import { session, TODAY } from "../support/cobol.js";
import { LOOPING } from "../support/jumping.js";

const SETTINGS = defaultSettings(TODAY);

async function jobOf(sources: Record<string, string>) {
  const { files } = await session(sources, SETTINGS);
  const { estate } = load(files, ["."], SETTINGS);
  const reader = new DraftReader(files, ["."], SETTINGS);
  return { reader, estate, changes: [], linesOf: "old" } as const;
}

const throwing = (error: Error): Pass => ({
  name: "faulty",
  summary: "",
  run() {
    throw error;
  },
});

t.test("a pass that throws costs its program alone, and none of it is drafted", async (t) => {
  const job = await jobOf({ "a.cbl": LOOPING, "b.cbl": LOOPING });
  const failing = (error: Error) =>
    draftRestructuring(job, job.estate.programs, ({ file }) => [
      { kind: "whole" },
      ...(file.source.path === "a.cbl" ? [{ kind: "pass", pass: throwing(error) } as const] : []),
    ]);
  const { results, drafts } = failing(new Error("out of range"));
  t.strictSame(
    drafts.map(({ path }) => path),
    ["b.cbl"],
  );
  t.match(results[0], { status: "refused", remarks: [{ reason: /a fault in .*out of range/ }] });
  t.match(failing(new Unwritable("too long")).results[0]!.remarks[0]!.reason, /laid out: too long/);
  t.throws(() => failing(new Cancelled()), Cancelled);
});

t.test("a text with a new reading error is refused, and an old one is not", async (t) => {
  const { reader, estate } = await jobOf({ "a.cbl": LOOPING.replace("DISPLAY N", "MOVE TO") });
  const inserting = (text: string) =>
    reader.edited(estate.files[0]!, [{ line: 8, remove: 0, insert: [`           ${text}`] }]);
  t.equal(inserting("DISPLAY 1.").errors.length, 1);
  t.throws(() => inserting("ADD TO."), /would have an error at "ADD TO\."/);
  t.throws(() => inserting("PERFORM Q."), /Q names no one paragraph/);
});

t.test("a text that is not what was planned is refused", async (t) => {
  const { reader, estate } = await jobOf({ "a.cbl": LOOPING });
  const program = estate.programs[0]!;
  const planned = planOf(program);
  const edited = reader.edited.bind(reader);
  reader.edited = (old) => edited(old, [{ line: 9, remove: 1, insert: [] }]);
  t.throws(
    () => afterChanges(reader, startOf(program), planned, planned.snapshots.length),
    /would not read back as planned/,
  );
});

t.test("a subprogram never takes the name of another program", async (t) => {
  const program = (name: string) =>
    `       PROGRAM-ID. ${name}.\n       PROCEDURE DIVISION.\n       A.  DISPLAY 1.\n`;
  const job = await jobOf({ "a.cbl": program("FIRST1"), "b.cbl": program("OTHER1") });
  const naming = (subprogram: string) =>
    draftRestructuring(job, [job.estate.programs[0]!], () => [
      { kind: "extract", section: "A", subprogram },
    ]).results[0];
  t.match(naming("OTHER1"), { remarks: [{ reason: "OTHER1 is already a program, in b.cbl" }] });
  t.match(naming("FRESH"), { status: "changed" });
});

t.test("a new file never takes the place of another", async (t) => {
  const { reader, estate } = await jobOf({ "a.cbl": LOOPING, "b.txt": "kept\n" });
  const making = (name: string, line: string) =>
    reader.newFiles(
      estate.files[0]!,
      { kind: "edits", edits: [], kept: [], flags: 0, files: [{ name, lines: [line] }] },
      [],
    );
  t.throws(() => making("b.txt", "other"), /there is one of that name already/);
  t.strictSame(making("b.txt", "kept"), []);
  t.match(making("c.txt", "new"), [{ path: "c.txt", linesAfter: ["new"] }]);
});
