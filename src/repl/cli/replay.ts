import type { Files } from "../host/files.js";
import { differencesView, replayNotebook } from "../notebook/replay.js";
import { saveNotebook } from "../notebook/store.js";
import { describeFailure } from "../refusal.js";
import { counted } from "../views/doc.js";
import { print, type Status } from "./output.js";

async function replayOne(
  files: Files,
  path: string,
  update: boolean,
  mayRun: boolean,
): Promise<Status> {
  const replay = await replayNotebook(files, path, mayRun);
  const differences = differencesView(replay);
  const all = replay.blocks.filter(({ saved }) => saved.kind === "cell").length;
  const cells = counted(all - replay.notRun, "cell");
  if (replay.notRun > 0)
    print([[`${path}: ${counted(replay.notRun, "cell")} not run; --run lets it run programs`]]);
  if (differences.length === 0) {
    print([[`${path}: ${cells} replayed, with the same output`]]);
    return 0;
  }
  if (update) saveNotebook(replay.shell, undefined, files);
  print([...differences, [`${path}: ${update ? "updated" : "differs; --update rewrites it"}`]]);
  return update ? 0 : 1;
}

export async function replay(
  files: Files,
  paths: readonly string[],
  update: boolean,
  mayRun = false,
): Promise<Status> {
  let worst: Status = 0;
  for (const path of paths) {
    const status = await replayOne(files, path, update, mayRun).catch((error: unknown): Status => {
      print([[`yearglass: ${describeFailure(error)}`]], process.stderr);
      return 2;
    });
    if (status > worst) worst = status;
  }
  return worst;
}
