import fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { Disk } from "../../src/workspace/files/disk.js";
import { journalPaths } from "../../src/workspace/write/places.js";
import { recover } from "../../src/workspace/write/recover.js";
import { changesDisk, intercept } from "./faults.mjs";
import { CLEAN_ENVIRONMENT, scratch } from "./host.js";

const fixed = (...lines) => lines.map((line) => `       ${line}\n`).join("");

/** A program and its copybook, both of which each job changes. */
export const SOURCES = {
  "src/due.cbl": fixed(
    ...["IDENTIFICATION DIVISION.", "PROGRAM-ID. DUE.", "DATA DIVISION."],
    ...["WORKING-STORAGE SECTION.", "COPY REC.", "01  NOW PIC 9(6).", "01  PAID PIC 9(6)."],
    ...["PROCEDURE DIVISION.", "    ACCEPT NOW FROM DATE.", "    IF DUE < NOW DISPLAY 'LATE'."],
  ),
  "src/REC.cpy": fixed("01  DUE PIC 9(6)."),
};

const CONVERT = ["convert", "src", "--window", "1950", "--expand", "--today", "2026-12-21"];

/** Each way of writing, as a command line with its input. */
export const JOBS = {
  commit: { args: ["src"], input: "seed DUE WWNNNN\nseed PAID WWNNNN\ncommit\n" },
  "convert --in-place": { args: [...CONVERT, "--in-place"] },
  "convert --out": { args: [...CONVERT, "--out", "new/wide"] },
  save: { args: ["src", "--today", "2026-12-21"], input: "seed DUE WWNNNN\nsave book.md\n" },
};

/** Every name under a folder, hidden or not, with its mode and its text. */
function treeOf(folder) {
  const describe = (path) => {
    const stats = fs.lstatSync(path);
    return stats.isFile() ? `${stats.mode.toString(8)} ${fs.readFileSync(path, "utf8")}` : "folder";
  };
  const names = fs.readdirSync(folder, { recursive: true }).sort();
  return Object.fromEntries(names.map((name) => [name, describe(join(folder, name))]));
}

/** The files in sight that are as in neither tree. */
export const damaged = (tree, old, fresh) =>
  Object.keys({ ...tree, ...old }).filter(
    (name) => !basename(name).startsWith(".") && ![old[name], fresh[name]].includes(tree[name]),
  );

/** A folder of sources, with journals of its own for this process and those that it starts. */
export function workplace(t, sources = SOURCES) {
  const top = fs.realpathSync(scratch(t));
  const cwd = join(top, "work");
  const own = { XDG_STATE_HOME: join(top, "state"), TMPDIR: join(top, "tmp") };
  const reset = () => {
    fs.rmSync(cwd, { recursive: true, force: true });
    for (const [name, text] of Object.entries(sources)) {
      fs.mkdirSync(dirname(join(cwd, name)), { recursive: true });
      fs.writeFileSync(join(cwd, name), text, { mode: 0o640 });
    }
    return treeOf(cwd);
  };
  fs.mkdirSync(own.TMPDIR);
  for (const [name, value] of Object.entries(own)) {
    const earlier = process.env[name];
    process.env[name] = value;
    t.teardown(() => {
      if (earlier === undefined) delete process.env[name];
      else process.env[name] = earlier;
    });
  }
  const at = (name) => join(cwd, name);
  const disk = new Disk(cwd);
  return {
    top,
    cwd,
    disk,
    at,
    reset,
    old: reset(),
    env: { ...CLEAN_ENVIRONMENT, ...own },
    tree: () => treeOf(cwd),
    read: (name) => fs.readFileSync(at(name), "utf8"),
    /** Gives each of these files the text "new". */
    renew: (...names) =>
      disk.replace(
        names.map((path) => ({ path, before: disk.read(path), after: Buffer.from("new") })),
      ),
  };
}

export const failure = (code) => Object.assign(new Error(code), { code });

/** Gives the message of what `act` throws, if it does. */
export function during(before, act) {
  const restore = intercept(before);
  try {
    return void act();
  } catch (error) {
    return error.message;
  } finally {
    restore();
  }
}

/** Makes this process's journals those of an earlier one, which had the same number. */
export function disown() {
  for (const path of journalPaths())
    fs.renameSync(path, path.replace(/-\d+-\d*(\.\w+)$/, "-99999999-1$1"));
}

/** As a kill does, it lets nothing reach the disk from some operation on. Says whether that came. */
export function crash(isLast, act) {
  let isDead = false;
  during((name, args) => {
    if (changesDisk(name, args) && (isDead ||= isLast(name, args))) throw failure("EIO");
  }, act);
  disown();
  return isDead;
}

export const restart = () => recover(journalPaths());
