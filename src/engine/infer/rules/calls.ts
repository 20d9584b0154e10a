/** CALL and INVOKE, and the Language Environment services that take or give dates. */
import type { Expression, Parameter } from "../../../grammar/index.js";
import type { Names } from "../../dataflow/constants.js";
import type { Call, Operation } from "../../model/operation.js";
import { fieldOf, meaningOf, nameOf, type FunctionResult, type Rvalue } from "../../model/place.js";
import type { EntryPoint } from "../system.js";
import type { Generator } from "../generator.js";
import { slice, type Operand } from "../operand.js";
import { data, NONE, operandsIn, type Value } from "../value.js";
import { bytesOf, certainDate, valueOf } from "./expressions.js";
import { externalOf, receiverOfCall } from "./objects.js";

/** A service's string starts with a halfword that holds its length. */
const LENGTH_PREFIX = 2;

/** The pictures that a date service may be given, and whether there can be no others. */
function picturesIn({ system }: Generator, argument: Rvalue | undefined): Names {
  if (argument?.kind !== "place") return system.constants.namesIn(argument);
  const { children, offset } = argument.item;
  const text = children.find((field) => field.offset === offset + LENGTH_PREFIX);
  return system.constants.namesIn(text && !argument.modifier ? fieldOf(argument, text) : argument);
}

const hasShortYear = (picture: string): boolean => /(?<!Y)YY(?!Y)/i.test(picture);

/** Gives a service's date argument its type, and says whether this is such a service. */
function checkService(
  generator: Generator,
  name: string,
  call: Call,
  args: readonly Value[],
): boolean {
  const seed = (argument: Value | undefined, picture: string | undefined, from = 0): void => {
    if (argument?.kind !== "data" || !picture) return;
    const text = slice(argument.operand, from, argument.operand.size);
    generator.equate("argument", certainDate(generator, `CALL '${name}'`, picture), text);
  };
  const seedByPicture = (argument: Value | undefined, from = 0): void => {
    const { names, only } = picturesIn(generator, call.args[1]?.value);
    const picture = only && names.length === 1 ? names[0] : undefined;
    // Z marks a part whose length varies, so nothing after it has a fixed place.
    const fixed = picture?.split(/z/i)[0];
    seed(argument, fixed, from);
    if (picture !== undefined && !/YY/i.test(picture.slice(fixed?.length))) return;
    const year = certainDate(generator, `CALL '${name}'`, names.some(hasShortYear) ? "YY" : "YYYY");
    generator.untracked([year], "picture", argument && operandsIn(argument)[0]);
  };
  const year = (index: number): void => {
    const argument = call.args[index]?.value;
    if (argument)
      generator.move(
        data(certainDate(generator, `CALL '${name}'`, "YYYY", "number")),
        valueOf(generator, argument),
        "argument",
      );
  };
  if (/^CEE(DAYS|CBLDY|SECS)$/.test(name)) seedByPicture(args[0], LENGTH_PREFIX);
  else if (/^CEEDAT[EM]$/.test(name)) seedByPicture(args[2]);
  else if (name === "CEELOCT") seed(args[2], "YYYYMMDDhhmmssttt");
  else if (name === "IGZEDT4") seed(args[0], "YYYYMMDD");
  else if (name === "CEEISEC") year(0);
  else if (name === "CEESECI") year(1);
  else return false;
  return true;
}

/** A method or a function converts numbers to its own pictures, so their digits cross, and not their bytes. */
function passed(generator: Generator, value: Rvalue, converts: boolean): Value {
  if (value.kind === "address-of") return bytesOf(generator, value.of);
  const isConverted = converts && value.kind === "place" && value.item.form.category === "number";
  return (isConverted ? valueOf : bytesOf)(generator, value);
}

function argumentsOf(generator: Generator, all: readonly Rvalue[], converts: boolean): Value[] {
  const args = all.map((each) => passed(generator, each, converts));
  for (const argument of args) if (argument.kind === "formula") generator.move(argument, NONE);
  return args;
}

export function checkCall(generator: Generator, call: Operation & Call): void {
  const { constants, calls, program } = generator.system;
  const { target, object } = call;
  const isPrototype = meaningOf(target)?.kind === "other";
  if (!isPrototype) valueOf(generator, target);
  const { names, only } = isPrototype
    ? { names: [externalOf(program, nameOf(target)!)], only: true }
    : constants.namesAt(call.statement, target);
  const targets = names.map((name) => name.toUpperCase());
  const args = argumentsOf(
    generator,
    call.args.map(({ value }) => value),
    !!object,
  );
  if (only && targets.length === 1 && checkService(generator, targets[0]!, call, args)) return;

  const returning = call.returning && passed(generator, call.returning, !!object);
  calls.push({
    site: generator.site,
    targets,
    open: !only || targets.length === 0,
    name: nameOf(target) ?? targets[0] ?? call.statement.verb,
    convention: object ? "method" : "using",
    receiver: object && receiverOfCall(program, object),
    args,
    returning: returning?.kind === "data" ? returning.operand : undefined,
  });
}

/** A user-defined function, or an inline invocation, whose first argument is its object. */
export function resultOfCall(generator: Generator, call: FunctionResult): Value {
  const { calls, program } = generator.system;
  const object = call.name.startsWith("::") ? call.args[0] : undefined;
  const name = call.name.replace("::", "");
  const args = argumentsOf(generator, call.args.slice(object ? 1 : 0), true);
  const { site } = generator;
  return generator.elsewhere(`the result of ${name}`, (returning) => {
    const convention = object ? "method" : "function";
    const receiver = object && receiverOfCall(program, object);
    calls.push({
      site,
      targets: [externalOf(program, name)],
      open: false,
      isInline: true,
      name,
      convention,
      receiver,
      args,
      returning,
    });
  });
}

export function entryPointOf(
  generator: Generator,
  name: string,
  convention: EntryPoint["convention"],
  parameters: readonly Parameter[],
  returning?: Expression,
): EntryPoint {
  const operand = (item: Expression | undefined): Operand | undefined => {
    const value =
      item && passed(generator, generator.system.model.resolve.value(item), convention !== "using");
    return value?.kind === "data" ? value.operand : undefined;
  };
  return {
    name: name.toUpperCase(),
    convention,
    parameters: parameters.map(({ item }) => operand(item)),
    formals: parameters,
    returning: operand(returning),
  };
}
