/** Names the process that a journal belongs to, and tells whether that process still runs. */
import fs from "node:fs";
import { hostname, uptime } from "node:os";
import { codeOf } from "../base/reasons.js";
import { sha256 } from "../base/replacement.js";

/** A process on another machine cannot be asked. No write takes this long. */
const LONGEST_WRITE_MS = 60 * 60_000;
/** The place of a process's start among the fields that follow its name in /proc. */
const START_FIELD = 19;

/** A home folder may be shared with other machines, and with containers that number their own processes. */
function machine(): string {
  const numbering = fs.existsSync("/proc/self/ns/pid") ? fs.readlinkSync("/proc/self/ns/pid") : "";
  return sha256(Buffer.from(hostname() + numbering)).slice(0, 8);
}

/** Linux tells when a process started, which sets it apart from a later one with its number. */
export function startTimeOf(pid: number): string | undefined {
  try {
    const line = fs.readFileSync(`/proc/${pid}/stat`, "latin1");
    const fields = line.slice(line.lastIndexOf(")") + 2).split(" ");
    return fields[0] === "Z" ? "ended" : fields[START_FIELD];
  } catch {
    return undefined;
  }
}

export const thisProcess = (): string =>
  [machine(), process.pid, startTimeOf(process.pid)].join("-");

export const isElsewhere = (owner: string): boolean => !owner.startsWith(`${machine()}-`);

/** `age` is the milliseconds since the journal was written. */
export function isRunning(owner: string, age: number): boolean {
  if (isElsewhere(owner)) return age < LONGEST_WRITE_MS;
  const [, pid, start] = owner.split("-");
  const now = start && startTimeOf(Number(pid));
  if (now) return now === start;
  if (age > uptime() * 1000) return false;
  try {
    return process.kill(Number(pid), 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}
