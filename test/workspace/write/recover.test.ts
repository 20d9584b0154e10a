import fs from "node:fs";
import { basename, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import t from "tap";
import { sha256 } from "../../../src/workspace/base/replacement.js";
import { journalPaths } from "../../../src/workspace/write/places.js";
import { yearglass } from "../../support/host.js";
import { crash, during, restart, workplace } from "../../support/writing.js";

const FILES = { a: "old", b: "old", c: "old" };
const placing = (file) => (name, args) => /rename|^link/.test(name) && basename(args[1]) === file;

/** The change is stopped when a is new, and b and c are not. */
function halfWritten(t, names = ["a", "b", "c"]) {
  const place = workplace(t, FILES);
  crash(placing(names[1]), () => place.renew(...names));
  return { ...place, texts: () => ["a", "b", "c"].map(place.read).join(" ") };
}

t.test("a change is finished, and said to be, once", async (t) => {
  const { texts, tree, at } = halfWritten(t);
  t.equal(texts(), "new old old");
  t.strictSame(restart(), [
    `finished an interrupted change to ${["a", "b", "c"].map(at).join(", ")}`,
  ]);
  t.equal(texts(), "new new new");
  t.strictSame(Object.keys(tree()), ["a", "b", "c"]);
  t.strictSame(restart(), []);
});

const EDITS = {
  "an edit to a file that waits undoes it": [
    { c: "mine" },
    "old old mine",
    /^undid .*c has been changed/,
  ],
  "an edit to a file that is written lets it finish": [{ a: "mine" }, "mine new new", /^finished/],
  "a file that was put back by hand undoes it": [{ a: "old" }, "old old old", /^undid/],
};
for (const [name, [edits, expected, said]] of Object.entries(EDITS)) {
  t.test(name, async (t) => {
    const { texts, tree, at } = halfWritten(t);
    for (const [file, text] of Object.entries(edits)) fs.writeFileSync(at(file), text);
    t.match(restart().join("\n"), said);
    t.equal(texts(), expected);
    t.strictSame(Object.keys(tree()), ["a", "b", "c"]);
  });
}

t.test("with edits on both sides neither is touched, and the old version is kept", async (t) => {
  const { texts, at } = halfWritten(t);
  for (const file of ["a", "c"]) fs.writeFileSync(at(file), "mine");
  const [, kept] = /a was edited .* its old version is in (.*)/.exec(restart()[1]);
  t.equal(texts(), "mine old mine");
  t.equal(fs.readFileSync(kept, "utf8"), "old");
});

t.test("undoing takes away a new file and its folders", async (t) => {
  const { tree, at } = halfWritten(t, ["x/y/z", "b"]);
  fs.writeFileSync(at("b"), "mine");
  restart();
  t.strictSame(Object.keys(tree()), ["a", "b", "c"]);
});

t.test("a damaged new version is not put in place", async (t) => {
  const { texts, tree, at } = halfWritten(t);
  fs.writeFileSync(at(Object.keys(tree()).find((name) => name.endsWith("2.new"))), "ne");
  t.match(restart()[0], /^undid .*its new version is damaged/);
  t.equal(texts(), "old old old");
});

t.test("if the hidden files were deleted, it says which file stays new", async (t) => {
  const { texts, tree, at } = halfWritten(t);
  for (const name of Object.keys(tree())) if (name.startsWith(".")) fs.rmSync(at(name));
  t.match(restart()[1], `${at("a")} stays new`);
  t.equal(texts(), "new old old");
});

for (const [way, edit, expected] of [
  ["finishing", undefined, { a: "new", b: "new", c: "new" }],
  ["undoing", "mine", { a: "old", b: "old", c: "mine" }],
]) {
  t.test(`a recovery that is stopped while ${way} is taken up again`, async (t) => {
    const { renew, reset, at, tree, read } = workplace(t, FILES);
    const wrong = [];
    let stop = 0;
    for (let wasStopped = true; wasStopped;) {
      reset();
      crash(placing("c"), () => renew("a", "b", "c"));
      if (edit) fs.writeFileSync(at("c"), edit);
      let left = (stop += 1);
      wasStopped = crash(() => --left === 0, restart);
      restart();
      const found = Object.fromEntries(Object.keys(tree()).map((name) => [name, read(name)]));
      if (!isDeepStrictEqual(found, expected) || journalPaths().length > 0) wrong.push(stop);
    }
    t.strictSame(wrong, []);
    t.ok(stop > 5);
  });
}

t.test("a start leaves alone the write of a process that is running", async (t) => {
  const { renew, read, env, cwd } = workplace(t, FILES);
  const seen = [];
  const meanwhile = (name, args) => {
    if (placing("b")(name, args)) seen.push(yearglass(["explain"], { env, cwd }).stderr, read("b"));
  };
  t.equal(
    during(meanwhile, () => renew("a", "b")),
    undefined,
  );
  t.strictSame([...seen, read("b")], ["", "old", "new"]);
});

t.test(
  "a process that only has the writer's number is not the writer",
  { skip: process.platform !== "linux" },
  async (t) => {
    const { texts } = halfWritten(t);
    const [path] = journalPaths();
    fs.renameSync(path, path.replace("99999999", process.pid));
    restart();
    t.equal(texts(), "new new new");
  },
);

t.test("another machine's journal is left for an hour", async (t) => {
  const { texts } = halfWritten(t);
  const [path] = journalPaths();
  const foreign = path.replace(/\w+-99999999/, "0-99999999");
  fs.renameSync(path, foreign);
  t.match(restart()[0], "another machine or container has not ended");
  t.equal(texts(), "new old old");
  const earlier = new Date(Date.now() - 2 * 3_600_000);
  fs.utimesSync(foreign, earlier, earlier);
  restart();
  t.equal(texts(), "new new new");
});

t.test("files that are out of reach are waited for", async (t) => {
  const { texts, cwd } = halfWritten(t);
  fs.renameSync(cwd, `${cwd}-away`);
  t.strictSame(restart(), []);
  fs.renameSync(`${cwd}-away`, cwd);
  restart();
  t.equal(texts(), "new new new");
});

for (const [text, said] of [
  ['{"version":2}', "it needs a newer yearglass"],
  ['{"version":1,"files":[{"path":"a"}],"folders":[]}', "its journal is damaged"],
]) {
  t.test(`a journal is named and kept when ${said}`, async (t) => {
    const { texts } = halfWritten(t);
    const [path] = journalPaths();
    fs.writeFileSync(path, text);
    t.match(restart(), [RegExp(`${said}.*${basename(path)}`)]);
    t.strictSame([journalPaths(), texts()], [[path], "new old old"]);
  });
}

t.test("journals are read only from a folder that is the user's alone", async (t) => {
  const { texts, top, cwd, env } = halfWritten(t);
  fs.chmodSync(join(top, "state/yearglass/journals"), 0o777);
  t.strictSame(restart(), []);
  fs.chmodSync(join(top, "state/yearglass/journals"), 0o700);
  fs.renameSync(join(top, "state"), join(cwd, "state"));
  const relative = { ...env, HOME: top, XDG_STATE_HOME: "state" };
  t.equal(yearglass(["explain"], { cwd, env: relative }).stderr, "");
  t.equal(texts(), "new old old");
});

t.test("a journal alone can neither write nor delete a file", async (t) => {
  const { at, tree, old, reset } = halfWritten(t);
  reset();
  const step = (file, before, after) => ({
    path: at(file),
    before: before && sha256(Buffer.from(before)),
    after: sha256(Buffer.from(after)),
  });
  const files = [step("a", null, "old"), step("b", "other", "old"), step("c", "old", "new")];
  fs.writeFileSync(journalPaths()[0], JSON.stringify({ version: 1, files, folders: [] }));
  t.match(restart()[0], /^undid/);
  t.strictSame(tree(), old);
});
