/** Runs another program under a time limit, with bounded output, and leaves none of it running. */
import { spawn } from "node:child_process";
import { closeSync, openSync } from "node:fs";
import { Cancelled, isCancelled } from "../base/cancel.js";

export interface Launch {
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
  readonly seconds: number;
  /** The file that is its standard input. Without one, that is empty. */
  readonly input?: string;
}

export interface ProcessResult {
  readonly stdout: Uint8Array;
  readonly stderr: Uint8Array;
  /** Its exit status, or the name of the signal that ended it. */
  readonly status: number | string;
  /** The limit for which it was killed. */
  readonly stopped?: "time" | "output";
}

export const MOST_OUTPUT_BYTES = 16 << 20;
const CANCEL_POLL_MS = 50;

/** Rejects only if the program cannot be started, or is cancelled. Call it within `withCleanup`. */
export function launch(
  program: string,
  args: readonly string[],
  { cwd, env, seconds, input }: Launch,
): Promise<ProcessResult> {
  const stdin = input === undefined ? "ignore" : openSync(input, "r");
  // In a process group of its own, so that whatever it starts can be killed with it.
  const child = spawn(program, args, { cwd, env, detached: true, stdio: [stdin, "pipe", "pipe"] });
  if (stdin !== "ignore") closeSync(stdin);
  let stopped: ProcessResult["stopped"];
  const kill = (): void => {
    try {
      if (child.pid !== undefined) process.kill(-child.pid, "SIGKILL");
    } catch {
      child.kill("SIGKILL");
    }
  };
  const stop = (why: ProcessResult["stopped"]): void => {
    stopped ??= why;
    kill();
    for (const stream of [child.stdout, child.stderr]) stream?.destroy();
  };
  let room = MOST_OUTPUT_BYTES;
  const [stdout, stderr] = [child.stdout, child.stderr].map((stream) => {
    const pieces: Uint8Array[] = [];
    stream?.on("data", (piece: Buffer) => {
      pieces.push(piece.subarray(0, Math.max(room, 0)));
      if ((room -= piece.length) < 0) stop("output");
    });
    return pieces;
  });
  const timer = setTimeout(() => stop("time"), seconds * 1000);
  const poll = setInterval(() => isCancelled() && stop(undefined), CANCEL_POLL_MS);
  return new Promise<ProcessResult>((resolve, reject) => {
    child.on("error", reject);
    child.on("exit", kill);
    child.on("close", () => isCancelled() && reject(new Cancelled()));
    child.on("close", (code, signal) =>
      resolve({
        stdout: Buffer.concat(stdout!),
        stderr: Buffer.concat(stderr!),
        status: code ?? signal ?? "unknown",
        stopped,
      }),
    );
  }).finally(() => {
    clearTimeout(timer);
    clearInterval(poll);
  });
}
