import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { BIN, CLEAN_ENVIRONMENT, scratch } from "./host.js";

/** Long enough for the slowest machine. A test that passes never waits for it. */
const PATIENCE_MS = 60_000;

/** The real program on a real terminal, under a tmux server of its own. */
export function terminal(t, { cwd, bin = BIN, args = [], columns = 100, rows = 40, env = {} }) {
  const own = scratch(t);
  const socket = join(own, "tmux");
  // Teardowns run last first. The program must go before its folders do, or it may write to them.
  t.teardown(() => {
    process.kill(-Number(tmux("display-message", "-p", "#{pane_pid}")), "SIGKILL");
    spawnSync("tmux", ["-S", socket, "kill-server"]);
  });
  const tmux = (...words) =>
    execFileSync("tmux", ["-u", "-S", socket, "-f", "/dev/null", ...words], {
      encoding: "utf8",
      env: { ...CLEAN_ENVIRONMENT, NO_COLOR: undefined, XDG_STATE_HOME: own, ...env },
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
    bin,
    ...args,
  );

  const all = () => tmux("capture-pane", "-p", "-J", "-S", "-");
  async function waitFor(pattern, read = all) {
    for (const until = Date.now() + PATIENCE_MS; Date.now() < until;) {
      const text = read();
      if (pattern.test(text)) return text;
      await sleep(20);
    }
    throw new Error(`${pattern} never appeared in:\n${read()}`);
  }
  const screen = (...flags) => tmux("capture-pane", "-p", ...flags);
  return {
    tmux,
    all,
    waitFor,
    screen,
    /** Sends keys, and gives the visible screen once it matches. */
    press(keys, pattern) {
      tmux("send-keys", "--", ...keys);
      return waitFor(pattern, screen);
    },
    resize: (width, height) => tmux("resize-window", "-x", `${width}`, "-y", `${height}`),
    paste(text) {
      tmux("set-buffer", text);
      tmux("paste-buffer", "-p");
    },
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
