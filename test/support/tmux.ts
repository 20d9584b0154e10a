import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { BIN, CLEAN_ENVIRONMENT, scratch } from "./host.js";

/** Long enough for the slowest machine. A test that passes never waits for it. */
const PATIENCE_MS = 60_000;

/** The real program on a real terminal, under a tmux server of its own. */
export function terminal(t, { cwd, args = [], columns = 100, rows = 40, env = {} }) {
  const socket = join(scratch(t), "tmux");
  // Teardowns run last first, and the server must go before its socket does.
  t.teardown(() => tmux("kill-server"));
  const tmux = (...words) =>
    execFileSync("tmux", ["-u", "-S", socket, "-f", "/dev/null", ...words], {
      encoding: "utf8",
      env: { ...CLEAN_ENVIRONMENT, ...env },
    });
  const script = '"$@"; echo "exit status $?"; exec cat';
  tmux(
    "new-session",
    "-d",
    "-x",
    `${columns}`,
    "-y",
    `${rows}`,
    "-c",
    cwd,
    "sh",
    "-c",
    script,
    "sh",
    process.execPath,
    BIN,
    ...args,
  );

  const all = () => tmux("capture-pane", "-p", "-J", "-S", "-");
  async function waitFor(pattern, read = all) {
    for (let waited = 0; waited < PATIENCE_MS; waited += 50) {
      const text = read();
      if (pattern.test(text)) return text;
      await sleep(50);
    }
    throw new Error(`${pattern} never appeared in:\n${read()}`);
  }
  return {
    tmux,
    waitFor,
    screen: (...flags) => tmux("capture-pane", "-p", ...flags),
    keys: (...keys) => tmux("send-keys", ...keys),
    /** Types a command, and gives what it printed once that matches. */
    async run(line, pattern) {
      const outputs = () => all().split(`› ${line}\n`);
      const before = outputs().length;
      tmux("send-keys", "-l", line);
      tmux("send-keys", "Enter");
      return waitFor(pattern, () => outputs()[before] ?? "");
    },
  };
}
