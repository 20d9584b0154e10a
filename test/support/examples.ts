import { readdirSync, readFileSync, statSync } from "node:fs";
import { defaultSettings } from "../../src/workspace/settings/settings.js";
import { session, TODAY } from "./cobol.js";

const SOURCES = Object.fromEntries(
  readdirSync("examples", { recursive: true, encoding: "utf8" })
    .map((path) => `examples/${path.replaceAll("\\", "/")}`)
    .filter((path) => statSync(path).isFile())
    .map((path) => [path, readFileSync(path)]),
);

/** A REPL on a copy of the example estate in memory, after these commands. */
export async function examples(...commands: string[]): ReturnType<typeof session> {
  const repl = await session(SOURCES, defaultSettings(TODAY));
  for (const line of commands) {
    const output = await repl.run(line);
    if (output.startsWith("error: ")) throw new Error(`${line}: ${output}`);
  }
  return repl;
}

/** The seed that shows the bug in BILLING, as finding 1. */
export const BILLED = "seed POL-BILLED WWNNNN";
