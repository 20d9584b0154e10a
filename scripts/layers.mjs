// Holds the real imports of src/, of values and of types, to the map in docs/architecture.md.
import { posix } from "node:path";
import { cruise } from "dependency-cruiser";

/** Each folder may import only those before it. */
const LAYERS = [
  "grammar",
  ...`base layout model dataflow types solve annotate infer trace idioms link query conformance
      findings analysis explain seed forecast sample convert restructure verify calculus`
    .split(/\s+/)
    .map((name) => `engine/${name}`),
  ...["workspace", "reports", "repl", "cli", "api"],
];

/** The folders that hold the solver's state. All that comes after `engine/query` asks that instead. */
const BEHIND_QUERY = ["solve", "infer", "trace", "idioms", "link"].map((name) => `engine/${name}`);

/** The linker's worklist and its summaries hold no solver state, and `check` drives them itself. */
const LINKER_ENTRIES = "^src/engine/link/(worklist|summary)\\.ts$";

/** The grammar's public files. `cut` stands apart so that printing a line loads no parser. */
const GRAMMAR_ENTRIES = "^src/grammar/(index|base/cut)\\.ts$";

const within = (folders) => `^src/(${folders.join("|")})/`;

const RULES = [
  ...LAYERS.slice(0, -1).map((layer, index) => ({
    name: "a later layer",
    from: { path: within([layer]) },
    to: { path: within(LAYERS.slice(index + 1)) },
  })),
  {
    name: "the solver, past engine/query",
    from: { path: within(LAYERS.slice(LAYERS.indexOf("engine/query") + 1)) },
    to: {
      path: [within(BEHIND_QUERY), "^src/engine/query/internal\\.ts$"],
      pathNot: LINKER_ENTRIES,
    },
  },
  {
    name: "the grammar, past its index",
    from: { pathNot: within(["grammar"]) },
    to: { path: within(["grammar"]), pathNot: GRAMMAR_ENTRIES },
  },
].map((rule) => ({ ...rule, severity: "error" }));

/**
 * One circle of imports for each folder that starts one. A folder stands for its own files alone,
 * so a folder and its subfolder may not import each other either, which dependency-cruiser allows.
 */
function circlesOf(modules) {
  const imports = new Map();
  for (const { source, dependencies } of modules) {
    const from = posix.dirname(source);
    if (!imports.has(from)) imports.set(from, new Map());
    for (const { resolved } of dependencies) {
      const to = posix.dirname(resolved);
      if (to !== from) imports.get(from).set(to, `${source} imports ${resolved}`);
    }
  }
  const reported = new Set();
  return [...imports.keys()].flatMap((start) => {
    // A breadth-first search, which ends since each folder enters `paths` once.
    const paths = new Map([[start, []]]);
    for (const [folder, path] of paths) {
      for (const [to, example] of imports.get(folder) ?? []) {
        if (!paths.has(to)) paths.set(to, [...path, example]);
        if (to !== start) continue;
        const circle = [...path, example];
        const key = String(circle.toSorted());
        if (reported.has(key)) return [];
        reported.add(key);
        return [`folders in a circle: ${circle.join(", and ")}`];
      }
    }
    return [];
  });
}

const { output } = await cruise(["src"], {
  includeOnly: "^src/",
  tsPreCompilationDeps: true,
  validate: true,
  ruleSet: { forbidden: RULES },
});
const faults = [
  ...output.modules
    .filter(({ source }) => !new RegExp(within(LAYERS)).test(source))
    .map(({ source }) => `${source} is in no layer`),
  ...output.summary.violations.map(({ from, to, rule }) => `${from} imports ${rule.name}: ${to}`),
  ...circlesOf(output.modules),
];
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
