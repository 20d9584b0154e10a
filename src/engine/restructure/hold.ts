/** Where compilers differ in a few paragraphs only, those stay as they are, with every meaning. */
import type { Overlap } from "../dataflow/overlap.js";
import type { Procedure } from "../model/control/procedure.js";

export function withOverlapsHeld(procedure: Procedure, overlaps: readonly Overlap[]): Procedure {
  if (overlaps.length === 0) return procedure;
  const paragraphs = procedure.paragraphs.map((paragraph) => {
    const overlap = overlaps.find(({ confinedTo }) => confinedTo?.has(paragraph.label));
    return overlap ? { ...paragraph, frozen: overlap.reason, pinned: true } : paragraph;
  });
  return { ...procedure, paragraphs, strays: overlaps.flatMap(({ strays = [] }) => strays) };
}
