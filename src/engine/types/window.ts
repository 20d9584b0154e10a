/**
 * A window that the user chooses is one number: its first year, or for one that slides, minus the
 * number of years that it starts before the year in which the program runs.
 */

/** A hundred years, or fewer where a test leaves a gap. */
export interface Span {
  readonly first: number;
  readonly last: number;
}

export const isWindow = (window: number): boolean =>
  (window >= 1601 && window <= 2900) || (window >= -99 && window <= -1);

export function spanOf(window: number, thisYear: number): Span {
  const first = window < 0 ? thisYear + window : window;
  return { first, last: first + 99 };
}

/** The year that two digits stand for in a window that starts at `first`. */
export const yearIn = (first: number, digits: number): number =>
  first + ((((digits - first) % 100) + 100) % 100);

export const windowName = (window: number): string =>
  window < 0
    ? `the window that starts ${-window} years back`
    : `the window ${window}–${window + 99}`;

/** `pivot 50`, `window 2000` or `window -60`: the command that chooses it. */
export const choiceName = (window: number): string =>
  window >= 1900 && window <= 1999 ? `pivot ${window - 1900}` : `window ${window}`;

export const ALL_DIGITS: readonly number[] = Array.from({ length: 100 }, (_, digits) => digits);

export const twoDigits = (year: number): string => String(year % 100).padStart(2, "0");
