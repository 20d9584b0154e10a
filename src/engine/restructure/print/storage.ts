/** Declares the flags at the end of working storage. */
import { Unwritable, type Block, type Place } from "../../../grammar/index.js";
import { endOfSection, inOwnText } from "../../layout/own-text.js";
import type { Outline } from "../source/outline.js";
import type { NamedItem } from "./naming.js";

const NAME_WIDTH = 30;

/** The new entries, and the place that they go before. */
export function storageFor(
  { program, listing, areas }: Outline,
  items: readonly NamedItem[],
): { readonly place: Place; readonly blocks: Block[] } {
  const { next, missing } = endOfSection(program, "WORKING-STORAGE");
  if (!next)
    throw new Unwritable("the program has no PROCEDURE DIVISION header to put flags before");
  const header = inOwnText(next);
  const place = listing.startOf(header);
  const column = listing.areasAt(place.line)?.a ?? Math.min(header.column, areas.a);
  const line = (text: string, indent = 0): Block => ({
    kind: "code",
    column: column + indent,
    parts: [text],
  });
  const entries = items.flatMap(({ name, noneName, flagNames }) => [
    line(
      `01  ${name.padEnd(NAME_WIDTH + 4)} PIC ${"9".repeat(String(flagNames.length).length)} VALUE 0.`,
    ),
    ...[noneName, ...flagNames].map((each, value) =>
      line(`88  ${each.padEnd(NAME_WIDTH)} VALUE ${value}.`, 4),
    ),
  ]);
  return { place, blocks: [...missing.map((text) => line(text)), ...entries] };
}
