/** Words are parted by spaces, except between quotes. */
export function wordsOf(text: string): string[] {
  return [...text.matchAll(/"([^"]*)"|'([^']*)'|(\S+)/g)].map(
    ([, double, single, bare]) => double ?? single ?? bare!,
  );
}

export const asWord = (text: string): string =>
  /^[^\s"']+$/.test(text) ? text : text.includes('"') ? `'${text}'` : `"${text}"`;
