/** Z3, which is loaded for the first question. It works on a thread of its own, and so can be stopped. */
import { createHook } from "node:async_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import type { Z3LowLevel, Z3_context, Z3_model, Z3_solver } from "z3-solver";
import type { Answer, Prover, Values } from "../../engine/verify/prove/ask.js";
import { Refusal } from "../base/refusal.js";
import { isCancelled, stopIfCancelled } from "../base/cancel.js";

export const DEFAULT_SECONDS = 10;

const POLL_MS = 50;
/** How long Z3 may take to obey, before its threads are ended. */
const GRACE_MS = 2000;
/** The package has 2 GB of memory, and passes a script on a stack of 20 MB. */
const [MOST_MEGABYTES, LONGEST_SCRIPT] = [1500, 10_000_000];
const [NEVER, FOUND] = [-1, 1];

/** Z3 has crashed or will not stop, and cannot be used again. */
const LOST = Symbol();

let loaded: Promise<Z3LowLevel> | undefined;

async function load(): Promise<Z3LowLevel> {
  try {
    const api = await (await import("z3-solver")).init();
    api.Z3.global_param_set("memory_max_size", `${MOST_MEGABYTES}`);
    return api;
  } catch (error) {
    loaded = undefined;
    throw new Refusal(
      `Z3 cannot be started from the z3-solver package: ${(error as Error).message}`,
    );
  }
}

function valuesIn({ Z3: z3 }: Z3LowLevel, context: Z3_context, model: Z3_model): Values {
  const whole = z3.mk_int_sort(context);
  return (name, args) => {
    const symbol = z3.mk_string_symbol(context, name);
    const declared = z3.mk_func_decl(
      context,
      symbol,
      args.map(() => whole),
      whole,
    );
    const applied = z3.mk_app(
      context,
      declared,
      args.map((each) => z3.mk_numeral(context, `${each}`, whole)),
    );
    const value = z3.model_eval(context, model, applied, true);
    return value && z3.is_numeral_ast(context, value)
      ? BigInt(z3.get_numeral_string(context, value))
      : undefined;
  };
}

/** Each check sets a timer of ten minutes, which would keep the process alive if the check were lost. */
function started(
  { Z3: z3, em }: Z3LowLevel,
  context: Z3_context,
  solver: Z3_solver,
): Promise<number | typeof LOST> {
  const timers: NodeJS.Timeout[] = [];
  const hook = createHook({
    init: (_id, type, _cause, timer) =>
      void (type === "Timeout" && timers.push(timer as NodeJS.Timeout)),
  }).enable();
  const check = z3.solver_check(context, solver);
  hook.disable();
  for (const timer of timers) timer.unref();
  return new Promise((resolve) => {
    for (const worker of em.PThread.runningWorkers) worker.onerror = (): void => resolve(LOST);
    check.then(resolve, () => resolve(LOST));
  });
}

async function checked(
  api: Z3LowLevel,
  context: Z3_context,
  solver: Z3_solver,
  ms: number,
): Promise<number | typeof LOST> {
  const check = started(api, context, solver);
  for (let deadline = performance.now() + ms; performance.now() < deadline + GRACE_MS;) {
    const waiting = new AbortController();
    const tick = sleep(POLL_MS, undefined, { signal: waiting.signal }).catch(() => undefined);
    const result = await Promise.race([check, tick]).finally(() => waiting.abort());
    if (result !== undefined) return result;
    if (isCancelled()) deadline = Math.min(deadline, performance.now());
    if (performance.now() >= deadline) api.Z3.interrupt(context);
  }
  return LOST;
}

/** Each question has a context of its own, so that its answer does not depend on those before it. */
async function solve<Found>(
  script: string,
  ms: number,
  read: (values: Values) => Found,
): Promise<Answer<Found>> {
  stopIfCancelled();
  if (script.length > LONGEST_SCRIPT) throw new RangeError("the script is too long for Z3");
  const api = await (loaded ??= load());
  const { Z3: z3 } = api;
  const config = z3.mk_config();
  const context = z3.mk_context(config);
  z3.del_config(config);
  // The usual solver changes its method by the clock, so a busy machine would get other examples.
  const solver = z3.mk_simple_solver(context);
  z3.solver_inc_ref(context, solver);
  z3.solver_from_string(context, solver, script);
  const error = z3.get_error_code(context);
  if (error) throw new Error(`Z3 did not take a condition: ${z3.get_error_msg(context, error)}`);
  const result = await checked(api, context, solver, ms);
  try {
    stopIfCancelled();
    if (result !== FOUND) return { kind: result === NEVER ? "never" : "unknown" };
    const model = z3.solver_get_model(context, solver);
    z3.model_inc_ref(context, model);
    return { kind: "found", found: read(valuesIn(api, context, model)) };
  } finally {
    if (result === LOST) {
      // A thread that is ended may hold a lock, so the next question gets a new Z3.
      api.em.PThread.terminateAllThreads();
      loaded = undefined;
    } else z3.del_context(context);
  }
}

/** `seconds` is the time limit for one question. */
export const proverWithin = (seconds: number): Prover => ({
  solve: (script, share, read) => solve(script, 1000 * seconds * share, read),
});
