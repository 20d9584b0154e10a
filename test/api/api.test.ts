import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { analyse, convert, explain } from "../../src/api/index.js";
import { TODAY as today } from "../support/cobol.js";
import { changesDisk, intercept } from "../support/faults.mjs";
import { withExamples, yearglass } from "../support/host.js";
import { SOURCES } from "../support/writing.js";

const paths = ["examples"];
const fromCommand = (cwd, ...args) =>
  JSON.parse(yearglass([...args, "--format", "json", "--today", today], { cwd }).stdout);

t.test("analyse gives the report of check, from disk or from memory", async (t) => {
  const cwd = withExamples(t);
  const options = { today, items: true, acceptSuggestions: true };
  const report = await analyse({ ...options, cwd, paths });
  const printed = fromCommand(cwd, "check", "examples", "--items", "--accept-suggestions");
  t.ok(printed.diagnostics.length > 0);
  t.strictSame(report, { ...printed, passedOver: [] });
  const names = readdirSync("examples", { recursive: true }).filter((name) => name.includes("."));
  const sources = Object.fromEntries(
    names.map((name) => [`examples/${name}`, readFileSync(join("examples", name))]),
  );
  t.strictSame(await analyse({ ...options, sources }), report);
});

t.test("convert gives the report and the bytes of the command, and writes nothing", async (t) => {
  const cwd = withExamples(t);
  const changes = [];
  const restore = intercept((name, args) => changesDisk(name, args) && changes.push(name));
  const { files, ...rest } = await convert({ cwd, paths, today, window: 1940, expand: true });
  restore();
  t.strictSame(changes, []);
  const printed = fromCommand(cwd, "convert", "examples", "--pivot=40", "--expand", "--in-place");
  t.ok(printed.files.length > 1);
  const written = printed.files.map((each) => ({
    ...each,
    bytes: new Uint8Array(readFileSync(join(cwd, each.file))),
  }));
  t.strictSame({ ...rest, files }, { ...printed, files: written, passedOver: [] });
});

t.test("with sources, the disk is not read", async (t) => {
  const cwd = withExamples(t);
  writeFileSync(join(cwd, "REC.cpy"), SOURCES["src/REC.cpy"]);
  const report = await analyse({ cwd, sources: { "due.cbl": SOURCES["src/due.cbl"] } });
  t.match(report.programs, { length: 1, 0: { file: "due.cbl", complete: false } });
});

t.test("sources may lie anywhere, and keep their names and their line ends", async (t) => {
  for (const folder of ["/far/away", "../../up", "near"]) {
    const sources = {
      [`${folder}/due.cbl`]: SOURCES["src/due.cbl"].replaceAll("\n", "\r\n"),
      "REC.cpy": SOURCES["src/REC.cpy"],
    };
    const { files } = await convert({ cwd: "/a/b/c", sources, window: 1950 });
    t.strictSame(
      files.map(({ file }) => file),
      [`${folder}/due.cbl`],
    );
    t.notMatch(new TextDecoder().decode(files[0].bytes), /[^\r]\n/);
  }
});

t.test("a conversion that is blocked says why, and a file that is not read is named", async (t) => {
  const sources = { ...SOURCES, "src/REC.cpy": "       01  DUE PIC.\n", "notes.cbl": "words\n" };
  t.match(await convert({ sources, window: 1950 }), {
    converted: false,
    files: { length: 0 },
    blockedBy: [{ file: "src/REC.cpy", line: 1 }],
    passedOver: ["notes.cbl"],
  });
});

t.test("explain gives data that is the caller's to change", async (t) => {
  const first = await explain("year-order");
  t.strictSame(Object.keys(first), ["code", "severity", "summary", "meaning", "example", "remedy"]);
  first.example.length = 0;
  t.ok((await explain("YEAR-ORDER")).example.length > 0);
});

t.test("bad input is refused with a code and its cause", async (t) => {
  const sources = SOURCES;
  for (const [call, given, message] of [
    [analyse, undefined, /^options: .*expected object/],
    [analyse, {}, /give paths, or some sources/],
    [analyse, { paths: "src" }, /^options: paths: /],
    [analyse, { paths: ["example"] }, /no file or folder example; the nearest is examples/],
    [analyse, { sources, item: true }, /"item"/],
    [analyse, { sources, today: "31/01/2030" }, /today: write a date as/],
    [analyse, { sources: { a: 1 } }, /sources.a: give a string or a Uint8Array/],
    [analyse, { sources: { a: "", "./a": "" } }, /among the sources twice/],
    [analyse, { sources: { a: "", "a/b": "" } }, /as a file and as a folder/],
    [analyse, { sources, encoding: "ebcdic" }, /is a string, so it is not in ebcdic/],
    [convert, { sources }, /choose one, as with window: 1950/],
    [convert, { sources, window: 50 }, /window: give a first year/],
    [explain, "year-ordre", /the nearest is year-order/],
    [explain, undefined, /give explain a code/],
  ]) {
    await t.rejects(call(given), { code: "ERR_YEARGLASS", message });
  }
});
