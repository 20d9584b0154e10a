import type { Session } from "../engine/session.js";
import { Refusal } from "./refusal.js";

interface Moment {
  readonly session: Session;
  /** The command that leads from this state to the next. */
  readonly command: string;
}

/** The states that a session has been through. They share all that did not change. */
export class History {
  private past: Moment[] = [];
  private future: Moment[] = [];
  private barrier?: string;

  constructor(public present: Session) {}

  /** A final command has written files, and nothing before it can be gone back to. */
  advance(session: Session, command: string, isFinal = false): void {
    if (isFinal) [this.past, this.barrier] = [[], command];
    else if (session === this.present) return;
    else this.past.push({ session: this.present, command });
    [this.present, this.future] = [session, []];
  }

  undo(): string {
    const why = this.barrier
      ? `${this.barrier} has written files, and cannot be undone; unseed and commit to take a seed out`
      : "there is nothing to undo";
    return this.shift(this.past, this.future, why);
  }

  redo(): string {
    return this.shift(this.future, this.past, "there is nothing to redo");
  }

  private shift(from: Moment[], to: Moment[], whyNot: string): string {
    const moment = from.pop();
    if (!moment) throw new Refusal(whyNot);
    to.push({ session: this.present, command: moment.command });
    this.present = moment.session;
    return moment.command;
  }
}
