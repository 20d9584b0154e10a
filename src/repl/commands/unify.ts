import { unification } from "../../engine/query/unification.js";
import { sizeOf, type Segment, type Type } from "../../engine/types/type.js";
import { dim, indent, spaced, table } from "../../reports/text/doc.js";
import { Refusal } from "../../workspace/base/refusal.js";
import { Unifier } from "../live/unifier.js";
import { typeIn } from "../shell/arguments.js";
import type { Command, Context } from "../shell/command.js";
import { eventsView } from "../views/step.js";
import { failureOf, spellRow, verdictOf } from "../views/unification.js";

function typesIn(
  { session }: Context,
  args: readonly string[],
): [left: Type, right: Type, unused: number] {
  const numbers = [...args.join(" ").matchAll(/[αa](\d+)\(/gi)].map(([, number]) => Number(number));
  if (numbers.some((number) => number > 9999))
    throw new Refusal("number the variables from 1 to 9999");
  let unused = Math.max(0, ...numbers) + 1;
  const named = new Map<number, Segment>();
  const variable = (size: number, name?: string): Segment => {
    if (name === undefined) return { kind: "unknown", id: unused++, size };
    const id = parseInt(name);
    if (!named.has(id)) named.set(id, { kind: "unknown", id, size });
    if (named.get(id)!.size !== size)
      throw new Refusal(
        `α${id} has size ${named.get(id)!.size} in one place and ${size} in another`,
      );
    return named.get(id)!;
  };
  const [left = [], right = []] = args.map((text) => typeIn(text, session.strict, variable));
  return [left, right, unused];
}

export const unify: Command = {
  name: "unify",
  group: "Step",
  usage: "TYPE TYPE",
  summary: "Unify two types; a run of ? is a variable, and so is a1(4)",
  example: "unify ?(4)NN WW?(4)",
  words: [2, 2],
  takes: ["type"],
  run(context, args) {
    const [left, right, unused] = typesIn(context, args);
    const given = indent(
      table([left, right].map((type) => [spellRow(type), dim(`size ${sizeOf(type)}`)])),
    );
    if (sizeOf(left) !== sizeOf(right))
      return { output: spaced(given, [failureOf("their sizes differ")]) };
    const unified = unification(left, right, unused);
    return { output: spaced(given, indent(eventsView(unified.events)), [verdictOf(unified)]) };
  },
  live(context, args) {
    const [left, right, unused] = typesIn(context, args);
    const unified = sizeOf(left) === sizeOf(right) ? unification(left, right, unused) : undefined;
    return unified?.events.length ? new Unifier(unified) : undefined;
  },
};
