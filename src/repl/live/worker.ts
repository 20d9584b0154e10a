/** The engine's thread. The engine is synchronous, and here it holds up no key. */
import { parentPort, workerData } from "node:worker_threads";
import { listenToProgress } from "../../engine/base/progress.js";
import { CancelFlag, obey, stopIfCancelled } from "../../workspace/threads/cancel.js";
import { tuneCompiler } from "../../workspace/threads/compiler-tuning.js";
import { Disk } from "../../workspace/files/disk.js";
import { Shell } from "../shell.js";
import { Desk } from "./desk.js";
import type { Asked, Message, Setup } from "./protocol.js";
import { warmUp } from "./warm-up.js";
import { Watch } from "./watch.js";

const WATCH_MS = 400;

tuneCompiler();
const { root, settings, cancelBuffer } = workerData as Setup;
const send = (message: Message): void => parentPort!.postMessage(message);
const shell = new Shell(new Disk(root), settings);
const desk = new Desk(shell, (printed) => send({ kind: "begun", printed }));

const flag = new CancelFlag(cancelBuffer);
obey(flag);

let isAnswering = false;
const stopIfAsked = (): void => (isAnswering ? stopIfCancelled() : undefined);
listenToProgress((stage, done, total, file) => {
  stopIfAsked();
  if (isAnswering) send({ kind: "progress", progress: { stage, done, total, file } });
}, stopIfAsked);

const watch = new Watch();
let told = "";
function lookForChanges(): void {
  const paths = watch.turn(shell.session, shell.files);
  if (paths.join() !== told) send({ kind: "changed", paths });
  told = paths.join();
}

setInterval(() => isAnswering || lookForChanges(), WATCH_MS);

parentPort!.on("message", async (asked: Asked) => {
  isAnswering = true;
  const done = await desk.answer(asked);
  isAnswering = false;
  flag.reset();
  // A notice must not outlast the reload that answers it.
  if (told !== "" && asked.request.kind === "execute") lookForChanges();
  send(done);
  desk.lookAhead();
});

void warmUp(() => shell.session.paths.length === 0);
