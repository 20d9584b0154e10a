/** Joins the screen to a real terminal: its keys, its size, its signals. */
import { join } from "node:path";
import { SIGNALS } from "../../workspace/base/cancel.js";
import { stateFolder } from "../../workspace/base/state-folder.js";
import type { Settings } from "../../workspace/settings/settings.js";
import { BLANK, bold, hint, type Doc, type Line } from "../../reports/text/doc.js";
import { Engine } from "./engine.js";
import { HistoryFile } from "./history-file.js";
import { PASTE_MARKS, readKeys, type Stroke } from "./keys.js";
import { liveRows, PROGRESS_AFTER_MS, roomForView } from "./layout.js";
import { Painter, SHOW_CURSOR, sizeOf } from "./painter.js";
import { Screen } from "./screen.js";

const OPENING: Doc = [
  [bold("yearglass"), " finds and explains two-digit-year problems in COBOL."],
  ...hint("`help` lists the commands, `load PATH` reads programs, and Tab completes."),
  BLANK,
];

/** After a signal, work has this long to stop by itself and end any program that it runs. */
const GRACE_MS = 1000;
const TO_A_CLEAR_SCREEN = "\x1b[H\x1b[2J";

const { stdin, stdout } = process;

function holdTerminal(isHeld: boolean): void {
  stdin.setRawMode(isHeld);
  stdout.write(isHeld ? PASTE_MARKS.on : PASTE_MARKS.off);
}

class Terminal {
  private painter = new Painter(stdout);
  private printed: Line[] = [...OPENING];
  private isDue = false;
  private hasLeft = false;
  private readonly screen: Screen;
  private readonly stopReading = readKeys(stdin, (stroke) => this.take(stroke));
  private readonly ticker = setInterval(
    () => this.screen.pending && this.draw(),
    PROGRESS_AFTER_MS,
  );

  constructor(
    private readonly engine: Engine,
    private readonly finish: (status: 0 | 2) => void,
  ) {
    const history = new HistoryFile(join(stateFolder(), "history"), (message) =>
      this.printed.push([{ text: "warning", style: "warning" }, `: ${message}`], BLANK),
    );
    this.screen = new Screen(
      {
        engine,
        room: () => roomForView(sizeOf(stdout)),
        print: (doc) => (this.printed = this.printed.concat(doc)),
        draw: () => this.draw(),
        remember: (lines) => history.add(lines),
        leave: (status) => this.leave(status),
      },
      history.read(),
    );
  }

  start(first: readonly string[]): void {
    holdTerminal(true);
    process.on("exit", () => {
      this.engine.flag.waitForWrites();
      if (!this.hasLeft) stdout.write(`${PASTE_MARKS.off}${SHOW_CURSOR}`);
    });
    stdout.on("resize", () => {
      this.painter.resized();
      this.screen.resized();
      this.draw();
    });
    for (const signal of SIGNALS) process.on(signal, () => this.hangUp());
    for (const event of ["end", "error"]) stdin.on(event, () => this.hangUp());
    this.paint();
    this.screen.start(first);
  }

  private paint(): void {
    this.isDue = false;
    if (!this.hasLeft)
      this.painter.paint(this.printed.splice(0), liveRows(this.screen, sizeOf(stdout)));
  }

  /** Keys that arrive together are drawn once. */
  private draw(): void {
    if (!this.isDue) setImmediate(() => this.paint());
    this.isDue = true;
  }

  private take(stroke: Stroke): void {
    if (stroke === "C-l") this.startAfresh(() => stdout.write(TO_A_CLEAR_SCREEN));
    else if (stroke === "C-z" && process.platform !== "win32") this.startAfresh(suspend);
    else this.screen.take(stroke);
  }

  private startAfresh(between: () => void): void {
    this.painter.end(this.printed.splice(0));
    between();
    this.painter = new Painter(stdout);
    this.draw();
  }

  private hangUp(): void {
    this.screen.windDown();
    setTimeout(() => this.screen.abandon(), GRACE_MS).unref();
  }

  private leave(status: 0 | 2): void {
    if (this.hasLeft) return;
    this.hasLeft = true;
    clearInterval(this.ticker);
    this.stopReading();
    this.painter.end(this.printed.splice(0));
    holdTerminal(false);
    stdin.pause();
    void this.engine.stop().then(() => this.finish(status));
  }
}

/** The whole job stops, so that the shell gets the terminal back from under `npm start` too. */
function suspend(): void {
  holdTerminal(false);
  process.kill(0, "SIGTSTP");
  holdTerminal(true);
}

/** Runs the REPL until the user leaves. `first` are commands to start with. */
export function runTerminal(
  root: string,
  settings: Settings,
  first: readonly string[],
): Promise<0 | 2> {
  // The build puts the worker beside this code.
  const engine = new Engine(new URL("shell-worker.js", import.meta.url), { root, settings });
  return new Promise((finish) => new Terminal(engine, finish).start(first));
}
