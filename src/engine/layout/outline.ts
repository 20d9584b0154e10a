/** Nests a unit's flat list of entries by their levels, and fills in TYPE and SAME AS. */
import type { DataEntry, Unit } from "../../grammar/index.js";
import type { Problem } from "../base/problem.js";

export interface Outline {
  readonly entry: DataEntry;
  readonly children: Outline[];
  readonly conditions: DataEntry[];
  /** A copybook that was not found stands just before it. */
  readonly afterGap: boolean;
}

/** Types that use types multiply; this stops a few lines from asking for millions of items. */
const MOST_ENTRIES_FROM_TYPES = 1_000_000;
/** Levels nest 49 deep, and types add to that. This bounds every recursion over items. */
const DEEPEST_TYPE = 100;

const depthOf = ({ children }: Outline): number =>
  children.reduce((most, child) => Math.max(most, 1 + depthOf(child)), 1);

function nest(unit: Unit, problems: Problem[]): Outline[] {
  const gaps = new Set(unit.missingCopybooks.map(({ entriesBefore }) => entriesBefore));
  const records: Outline[] = [];
  let open: Outline[] = [];
  unit.entries.forEach((entry, index) => {
    if (entry.level === 78) return;
    if (entry.level === 88) {
      const owner = open.at(-1);
      if (owner && !gaps.has(index)) owner.conditions.push(entry);
      else if (gaps.size === 0) {
        problems.push({ code: "syntax", at: entry.at, message: "this level 88 follows no item" });
      }
      return;
    }
    const outline: Outline = { entry, children: [], conditions: [], afterGap: gaps.has(index) };
    const elsewhere = open[0]?.entry.section !== entry.section || open[0].entry.file !== entry.file;
    if (entry.level === 1 || entry.level === 77 || elsewhere) open = [];
    else if (entry.level === 66) open.length = 1;
    else while (open.length > 0 && open.at(-1)!.entry.level >= entry.level) open.pop();
    (open.at(-1)?.children ?? records).push(outline);
    open.push(outline);
  });
  return records;
}

/** `types` holds the TYPEDEFs of the units around this one, and gains this one's. */
export function outlineOf(unit: Unit, types: Map<string, Outline>, problems: Problem[]): Outline[] {
  const earlier = new Map<string, Outline>();
  let budget = MOST_ENTRIES_FROM_TYPES;
  const count = ({ children }: Outline): number =>
    children.reduce((total, child) => total + count(child), 1);

  const modelFor = ({ typeName, sameAs, at }: DataEntry): Outline | undefined => {
    const name = typeName?.text ?? sameAs?.name;
    if (name === undefined) return undefined;
    const model = (typeName ? types : earlier).get(name);
    if (!model && unit.missingCopybooks.length === 0) {
      const message = `${name} is not ${typeName ? "a TYPEDEF" : "an item"} declared above`;
      problems.push({ code: "undefined-name", at, message });
    }
    if (model && budget >= 0 && (budget -= count(model)) < 0) {
      const message = `TYPE and SAME AS make more than ${MOST_ENTRIES_FROM_TYPES} entries`;
      problems.push({ code: "limit", at, message });
    }
    if (!model || budget < 0) return undefined;
    if (depthOf(model) <= DEEPEST_TYPE) return model;
    const message = `TYPE and SAME AS nest items over ${DEEPEST_TYPE} deep here`;
    problems.push({ code: "limit", at, message });
    return undefined;
  };

  const fill = (outline: Outline): Outline => {
    const { entry } = outline;
    const model = modelFor(entry);
    const filled = model
      ? {
          ...model,
          entry: inherit(entry, model.entry),
          afterGap: outline.afterGap,
          conditions: [...model.conditions, ...outline.conditions],
        }
      : { ...outline, children: outline.children.map(fill) };
    if (entry.name) (entry.typedef ? types : earlier).set(entry.name.text, filled);
    return filled;
  };
  const records = nest(unit, problems);
  const hasModels = unit.entries.some((entry) => entry.typedef || entry.typeName || entry.sameAs);
  return hasModels ? records.map(fill).filter(({ entry }) => !entry.typedef) : records;
}

function inherit(entry: DataEntry, model: DataEntry): DataEntry {
  const valued = entry.values.length > 0 ? entry : model;
  return {
    ...entry,
    picture: model.picture,
    usage: model.usage,
    usageWord: model.usageWord,
    unsigned: model.unsigned,
    objectClass: model.objectClass,
    sign: model.sign,
    blankWhenZero: model.blankWhenZero,
    justified: model.justified,
    synchronized: model.synchronized,
    dateFormat: model.dateFormat,
    values: valued.values,
    valueAt: valued.valueAt,
    annotations: entry.annotations.length > 0 ? entry.annotations : model.annotations,
  };
}
