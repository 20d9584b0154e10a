import { journalPaths } from "../workspace/write/places.js";
import { print } from "./output.js";

/** Runs before any command, so that none reads a set of files that is half changed. */
export async function recoverWrites(): Promise<void> {
  const paths = journalPaths();
  if (paths.length === 0) return;
  const { recover } = await import("../workspace/write/recover.js");
  print(
    recover(paths).map((remark) => [`yearglass: ${remark}`]),
    process.stderr,
  );
}
