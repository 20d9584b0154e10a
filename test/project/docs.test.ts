import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import t from "tap";
import { COMMANDS } from "../../src/repl/commands/table.js";
import { settingsFileSchema } from "../../src/workspace/settings/schemas.js";
import { session } from "../support/cobol.js";
import { BILLED, examples } from "../support/examples.js";

const read = (path: string): string => readFileSync(path, "utf8");
const PAGES = readdirSync("docs").map((name) => `docs/${name}`);

t.test("the README shows what why prints", async (t) => {
  const { run } = await examples(BILLED);
  t.match(read("README.md"), BILLED);
  t.equal(/› why 1\n([^]*?)```/.exec(read("README.md"))?.[1], await run("why 1"));
});

t.test("the README links every page, and every link leads somewhere", async (t) => {
  const linksIn = (page: string): string[] =>
    [...read(page).matchAll(/]\((?!https?:)([^)#]+)/g)].map(([, to]) => join(dirname(page), to!));
  t.strictSame(
    PAGES.filter((page) => !linksIn("README.md").includes(page)),
    [],
  );
  t.strictSame(
    ["README.md", ...PAGES].flatMap(linksIn).filter((path) => !existsSync(path)),
    [],
  );
});

t.test("docs/commands.md has a row for every command, and names every setting", async (t) => {
  const page = read("docs/commands.md").replace(/ +/g, " ");
  const rows = COMMANDS.map(
    ({ name, usage, summary }) =>
      `| \`${`${name} ${usage}`.trim().replaceAll("|", "\\|")}\` | ${summary} |`,
  );
  const keys = Object.keys(settingsFileSchema.shape).map((key) => `\`${key}\``);
  t.strictSame(
    [...rows, ...keys].filter((text) => !page.includes(text)),
    [],
  );
});

t.test("docs/architecture.md maps every folder, and names only files that exist", async (t) => {
  const page = read("docs/architecture.md");
  const folders = readdirSync("src").flatMap((name) =>
    name === "engine" ? readdirSync("src/engine").map((each) => `engine/${each}`) : name,
  );
  const mapped = [...page.matchAll(/^\| `([a-z/]+)` +\|/gm)].map(([, folder]) => folder);
  t.strictSame(mapped.toSorted(), folders.toSorted());
  const paths = [...page.matchAll(/`(\w+\/[\w/.-]+)`/g)].map(([, path]) => path!);
  t.strictSame(
    paths.filter((path) => !existsSync(path) && !existsSync(`src/${path}`)),
    [],
  );
});

t.test(
  "the worked example of docs/architecture.md has the constraints that it shows",
  async (t) => {
    const page = read("docs/architecture.md");
    const { run } = await session(
      /```cobol\n([^]*?)```/.exec(page)![1]!.replace(/.*DIVISION.*\n/, ""),
    );
    const equations = (text: string): string[] => text.match(/[A-Z-]+ = [A-Z-]+/g)!;
    t.strictSame(equations(await run("constraints")), equations(page));
    t.match(await run("findings"), "warning[year-order]");
  },
);
