// Makes the README's picture: runs the built program under tmux, and draws its screen as SVG.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const [COLUMNS, ROWS] = [80, 25];
const CELL = { width: 8.4, height: 18, margin: 14 };
const [PAPER, INK] = ["#1b1f27", "#d9dee7"];
const COLOURS = { 31: "#ff7b72", 32: "#7ee787", 33: "#e3b341", 35: "#d2a8ff", 36: "#6fd3e8" };
const PATIENCE_MS = 60_000;

/** The keys to send, each with what shows that they have had their effect. */
const SCENE = [
  [[], /4 warnings/],
  [["seed POL-BILLED WWNNNN", "Enter"], /1 uncommitted/],
  [["step", "Enter"], /step 1\//],
  [["NPage"], /century meets year/],
];

async function screenOfRun() {
  const folder = mkdtempSync(join(tmpdir(), "yearglass-"));
  const env = { ...process.env, XDG_STATE_HOME: folder, NO_COLOR: undefined };
  const server = ["-u", "-S", join(folder, "tmux"), "-f", "/dev/null"];
  const tmux = (...words) => execFileSync("tmux", [...server, ...words], { encoding: "utf8", env });
  const program = [process.execPath, "dist/yearglass.js", "examples", "--today", "2026-12-21"];
  tmux("new-session", "-d", "-x", `${COLUMNS}`, "-y", `${ROWS}`, ...program);
  try {
    for (const [keys, pattern] of SCENE) {
      tmux("send-keys", ...keys);
      for (const until = Date.now() + PATIENCE_MS; !pattern.test(tmux("capture-pane", "-p"));) {
        if (Date.now() > until) throw new Error(`${pattern} never appeared`);
        await sleep(50);
      }
    }
    return tmux("capture-pane", "-p", "-e", "-N")
      .split("\n")
      .slice(0, ROWS - 1);
  } finally {
    tmux("kill-server");
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

function restyled(style, code) {
  if (code === 0) return {};
  if (code === 22) return { ...style, bold: false, dim: false };
  if (code === 7 || code === 27) return { ...style, inverse: code === 7 };
  if (code === 1 || code === 2) return { ...style, [code === 1 ? "bold" : "dim"]: true };
  return code >= 30 && code <= 39 ? { ...style, colour: COLOURS[code] } : style;
}

const xOf = (column) => (CELL.margin + column * CELL.width).toFixed(1);
const escaped = (text) => text.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** Each character has its own place, so that the columns hold in any font. */
function shapesOf(text, column, row, { bold, dim, colour, inverse }) {
  const top = CELL.margin + row * CELL.height;
  if (inverse) return [`<rect x="${xOf(column)}" y="${top}" width="8" height="17" fill="${INK}"/>`];
  const look = [
    bold && ' font-weight="bold"',
    dim && ' opacity=".6"',
    colour && ` fill="${colour}"`,
  ];
  return [...text.matchAll(/\S+/g)].map(({ 0: word, index }) => {
    const places = [...word].map((_, at) => xOf(column + index + at)).join(" ");
    return `<text x="${places}" y="${top + 14}"${look.filter(Boolean).join("")}>${escaped(word)}</text>`;
  });
}

const shapes = [];
let style = {};
for (const [row, line] of (await screenOfRun()).entries()) {
  let column = 0;
  for (const [index, piece] of line.split("\x1b").entries()) {
    const [, codes, text] = index === 0 ? [line, undefined, piece] : /^\[([\d;]*)m(.*)/.exec(piece);
    style = (codes?.split(";") ?? []).map(Number).reduce(restyled, style);
    if (text !== "") shapes.push(...shapesOf(text, column, row, style));
    column += text.length;
  }
}

const width = COLUMNS * CELL.width + 2 * CELL.margin;
const height = (ROWS - 1) * CELL.height + 2 * CELL.margin;
writeFileSync(
  "docs/stepper.svg",
  [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    `<rect width="${width}" height="${height}" rx="8" fill="${PAPER}"/>`,
    `<g font-family="Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14" fill="${INK}">`,
    ...shapes,
    "</g>",
    "</svg>\n",
  ].join("\n"),
);
