import { Solver } from "../../engine/solve/solver.js";
import { unification } from "../../engine/trace/unification.js";
import { sizeOf, type Segment, type Type } from "../../engine/types/type.js";
import { Unifier } from "../live/unifier.js";
import { Refusal } from "../../workspace/base/refusal.js";
import { dim, indent, spaced, table } from "../../reports/text/doc.js";
import { eventsView } from "../views/step.js";
import { failureOf, spellRow, verdictOf } from "../views/unification.js";
import { typeIn } from "./arguments.js";
import type { Command, Context } from "./command.js";

function typesIn({ session }: Context, args: readonly string[]): [Solver, Type, Type] {
  const numbers = [...args.join(" ").matchAll(/[αa](\d+)\(/gi)].map(([, number]) => Number(number));
  if (numbers.some((number) => number > 9999))
    throw new Refusal("number the variables from 1 to 9999");
  const solver = new Solver(Math.max(0, ...numbers) + 1);
  const named = new Map<number, Segment>();
  const variable = (size: number, name?: string): Segment => {
    if (name === undefined) return solver.fresh(size);
    const id = parseInt(name);
    if (!named.has(id)) named.set(id, { kind: "unknown", id, size });
    if (named.get(id)!.size !== size)
      throw new Refusal(
        `α${id} has size ${named.get(id)!.size} in one place and ${size} in another`,
      );
    return named.get(id)!;
  };
  const [left = [], right = []] = args.map((text) => typeIn(text, session.strict, variable));
  return [solver, left, right];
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
    const [solver, left, right] = typesIn(context, args);
    const given = indent(
      table([left, right].map((type) => [spellRow(type), dim(`size ${sizeOf(type)}`)])),
    );
    if (sizeOf(left) !== sizeOf(right))
      return { output: spaced(given, [failureOf("their sizes differ")]) };
    const unified = unification(solver, left, right);
    return { output: spaced(given, indent(eventsView(unified.events)), [verdictOf(unified)]) };
  },
  live(context, args) {
    const [solver, left, right] = typesIn(context, args);
    const unified = sizeOf(left) === sizeOf(right) ? unification(solver, left, right) : undefined;
    return unified?.events.length ? new Unifier(unified) : undefined;
  },
};
