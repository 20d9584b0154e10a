/** Checks the options of a call, which may come from untyped code, and finds its files. */
import { parse, resolve } from "node:path";
import { z } from "zod";
import { Refusal } from "../workspace/base/refusal.js";
import { Disk } from "../workspace/files/disk.js";
import type { Files } from "../workspace/files/files.js";
import { Memory } from "../workspace/files/memory.js";
import { tidy } from "../workspace/files/paths.js";
import { checked, settingsSchema } from "../workspace/settings/schemas.js";
import { settingsOf } from "../workspace/settings/settings.js";
import type { Host } from "../workspace/workspace.js";

const path = z.string().min(1);
const content = z.union([z.string(), z.instanceof(Uint8Array)], "give a string or a Uint8Array");
const { window, ...shared } = settingsSchema.shape;

const commonSchema = z.strictObject({
  ...shared,
  paths: z.array(path).min(1, "give at least one").optional(),
  cwd: path.optional(),
  sources: z.record(path, content).optional(),
});
type Common = z.infer<typeof commonSchema>;

export const analyseSchema = commonSchema.extend({ items: z.boolean().optional() });
export const convertSchema = commonSchema.extend({ window, expand: z.boolean().optional() });

interface Request<Given> {
  readonly host: Host;
  readonly paths: readonly string[];
  readonly given: Given;
}

function filesFor({ cwd = ".", sources, encoding }: Common): Files {
  if (!sources) return new Disk(resolve(cwd));
  const bytesOf = (name: string, source: string | Uint8Array): Uint8Array => {
    if (typeof source !== "string") return Buffer.from(source);
    if (encoding === undefined || /^utf-?8$/i.test(encoding)) return Buffer.from(source);
    throw new Refusal(`${name} is a string, so it is not in ${encoding}; give its bytes`);
  };
  const entries = Object.entries(sources);
  return new Memory(
    resolve(cwd),
    entries.map(([name, source]) => [name, bytesOf(name, source)]),
  );
}

/** The top folder of each source as its path is written, so that the results spell it the same way. */
function foldersOf(names: readonly string[]): string[] {
  const topOf = (name: string): string => parse(name).root || (/^(\.\.\/)+/.exec(name)?.[0] ?? ".");
  return [...new Set(names.map(tidy).map(topOf).map(tidy))].sort();
}

export function requestFrom<Given extends Common>(
  schema: z.ZodType<Given>,
  options: unknown,
): Request<Given> {
  const given = checked(schema, options, () => "options");
  const files = filesFor(given);
  const paths = given.paths?.map(tidy) ?? foldersOf(Object.keys(given.sources ?? {}));
  if (paths.length === 0) throw new Refusal("options: give paths, or some sources");
  return { host: { files, settings: settingsOf(given) }, paths, given };
}
