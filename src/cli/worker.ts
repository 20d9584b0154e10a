/** The entry point of the thread that runs a command. Each command loads only what it needs. */
import { parentPort, workerData } from "node:worker_threads";
import { listenToProgress } from "../engine/base/progress.js";
import { Disk } from "../workspace/files/disk.js";
import { CancelFlag, Cancelled, setCancelFlag, stopIfCancelled } from "../workspace/base/cancel.js";
import { describeFailure } from "../workspace/base/refusal.js";
import { settingsFrom } from "./options.js";
import { print, type Status } from "./output.js";
import { STREAMS, type Announce, type Message, type Setup } from "./protocol.js";

const { root, invocation, leftOut, terminals, cancelBuffer } = workerData as Setup;
const files = new Disk(root);
const flag = new CancelFlag(cancelBuffer);
const send = (message: Message): void => parentPort!.postMessage(message);
const announce: Announce = (task) => send({ kind: "task", task });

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

async function run(): Promise<Status> {
  const { name } = invocation;
  if (name === "convert" || name === "restructure" || name === "flow")
    send({ kind: "limit", seconds: (await settingsFrom(files, invocation.given)).timeLimit });
  switch (name) {
    case "convert": {
      const { convert } = await import("./convert.js");
      return convert(files, invocation.paths, invocation.given, leftOut);
    }
    case "restructure": {
      const { restructure } = await import("./restructure.js");
      return restructure(files, invocation.paths, invocation.given, leftOut);
    }
    case "flow": {
      const { flow } = await import("./flow.js");
      return flow(files, invocation.paths, invocation.given, invocation.format, leftOut);
    }
    case "verify": {
      const { verify } = await import("./verify.js");
      return verify(files, invocation.paths, invocation.given, announce);
    }
    case "compare": {
      const { compare } = await import("./compare.js");
      return compare(files, invocation.paths, invocation.given);
    }
    case "replay": {
      const { replay } = await import("./replay.js");
      return replay(files, invocation.paths, invocation.update, invocation.mayRun, announce);
    }
    case "piped": {
      const { runLines } = await import("./piped.js");
      return runLines(files, invocation.settings, invocation.first, announce);
    }
  }
}

const status = await run().catch((error: unknown): Status | undefined => {
  if (error instanceof Cancelled) return undefined;
  print([[`yearglass: ${describeFailure(error)}`]], process.stderr);
  return 2;
});
send({ kind: "done", status });
flag.endWriting();
