import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";

/** Where yearglass keeps what outlasts a run and belongs to no project. */
export function stateFolder(env = process.env, platform = process.platform): string {
  const isWindows = platform === "win32";
  const given = [env.XDG_STATE_HOME, isWindows ? env.LOCALAPPDATA : undefined].find(
    (path) => path && isAbsolute(path),
  );
  return join(given ?? join(homedir(), isWindows ? "AppData/Local" : ".local/state"), "yearglass");
}
