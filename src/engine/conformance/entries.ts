/** The rules on data description entries: ANY LENGTH, BASED and constants. */
import type { DataEntry } from "../../grammar/index.js";
import { FILLER } from "../layout/item.js";
import type { Program } from "../layout/program.js";
import { modelOf } from "../model/model.js";
import { withParts, type Rvalue } from "../model/place.js";
import type { Breach } from "./breach.js";
import { anyLengthNamed, isAnyLength } from "./description.js";

const PLACE =
  "ANY LENGTH may stand only on a level 77 or an elementary level 01 of the LINKAGE SECTION";

/** `next` is the first entry after it that describes storage. */
function misplacement({ level, section }: DataEntry, next?: DataEntry): string | undefined {
  if (level !== 1 && level !== 77) return `is at level ${`${level}`.padStart(2, "0")}`;
  if (level === 1 && next && next.level > 1 && next.level < 50) return "is a group";
  return section === "linkage" ? undefined : `is in the ${section.toUpperCase()} SECTION`;
}

function ofEntry(program: Program, entry: DataEntry, next: () => DataEntry | undefined): Breach[] {
  const { at, level, based, redefines, values } = entry;
  const name = entry.name?.text ?? FILLER;
  const breaches: Breach[] = [];
  if (based && redefines) {
    const fact = `${name} is BASED and REDEFINES ${redefines.text}`;
    breaches.push({ at, fact, rule: "one entry may not have both BASED and REDEFINES" });
  }
  if (isAnyLength(entry)) {
    const fault = misplacement(entry, next());
    if (fault) breaches.push({ at, fact: `${name} ${fault}`, rule: PLACE });
    else if (values.length > 0)
      breaches.push({ at, fact: `${name} has a VALUE`, rule: "an ANY LENGTH item may have none" });
  }
  const measured = level === 78 ? measuredIn(program, values) : [];
  for (const each of measured.flatMap((operand) => anyLengthNamed(operand) ?? [])) {
    const fact = `the constant ${name} is made from the length of ${each}`;
    breaches.push({ at, fact, rule: "a constant may not measure an ANY LENGTH item" });
  }
  return breaches;
}

function measuredIn(program: Program, values: DataEntry["values"]): Rvalue[] {
  const parts = values.flatMap(({ from }) => withParts(modelOf(program).resolve.value(from)));
  return parts.flatMap((part) => {
    if (part.kind === "length-of") return part.of;
    return part.kind === "function" && /^(BYTE-)?LENGTH$/.test(part.name) ? part.args : [];
  });
}

export function breachesInEntries(program: Program): Breach[] {
  const { entries } = program.unit;
  const after = (index: number): DataEntry | undefined =>
    entries.slice(index + 1).find(({ level }) => level !== 78 && level !== 88);
  return entries.flatMap((entry, index) => ofEntry(program, entry, () => after(index)));
}
