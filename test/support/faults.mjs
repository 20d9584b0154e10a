// Stands between the program and node:fs. Preloaded with KILL_AT=N, it kills the process as it
// comes to the Nth operation that changes the disk.
import fs from "node:fs";

const CHANGES = /^(write|link|rename|unlink|mkdir|rmdir|fchmod)$/;

/** Calls `before(name, args)` ahead of each synchronous operation. What it gives back ends that. */
export function intercept(before) {
  const originals = Object.entries(fs).filter(([name, value]) => value && name.endsWith("Sync"));
  // Node keeps some of the wrappers for itself, so they must fall silent at the end.
  let [isInside, hasEnded] = [false, false];
  const wrapped = (name, original) =>
    function (...args) {
      if (isInside || hasEnded) return original(...args);
      isInside = true;
      try {
        before(name, args);
        return original(...args);
      } finally {
        isInside = false;
      }
    };
  for (const [key, original] of originals) {
    fs[key] = wrapped(key.replace(/Sync$/, ""), original);
    if (original.native) fs[key].native = wrapped("realpath", original.native);
  }
  return () => {
    hasEnded = true;
    Object.assign(fs, Object.fromEntries(originals));
  };
}

export const changesDisk = (name, [file, flags]) =>
  name === "open" ? /^w/.test(flags) : CHANGES.test(name) && file !== 1 && file !== 2;

/** A kill at one of these finds the disk much as at the next, so only KILL_EVERYWHERE counts them. */
const MINOR = process.env.KILL_EVERYWHERE ? [] : ["open", "fchmod", "mkdir", "rmdir"];

if (process.env.KILL_AT) {
  let left = Number(process.env.KILL_AT);
  intercept((name, args) => {
    if (!changesDisk(name, args) || MINOR.includes(name) || (left -= 1) > 0) return;
    if (name === "write") fs.writeSync(args[0], args[1].subarray(0, args[1].length >> 1));
    process.kill(process.pid, "SIGKILL");
  });
}

// With HANG_ON=NAME, it says "hanging" as it opens that file, and never comes back.
if (process.env.HANG_ON) {
  intercept((name, [path]) => {
    if (name !== "open" || !String(path).endsWith(process.env.HANG_ON)) return;
    fs.writeSync(2, "hanging\n");
    for (;;);
  });
}

// With INTERRUPT_WRITE=1, it gets Ctrl-C as it puts its first new file in place, and then dawdles
// for longer than cancelled work is given to stop.
if (process.env.INTERRUPT_WRITE) {
  let hasSent = false;
  intercept((name, [from]) => {
    if (hasSent || !/^(rename|link)$/.test(name) || !String(from).endsWith(".new")) return;
    hasSent = true;
    process.kill(process.pid, "SIGINT");
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
  });
}
