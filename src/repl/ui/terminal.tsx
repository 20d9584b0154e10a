import { render } from "ink";
import type { Shell } from "../shell.js";
import { App } from "./app.js";

/** Runs the REPL on a terminal until the user leaves. `first` are commands to start with. */
export async function runTerminal(shell: Shell, first: readonly string[]): Promise<void> {
  shell.isInteractive = true;
  await render(<App shell={shell} first={first} />, { exitOnCtrlC: false }).waitUntilExit();
}
