/** Recursion that is kept on the heap, for a depth that the user's programs decide. */
export type Recursive<Result> = Generator<Recursive<unknown>, Result, unknown>;

/** A recursive call: `yield* call(inner(...))`. */
export function* call<Result>(inner: Recursive<Result>): Recursive<Result> {
  return (yield inner) as Result;
}

export function trampoline<Result>(outermost: Recursive<Result>): Result {
  const stack: Recursive<unknown>[] = [outermost];
  let result: unknown;
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const next = top.next(result);
    result = next.done ? next.value : undefined;
    if (next.done) stack.pop();
    else stack.push(next.value);
  }
  return result as Result;
}
