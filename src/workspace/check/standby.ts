/**
 * Programs that are analysed in one piece all finish at the end, so Ctrl-C would find none done.
 * Once one of them proves slow, a second thread checks the others file by file. Its report is used
 * only if the check is interrupted.
 */
import type { Progress } from "../../engine/base/progress.js";
import { TimeLimit } from "../threads/time-limit.js";
import type { CheckPlan, Checked } from "./jobs.js";

const SLOW_SECONDS = 1.5;

type Check = (brief: CheckPlan, interruption: AbortSignal) => Promise<Checked>;

export class Standby {
  private readonly stopping = new AbortController();
  private readonly trigger = new TimeLimit(SLOW_SECONDS, ({ file }) => this.start(file));
  private checked?: Promise<Checked | undefined>;

  constructor(
    private readonly brief: CheckPlan,
    private readonly checkApart: Check,
  ) {}

  hear(progress: Progress): void {
    this.trigger.update(progress);
  }

  /** Gives what it has finished, if it has started. */
  async stop(): Promise<Checked | undefined> {
    this.trigger.end();
    this.stopping.abort();
    return this.checked;
  }

  private start(slow: string | undefined): void {
    const { survey } = this.brief;
    const files = new Map([...survey.files].filter(([, path]) => path !== slow));
    if (files.size === 0) return;
    const others = { ...this.brief, survey: { ...survey, files } };
    // It is refused if none of the other files is a program.
    this.checked = this.checkApart(others, this.stopping.signal).catch(() => undefined);
  }
}
