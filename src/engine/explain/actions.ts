/** The corrective actions for an error, as edits of annotations. None is tried here. */
import type { Annotated } from "../../grammar/index.js";
import { addition, type Edit } from "../annotate/edits.js";
import type { Finding } from "../findings/finding.js";
import { overlapOf, type Constraint } from "../infer/constraint.js";
import { laidOver } from "../infer/literals.js";
import { slice, typeOf, type Operand } from "../infer/operand.js";
import type { Solution } from "../infer/solution.js";
import { uniqueName } from "../layout/naming.js";
import type { Bindings } from "../solve/bindings.js";
import { coercionFrom, withCenturies } from "../types/coercion.js";
import { spell } from "../types/spell.js";
import { blank, sizeOf, type Type } from "../types/type.js";
import { evidenceFor, type CauseOfError } from "./culprits.js";

export interface Action {
  /** Actions of one kind are what `fix … all` applies to each error of a group. */
  readonly kind: "unseed" | "separate" | "opaque" | "assume" | "coerce" | "expand";
  readonly cause: CauseOfError;
  readonly title: string;
  readonly edit: Edit;
}

function annotate(
  kind: Action["kind"],
  cause: CauseOfError,
  node: Annotated,
  text: string,
  subject: string,
  title = text,
): Action {
  return { kind, cause, title, edit: { drop: [], add: [addition(node, text, subject)] } };
}

const padded = (before: number, type: Type, after: number): Type =>
  [blank(Math.max(before, 0)), ...type, blank(Math.max(after, 0))].filter(({ size }) => size > 0);

function forLiteral(
  { literalUse: meeting, site: { node } }: Finding,
  { bindings }: Solution,
): Action[] {
  if (!meeting || !node || meeting.literal.all) return [];
  const { literal, operand } = meeting;
  const { from, to } = laidOver(meeting);
  const isText = literal.category === "text";
  const type = isText
    ? padded(-from, typeOf(slice(operand, Math.max(from, 0), to), bindings), to - operand.size)
    : typeOf(operand, bindings);
  const written = isText ? `'${literal.value.replaceAll("'", "''")}'` : literal.value;
  const text = `ASSUME ${written} IS ${spell(type).replace(/^YY(?!YY)/, "WW")}`;
  return [annotate("assume", "bug", node, text, written, `${text}: it is a real date`)];
}

/** The coercion, with the short date marked to grow: `convert` then has nothing to coerce. */
function expansionWith(
  { edit }: Action,
  short: Operand,
  { system }: Solution,
  bindings: Bindings,
): Action[] {
  const { item } = short;
  const type = typeOf(short, bindings);
  const widening = coercionFrom(type);
  if (!item || short.size !== item.form.positions || !widening?.name.includes("2TO4")) return [];
  const drop = system.declared.seeds
    .filter((seed) => seed.item === item)
    .map(({ annotation }) => ({ annotation, subject: item.name }));
  const grown = spell(withCenturies(type, () => true));
  const add = [...edit.add, addition(item.entry, `${spell(type)} -> ${grown}`, item.name)];
  return [
    {
      kind: "expand",
      cause: "bug",
      title: `expand ${item.name} to ${grown}, at the next convert`,
      edit: { drop, add },
    },
  ];
}

function forStatement(constraint: Constraint, solution: Solution, bindings: Bindings): Action[] {
  const {
    left,
    right,
    shift,
    rule,
    site: { node },
  } = constraint;
  if (!node || "level" in node || rule === "seed") return [];
  const nameOf = ({ item }: Operand): string | undefined =>
    item && uniqueName(solution.system.program, item);
  const coerce = (one: Operand, other: Operand): Action[] => {
    const [name, coercion] = [nameOf(one), coercionFrom(typeOf(one, bindings))];
    if (!name || !coercion || Math.abs(sizeOf(coercion.to) - other.size) > 1) return [];
    return [
      annotate(
        "coerce",
        "bug",
        node,
        `COERCE ${name} TO ${spell(coercion.to)} BY ${coercion.name}`,
        name,
      ),
    ];
  };
  const { from, to } = overlapOf(constraint);
  const assume = (one: Operand, other: Operand, own: number, others: number): Action[] => {
    const name = nameOf(one);
    const type = padded(
      own,
      typeOf(slice(other, others, others + to - from), bindings),
      one.size - own - (to - from),
    );
    const text = `ASSUME ${name} IS ${spell(type)}`;
    return name
      ? [annotate("assume", "storage", node, text, name, `${text}, in this statement alone`)]
      : [];
  };
  const [shorter, longer] = left.size <= right.size ? [left, right] : [right, left];
  const coercions = rule === "compare" ? coerce(shorter, longer) : coerce(left, right);
  return [
    ...coercions,
    ...coercions.flatMap((coercion) => expansionWith(coercion, shorter, solution, bindings)),
    ...[
      ...assume(left, right, from, from - shift),
      ...assume(right, left, from - shift, from),
    ].slice(0, 1),
  ];
}

export function actionsFor(finding: Finding): Action[] {
  const { solution, step, severity } = finding;
  if (!solution || severity !== "error" || finding.code === "window-expiry") return [];
  const { doubtful, views, buffers } = evidenceFor(finding);
  const bindings = solution.bindings.after(step?.clash ? step.number - 1 : Infinity);
  return [
    ...forLiteral(finding, solution),
    ...(step ? forStatement(step.constraint, solution, bindings) : []),
    ...doubtful.flatMap(({ seed: { annotation, item, text } }): Action[] => {
      if (!annotation || !item) return [];
      const edit = { drop: [{ annotation, subject: item.name }], add: [] };
      return [
        { kind: "unseed", cause: "seed", title: `take the seed ${text} off ${item.name}`, edit },
      ];
    }),
    ...views
      .slice(0, 2)
      .map(({ entry, name }) =>
        annotate(
          "separate",
          "storage",
          entry,
          "ASSUME SEPARATE",
          name,
          `ASSUME SEPARATE on ${name}: it only reuses the bytes`,
        ),
      ),
    ...buffers
      .slice(0, 2)
      .map(({ entry, name }) =>
        annotate(
          "opaque",
          "storage",
          entry,
          "OPAQUE",
          name,
          `OPAQUE on ${name}: let no type flow through it`,
        ),
      ),
  ];
}
