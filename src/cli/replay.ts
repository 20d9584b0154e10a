import { afterWriting, Cancelled, stopIfCancelled } from "../workspace/base/cancel.js";
import { describeFailure, Refusal } from "../workspace/base/refusal.js";
import type { Files } from "../workspace/files/files.js";
import { counted } from "../reports/text/doc.js";
import { COMMANDS } from "../repl/commands/table.js";
import { cellsIn } from "../repl/notebook/entry.js";
import type { Cell } from "../repl/notebook/notebook.js";
import { differencesView, replayNotebook, type Replay } from "../repl/shell/replay.js";
import { saveNotebook } from "../repl/shell/store.js";
import { print, warn, type Status } from "./output.js";
import type { Call } from "./subcommand.js";

/** An update would put an error in the place of this cell's result. */
function firstBroken({ blocks, shell }: Replay): Cell | undefined {
  const cells = blocks.flatMap(({ saved }) => (saved.kind === "cell" ? [saved] : []));
  const now = cellsIn(shell.entries);
  return cells.find(
    ({ output }, index) => now[index]!.status === "failed" && !output.startsWith("error: "),
  );
}

async function replayOne(
  files: Files,
  path: string,
  update: boolean,
  mayRun: boolean,
): Promise<Status> {
  const replay = await replayNotebook({ home: files, commands: COMMANDS }, path, mayRun);
  const differences = differencesView(replay);
  const all = replay.blocks.filter(({ saved }) => saved.kind === "cell").length;
  const cells = counted(all - replay.notRun, "cell");
  if (replay.notRun > 0)
    print([[`${path}: ${counted(replay.notRun, "cell")} not run; --run lets it run programs`]]);
  if (differences.length === 0) {
    print([[`${path}: ${cells} replayed, with the same output`]]);
    return 0;
  }
  const broken = update ? firstBroken(replay) : undefined;
  if (broken) {
    print(differences);
    throw new Refusal(
      `${path}:${broken.line}: this cell now fails, so nothing is updated; mend it, or open the notebook and save it`,
    );
  }
  if (update) saveNotebook(replay.shell, undefined, files);
  print([...differences, [`${path}: ${update ? "updated" : "differs; --update rewrites it"}`]]);
  return update ? 0 : 1;
}

export async function run({
  files,
  paths,
  options,
  announce,
}: Call<{ readonly update?: boolean; readonly run?: boolean }>): Promise<Status> {
  const { update = false, run: mayRun = false } = options;
  let worst: Status = 0;
  for (const path of paths) {
    stopIfCancelled();
    announce(path);
    const status = await replayOne(files, path, update, mayRun).catch((error: unknown): Status => {
      if (error instanceof Cancelled) throw error;
      warn(describeFailure(error));
      return 2;
    });
    afterWriting();
    if (status > worst) worst = status;
  }
  return worst;
}
