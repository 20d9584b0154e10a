/** The declarations of a COBOL2000 program as COBOL entries, so that it is laid out and shown like any other. */
import { nameAfterFile, plainHeader } from "../build/declarations.js";
import { UnitDraft } from "../program/draft.js";
import type { Declaration, Program } from "../tree/calculus.js";
import type { DataEntry } from "../tree/data.js";
import type { Extent } from "../tree/location.js";
import type { Unit } from "../tree/program.js";
import { sizeOfDeclaration } from "./pieces.js";

/** A declaration that holds no digit has no entry. */
function entriesOf(declaration: Declaration, level: number): DataEntry[] {
  const { name, at, end, annotations, startsLine } = declaration;
  const size = sizeOfDeclaration(declaration);
  if (size === 0) return [];
  const entry: DataEntry = {
    level,
    name,
    section: "working-storage",
    values: [],
    at,
    end,
    annotations,
    startsLine,
  };
  return declaration.kind === "elem"
    ? [{ ...entry, picture: { text: `9(${size})`, at: declaration.type.at } }]
    : [{ ...entry, end: at }, ...declaration.inner.flatMap((each) => entriesOf(each, level + 1))];
}

/** The unit is named after its file. */
export function unitOf({ declarations }: Program, at: Extent): Unit {
  const draft = new UnitDraft(plainHeader("program", nameAfterFile(at)), undefined);
  for (const entry of declarations.flatMap((each) => entriesOf(each, 1))) draft.entries.push(entry);
  return draft.finish()[0]!;
}
