#!/usr/bin/env node
/** The command line. Each command loads only what it needs: a batch run never loads Ink. */
import { Command, CommanderError, Option } from "commander";
import { describeFailure } from "../workspace/base/refusal.js";
import { Disk } from "../workspace/files/disk.js";
import { secondsIn } from "../workspace/settings/settings.js";
import { journalPaths } from "../workspace/write/places.js";
import { handleSignals, interruptedStatus } from "./interrupt.js";
import {
  formatOption,
  repeated,
  withCheckOptions,
  withDestination,
  withRunOptions,
  withSharedOptions,
  withTimeLimit,
  type Options,
} from "./options.js";
import { print, warn, type Status } from "./output.js";
import type { Subcommand } from "./protocol.js";
import manifest from "../../package.json" with { type: "json" };

const files = new Disk(process.cwd());

function finish(status: Status): void {
  process.exitCode = interruptedStatus() ?? status;
}

async function onThread(
  name: Subcommand,
  paths: readonly string[],
  options: Options,
): Promise<void> {
  const { supervise } = await import("./supervise.js");
  finish(await supervise(files.root, { name, paths, options }));
}

const program: Command = new Command("yearglass")
  .description(manifest.description)
  .version(manifest.version)
  .enablePositionalOptions()
  // A file whose name starts with a dash is quoted in an error, whatever else its name holds.
  .configureOutput({
    outputError: (text) =>
      print(
        text
          .trimEnd()
          .split("\n")
          .map((line) => [line]),
        process.stderr,
      ),
  })
  .exitOverride();

withSharedOptions(program)
  .argument("[path...]", "programs or folders to open the REPL on, or a notebook")
  .option("--run", "let the notebook that is opened run COBOL programs")
  .action(async (paths: string[], given: Options) => {
    const { repl } = await import("./repl.js");
    const names = program.commands.map((each) => each.name());
    finish(await repl(files, paths, given, names));
  });

/** Shared options count whether they stand before the command or after it. */
const merged = (given: Options): Options => ({ ...program.opts(), ...given });

/** A subcommand that reads programs, and takes the shared options. */
function reading(name: string, description: string): Command {
  return withSharedOptions(program.command(name))
    .description(description)
    .argument("<path...>", "programs, or folders of them");
}

/** The same, run on the command thread. */
function threaded(name: Subcommand, description: string): Command {
  return reading(name, description).action((paths: string[], given: Options) =>
    onThread(name, paths, merged(given)),
  );
}

withCheckOptions(reading("check", "report the findings in programs")).action(
  async (paths: string[], given: Options) => {
    const { check } = await import("./check.js");
    finish(await check(files, paths, merged(given)));
  },
);

const convert = threaded(
  "convert",
  "mend two-digit years; shows the diff unless told where to write",
);
withDestination(withTimeLimit(convert), "every program, and each copybook that changes,")
  .option("--expand", "expand every two-digit year, and not only those annotated with ->")
  .addOption(formatOption(["text", "json"]));

const restructure = threaded(
  "restructure",
  "remove GO TO, ALTER and CICS HANDLE; shows the diff unless told where to write",
);
withDestination(withTimeLimit(restructure), "every program")
  .option(
    "--pass <name>",
    "apply this pass alone; may be repeated, and all is the whole run",
    repeated,
  )
  .option("--extract <section>", "make a subprogram of this section, after any --pass")
  .option("--wrap-cics", "turn CICS commands into CALLs to a wrapper, after any --pass")
  .addOption(formatOption(["text", "json"]));

threaded("verify", "prove the *@ assertions in programs, or refute them")
  .option("--dates", "prove the comparisons and sums that convert would rewrite, instead")
  .option("--expand", "with --dates: as for convert")
  .option("--time-limit <seconds>", "give up on a condition after this; default 10", secondsIn)
  .addOption(formatOption(["text", "json"]));

withTimeLimit(threaded("flow", "show how control passes between paragraphs")).addOption(
  formatOption(["text", "mermaid", "dot"], "graph"),
);

withRunOptions(withSharedOptions(program.command("compare")))
  .description("compile two versions with GnuCOBOL, run both, and show what differs")
  .argument("<old>", "a program, or a folder of them")
  .argument("<new>", "the other version")
  .action((old: string, fresh: string, given: Options) =>
    onThread("compare", [old, fresh], merged(given)),
  );

program
  .command("replay")
  .description("run notebooks again, and fail with a diff if an output has changed")
  .argument("<notebook...>")
  .option("--update", "rewrite each notebook that differs")
  .option("--run", "let its run cells compile and run COBOL programs")
  .addOption(
    new Option("--today <date>", "has no effect: a notebook keeps its own date").hideHelp(),
  )
  .action((paths: string[], given: Options) => onThread("replay", paths, given));

program
  .command("explain")
  .description("say what a finding means, with an example")
  .argument("[code]", "such as year-order; without one, all are listed")
  .option("--markdown", "write all of them as one page")
  .addOption(new Option("--today <date>", "has no effect").hideHelp())
  .action(async (code: string | undefined, { markdown }: { markdown?: boolean }) => {
    const views = await import("../reports/text/explanation.js");
    if (markdown) process.stdout.write(views.explanationsAsMarkdown());
    else print(code ? views.explanationView(views.explanationOf(code)) : views.codesView());
  });

// A reader such as `head` may go away. The work goes on, so that no commit is silently dropped.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  warn(`cannot write the output: ${error.message}`);
  process.exit(2);
});
process.stderr.on("error", () => {});

handleSignals();
try {
  // This comes before any command, so that none reads a set of files that is half changed.
  const journals = journalPaths();
  if (journals.length > 0)
    warn(...(await import("../workspace/write/recover.js")).recover(journals));
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) warn(describeFailure(error));
  finish(error instanceof CommanderError && error.exitCode === 0 ? 0 : 2);
}
