/** The names by which programs and classes know each other, and the class of an INVOKE's object. */
import type { Reference } from "../../../grammar/index.js";
import type { Program } from "../../layout/program.js";
import type { Rvalue } from "../../model/place.js";
import type { Receiver } from "../system.js";

/** What a name stands for outside a program: the literal after its AS in REPOSITORY, if it has one. */
export const externalOf = ({ unit }: Program, name: string): string =>
  unit.repository.findLast((each) => each.name === name)?.externalName ?? name;

export const classNameOf = (owner: Program): string =>
  owner.unit.externalName ?? externalOf(owner, owner.name);

export const parentsOf = (owner: Program): string[] =>
  owner.unit.parents.map(({ text }) => externalOf(owner, text));

/** Properties are told apart by their names alone. */
export const propertyKey = (name: string): string => `PROPERTY ${name}`;

export const isProperty = ({ unit }: Program, { name, qualifiers }: Reference): boolean =>
  qualifiers.length > 0 &&
  unit.repository.some((each) => each.kind === "property" && each.name === name);

/** Nothing, for a universal object reference. */
export function receiverOfCall(program: Program, object: Rvalue): Receiver | undefined {
  const { outer, unit } = program;
  const own = outer && classNameOf(outer);
  if (object.kind === "special") {
    const isExact = object.text === "SUPER";
    const owner = isExact ? outer && parentsOf(outer)[0] : own;
    return owner ? { owner, half: unit.half, isExact } : undefined;
  }
  if (object.kind === "name")
    return { owner: externalOf(program, object.written.name), half: "factory", isExact: true };
  if (object.kind !== "place" || !object.item.entry.objectClass) return undefined;
  const { name, factory, only } = object.item.entry.objectClass;
  const owner = name === "ACTIVE-CLASS" ? own : externalOf(program, name);
  const isInterface = unit.repository.some(
    (each) => each.name === name && each.kind === "interface",
  );
  const half = isInterface ? undefined : factory ? "factory" : "object";
  return owner ? { owner, half, isExact: only } : undefined;
}
