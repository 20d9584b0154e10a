#!/usr/bin/env node
/** The command line. Each command loads only what it needs: a batch run never loads Ink. */
import { Command, CommanderError, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { handleSignals, interruptedStatus } from "./interrupt.js";
import { withCheckOptions, withSharedOptions, withTimeLimit, type Options } from "./options.js";
import { print, type Status } from "./output.js";
import { recoverWrites } from "./recovery.js";
import { withRunOptions } from "./run-options.js";
import type { Invocation } from "./protocol.js";
import { Disk } from "../workspace/files/disk.js";
import { secondsIn } from "../workspace/settings/settings.js";
import { describeFailure } from "../workspace/base/refusal.js";

const files = new Disk(process.cwd());

function finish(status: Status): void {
  process.exitCode = interruptedStatus() ?? status;
}

async function onThread(invocation: Invocation): Promise<void> {
  const { supervise } = await import("./supervise.js");
  finish(await supervise(files.root, invocation));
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

withCheckOptions(withSharedOptions(program.command("check")))
  .description("report the findings in programs")
  .argument("<path...>", "programs, or folders of them")
  .action(async (paths: string[], given: Options) => {
    const { check } = await import("./check.js");
    finish(await check(files, paths, merged(given)));
  });

withTimeLimit(withSharedOptions(program.command("convert")))
  .description("mend two-digit years; shows the diff unless told where to write")
  .argument("<path...>", "programs, or folders of them")
  .option("--out <dir>", "write every program, and each copybook that changes, here")
  .addOption(new Option("--in-place", "show the diff, and replace the sources").conflicts("out"))
  .option("--expand", "expand every two-digit year, and not only those annotated with ->")
  .addOption(new Option("--format <format>", "the kind of report").choices(["text", "json"]))
  .action(async (paths: string[], given: Options) => {
    await onThread({ name: "convert", paths, given: merged(given) });
  });

withTimeLimit(withSharedOptions(program.command("restructure")))
  .description("remove GO TO, ALTER and CICS HANDLE; shows the diff unless told where to write")
  .argument("<path...>", "programs, or folders of them")
  .option("--out <dir>", "write every program here")
  .addOption(new Option("--in-place", "show the diff, and replace the sources").conflicts("out"))
  .option(
    "--pass <name>",
    "apply this pass alone; may be repeated, and all is the whole run",
    (name: string, earlier: string[] = []) => [...earlier, name],
  )
  .option("--extract <section>", "make a subprogram of this section, after any --pass")
  .option("--wrap-cics", "turn CICS commands into CALLs to a wrapper, after any --pass")
  .addOption(new Option("--format <format>", "the kind of report").choices(["text", "json"]))
  .action(async (paths: string[], given: Options) => {
    await onThread({ name: "restructure", paths, given: merged(given) });
  });

withSharedOptions(program.command("verify"))
  .description("prove the *@ assertions in programs, or refute them")
  .argument("<path...>", "programs, or folders of them")
  .option("--dates", "prove the comparisons and sums that convert would rewrite, instead")
  .option("--expand", "with --dates: as for convert")
  .option("--time-limit <seconds>", "give up on a condition after this; default 10", secondsIn)
  .addOption(new Option("--format <format>", "the kind of report").choices(["text", "json"]))
  .action(async (paths: string[], given: Options) => {
    await onThread({ name: "verify", paths, given: merged(given) });
  });

withTimeLimit(withSharedOptions(program.command("flow")))
  .description("show how control passes between paragraphs")
  .argument("<path...>", "programs, or folders of them")
  .addOption(
    new Option("--format <format>", "the kind of graph").choices(["text", "mermaid", "dot"]),
  )
  .action(
    async (
      paths: string[],
      { format, ...given }: Omit<Options, "format"> & { format?: string },
    ) => {
      await onThread({ name: "flow", paths, given: merged(given), format });
    },
  );

withRunOptions(withSharedOptions(program.command("compare")))
  .description("compile two versions with GnuCOBOL, run both, and show what differs")
  .argument("<old>", "a program, or a folder of them")
  .argument("<new>", "the other version")
  .action(async (old: string, fresh: string, given: Options) => {
    await onThread({ name: "compare", paths: [old, fresh], given: merged(given) });
  });

program
  .command("replay")
  .description("run notebooks again, and fail with a diff if an output has changed")
  .argument("<notebook...>")
  .option("--update", "rewrite each notebook that differs")
  .option("--run", "let its run cells compile and run COBOL programs")
  .addOption(
    new Option("--today <date>", "has no effect: a notebook keeps its own date").hideHelp(),
  )
  .action(async (paths: string[], { update, run }: { update?: boolean; run?: boolean }) => {
    await onThread({ name: "replay", paths, update: update === true, mayRun: run === true });
  });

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
  print([[`yearglass: cannot write the output: ${error.message}`]], process.stderr);
  process.exit(2);
});
process.stderr.on("error", () => {});

handleSignals();
try {
  await recoverWrites();
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError))
    print([[`yearglass: ${describeFailure(error)}`]], process.stderr);
  finish(error instanceof CommanderError && error.exitCode === 0 ? 0 : 2);
}
