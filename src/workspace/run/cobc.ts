/** Compiles loaded programs with GnuCOBOL, and runs them in a scratch folder at a chosen date. */
import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, posix, resolve, sep } from "node:path";
import type { ParsedFile, SourceFile } from "../../grammar/index.js";
import { Refusal } from "../base/refusal.js";
import { Cancelled, withCleanup } from "../base/cancel.js";
import { copybooksByName, LINES_ADDED, textForCobc } from "./cobc-sources.js";
import type { DataInput } from "../files/data.js";
import type { Files } from "../files/files.js";
import { launch, type ProcessResult } from "./process.js";
import { copyIn, filesIn, type DataFile, type WrittenFile } from "./scratch-folder.js";

export interface RunRequest {
  /** One run on each, as 2030-01-31. The clock stands at noon, UTC. */
  readonly dates: readonly string[];
  readonly data: readonly DataFile[];
  /** The file that is the standard input. */
  readonly input?: string;
  /** The time limit for one run. */
  readonly seconds?: number;
  readonly dialect?: string;
}

export interface RunResult extends ProcessResult {
  readonly date: string;
  /** The time limit that it had. */
  readonly seconds: number;
  /** The files of its folder, before and after. */
  readonly before: ReadonlyMap<string, WrittenFile>;
  readonly after: ReadonlyMap<string, WrittenFile>;
  readonly read: readonly DataInput[];
}

const DEFAULT_DIALECT = "ibm";
const DEFAULT_SECONDS = 10;
const COMPILE_SECONDS = 300;

const NOT_INSTALLED =
  "cobc is not on the PATH; install GnuCOBOL, as with `sudo apt install gnucobol` or `brew install gnucobol`";

/** The only variables that a program sees. Any other could send one of its files elsewhere. */
const PASSED_ON = ["PATH", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH", "COB_CONFIG_DIR", "SystemRoot"];

/**
 * In GnuCOBOL 3.1, YEAR-TO-YYYY and its two sisters ignore COB_CURRENT_DATE and ask the C
 * library for the time. Linked into the program, this answers them.
 */
const CLOCK = `#include <stdlib.h>
#include <time.h>
time_t time(time_t *out) {
  const char *set = getenv("YEARGLASS_SECONDS");
  time_t now = set ? (time_t) atoll(set) : 0;
  if (out) *out = now;
  return now;
}
`;

/** cobc's first error, in terms of the user's own files and lines. */
function complaint(
  { stderr, stopped }: ProcessResult,
  sources: ReadonlyMap<string, SourceFile>,
): string {
  if (stopped) return `it had not finished after ${COMPILE_SECONDS} seconds`;
  const lines = Buffer.from(stderr).toString().split("\n").filter(Boolean);
  const errors = lines.filter((line) => /\berror\b|multiple definition/.test(line));
  const first = (errors[0] ?? lines[0] ?? "it gave no reason").replace(
    /^(.+?):(\d+): (?:error: )?/,
    (all, name: string, line: string) => {
      const source = sources.get(posix.normalize(name));
      return source ? `${source.path}:${Number(line) - LINES_ADDED}: ` : all;
    },
  );
  return errors.length > 1 ? `${first} (and ${errors.length - 1} more)` : first;
}

async function cobc(cwd: string, args: readonly string[]): Promise<ProcessResult> {
  const env = { ...process.env, LC_ALL: "C", LANGUAGE: "", COBCPY: "" };
  return launch("cobc", args, { cwd, env, seconds: COMPILE_SECONDS }).catch(
    (error: NodeJS.ErrnoException) => {
      if (error instanceof Cancelled) throw error;
      throw new Refusal(
        error.code === "ENOENT" ? NOT_INSTALLED : `cannot start cobc: ${error.code}`,
      );
    },
  );
}

/** Gives the path of the object file. Each program has a folder, for copybooks of its own. */
async function compile(
  file: ParsedFile,
  folder: string,
  flags: readonly string[],
): Promise<string> {
  const sources = copybooksByName(file).set("yearglass.cob", file.source);
  // Deep enough for a COPY of "../../copy/NAME" to stay inside.
  const ups = [...sources.keys()].map((name) => name.split("../").length - 1);
  const cwd = join(folder, "in/".repeat(Math.max(...ups)));
  fs.mkdirSync(cwd, { recursive: true });
  for (const [name, source] of sources) {
    const path = resolve(cwd, name);
    if (!path.startsWith(`${folder}${sep}`))
      throw new Refusal(`${file.source.path} copies ${name} by an absolute path; make it relative`);
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(path, textForCobc(source));
  }
  const ended = await cobc(cwd, ["-c", "-w", ...flags, "-o", "yearglass.o", "yearglass.cob"]);
  if (ended.status === 0) return join(cwd, "yearglass.o");
  throw new Refusal(`cobc does not accept ${file.source.path}: ${complaint(ended, sources)}`);
}

async function build(units: readonly ParsedFile[], dialect: string, root: string): Promise<string> {
  if (!/^[a-z][a-z0-9-]*$/.test(dialect))
    throw new Refusal(`${dialect} is not a dialect of cobc; try ibm, mf, cobol85 or default`);
  const objects: string[] = [];
  for (const [index, file] of units.entries()) {
    const flags = [`-std=${dialect}`, "-ffold-call=UPPER", ...(index === 0 ? ["-x"] : [])];
    objects.push(await compile(file, join(root, `source-${index}`), flags));
  }
  fs.writeFileSync(join(root, "clock.c"), CLOCK);
  const ended = await cobc(root, ["-x", "-o", "program", ...objects, "clock.c"]);
  if (ended.status === 0) return join(root, "program");
  const why = complaint(ended, new Map()).replaceAll(`${root}${sep}`, "");
  throw new Refusal(`cobc cannot link ${units[0]!.source.path}: ${why}`);
}

async function runIn(
  root: string,
  program: string,
  files: Files,
  request: RunRequest,
  date: string,
): Promise<RunResult> {
  const { seconds = DEFAULT_SECONDS, data } = request;
  const [cwd, stdin] = [join(root, "run"), join(root, "input")];
  fs.rmSync(cwd, { recursive: true, force: true });
  fs.mkdirSync(cwd);
  const read = data.map(({ path, name }) => copyIn(files, path, join(cwd, name)));
  if (request.input !== undefined) read.push(copyIn(files, request.input, stdin));
  const env = {
    ...Object.fromEntries(PASSED_ON.map((name) => [name, process.env[name]])),
    TZ: "UTC",
    LC_ALL: "C",
    COB_CURRENT_DATE: `${date.replaceAll("-", "/")} 12:00:00.000000001Z`,
    YEARGLASS_SECONDS: String(Date.parse(`${date}T12:00:00Z`) / 1000),
  };
  const before = filesIn(cwd);
  const input = request.input === undefined ? undefined : stdin;
  const ended = await launch(program, [], { cwd, env, seconds, input });
  return { ...ended, date, seconds, before, after: filesIn(cwd), read };
}

/**
 * Compiles the first of `units` as the main program and the others with it, from the text that is
 * loaded, and runs it in a fresh folder for each date. Then all trace of it is removed.
 */
export function compileAndRun(
  files: Files,
  units: readonly ParsedFile[],
  request: RunRequest,
): Promise<RunResult[]> {
  return withCleanup(async () => {
    const root = fs.mkdtempSync(join(resolve(tmpdir()), "yearglass-run-"));
    try {
      const program = await build(units, request.dialect ?? DEFAULT_DIALECT, root);
      const runs: RunResult[] = [];
      for (const date of request.dates) runs.push(await runIn(root, program, files, request, date));
      return runs;
    } finally {
      fs.rmSync(root, { recursive: true, force: true, maxRetries: 3 });
    }
  });
}
