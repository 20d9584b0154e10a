/** The shapes of the files that users edit. Loaded only when there is such a file to read. */
import { z } from "zod";
import { targetType } from "../../engine/seed/guess.js";
import { BadType } from "../../engine/types/read.js";
import { isWindow } from "../../engine/types/window.js";
import { isKnownEncoding } from "../../grammar/index.js";
import { Refusal } from "../base/refusal.js";
import { FAIL_ON, FORMATS, isDate, MOST_JOBS, SOURCE_FORMATS } from "./settings.js";

export const settingsSchema = z
  .strictObject({
    include: z.array(z.string()),
    today: z.string().refine(isDate, "write a date as 2030-01-31"),
    window: z
      .int()
      .refine(isWindow, "give a first year such as 1950, or -1 to -99 for a window that slides"),
    strict: z.boolean(),
    unknown: z.boolean(),
    conformance: z.boolean(),
    acceptSuggestions: z.boolean(),
    seedingRules: z.string(),
    sourceFormat: z.enum(SOURCE_FORMATS),
    encoding: z.string().refine(isKnownEncoding, "this encoding is not known"),
  })
  .partial();

export const settingsFileSchema = settingsSchema.extend({
  format: z.enum(FORMATS).optional(),
  baseline: z.string().min(1).optional(),
  failOn: z.enum(FAIL_ON).optional(),
  jobs: z.int().min(1).max(MOST_JOBS).optional(),
  timeLimit: z.number().positive().max(86_400).optional(),
});

const words = z.array(z.string().min(1));

const target = z.string().superRefine((text, context) => {
  try {
    targetType(text);
  } catch (error) {
    if (!(error instanceof BadType)) throw error;
    context.addIssue({ code: "custom", message: error.message });
  }
});

/** The file of seeding rules. What it leaves out is taken from the defaults. */
export const rulesSchema = z.strictObject({
  version: z.literal(1, "this yearglass reads version 1 of the seeding rules"),
  include: z.array(z.strictObject({ patterns: words, types: z.array(target).min(1) })).optional(),
  exclude: words.optional(),
  ignore: words.optional(),
  parts: z.strictObject({ century: words, year: words, month: words, day: words }).optional(),
  rejected: z.array(z.strictObject({ file: z.string(), item: z.string() })).optional(),
});

/** Checks a value, and names the first thing that is wrong with it and where. */
export function checked<Shape>(
  schema: z.ZodType<Shape>,
  value: unknown,
  place: (path: readonly PropertyKey[]) => string,
): Shape {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0]!;
  throw new Refusal(`${place(path)}: ${path.length > 0 ? `${path.join(".")}: ` : ""}${message}`);
}

export function parseJson<Shape>(schema: z.ZodType<Shape>, path: string, bytes: Uint8Array): Shape {
  let value: unknown;
  try {
    value = JSON.parse(new TextDecoder().decode(bytes));
  } catch (error) {
    throw new Refusal(`${path} is not JSON: ${(error as Error).message.split("\n")[0]}`);
  }
  return checked(schema, value, () => path);
}
