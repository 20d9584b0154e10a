/** Answers the screen's requests: it runs commands on a shell, and keeps the views that are open. */
import type { ProgramTypes } from "../../engine/query/program.js";
import { yearSteps } from "../../engine/query/steps.js";
import { afterWriting, Cancelled, isCancelled } from "../../workspace/base/cancel.js";
import { analysisOf } from "../../workspace/operations/analyse.js";
import { uncommittedIn } from "../../workspace/workspace.js";
import { BLANK, bold, command, dim, type Doc, type Line } from "../../reports/text/doc.js";
import { tally } from "../../reports/text/findings.js";
import { fitsIn, Pager } from "../live/pager.js";
import { programInUse } from "../session/session.js";
import type { LiveView, Reaction, Viewport } from "../shell/live-view.js";
import type { Response, Shell } from "../shell/shell.js";
import { wordsOf } from "../shell/words.js";
import { failureView } from "../views/cells.js";
import { wrapped } from "../views/fit.js";
import { offerFor } from "./completion.js";
import { nextAfter } from "./next.js";
import type { Done, Envelope, Frame, Status } from "./protocol.js";

const CANCELLED: Doc = [[{ text: "cancelled", style: "warning" }, ": nothing has changed"]];
const TOO_LATE: Line = [dim("That had finished before it could be cancelled.")];

interface OpenView {
  readonly view: LiveView;
  /** The output of the view's command, while that has yet to go to the scrollback. */
  unprinted?: Doc;
}

function statusOf({ session, branch }: Shell): [Status, ProgramTypes?] {
  const program = programInUse(session);
  const { cursor } = session;
  const known = { branch, program: program?.name, cursor, uncommitted: uncommittedIn(session) };
  if (!program) return [known];
  try {
    const { findings, typesOf } = analysisOf(session);
    const types = typesOf(program);
    return [{ ...known, steps: types.steps.length, findings: tally(findings) }, types];
  } catch {
    // The next command that needs the types works them out again, and reports any fault.
    return [known];
  }
}

export class RequestHandler {
  /** The open views. The last is the one in sight. */
  private readonly open: OpenView[] = [];
  private printed: Line[] = [];
  private columns = Infinity;
  private status: Status;
  /** The types of the program in use. */
  private types?: ProgramTypes;

  constructor(
    private readonly shell: Shell,
    private readonly begun: (printed: Doc) => void,
  ) {
    shell.isInteractive = true;
    [this.status] = statusOf(shell);
  }

  private get view(): LiveView | undefined {
    return this.open.at(-1)?.view;
  }

  async answer(envelope: Envelope): Promise<Done> {
    const { request, room } = envelope;
    this.columns = room.columns;
    let shown: Pick<Done, "frame" | "offer"> = {};
    try {
      await this.dispatch(envelope);
      const offer = request.kind === "complete" ? offerFor(this.shell, request.line) : undefined;
      shown = { frame: this.frame(room), offer };
    } catch (error) {
      for (const { unprinted } of this.open.splice(0)) if (unprinted) this.print(unprinted);
      this.print(error instanceof Cancelled ? CANCELLED : failureView(error));
    }
    const { hasEnded } = this.shell;
    if (hasEnded) this.shell.close();
    const status = { ...this.status, cursor: this.view?.cursor ?? this.status.cursor };
    return { kind: "done", ...shown, printed: this.printed.splice(0), status, hasEnded };
  }

  /** Works out the steps that touch a year while the user reads, so that `step` need not wait. */
  lookAhead(): void {
    if (this.types) yearSteps(this.types);
  }

  private frame(room: Viewport): Frame | undefined {
    const { view } = this;
    return view && { lines: view.draw(room), keys: view.keys, hasFilter: !!view.filter };
  }

  private async dispatch({ request, room, isFollowed }: Envelope): Promise<void> {
    switch (request.kind) {
      case "greet":
        return this.print(this.shell.greeting());
      case "execute": {
        while (this.view) await this.closeOne();
        this.echo(request.line);
        this.begun(this.printed.splice(0));
        const response = await this.execute(request.line);
        return isFollowed ? this.print(response.output) : this.show(request.line, response, room);
      }
      case "key":
        return this.react(this.view?.press(request.key, room), room);
      case "filter":
        return this.view?.filter?.(request.text);
      case "close":
        return this.closeOne();
      case "complete":
      case "redraw":
        return undefined;
    }
  }

  /** Left to itself, a terminal would break a long line in the middle of a name or a number. */
  private print(doc: Doc): void {
    const rows = doc.flatMap((line) => wrapped(line, this.columns));
    if (rows.length > 0) this.printed = [...this.printed, ...rows, BLANK];
  }

  private echo(line: string): void {
    for (const each of this.open) this.flush(each);
    this.printed.push([command("› "), bold(line)]);
  }

  private flush(open: OpenView): void {
    if (open.unprinted) this.print(open.view.remains?.() ?? open.unprinted);
    open.unprinted = undefined;
  }

  private async execute(line: string): Promise<Response> {
    const response = await this.shell.execute(line);
    afterWriting();
    [this.status, this.types] = statusOf(this.shell);
    return isCancelled() ? { ...response, output: [...response.output, TOO_LATE] } : response;
  }

  /** The output goes to the command's own view, or to a pager, or straight to the scrollback. */
  private show(line: string, response: Response, room: Viewport): void {
    try {
      this.showInFull(line, response, room);
    } catch (error) {
      if (!(error instanceof Cancelled)) throw error;
      // The command has had its effect. Only its view and its hints are given up.
      this.print(response.output);
    }
  }

  private showInFull(line: string, response: Response, room: Viewport): void {
    const [name = "", ...args] = wordsOf(line);
    const output = [...response.output, ...nextAfter(this.shell, line, response)];
    const own = response.failed
      ? undefined
      : this.shell.commandNamed(name)?.live?.(this.shell.context(), args);
    // Beneath an open list, output in the scrollback would be out of sight.
    const view = own ?? (fitsIn(output, room) && !this.view ? undefined : new Pager(output));
    if (view) this.open.push({ view, unprinted: response.output });
    else this.print(output);
  }

  private async react(reaction: Reaction | undefined, room: Viewport): Promise<void> {
    if (!reaction) return;
    if (reaction.kind === "close") return this.closeOne();
    if (reaction.kind === "open") return void this.open.push({ view: reaction.view });
    this.echo(reaction.line);
    const response = await this.execute(reaction.line);
    if (reaction.then === "show") return this.show(reaction.line, response, room);
    this.print(response.output);
    if (reaction.then === "close") this.open.pop();
    for (const { view } of this.open) view.refresh?.(this.shell.context(), response.output);
  }

  private async closeOne(): Promise<void> {
    const closed = this.open.pop();
    if (!closed) return;
    this.flush(closed);
    const line = closed.view.parting?.();
    if (line === undefined) return;
    this.echo(line);
    this.print((await this.execute(line)).output);
  }
}
