/** Makes one finding of all that have one place or one cause. */
import type { Location } from "../../grammar/index.js";
import type { Causes, Finding } from "./finding.js";

export interface Traits extends Pick<Finding, "code" | "message"> {
  readonly causes?: () => Causes;
  readonly at: Location;
  /** The file of the program that it was found in. Absent for a fault of reading. */
  readonly programFile?: string;
}

export const byText = (one: string, other: string): number =>
  one < other ? -1 : one > other ? 1 : 0;

export const byPlace = (one: Location, other: Location): number =>
  byText(one.file, other.file) || one.line - other.line || one.column - other.column;

/** In the order of the source. A copybook's line may come up once for each program that copies it. */
export function grouped<Each extends object>(
  all: readonly Each[],
  traitsOf: (each: Each) => Traits,
): (Each & { related: Each[] })[] {
  type Head = { at: Location; finding: Each & { related: Each[] } };
  const heads: Head[] = [];
  const byCause = new Map<string, Head>();
  const seen = new Set<string>();
  for (const each of all) {
    const { code, at, message, programFile, causes } = traitsOf(each);
    const place = `${code} ${at.line}:${at.column}:${at.file}${programFile ? "" : message}`;
    if (seen.has(`${place} ${message}`)) continue;
    seen.add(`${place} ${message}`);
    const { inProgram = [], inEstate } = causes?.() ?? {};
    const keys = [
      place,
      ...(inEstate ? [`${code} ${inEstate}`] : []),
      ...inProgram.map((cause) => `${code} ${programFile} ${cause}`),
    ];
    const finding = { ...each, related: [] };
    let head = keys.map((key) => byCause.get(key)).find(Boolean);
    if (head) head.finding.related.push(finding);
    else heads.push((head = { at, finding }));
    for (const key of keys) if (!byCause.has(key)) byCause.set(key, head);
  }
  return heads.sort((one, other) => byPlace(one.at, other.at)).map(({ finding }) => finding);
}
