/** The engine's thread. The engine is synchronous, and here it holds up no key. */
import { parentPort, workerData } from "node:worker_threads";
import { listenToProgress } from "../../engine/base/progress.js";
import { CancelFlag, setCancelFlag, stopIfCancelled } from "../../workspace/base/cancel.js";
import { Disk } from "../../workspace/files/disk.js";
import { tuneCompiler } from "../../workspace/threads/compiler-tuning.js";
import { COMMANDS } from "../commands/table.js";
import { Shell } from "../shell/shell.js";
import type { Envelope, Message, Setup } from "./protocol.js";
import { RequestHandler } from "./request-handler.js";
import { warmUp } from "./warm-up.js";
import { Watch } from "./watch.js";

const WATCH_MS = 400;

tuneCompiler();
const { root, settings, cancelBuffer } = workerData as Setup;
const send = (message: Message): void => parentPort!.postMessage(message);
const shell = new Shell(new Disk(root), settings, COMMANDS);
const handler = new RequestHandler(shell, (printed) => send({ kind: "begun", printed }));

const flag = new CancelFlag(cancelBuffer);
setCancelFlag(flag);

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

parentPort!.on("message", async (envelope: Envelope) => {
  isAnswering = true;
  const done = await handler.answer(envelope);
  isAnswering = false;
  flag.reset();
  // A notice must not outlast the reload that answers it.
  if (told !== "" && envelope.request.kind === "execute") lookForChanges();
  send(done);
  handler.lookAhead();
});

void warmUp(() => shell.session.paths.length === 0);
