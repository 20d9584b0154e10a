/** The corrective actions for an error, as edits of annotations. None is tried here. */
import type { Annotated } from "../../grammar/index.js";
import type { Analysis } from "../analysis/analysis.js";
import type { Declared } from "../annotate/declared.js";
import { addition, type Edit } from "../annotate/edits.js";
import type { Finding } from "../findings/finding.js";
import type { Item } from "../layout/item.js";
import { uniqueName } from "../layout/naming.js";
import type { Evidence } from "../query/evidence.js";
import { sliceOf, type Operand, type Seed } from "../query/operand.js";
import type { ProgramTypes } from "../query/program.js";
import { overlapOf, type Step } from "../query/steps.js";
import { placementOf } from "../query/uses.js";
import { coercionFrom, withCenturies } from "../types/coercion.js";
import { spell } from "../types/spell.js";
import { blank, sizeOf, type Type } from "../types/type.js";
import { isTypeError, suspectsOf, type CauseOfError } from "./culprits.js";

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

function forLiteral({ types, literalUse, site: { node } }: Evidence): Action[] {
  if (!literalUse || !node || literalUse.literal.all) return [];
  const { literal, operand } = literalUse;
  const { from, to } = placementOf(literalUse);
  const isText = literal.category === "text";
  const type = isText
    ? padded(-from, types.typeOf(sliceOf(operand, Math.max(from, 0), to)), to - operand.size)
    : types.typeOf(operand);
  const written = isText ? `'${literal.value.replaceAll("'", "''")}'` : literal.value;
  const text = `ASSUME ${written} IS ${spell(type).replace(/^YY(?!YY)/, "WW")}`;
  return [annotate("assume", "bug", node, text, written, `${text}: it is a real date`)];
}

/** The coercion, with the short date marked to grow: `convert` then has nothing to coerce. */
function expansionWith({ edit }: Action, short: Operand, type: Type, declared: Declared): Action[] {
  const { item } = short;
  const widening = coercionFrom(type);
  if (!item || short.size !== item.form.positions || !widening?.name.includes("2TO4")) return [];
  const drop = declared.seeds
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

function forStatement(types: ProgramTypes, { constraint, clash, number }: Step): Action[] {
  const { left, right, shift, rule, site } = constraint;
  const { node } = site;
  const typeOf = (operand: Operand): Type => types.typeOf(operand, clash && number - 1);
  if (!node || "level" in node || rule === "seed") return [];
  const nameOf = ({ item }: Operand): string | undefined => item && uniqueName(types.program, item);
  const coerce = (one: Operand, other: Operand): Action[] => {
    const [name, coercion] = [nameOf(one), coercionFrom(typeOf(one))];
    if (!name || !coercion || Math.abs(sizeOf(coercion.to) - other.size) > 1) return [];
    const text = `COERCE ${name} TO ${spell(coercion.to)} BY ${coercion.name}`;
    return [annotate("coerce", "bug", node, text, name)];
  };
  const { from, to } = overlapOf(constraint);
  const assume = (one: Operand, other: Operand, own: number, others: number): Action[] => {
    const name = nameOf(one);
    const type = padded(
      own,
      typeOf(sliceOf(other, others, others + to - from)),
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
    ...coercions.flatMap((coercion) =>
      expansionWith(coercion, shorter, typeOf(shorter), types.declared),
    ),
    ...[
      ...assume(left, right, from, from - shift),
      ...assume(right, left, from - shift, from),
    ].slice(0, 1),
  ];
}

function unseed({ annotation, item, text }: Seed): Action[] {
  if (!annotation || !item) return [];
  const edit = { drop: [{ annotation, subject: item.name }], add: [] };
  return [{ kind: "unseed", cause: "seed", title: `take the seed ${text} off ${item.name}`, edit }];
}

function mark(kind: Action["kind"], text: string, why: string, { entry, name }: Item): Action {
  return annotate(kind, "storage", entry, text, name, `${text} on ${name}: ${why}`);
}

export function actionsFor(analysis: Analysis, finding: Finding): Action[] {
  const evidence = analysis.evidenceOf(finding);
  if (!evidence || !isTypeError(finding)) return [];
  const { doubtful, views, buffers } = suspectsOf(evidence);
  return [
    ...forLiteral(evidence),
    ...(evidence.step ? forStatement(evidence.types, evidence.step) : []),
    ...doubtful.flatMap(({ seed }) => unseed(seed)),
    ...views
      .slice(0, 2)
      .map((view) => mark("separate", "ASSUME SEPARATE", "it only reuses the bytes", view)),
    ...buffers
      .slice(0, 2)
      .map((buffer) => mark("opaque", "OPAQUE", "let no type flow through it", buffer)),
  ];
}
