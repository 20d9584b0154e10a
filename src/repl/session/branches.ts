import type { Session } from "./session.js";
import { historyFrom, type History } from "./history.js";

/** Every line of work, in the order in which they were started, and the one that is in use. */
export interface Branches {
  readonly current: string;
  readonly all: ReadonlyMap<string, History>;
}

const FIRST = "main";

export function branchesFrom(session: Session): Branches {
  return { current: FIRST, all: new Map([[FIRST, historyFrom(session)]]) };
}

export const historyIn = ({ current, all }: Branches): History => all.get(current)!;

export function withHistory({ current, all }: Branches, history: History): Branches {
  return { current, all: new Map(all).set(current, history) };
}

/** A branch that is new starts as the one in use stands. */
export function switchedTo(branches: Branches, name: string): Branches {
  const history = branches.all.get(name) ?? historyIn(branches);
  return withHistory({ ...branches, current: name }, history);
}

export function without({ current, all }: Branches, name: string): Branches {
  return { current, all: new Map([...all].filter(([each]) => each !== name)) };
}
