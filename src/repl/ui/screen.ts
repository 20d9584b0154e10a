/** The state of the screen, and where each key goes: to the line, to a view, or to the engine. */
import type { Progress } from "../../engine/base/progress.js";
import { Stopwatch } from "../../workspace/threads/stopwatch.js";
import type { Done, Frame, Message, Request, Status } from "../worker/protocol.js";
import { VIEW_KEYS, type Viewport } from "../shell/live-view.js";
import { BLANK, dim, hint, prose, type Doc } from "../../reports/text/doc.js";
import { progressText } from "../../reports/text/progress.js";
import { emptyEditor, lineOf, offered, press, type Editor } from "./editor.js";
import type { Engine, Listener } from "./engine.js";
import type { Stroke } from "./keys.js";

export interface ScreenHost {
  readonly engine: Pick<Engine, "ask" | "start" | "flag">;
  room(): Viewport;
  /** Writes to the scrollback. */
  print(doc: Doc): void;
  /** The state has changed. */
  draw(): void;
  remember(lines: readonly string[]): void;
  leave(status: 0 | 2): void;
}

export interface PendingRequest {
  readonly request: Request;
  readonly since: number;
  readonly stopwatch: Stopwatch;
  progress?: Progress;
  /** Whether Ctrl-C came in time, once it has been pressed. */
  isCancelled?: boolean;
}

/** Keys wait this long for a completion, so that they land after it. */
const COMPLETION_PATIENCE_MS = 250;

const STARTING_AGAIN =
  "A new session starts, with nothing loaded. Unsaved work is offered back when yearglass is next started.";

const isCommand = (request: Request): boolean => request.kind === "execute";

export class Screen implements Listener {
  editor: Editor;
  frame?: Frame;
  /** Undefined until the engine has started. */
  status?: Status;
  changed: readonly string[] = [];
  pending?: PendingRequest;
  waiting: Request[] = [];
  private held?: { readonly strokes: Stroke[]; readonly timer: NodeJS.Timeout };
  private isLeaving = false;

  constructor(
    private readonly host: ScreenHost,
    history: readonly string[],
  ) {
    this.editor = emptyEditor(history);
  }

  start(first: readonly string[] = []): void {
    this.host.engine.start(this);
    this.ask({ kind: "greet" }, ...first.map((line) => ({ kind: "execute", line }) as const));
  }

  /** A view takes no keys once a command that will close it has been entered. */
  private get hasView(): boolean {
    return !!this.frame && !this.hasCommands;
  }

  private get hasCommands(): boolean {
    return this.waiting.some(isCommand) || (!!this.pending && isCommand(this.pending.request));
  }

  private get isFiltering(): boolean {
    return this.hasView && this.frame!.hasFilter && lineOf(this.editor).startsWith("/");
  }

  take(stroke: Stroke): void {
    if (this.held && stroke !== "C-c") return void this.held.strokes.push(stroke);
    const isTaken = typeof stroke === "string" && !this.editor.search && this.control(stroke);
    if (!isTaken) this.edit(stroke);
    this.host.draw();
  }

  /** Handles a key that does something other than edit the line, and says whether this is one. */
  private control(key: string): boolean {
    const { editor, isFiltering, hasView } = this;
    const isEmpty = lineOf(editor) === "";
    const forView = VIEW_KEYS.find((each) => each === key);
    const scrolls = isFiltering && /up|down/.test(key);
    if (key === "C-c" && this.interrupt()) return true;
    if (key === "C-d" && isEmpty && this.pending?.isCancelled) this.abandon();
    else if (hasView && isEmpty && (key === "escape" || key === "C-c")) this.ask({ kind: "close" });
    else if (key === "C-d" && isEmpty) this.ask({ kind: "execute", line: "quit" });
    else if (key === "C-c" && isEmpty) this.host.print(hint("`quit` or Ctrl-D leaves."));
    else if (hasView && forView && (isEmpty || scrolls)) this.ask({ kind: "key", key: forView });
    else if (isFiltering && key === "escape") this.edit("C-c");
    // Enter keeps the filter. And `q` is what people type to leave a pager.
    else if (key === "return" && (isFiltering || (hasView && lineOf(editor) === "q"))) {
      if (!isFiltering) this.ask({ kind: "close" });
      this.editor = emptyEditor(editor.history, editor.cut);
    } else if (key === "tab" && !editor.menu && !isFiltering) this.complete();
    else return false;
    return true;
  }

  private edit(stroke: Stroke): void {
    const [wasFiltering, known] = [this.isFiltering, this.editor.history.length];
    const { editor, lines } = press(this.editor, stroke);
    this.editor = editor;
    this.host.remember(editor.history.slice(known));
    if (this.isFiltering || wasFiltering)
      this.ask({ kind: "filter", text: this.isFiltering ? lineOf(editor).slice(1) : "" });
    this.ask(...lines.map((line) => ({ kind: "execute", line }) as const));
  }

  private complete(): void {
    this.held = { strokes: [], timer: setTimeout(() => this.release(), COMPLETION_PATIENCE_MS) };
    this.ask({ kind: "complete", line: this.editor.before.split("\n").at(-1)! });
  }

  private release(): void {
    const { strokes = [], timer } = this.held ?? {};
    clearTimeout(timer);
    this.held = undefined;
    for (const stroke of strokes) this.take(stroke);
  }

  /** Cancels the pending request and drops those that wait. False if there was none. */
  private interrupt(): boolean {
    const { pending } = this;
    if (!pending || (pending.request.kind === "greet" && !this.hasCommands)) return false;
    for (const request of this.waiting.splice(0))
      if (request.kind === "execute") this.host.print([[dim(`Not run: ${request.line}`)]]);
    if (pending.progress && pending.isCancelled === undefined)
      this.host.print([
        [dim(`Ctrl-C (${progressText(pending.progress, pending.stopwatch.seconds)})`)],
      ]);
    pending.isCancelled = this.host.engine.flag.cancel();
    return true;
  }

  /** Cancels the work in hand, and leaves when it has stopped. */
  windDown(): void {
    this.isLeaving = true;
    if (this.pending) this.pending.isCancelled = this.host.engine.flag.cancel();
    else this.host.leave(2);
  }

  /** Leaves without waiting for the work in hand, unless that is writing files. */
  abandon(): void {
    this.isLeaving = true;
    if (!this.pending || this.host.engine.flag.abandon()) this.host.leave(2);
  }

  resized(): void {
    if (this.frame) this.ask({ kind: "redraw" });
  }

  private ask(...requests: readonly Request[]): void {
    this.waiting.push(...requests);
    const request = this.pending ? undefined : this.waiting.shift();
    if (!request) return;
    this.pending = { request, since: performance.now(), stopwatch: new Stopwatch() };
    const isFollowed = this.waiting.some(isCommand);
    this.host.engine.ask({ request, room: this.host.room(), isFollowed });
  }

  onMessage(message: Message): void {
    if (message.kind === "progress") return this.advance(message.progress);
    if (message.kind === "changed") this.changed = message.paths;
    else if (message.kind === "done") this.finish(message);
    else {
      this.frame = undefined;
      this.host.print(message.printed);
    }
    this.host.draw();
  }

  /** Reports may come by the thousand, so they are drawn by the clock and not as they come. */
  private advance(progress: Progress): void {
    this.pending!.progress = progress;
    this.pending!.stopwatch.turnTo(progress.file);
  }

  private finish({ printed, frame, status, offer, hasEnded }: Done): void {
    const { request } = this.pending!;
    [this.pending, this.frame, this.status] = [undefined, frame, status];
    this.host.print(printed);
    if (hasEnded || this.isLeaving) return this.host.leave(hasEnded ? 0 : 2);
    if (request.kind === "complete") {
      const isCurrent = this.editor.before.split("\n").at(-1) === request.line;
      if (offer && isCurrent && !this.editor.menu) this.editor = offered(this.editor, offer);
      this.release();
    }
    this.ask();
  }

  onExit(why: string): void {
    const canRestart = this.status !== undefined && !this.isLeaving;
    this.host.print([
      [{ text: "error", style: "error" }, `: the engine has stopped: ${why}`],
      ...(canRestart ? prose(STARTING_AGAIN) : []),
      BLANK,
    ]);
    [this.pending, this.frame, this.status] = [undefined, undefined, undefined];
    [this.waiting, this.changed] = [[], []];
    if (canRestart) this.start();
    else this.host.leave(2);
    this.host.draw();
  }
}
