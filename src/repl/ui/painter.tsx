/**
 * Puts the screen on the terminal. Ink draws the prompt and what is under it. It lays out every
 * cell for every key, which is too slow for a whole page, so a view is written above it as text.
 */
import { EventEmitter } from "node:events";
import { Box, render, Text, useStdout, type Instance } from "ink";
import type { ReactElement } from "react";
import { colouredText, plainText, usesColour, type Doc } from "../../reports/text/doc.js";
import type { Viewport } from "../shell/live-view.js";
import { folded } from "../views/fit.js";
import { CURSOR, type Live } from "./layout.js";

const UNDER_CURSOR = new RegExp(`${CURSOR}(.?)`, "u");
/** A terminal that knows these shows all that comes between them at once. */
const [BEGIN_UPDATE, END_UPDATE] = ["\x1b[?2026h", "\x1b[?2026l"];

const HIDE_CURSOR = "\x1b[?25l";
export const SHOW_CURSOR = "\x1b[?25h";

interface Props {
  readonly rows: readonly string[];
  /** It is handed the way to write above the rows. */
  readonly lend: (write: (text: string) => void) => void;
}

function Prompt({ rows, lend }: Props): ReactElement {
  lend(useStdout().write);
  return (
    <Box flexDirection="column">
      {rows.map((text, index) => (
        <Text key={index} wrap="truncate">
          {text}
        </Text>
      ))}
    </Box>
  );
}

export const sizeOf = ({ columns, rows }: NodeJS.WriteStream): Viewport => ({
  columns: Math.max(columns || 80, 8),
  rows: rows || 24,
});

export class Painter {
  private readonly ink: Instance;
  private writeAbove: (text: string) => void = () => undefined;
  private drawn: Live = { view: [], prompt: [] };
  private viewText: string | undefined = "";
  private viewHeight = 0;
  private pending = HIDE_CURSOR;

  constructor(private readonly output: NodeJS.WriteStream) {
    // Ink wipes the scrollback if the window shrinks below its rows, so it is told of no height.
    const stdout = Object.defineProperties(new EventEmitter(), {
      columns: { get: () => sizeOf(output).columns },
      write: { value: (text: string, then?: () => void) => this.hold(text, then) },
    }) as NodeJS.WriteStream;
    this.ink = render(null, { stdout, maxFps: 0, patchConsole: false, exitOnCtrlC: false });
  }

  private hold(text: string, then?: () => void): void {
    if (this.pending === "") queueMicrotask(() => this.flush());
    this.pending += text;
    then?.();
  }

  private flush(): void {
    if (this.pending !== "") this.output.write(`${BEGIN_UPDATE}${this.pending}${END_UPDATE}`);
    this.pending = "";
  }

  /** `printed` goes to the scrollback, and `live` takes the place of what was drawn last. */
  paint(printed: Doc, live: Live): void {
    const block = usesColour(this.output) ? colouredText : plainText;
    const viewText = block(live.view);
    const isNew = printed.length > 0 || viewText !== this.viewText;
    if (isNew && this.viewHeight > 0) this.writeAbove(`\x1b[${this.viewHeight}A\x1b[J`);
    const rows = live.prompt.map((line) =>
      block([line])
        .slice(0, -1)
        .replace(UNDER_CURSOR, (_, under: string) => `\x1b[7m${under.trim() || " "}\x1b[27m`),
    );
    this.ink.rerender(<Prompt rows={rows} lend={(write) => (this.writeAbove = write)} />);
    if (isNew) this.writeAbove(block(printed) + viewText);
    [this.drawn, this.viewText, this.viewHeight] = [live, viewText, live.view.length];
    this.flush();
  }

  /** A narrower terminal has folded the rows that were drawn, so there are more to wipe. */
  resized(): void {
    const { view, prompt } = this.drawn;
    const { columns } = sizeOf(this.output);
    const height = [...view, ...prompt].flatMap((line) => folded(line, columns)).length;
    [this.viewText, this.viewHeight] = [undefined, height - prompt.length];
  }

  /** Leaves nothing but the scrollback, and gives the cursor back. */
  end(printed: Doc): void {
    this.paint(printed, { view: [], prompt: [] });
    this.ink.unmount();
    this.output.write(`${this.pending}${SHOW_CURSOR}`);
    this.pending = "";
  }
}
