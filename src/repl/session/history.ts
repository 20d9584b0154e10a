/** Undo and redo: the sessions that one branch has been through. */
import type { Session } from "./session.js";
import { Refusal } from "../../workspace/base/refusal.js";

/** A cell that has changed the session, as `undo` and `redo` name it. */
export interface Action {
  readonly id: symbol;
  readonly command: string;
}

interface Snapshot {
  readonly session: Session;
  /** The command that leads from this state towards the present. */
  readonly action: Action;
}

/** The states that one line of work has been through. They share all that did not change. */
export interface History {
  readonly present: Session;
  readonly past: readonly Snapshot[];
  readonly future: readonly Snapshot[];
  /** The command that has written files, and before which there is no going back. */
  readonly barrier?: string;
}

export const historyFrom = (present: Session): History => ({ present, past: [], future: [] });

export function advanced(history: History, present: Session, action: Action): History {
  const past = [...history.past, { session: history.present, action }];
  return { ...history, present, past, future: [] };
}

export function withBarrier(present: Session, { command }: Action): History {
  return { ...historyFrom(present), barrier: command };
}

export function undone(history: History): [History, Action] {
  const { present, past, future, barrier } = history;
  const last = past.at(-1);
  if (!last) {
    throw new Refusal(
      barrier
        ? `${barrier} has written files, and cannot be undone; unseed and commit to take a seed out`
        : "there is nothing to undo",
    );
  }
  const { session, action } = last;
  const ahead = [...future, { session: present, action }];
  return [{ barrier, present: session, past: past.slice(0, -1), future: ahead }, action];
}

export function redone(history: History): [History, Action] {
  const next = history.future.at(-1);
  if (!next) throw new Refusal("there is nothing to redo");
  const future = history.future.slice(0, -1);
  return [{ ...advanced(history, next.session, next.action), future }, next.action];
}

export const remembers = ({ past, future }: History, id: symbol): boolean =>
  [...past, ...future].some(({ action }) => action.id === id);
