/** Z3, which is loaded for the first question and stopped after the last. */
import { setTimeout as sleep } from "node:timers/promises";
import type { Z3LowLevel, Z3_context, Z3_model, Z3_solver } from "z3-solver";
import type { Answer, Prover, Values } from "../../engine/verify/prove/ask.js";
import { Refusal } from "../refusal.js";
import { isCancelled, stopIfCancelled } from "./cancel.js";

export const DEFAULT_SECONDS = 10;

const POLL_MS = 50;
/** How long Z3 may take to obey, before its threads are ended. */
const GRACE_MS = 2000;
const [NEVER, FOUND] = [-1, 1];

type Api = Z3LowLevel["Z3"];

let loaded: Promise<Z3LowLevel> | undefined;

async function load(): Promise<Z3LowLevel> {
  try {
    return await (await import("z3-solver")).init();
  } catch (error) {
    loaded = undefined;
    throw new Refusal(
      `Z3 cannot be started from the z3-solver package: ${(error as Error).message}`,
    );
  }
}

/** Its threads would keep the process alive. They start again when they are needed. */
async function stopThreads(): Promise<void> {
  (await loaded)?.em.PThread.terminateAllThreads();
}

function valuesIn(z3: Api, context: Z3_context, model: Z3_model): Values {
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

/** Nothing, if Z3 neither ends in time nor stops when it is told to. */
async function checked(
  z3: Api,
  context: Z3_context,
  solver: Z3_solver,
  ms: number,
): Promise<number | undefined> {
  const check = z3.solver_check(context, solver);
  let deadline = performance.now() + ms;
  for (;;) {
    const waiting = new AbortController();
    const tick = sleep(POLL_MS, undefined, { signal: waiting.signal }).catch(() => undefined);
    const result = await Promise.race([check, tick]).finally(() => waiting.abort());
    const now = performance.now();
    if (isCancelled()) deadline = Math.min(deadline, now);
    if (result !== undefined || now > deadline + GRACE_MS) return result;
    if (now >= deadline) z3.interrupt(context);
  }
}

/** Each question has a context of its own, so that its answer does not depend on those before it. */
async function solve<Found>(
  script: string,
  ms: number,
  read: (values: Values) => Found,
): Promise<Answer<Found>> {
  stopIfCancelled();
  const { Z3: z3 } = await (loaded ??= load());
  const config = z3.mk_config();
  const context = z3.mk_context(config);
  z3.del_config(config);
  const solver = z3.mk_solver(context);
  z3.solver_inc_ref(context, solver);
  z3.solver_from_string(context, solver, script);
  const error = z3.get_error_code(context);
  if (error) throw new Error(`Z3 did not take a condition: ${z3.get_error_msg(context, error)}`);
  const result = await checked(z3, context, solver, ms);
  if (result === undefined) {
    await stopThreads();
    loaded = undefined;
    stopIfCancelled();
    return { kind: "unknown" };
  }
  try {
    stopIfCancelled();
    if (result !== FOUND) return { kind: result === NEVER ? "never" : "unknown" };
    const model = z3.solver_get_model(context, solver);
    z3.model_inc_ref(context, model);
    return { kind: "found", found: read(valuesIn(z3, context, model)) };
  } finally {
    z3.solver_dec_ref(context, solver);
    z3.del_context(context);
  }
}

/** `seconds` is the time limit for one condition. */
export async function withProver<Result>(
  seconds: number,
  work: (prover: Prover) => Promise<Result>,
): Promise<Result> {
  try {
    return await work({
      solve: (script, share, read) => solve(script, 1000 * seconds * share, read),
    });
  } finally {
    await stopThreads();
  }
}
