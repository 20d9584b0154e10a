import type { SourceFormat } from "../../grammar/index.js";
import { Refusal } from "../refusal.js";

/** What the shared options and yearglass.json set, and a notebook records. */
export interface Settings {
  /** Folders of copybooks. */
  readonly include: readonly string[];
  /** As 2030-01-01. */
  readonly today: string;
  readonly strict: boolean;
  readonly unknown: boolean;
  readonly acceptSuggestions: boolean;
  /** The file of seeding rules and rejections. It need not exist. */
  readonly seedingRules: string;
  readonly sourceFormat?: SourceFormat;
  readonly encoding?: string;
}

export const SETTINGS_FILE = "yearglass.json";
export const FORMATS = ["text", "json"] as const;
export type Format = (typeof FORMATS)[number];
export const SOURCE_FORMATS = ["fixed", "free", "variable"] as const;

export function defaultSettings(today: string): Settings {
  return {
    include: [],
    today,
    strict: false,
    unknown: false,
    acceptSuggestions: false,
    seedingRules: "yearglass-seeding.json",
  };
}

/** The date where the user is. */
export function localToday(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

export function isDate(text: string): boolean {
  const time = Date.parse(`${text}T00:00:00Z`);
  return (
    /^\d{4}-\d\d-\d\d$/.test(text) &&
    !Number.isNaN(time) &&
    new Date(time).toISOString().startsWith(text)
  );
}

export function checkDate(text: string): string {
  if (isDate(text)) return text;
  throw new Refusal(`${text} is not a date; write it as 2030-01-31`);
}
