import type { SourceFormat } from "../../grammar/index.js";
import { isWindow } from "../../engine/types/window.js";
import { Refusal } from "../base/refusal.js";
import { tidy } from "../files/paths.js";

/** What the shared options and yearglass.json set, and a notebook records. */
export interface Settings {
  /** Folders of copybooks. */
  readonly include: readonly string[];
  /** As 2030-01-01. */
  readonly today: string;
  /** The window for years that state none: its first year, or negative for one that slides. */
  readonly window?: number;
  readonly strict: boolean;
  readonly unknown: boolean;
  /** Absent unless it is on, so that only a notebook that needs the key has it. */
  readonly conformance?: boolean;
  readonly acceptSuggestions: boolean;
  /** The file of seeding rules and rejections. It need not exist. */
  readonly seedingRules: string;
  readonly sourceFormat?: SourceFormat;
  readonly encoding?: string;
}

export const SETTINGS_FILE = "yearglass.json";
export const FORMATS = ["text", "json", "html", "sarif", "csv"] as const;
export type Format = (typeof FORMATS)[number];
/** The least grave finding that gives `check` the status 1. */
export const FAIL_ON = ["error", "warning", "note", "never"] as const;
export type FailOn = (typeof FAIL_ON)[number];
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

/** Fills in the defaults, and leaves out any key that is no setting. */
export function settingsOf(given: Partial<Settings>): Settings {
  const usual = defaultSettings(localToday());
  return {
    include: (given.include ?? usual.include).map(tidy),
    today: checkDate(given.today ?? usual.today),
    window: given.window,
    strict: given.strict ?? usual.strict,
    unknown: given.unknown ?? usual.unknown,
    conformance: given.conformance || undefined,
    acceptSuggestions: given.acceptSuggestions ?? usual.acceptSuggestions,
    seedingRules: tidy(given.seedingRules ?? usual.seedingRules),
    sourceFormat: given.sourceFormat,
    encoding: given.encoding,
  };
}

/** As 2030-01-31 12:00, where the user is. */
export function localTime(time: Date): string {
  const local = new Date(time.getTime() - time.getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, 16).replace("T", " ");
}

export const localToday = (): string => localTime(new Date()).slice(0, 10);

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

export function windowIn(text: string): number {
  if (/^-?\d+$/.test(text) && isWindow(Number(text))) return Number(text);
  throw new Refusal(
    `${text} is not a window; give its first year, such as 1950, or -1 to -99 for one that slides`,
  );
}

/** The window that a pivot stands for: 50 is 1950 to 2049. */
export function pivotIn(text: string): number {
  if (/^\d\d?$/.test(text)) return 1900 + Number(text);
  throw new Refusal(`${text} is not a pivot; give 0 to 99, as 50 for the years 1950 to 2049`);
}

export function secondsIn(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text) && Number(text) > 0 && Number(text) <= 86_400) return Number(text);
  throw new Refusal(`${text} is not a time limit; give seconds, up to 86400`);
}

export const MOST_JOBS = 256;

export function jobsIn(text: string): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= MOST_JOBS) return Number(text);
  throw new Refusal(`${text} is not a number of jobs; give 1 to ${MOST_JOBS}`);
}
