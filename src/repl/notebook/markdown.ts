/** A notebook as Markdown: front matter, prose, and one fenced block to a cell. */
import { isUtf8 } from "node:buffer";
import { isMap, isNode, isScalar, LineCounter, parseDocument, stringify, visit } from "yaml";
import { z } from "zod";
import { checked, settingsSchema } from "../../workspace/settings/schemas.js";
import { defaultSettings, isDate } from "../../workspace/settings/settings.js";
import { Refusal } from "../../workspace/base/refusal.js";
import { blockText, readBlocks } from "./blocks.js";
import { FORMAT_VERSION, type Notebook } from "./notebook.js";

const RULE = "---";

const filePath = z.string().regex(/^[^\0]+$/, "this is not a path");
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
const input = z.strictObject({
  path: filePath,
  sha256: hash,
  revisions: z.array(revision).optional(),
});
const frontMatter = z.strictObject({
  yearglass: z.literal(FORMAT_VERSION),
  today: z.string().refine(isDate, "write a date as 2030-01-31"),
  root: filePath,
  settings: settingsSchema.omit({ today: true }),
  inputs: z.array(input),
  data: z.array(z.strictObject({ path: filePath, sha256: hash.unwrap() })).optional(),
});

/** The keys of the front matter. An error in a mapping is placed at a key that is not among them. */
const KEYS = new Set(
  [frontMatter, settingsSchema, input, revision, patch].flatMap(({ shape }) => Object.keys(shape)),
);

export function toMarkdown({
  root,
  settings: { today, ...settings },
  inputs,
  data = [],
  blocks,
}: Notebook): string {
  const sorted = Object.fromEntries(
    Object.entries(settings)
      .filter(([key]) => key in settingsSchema.shape)
      .sort(([one], [other]) => (one < other ? -1 : 1)),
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

/** A later format may differ in any way but this line, so it is looked at before all else. */
function checkVersion(path: string, front: readonly string[]): void {
  const index = front.findIndex((line) => line.startsWith("yearglass:"));
  if (index < 0) throw new Refusal(`${path}:1: this is not a yearglass notebook`);
  const version = parseFloat(front[index]!.slice("yearglass:".length));
  if (version > FORMAT_VERSION) {
    throw new Refusal(
      `${path}:${index + 2}: this notebook has format ${version}, and this yearglass reads up to ${FORMAT_VERSION}; upgrade yearglass`,
    );
  }
}

function readFrontMatter(path: string, text: string): Omit<Notebook, "blocks"> {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false, logLevel: "error" });
  const placeOf = (offset = 0): string => `${path}:${lineCounter.linePos(offset).line + 1}`;
  const damage = (offset: number | undefined, why: string): Refusal =>
    new Refusal(`${placeOf(offset)}: the front matter is damaged: ${why}`);
  const [error] = document.errors;
  if (error) throw damage(error.pos[0], error.message);
  visit(document, {
    Alias(_, { range }) {
      throw damage(range?.[0], "it may hold no alias");
    },
  });
  const place = (keys: readonly PropertyKey[]): string => {
    const node = document.getIn(keys, true);
    if (!isNode(node)) return keys.length === 0 ? placeOf() : place(keys.slice(0, -1));
    const stray = isMap(node) ? node.items.map(({ key }) => key).filter(isScalar) : [];
    const unknown = stray.find(({ value }) => !KEYS.has(String(value)));
    return placeOf((unknown ?? node).range?.[0]);
  };
  const { today, root, settings, inputs, data } = checked(frontMatter, document.toJS(), place);
  return { root, inputs, data, settings: { ...defaultSettings(today), ...settings } };
}

function checkEncoding(path: string, bytes: Uint8Array): void {
  if (isUtf8(bytes)) return;
  const lines = Buffer.from(bytes).toString("latin1").split("\n");
  const index = lines.findIndex((line) => !isUtf8(Buffer.from(line, "latin1")));
  throw new Refusal(`${path}:${index + 1}: this line is not UTF-8, as a notebook must be`);
}

export function fromMarkdown(path: string, bytes: Uint8Array): Notebook {
  const lines = new TextDecoder().decode(bytes).split(/\r?\n/);
  if (lines[0] !== RULE) throw new Refusal(`${path}:1: this is not a yearglass notebook`);
  const end = lines.indexOf(RULE, 1);
  if (end < 0) throw new Refusal(`${path}:1: the front matter is never closed`);
  const front = lines.slice(1, end);
  checkVersion(path, front);
  checkEncoding(path, bytes);
  return { ...readFrontMatter(path, front.join("\n")), blocks: readBlocks(path, lines, end + 1) };
}
