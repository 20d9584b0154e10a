import { setFlagsFromString } from "node:v8";

/**
 * The analysis is a great deal of code that is each run a little. V8 11, in Node 20, spends about
 * as long optimising it as running it, on the cores that the threads need. So it is told to
 * optimise only what is very hot, a function at a time. Later versions have a cheaper compiler
 * for such code, and other flags. Call this once a thread has loaded its modules, since a change
 * of flags makes Node compile its own afresh.
 */
export function tuneCompiler(): void {
  if (!process.versions.v8.startsWith("11.3.")) return;
  setFlagsFromString("--no-turbo-inlining");
  setFlagsFromString("--interrupt-budget=500000");
}
