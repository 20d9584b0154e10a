/** Where new text can go in a program's own file. No copybook is changed for one program. */
import type { Location } from "../../grammar/index.js";
import type { Program } from "./program.js";

/** The outermost COPY statement that brought a word, if any did. */
export function copyOf({ origin }: Location): Location | undefined {
  return origin && (copyOf(origin.at) ?? (origin.kind === "copy" ? origin.at : undefined));
}

/** The word itself, or the COPY statement that stands for it in the program's own file. */
export const inOwnText = (at: Location): Location => copyOf(at) ?? at;

const HEADERS_IN_ORDER =
  "WORKING-STORAGE LOCAL-STORAGE LINKAGE COMMUNICATION REPORT SCREEN PROCEDURE".split(" ");

export interface SectionEnd {
  /** The header that new entries go before. It may stand in a copybook. */
  readonly next?: Location;
  /** The header lines that the program lacks, which go above the entries. */
  readonly missing: readonly string[];
}

/** The end of a section of the data division. `follows` tells that an earlier one is added to. */
export function endOfSection({ unit }: Program, section: string, follows = false): SectionEnd {
  const names = unit.headers.map(({ text }) => text);
  const later = HEADERS_IN_ORDER.slice(HEADERS_IN_ORDER.indexOf(section) + 1);
  const own = names.indexOf(section);
  return {
    next: unit.headers.find(({ text }, at) => at > own && later.includes(text))?.at,
    missing: [
      ...(follows || names.includes("DATA") ? [] : ["DATA DIVISION."]),
      ...(own >= 0 ? [] : [`${section} SECTION.`]),
    ],
  };
}
