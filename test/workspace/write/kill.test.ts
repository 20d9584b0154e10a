import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import t from "tap";
import { journalPaths } from "../../../src/workspace/write/places.js";
import { yearglass } from "../../support/host.js";
import { damaged, JOBS, restart, workplace } from "../../support/writing.js";

const NODE_OPTIONS = `--import ${pathToFileURL(resolve("test/support/faults.mjs"))}`;

/** Any command recovers, from any folder. Most restarts are made in this process, to save time. */
const NEXT_START = {
  commit: (cwd) => [["src"], { cwd, input: "" }],
  "convert --in-place": (cwd) => [["check", "src"], { cwd }],
  "convert --out": () => [["explain"], {}],
};

for (const [job, { args, input }] of Object.entries(JOBS)) {
  t.test(`${job}: wherever it is killed, the next start leaves all old or all new`, async (t) => {
    const { cwd, env, old, tree, reset } = workplace(t);
    t.equal(yearglass(args, { cwd, env, input }).status, 0);
    const fresh = tree();
    const wrong = [];
    const seen = new Set();
    for (let at = 1; ; at += 1) {
      reset();
      const killing = { ...env, NODE_OPTIONS, KILL_AT: `${at}` };
      const { signal, stderr } = yearglass(args, { cwd, env: killing, input });
      if (signal !== "SIGKILL") {
        t.equal(stderr, "");
        break;
      }
      wrong.push(...damaged(tree(), old, fresh).map((name) => `${at}: ${name} is damaged`));
      const isLike = (other) =>
        Object.entries({ ...old, ...fresh }).every(
          ([name, text]) => text === "folder" || tree()[name] === other[name],
        );
      if (!isLike(old) && !isLike(fresh) && !seen.has("mixed")) {
        seen.add("mixed");
        const [next, options] = NEXT_START[job](cwd);
        const { stderr, status } = yearglass(next, { ...options, env });
        t.match(stderr, /^yearglass: finished an interrupted change to .*due\.cbl.*\n$/);
        t.equal(status, 0);
      } else restart();
      const end = Object.entries({ old, fresh }).find(([, each]) =>
        isDeepStrictEqual(tree(), each),
      );
      seen.add(end?.[0]);
      if (!end || journalPaths().length > 0) wrong.push(`${at}: not recovered`);
    }
    t.strictSame(wrong, []);
    t.strictSame([...seen].sort(), job === "save" ? ["fresh", "old"] : ["fresh", "mixed", "old"]);
  });
}
