/** Holds a CALL or an INVOKE to the parameters of what it calls. */
import type { Argument, Call, Expression, Parameter, Passing } from "../../grammar/index.js";
import { recordOf } from "../layout/item.js";
import type { Program } from "../layout/program.js";
import { modelOf } from "../model/model.js";
import type { Callee } from "../query/calls.js";
import type { Breach } from "./breach.js";
import { anyLengthNamed, describe, type Description } from "./description.js";
import { byCopy, byReference, returned, type Fault } from "./passing.js";

const isOmitted = (value: Expression): boolean =>
  value.kind === "special" && value.text === "OMITTED";

/** Whether the call is compiled with its parameters in view, which then decide what no BY says. */
const isDeclared = ({ scope }: Program, { object, as, target }: Call): boolean =>
  !!object || !!as || (target.kind === "reference" && scope.lookUp(target)[0]?.kind === "other");

function passingOf(
  caller: Program,
  call: Call,
  { by, isImplied, value }: Argument,
  formal?: Parameter,
): Passing {
  const follows = isImplied && isDeclared(caller, call);
  if (follows && formal?.by === "value") return "value";
  const item = value.kind === "reference" ? caller.scope.item(value) : undefined;
  const isObjectData = item !== undefined && recordOf(item).entry.half !== undefined;
  return by === "reference" && (!item || (follows && isObjectData)) ? "content" : by;
}

function describeIn({ program, name }: Callee, formal: Expression): Description | undefined {
  const description = describe(program, formal);
  return description && { ...description, name: `${description.name} in ${name}` };
}

function faultInArgument(
  caller: Program,
  call: Call,
  argument: Argument,
  formal: Parameter,
  callee: Callee,
): Fault | undefined {
  const name = `${formal.item.name} in ${callee.name}`;
  if (isOmitted(argument.value)) {
    const rule = "only an OPTIONAL parameter may be OMITTED";
    return formal.optional ? undefined : { fact: `${name} is not OPTIONAL`, rule };
  }
  const by = passingOf(caller, call, argument, formal);
  if ((by === "value") !== (formal.by === "value")) {
    const fact = `${name} is taken by ${formal.by}, but passed by ${by}`;
    return { fact, rule: "BY VALUE must stand on both sides or on neither" };
  }
  const [own, other] = [describe(caller, argument.value), describeIn(callee, formal.item)];
  if (!own || !other) return undefined;
  return by === "reference" ? byReference(own, other) : byCopy(own, other, by);
}

function faultInCount(
  { args }: Call,
  formals: readonly Parameter[],
  name: string,
): Fault | undefined {
  const needed = formals.findLastIndex(({ optional }) => !optional) + 1;
  if (args.length >= needed && args.length <= formals.length) return undefined;
  return {
    fact: `${name} takes ${needed < formals.length ? `${needed} to ` : ""}${formals.length}, but is passed ${args.length}`,
    rule: "there must be one argument for each parameter, but for OPTIONAL ones at the end",
  };
}

function faultInResult(caller: Program, call: Call, callee: Callee): Fault | undefined {
  const { returning: sender } = callee.program.unit;
  const { returning: receiver } = call;
  const { name } = callee;
  if (receiver && sender) {
    const [own, other] = [describe(caller, receiver), describeIn(callee, sender)];
    return own && other && returned(own, other);
  }
  // After a plain CALL, compilers give RETURNING the callee's RETURN-CODE.
  if (!isDeclared(caller, call) || !(receiver ?? sender)) return undefined;
  const fact = sender
    ? `${name} returns ${sender.name}, and nothing receives it`
    : `${name} returns nothing`;
  return { fact, rule: "RETURNING must stand on both sides or on neither" };
}

export function breachesAgainst(caller: Program, call: Call, callee: Callee): Breach[] {
  const { formals, name } = callee;
  const placed = ({ at }: Pick<Call, "at">, fault?: Fault): Breach[] =>
    fault ? [{ ...fault, at }] : [];
  return [
    ...placed(call, faultInCount(call, formals, name)),
    ...call.args
      .slice(0, formals.length)
      .flatMap((each, place) =>
        placed(each.value, faultInArgument(caller, call, each, formals[place]!, callee)),
      ),
    ...placed(call.returning ?? call, faultInResult(caller, call, callee)),
  ];
}

/** A CALL of a program that is not loaded, which is not known to take ANY LENGTH. */
export function breachesAlone(caller: Program, call: Call): Breach[] {
  if (call.object) return [];
  const shared = call.args.filter((each) => passingOf(caller, call, each) === "reference");
  return [...shared.map(({ value }) => value), ...(call.returning ? [call.returning] : [])].flatMap(
    (operand) => {
      const name = anyLengthNamed(modelOf(caller).resolve.value(operand));
      const rule = "CALL may pass such an item only BY CONTENT, and may not return into it";
      return name ? [{ at: operand.at, fact: `${name} has ANY LENGTH`, rule }] : [];
    },
  );
}
