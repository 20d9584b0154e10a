/** The entry point of the thread that runs a command. Each command loads only what it needs. */
import { parentPort, workerData } from "node:worker_threads";
import { listenToProgress } from "../engine/base/progress.js";
import { CancelFlag, Cancelled, setCancelFlag, stopIfCancelled } from "../workspace/base/cancel.js";
import { describeFailure } from "../workspace/base/refusal.js";
import { Disk } from "../workspace/files/disk.js";
import { settingsFrom } from "./options.js";
import { warn, type Status } from "./output.js";
import { STREAMS, type Message, type Setup, type Subcommand } from "./protocol.js";
import type { Call } from "./subcommand.js";

const { root, invocation, leftOut, terminals, cancelBuffer } = workerData as Setup;
const files = new Disk(root);
const flag = new CancelFlag(cancelBuffer);
const send = (message: Message): void => parentPort!.postMessage(message);
const announce = (task?: string): void => send({ kind: "task", task });

// Node holds back a thread's own output while the thread is busy, and loses it if that is killed.
for (const stream of STREAMS) {
  Object.assign(process[stream], {
    isTTY: terminals.includes(stream),
    write(text: string): boolean {
      send({ kind: "output", stream, text });
      return true;
    },
  });
}

setCancelFlag(flag);
listenToProgress((stage, done, total, file) => {
  stopIfCancelled();
  send({ kind: "progress", progress: { stage, done, total, file } });
}, stopIfCancelled);

const SUBCOMMANDS: Readonly<
  Record<Subcommand, () => Promise<{ run: (call: Call) => Promise<Status> }>>
> = {
  convert: () => import("./convert.js"),
  restructure: () => import("./restructure.js"),
  verify: () => import("./verify.js"),
  flow: () => import("./flow.js"),
  compare: () => import("./compare.js"),
  replay: () => import("./replay.js"),
};

async function run(): Promise<Status> {
  if (invocation.name === "piped") {
    const { runLines } = await import("./piped.js");
    return runLines(files, invocation.settings, invocation.first, announce);
  }
  const { name, paths, options } = invocation;
  if (name === "convert" || name === "restructure" || name === "flow")
    send({ kind: "limit", seconds: (await settingsFrom(files, options)).timeLimit });
  return (await SUBCOMMANDS[name]()).run({ files, paths, options, leftOut, announce });
}

const status = await run().catch((error: unknown): Status | undefined => {
  if (error instanceof Cancelled) return undefined;
  warn(describeFailure(error));
  return 2;
});
send({ kind: "done", status });
flag.endWriting();
