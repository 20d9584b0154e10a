import { isDeepStrictEqual } from "node:util";
import t from "tap";
import { run as convert } from "../../../src/cli/convert.js";
import { Disk } from "../../../src/workspace/files/disk.js";
import { defaultSettings } from "../../../src/workspace/settings/settings.js";
import { journalPaths } from "../../../src/workspace/write/places.js";
import { Refusal } from "../../../src/workspace/base/refusal.js";
import { COMMANDS } from "../../../src/repl/commands/table.js";
import { Shell } from "../../../src/repl/shell/shell.js";
import { TODAY } from "../../support/cobol.js";
import { changesDisk, intercept } from "../../support/faults.mjs";
import { damaged, disown, failure, JOBS, restart, workplace } from "../../support/writing.js";

/** Each job gives whether it said that it had succeeded. */
const typed = (input) => async (disk) => {
  const shell = new Shell(disk, defaultSettings(TODAY), COMMANDS);
  let failed;
  for (const line of `load src\n${input}`.trim().split("\n"))
    ({ failed } = await shell.execute(line));
  return !failed;
};
const converted = (where) => async (disk) => {
  const write = process.stdout.write;
  process.stdout.write = () => true;
  try {
    const options = { window: 1950, expand: true, ...where };
    return (await convert({ files: disk, paths: ["src"], options, leftOut: [] })) === 0;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return false;
  } finally {
    process.stdout.write = write;
  }
};
const RUNS = {
  commit: typed(JOBS.commit.input),
  "convert --in-place": converted({ inPlace: true }),
  "convert --out": converted({ out: "new/wide" }),
  save: typed(JOBS.save.input),
};

const needsRoom = (name, args) => changesDisk(name, args) && /open|write|mkdir|^link/.test(name);

/** Which operations count, and which fail once the count is reached. */
const FAULTS = {
  "one operation fails": { code: "EIO", counts: () => true, stays: () => false },
  "the disk fills up": { code: "ENOSPC", counts: needsRoom, stays: needsRoom },
};

class FaultyDisk extends Disk {
  hasFailed = false;

  constructor(
    root,
    private readonly fault,
    private left,
  ) {
    super(root);
  }

  override replace(replacements) {
    const { code, counts, stays } = this.fault;
    const restore = intercept((name, args) => {
      if (!(this.hasFailed ? stays(name, args) : counts(name, args) && --this.left === 0)) return;
      this.hasFailed = true;
      throw failure(code);
    });
    try {
      super.replace(replacements);
    } finally {
      restore();
    }
  }
}

for (const [job, run] of Object.entries(RUNS)) {
  for (const [what, fault] of Object.entries(FAULTS)) {
    t.test(`${job}: wherever ${what}, the files are as it says`, async (t) => {
      const { cwd, disk, old, tree, reset } = workplace(t);
      t.ok(await run(disk));
      const fresh = tree();
      t.notSame(fresh, old);
      const wrong = [];
      const outcomes = new Set();
      for (let at = 1; ; at += 1) {
        reset();
        const faulty = new FaultyDisk(cwd, fault, at);
        const succeeded = await run(faulty);
        if (!faulty.hasFailed) break;
        outcomes.add(succeeded);
        const said = succeeded ? fresh : old;
        if (damaged(tree(), said, said).length > 0) wrong.push(`${at}: at once`);
        if (!succeeded && !isDeepStrictEqual(tree(), old)) wrong.push(`${at}: left something`);
        disown();
        restart();
        if (!isDeepStrictEqual(tree(), said)) wrong.push(`${at}: after the next start`);
        if (journalPaths().length > 0) wrong.push(`${at}: left a journal`);
      }
      t.strictSame(wrong, []);
      t.ok(outcomes.has(false));
    });
  }
}
