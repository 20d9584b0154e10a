/** What a program knows of the data that it shares with others by name, field by field. */
import { groupedBy } from "../base/grouped-by.js";
import type { ConstraintSystem, Share, UntrackedFlow } from "../infer/system.js";
import { slice, typeOf, type Operand } from "../infer/operand.js";
import type { Import, Run } from "../infer/run.js";
import type { Solution } from "../infer/solution.js";
import { extentOf, itemAt, lineage } from "../layout/item.js";
import { newMemo } from "../base/memo.js";
import { spell } from "../types/spell.js";
import {
  blank,
  holdsYear,
  isAtom,
  isTelling,
  mapLeaves,
  shortYearsIn,
  type Type,
} from "../types/type.js";
import { dateFieldsOf, isInDateField, type DateFields } from "./date-fields.js";
import { usesOf } from "./uses.js";
import { merged, type Span } from "../model/place.js";
import { covers, overlaps, placed, within } from "./spans.js";
import { importOf, shapesOf, signatureOf, type Live, type Provenance } from "./signature.js";
import type { Export, SharedImport } from "./summary.js";

/** Some bytes of shared data, under the name of the item that they are or lie in. */
function fieldIn(operand: Operand, { from, to }: Span): Operand {
  const { item: record, size } = operand;
  if (from === 0 && to >= size) return operand;
  const bytes = { ...slice(operand, from, to), align: "group", scale: 0, item: undefined } as const;
  if (record?.size !== size)
    return { ...bytes, name: `${operand.name} (${from + 1}:${to - from})` };
  const start = record.offset + from;
  const innermost = itemAt(record, start);
  const item = lineage(innermost).find(
    (each) => each.offset === start && extentOf(each) === to - from,
  );
  if (item) return { ...bytes, name: item.name, item };
  const isInside = innermost.offset + innermost.size >= record.offset + to;
  const around = isInside ? innermost : record;
  const name = `${around.name} (${start - around.offset + 1}:${to - from})`;
  return { ...bytes, name, item: around };
}

/** The month, the day and the separators of a date lie within so many bytes of its year. */
const REST_OF_DATE = 6;

/**
 * Of a record, only its dates and what is annotated are exported. That other bytes hold no year
 * need not be told: a program that finds a year there exports it, and the clash comes up here.
 */
function exportedBytes(type: Type, fields: DateFields): Span[] {
  const segments = [...placed(type)];
  const years = segments.filter(
    ({ segment, from }) => holdsYear([segment]) && isInDateField(fields, segment, from),
  );
  const dates = merged(
    years
      .filter(({ segment }) => isAtom(segment))
      .map(({ from, to }) => ({ from: from - REST_OF_DATE, to: to + REST_OF_DATE })),
  );
  const rests = segments.flatMap((each) =>
    each.segment.kind === "nonyear" ? within(dates, each) : [],
  );
  return merged([...years, ...rests, ...fields.seeded]);
}

/** The runs of known positions, divided where the declared fields are. A number is not divided. */
function knownParts(run: Run, share: Share): Span[] {
  const { operand } = share;
  const bindings = run.bindings.after(run.beforeLiterals);
  const type = typeOf(operand, bindings);
  if (!isTelling(type)) return [];
  const whole = [{ from: 0, to: operand.size }];
  if (operand.align === "number") return whole;
  const fields = dateFieldsOf(run.system, share);
  const wanted = fields ? exportedBytes(type, fields) : whole;
  const parts: Span[] = [];
  for (const field of wanted.length > 0 ? placed(typeOf(operand, bindings.after(0))) : []) {
    if (!overlaps(wanted, field)) continue;
    const own = typeOf(slice(operand, field.from, field.to), bindings);
    // A month or a day is a field of its own, and not the first bytes of whatever follows a date.
    if (!holdsYear(own) && !covers(wanted, field)) continue;
    let isRunning = false;
    for (const each of placed(own, field.from)) {
      const isKnown = isTelling([each.segment]) && overlaps(wanted, each);
      if (isKnown) parts.push({ from: isRunning ? parts.pop()!.from : each.from, to: each.to });
      isRunning = isKnown;
    }
  }
  return parts;
}

function exportsIn(run: Run, share: Share): Export<Live>[] {
  const { key, site, operand: whole } = share;
  const picture = whole.align === "number" ? `${whole.size} ${whole.scale}` : "";
  return knownParts(run, share).map((bytes) => {
    const operand = fieldIn(whole, bytes);
    const side = { from: run, lastStep: run.beforeLiterals, slots: [operand], version: run };
    const shapes = shapesOf(side);
    const type = mapLeaves(shapes[0]!.type, (segment) => [
      segment.kind === "unknown" ? blank(segment.size) : segment,
    ]);
    const id = `${key}\0${picture}\0${bytes.from} ${spell(type)}`;
    const field = { ...bytes, key, type, picture, id };
    return { field, name: operand.name, site, signature: signatureOf(side, shapes) };
  });
}

/** Of a record that it only declares, a program knows nothing of its own, unless a seed is tried. */
function usedShares({ system, steps }: Solution): Share[] {
  const isTried = steps.some(({ constraint }) => constraint.rule === "suggestion");
  const uses = usesOf(system);
  return [...system.shares.values()].filter(({ key }) => isTried || uses.get(key)!.length > 0);
}

export function exportsOf(run: Run): readonly Export<Live>[] {
  if (run.system.strict || !run.isDated) return [];
  return usedShares(run).flatMap((share) => exportsIn(run, share));
}

const imported = newMemo<SharedImport<Provenance>, readonly Import[]>();

/** What a program takes from an export. Nothing, if its own view of the data ends before the field. */
export function importOfField(
  system: ConstraintSystem,
  shared: SharedImport<Provenance>,
): readonly Import[] {
  const known = imported.get(shared);
  if (known) return known;
  const { field, signature } = shared.exported;
  const { site, operand } = system.shares.get(field.key)!;
  if (field.from >= operand.size) return [];
  const isWhole = field.from === 0 && (field.picture !== "" || operand.align === "number");
  const local = isWhole ? operand : fieldIn(operand, field);
  const how = { kind: "shared", site, tentative: shared.isTentative } as const;
  return imported.set(shared, [importOf(system, how, [local], signature)]);
}

/** The years of shared records that are not exported, and were not imported. */
export function yearsWithheld({ system, bindings, steps }: Solution): UntrackedFlow[] {
  const bySite = groupedBy(
    steps.filter(({ constraint, clash }) => constraint.rule === "shared" && !clash),
    ({ constraint }) => constraint.site,
  );
  return [...(system.strict ? [] : system.shares.values())].flatMap((share): UntrackedFlow[] => {
    const { site, operand } = share;
    const fields = dateFieldsOf(system, share);
    if (!fields) return [];
    const known = merged(
      (bySite.get(site) ?? []).map(({ constraint: { right } }) => {
        const from = right.ranges[0]!.offset - operand.ranges[0]!.offset;
        return { from, to: from + right.size };
      }),
    );
    const withheld = [...placed(typeOf(operand, bindings))].filter(
      (each) =>
        holdsYear([each.segment]) &&
        !isInDateField(fields, each.segment, each.from) &&
        (each.segment.kind === "table" || !covers(known, each)),
    );
    // A century and its year go together. Of those that have one, the first speaks for the rest.
    const years = merged(withheld).map((bytes) => fieldIn(operand, bytes));
    const isShort = (year: Operand): boolean => shortYearsIn(typeOf(year, bindings)).length > 0;
    return [...years.filter(isShort), ...years.filter((year) => !isShort(year)).slice(0, 1)].map(
      (year) => ({ site, operands: [year], cause: "shared" }),
    );
  });
}
