/** New names for what a rewriting adds to a program. */
import { procedureNamesOf } from "../../grammar/index.js";
import type { Program } from "./program.js";

const LONGEST_NAME = 30;

/** A name of which the middle part is cut short if the whole is too long. */
export type NameParts = readonly [prefix: string, stem: string, suffix: string];

/** The names of a program's data, files, sections and paragraphs. */
export function namesIn({ scope, unit }: Program): Set<string> {
  return new Set([...scope.names(), ...procedureNamesOf(unit).map(({ text }) => text)]);
}

/** Gives a name that is not taken, and takes it. It ends, since each count gives another name. */
export function newName(taken: Set<string>, [prefix, stem, suffix]: NameParts): string {
  for (let count = 1; ; count += 1) {
    const tail = count === 1 ? suffix : `${suffix}-${count}`;
    const name =
      prefix + stem.slice(0, LONGEST_NAME - prefix.length - tail.length).replace(/-+$/, "") + tail;
    if (taken.has(name)) continue;
    taken.add(name);
    return name;
  }
}
