/** A notebook as Markdown: front matter, prose, and one fenced block to a cell. */
import { isNode, LineCounter, parseDocument, stringify } from "yaml";
import { z } from "zod";
import { checked, settingsSchema } from "../host/schemas.js";
import { defaultSettings, isDate } from "../host/settings.js";
import { Refusal } from "../refusal.js";
import { FORMAT_VERSION, type Block, type Notebook } from "./notebook.js";

export const PROMPT = "› ";
const RULE = "---";
const OPENING = /^(`{3,})yearglass\s*$/;

const hash = z
  .string()
  .regex(/^[0-9a-f]{64}$/, "a SHA-256 has 64 hexadecimal digits")
  .nullable();
const patch = z.strictObject({ at: z.int().min(0), old: z.base64(), new: z.base64() });
const revision = z.strictObject({
  cell: z.int().min(1),
  by: z.enum(["notebook", "outside"]),
  sha256: hash,
  patches: z.array(patch),
});
const frontMatter = z.strictObject({
  yearglass: z.literal(FORMAT_VERSION),
  today: z.string().refine(isDate, "write a date as 2030-01-31"),
  root: z.string(),
  settings: settingsSchema.omit({ today: true }),
  inputs: z.array(
    z.strictObject({ path: z.string(), sha256: hash, revisions: z.array(revision).optional() }),
  ),
  data: z.array(z.strictObject({ path: z.string(), sha256: hash.unwrap() })).optional(),
});

function blockText(block: Block): string {
  // Prose that would open a cell is indented, which Markdown shows as it is.
  if (block.kind === "prose") return block.text.replace(/^(?=`{3,}yearglass\s*$)/gm, "    ");
  const body = `${PROMPT}${block.command}\n${block.output}`;
  // The fence is longer than any run of backquotes inside, so no source text can close it.
  const longest = (body.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}yearglass\n${body}${fence}`;
}

export function toMarkdown({
  root,
  settings: { today, ...settings },
  inputs,
  data = [],
  blocks,
}: Notebook): string {
  const sorted = Object.fromEntries(
    Object.entries(settings).sort(([one], [other]) => (one < other ? -1 : 1)),
  );
  const front = stringify(
    {
      yearglass: FORMAT_VERSION,
      today,
      root,
      settings: sorted,
      inputs,
      ...(data.length > 0 && { data }),
    },
    { lineWidth: 0, aliasDuplicateObjects: false },
  );
  return `${[`${RULE}\n${front}${RULE}`, ...blocks.map(blockText)].join("\n\n")}\n`;
}

function readFrontMatter(path: string, text: string): Omit<Notebook, "blocks"> {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false });
  const placeOf = (offset = 0): string => `${path}:${lineCounter.linePos(offset).line + 1}`;
  const [error] = document.errors;
  if (error)
    throw new Refusal(`${placeOf(error.pos[0])}: the front matter is damaged: ${error.message}`);
  const place = (keys: readonly PropertyKey[]): string => {
    const node = document.getIn(keys, true);
    return isNode(node) || keys.length === 0
      ? placeOf(isNode(node) ? node.range?.[0] : 0)
      : place(keys.slice(0, -1));
  };
  const version = document.get("yearglass");
  if (typeof version !== "number") throw new Refusal(`${path}:1: this is not a yearglass notebook`);
  if (version > FORMAT_VERSION) {
    throw new Refusal(
      `${place(["yearglass"])}: this notebook has format ${version}, and this yearglass reads up to ${FORMAT_VERSION}; upgrade yearglass`,
    );
  }
  const { today, root, settings, inputs, data } = checked(frontMatter, document.toJS(), place);
  return { root, inputs, data, settings: { ...defaultSettings(today), ...settings } };
}

function readBlocks(path: string, lines: readonly string[], start: number): Block[] {
  const blocks: Block[] = [];
  let proseFrom = start;
  const endProse = (end: number): void => {
    const text = lines
      .slice(proseFrom, end)
      .join("\n")
      .replace(/^\n+|\s+$/g, "");
    if (text !== "") blocks.push({ kind: "prose", text });
  };
  for (let index = start; index < lines.length; index += 1) {
    const [, fence] = OPENING.exec(lines[index]!) ?? [];
    if (!fence) continue;
    endProse(index);
    const end = lines.indexOf(fence, index + 1);
    const body = lines.slice(index + 1, end);
    if (end < 0 || body.some((line) => OPENING.exec(line)?.[1] === fence))
      throw new Refusal(`${path}:${index + 1}: this cell is never closed`);
    const [first = "", ...output] = body;
    if (!first.startsWith(PROMPT))
      throw new Refusal(`${path}:${index + 2}: a cell starts with ${PROMPT}and its command`);
    blocks.push({
      kind: "cell",
      command: first.slice(PROMPT.length),
      output: output.map((line) => `${line}\n`).join(""),
    });
    [index, proseFrom] = [end, end + 1];
  }
  endProse(lines.length);
  return blocks;
}

export function fromMarkdown(path: string, bytes: Uint8Array): Notebook {
  const lines = new TextDecoder().decode(bytes).split(/\r?\n/);
  if (lines[0] !== RULE) throw new Refusal(`${path}:1: this is not a yearglass notebook`);
  const end = lines.indexOf(RULE, 1);
  if (end < 0) throw new Refusal(`${path}:1: the front matter is never closed`);
  return {
    ...readFrontMatter(path, lines.slice(1, end).join("\n")),
    blocks: readBlocks(path, lines, end + 1),
  };
}
