import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { basename, join } from "node:path";
import { text } from "node:stream/consumers";
import t from "tap";
import { journalPaths } from "../../../src/workspace/write/places.js";
import { BIN, needs, yearglass } from "../../support/host.js";
import { crash, during, failure, JOBS, restart, workplace } from "../../support/writing.js";

const FILES = { a: "old", b: "old" };
const NOBODY = 65534;
const AS_ROOT = { skip: process.getuid?.() !== 0 && "only root can give a file away" };
const isPlacing = (file, name, args) => /rename|^link/.test(name) && basename(args[1]) === file;
const refusalOf = (act) => during(() => {}, act);

t.test("modes and symbolic links are kept, and a new file gets the usual mode", async (t) => {
  const { at, renew, read } = workplace(t, { "real/a": "old", b: "old" });
  fs.symlinkSync("real/a", at("link"));
  fs.symlinkSync("real", at("folder"));
  fs.chmodSync(at("b"), 0o777);
  fs.writeFileSync(at("usual"), "");
  renew("link", "b", "folder/c");
  const modeOf = (name) => fs.statSync(at(name)).mode & 0o7777;
  t.strictSame(["real/a", "b", "real/c"].map(read), ["new", "new", "new"]);
  t.strictSame(["real/a", "b", "real/c"].map(modeOf), [0o640, 0o777, modeOf("usual")]);
  t.strictSame([fs.readlinkSync(at("link")), fs.readlinkSync(at("folder"))], ["real/a", "real"]);
});

t.test("the owner and the group are kept", AS_ROOT, async (t) => {
  const { at, renew } = workplace(t, FILES);
  fs.chownSync(at("a"), NOBODY, NOBODY - 1);
  renew("a");
  t.match(fs.statSync(at("a")), { uid: NOBODY, gid: NOBODY - 1 });
});

t.test("a folder that cannot be written stops the whole change", async (t) => {
  const { top, at, renew, tree, old } = workplace(t, { a: "old", "shut/b": "old" });
  const isRoot = process.getuid() === 0;
  if (isRoot) execFileSync("chown", ["-R", `${NOBODY}`, top]);
  fs.chmodSync(at("shut"), 0o555);
  if (isRoot) process.seteuid(NOBODY);
  const refusal = refusalOf(() => renew("a", "shut/b"));
  if (isRoot) process.seteuid(0);
  fs.chmodSync(at("shut"), 0o755);
  t.equal(refusal, "cannot write shut/b: permission is denied; nothing was changed");
  t.strictSame(tree(), old);
});

const UNFIT = {
  "is read-only": (b) => fs.chmodSync(b, 0o444),
  "has other hard links": (b) => fs.linkSync(b, `${b}2`),
  "leads to a link or a drive with nothing": (b) => (fs.rmSync(b), fs.symlinkSync("none", b)),
  "are one file": (b) => (fs.rmSync(b), fs.symlinkSync("a", b)),
};
for (const [said, spoil] of Object.entries(UNFIT)) {
  t.test(`nothing is written if a file ${said}`, async (t) => {
    const { at, renew, tree } = workplace(t, FILES);
    spoil(at("b"));
    const before = tree();
    t.match(
      refusalOf(() => renew("a", "b")),
      RegExp(`b ${said}.*, so nothing was written$`),
    );
    t.strictSame(tree(), before);
  });
}

t.test("a named pipe is neither read nor replaced", needs("mkfifo"), async (t) => {
  const { at, disk } = workplace(t, FILES);
  execFileSync("mkfifo", [at("pipe")]);
  t.throws(() => disk.replace([{ path: "pipe", after: Buffer.of() }]), /not an ordinary file/);
});

t.test("a file of an unfinished change is not written by another", async (t) => {
  const { renew } = workplace(t, FILES);
  crash(
    (...operation) => isPlacing("b", ...operation),
    () => renew("a", "b"),
  );
  t.throws(() => renew("b"), /b is held by a write that has not ended/);
});

t.test("an edit at any moment before the rename survives, and undoes the change", async (t) => {
  const { at, disk, reset, tree, read } = workplace(t, FILES);
  const change = ["a", "b"].map((path) => ({
    path,
    before: disk.read(path),
    after: Buffer.from("new"),
  }));
  const outcomes = new Set();
  for (let moment = 1, isLast = false; !isLast; moment += 1) {
    reset();
    let left = moment;
    const edit = (name, args) => {
      if (--left !== 0) return;
      isLast = isPlacing("b", name, args);
      fs.writeFileSync(at("b"), "theirs");
    };
    const refusal = during(edit, () => disk.replace(change));
    outcomes.add([refusal?.split(",")[0], ...Object.keys(tree()).map(read)].join(", "));
  }
  t.strictSame([...outcomes], ["b has changed since it was loaded, old, theirs"]);
});

t.test("so does a save by rename, and a new file made at the last instant", async (t) => {
  const { at, renew, read } = workplace(t, FILES);
  const savingAt = (moment, file) => (name, args) => {
    if (!isPlacing(moment, name, args)) return;
    fs.writeFileSync(at("saved"), "theirs");
    fs.renameSync(at("saved"), at(file));
  };
  t.match(
    during(savingAt("a", "b"), () => renew("a", "b")),
    "b has changed",
  );
  t.match(
    during(savingAt("c", "c"), () => renew("a", "c")),
    "c has changed",
  );
  t.strictSame(["a", "b", "c"].map(read), ["old", "theirs", "theirs"]);
});

t.test("a file system without hard links or modes is written and undone too", async (t) => {
  const { renew, read, tree } = workplace(t, FILES);
  const plainly = (full) => (name, args) => {
    if (/^(link|fch)/.test(name)) throw failure("EPERM");
    if (isPlacing(full, name, args)) throw failure("ENOSPC");
  };
  t.match(
    during(plainly("b"), () => renew("a", "c", "b")),
    "the disk is full; nothing was changed",
  );
  t.strictSame(Object.keys(tree()).map(read), ["old", "old"]);
  during(plainly("none"), () => renew("a", "c", "b"));
  t.strictSame(Object.keys(tree()).map(read), ["new", "new", "new"]);
});

t.test("all is on the disk before the first rename, and the renames before the end", async (t) => {
  const { renew } = workplace(t, FILES);
  const log = [];
  const short = (path) => basename(path).replace(/^\.yearglass-\w+-|^\w+\.[\w-]+(?=\.)/, "");
  let opened;
  during(
    (name, args) => {
      if (name === "open") opened = short(args[0]);
      if (name === "fsync") log.push(`sync ${opened}`);
      if (name === "rename") log.push(`name ${short(args[1])}`);
    },
    () => renew("a", "b"),
  );
  t.equal(
    log.join(", "),
    "sync .old, sync journals, sync 0.new, sync 1.new, sync work, name .mixed, sync journals, " +
      "name a, name b, sync work, name .new, sync journals",
  );
});

t.test("on Windows, a file that is open for a moment is waited for", async (t) => {
  const { renew, read } = workplace(t, FILES);
  t.intercept(process, "platform", { value: "win32" });
  let busy = 2;
  const scanning = (name, args) => {
    if (isPlacing("b", name, args) && busy-- > 0) throw failure("EBUSY");
  };
  t.equal(
    during(scanning, () => renew("a", "b")),
    undefined,
  );
  t.equal(read("b"), "new");
});

t.test("with no state folder the journal goes to the temporary one, or nowhere", async (t) => {
  const { top, renew, read, reset } = workplace(t, FILES);
  fs.writeFileSync(join(top, "state"), "");
  crash(
    (...operation) => isPlacing("b", ...operation),
    () => renew("a", "b"),
  );
  const spare = join(top, "tmp", fs.readdirSync(join(top, "tmp"))[0]);
  restart();
  t.equal(read("b"), "new");
  reset();
  fs.chmodSync(spare, 0o777);
  t.throws(() => renew("a", "b"), /cannot keep a journal .*nothing was changed.*XDG_STATE_HOME/);
  renew("a");
  t.strictSame(["a", "b"].map(read), ["new", "old"]);
});

t.test("a real limit on the size of files changes nothing", async (t) => {
  const { cwd, env, at, tree } = workplace(t);
  fs.appendFileSync(at("src/due.cbl"), "      * FILLER\n".repeat(500));
  const before = tree();
  const limited = ['ulimit -f 4; exec "$@"', "sh", process.execPath, BIN];
  const { args } = JOBS["convert --in-place"];
  const run = spawnSync("sh", ["-c", ...limited, ...args], { cwd, env, encoding: "utf8" });
  t.match(run, { status: 2, stderr: /due.cbl: it is larger .*; nothing was changed\n$/ });
  t.strictSame([tree(), journalPaths()], [before, []]);
});

/** Runs the program with nobody to read its output. */
async function unread({ cwd, env }, { args, input = "" }, closed = ["stdout"]) {
  const child = spawn(process.execPath, [BIN, ...args], { cwd, env });
  for (const name of closed) child[name].destroy();
  child.stdin.end(input);
  const stderr = closed.includes("stderr") ? "" : text(child.stderr);
  const [status] = await once(child, "close");
  return { status, stderr: await stderr };
}

for (const name of ["commit", "convert --in-place"]) {
  t.test(`${name} is carried out when its pipe is closed`, async (t) => {
    const place = workplace(t);
    yearglass(JOBS[name].args, { ...place, input: JOBS[name].input });
    const fresh = place.tree();
    t.notSame(fresh, place.reset());
    t.strictSame(await unread(place, JOBS[name]), { status: 0, stderr: "" });
    t.strictSame(place.tree(), fresh);
  });
}

t.test("a closed pipe does not change the status", async (t) => {
  const place = workplace(t);
  fs.appendFileSync(place.at("src/REC.cpy"), "       01  FILLER PIC X.\n".repeat(2000));
  const args = ["check", "src", "--items", "--format", "json", "--fail-on", "warning"];
  t.strictSame(await unread(place, { args }), { status: 1, stderr: "" });
  t.equal((await unread(place, { args: ["check", "none"] }, ["stdout", "stderr"])).status, 2);
});

t.test("output to a full disk is a failure", { skip: !fs.existsSync("/dev/full") }, async (t) => {
  const full = fs.openSync("/dev/full", "w");
  t.teardown(() => fs.closeSync(full));
  const run = yearglass(["explain"], { stdio: ["ignore", full, "pipe"] });
  t.match(run, { status: 2, stderr: /cannot write the output/ });
});
