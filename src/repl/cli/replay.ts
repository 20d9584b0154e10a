import type { Files } from "../host/files.js";
import { differencesView, replayNotebook } from "../notebook/replay.js";
import { saveNotebook } from "../notebook/store.js";
import { describeFailure } from "../refusal.js";
import { counted } from "../views/doc.js";
import { print, type Status } from "./output.js";

async function replayOne(files: Files, path: string, update: boolean): Promise<Status> {
  const replay = await replayNotebook(files, path);
  const differences = differencesView(replay);
  const cells = counted(replay.blocks.filter(({ saved }) => saved.kind === "cell").length, "cell");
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
): Promise<Status> {
  let worst: Status = 0;
  for (const path of paths) {
    const status = await replayOne(files, path, update).catch((error: unknown): Status => {
      print([[`yearglass: ${describeFailure(error)}`]], process.stderr);
      return 2;
    });
    if (status > worst) worst = status;
  }
  return worst;
}
