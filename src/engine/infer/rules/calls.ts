/** CALL and INVOKE, and the Language Environment services that take or give dates. */
import type { Call, Expression, Parameter } from "../../../grammar/index.js";
import type { Door } from "../demands.js";
import type { Generator } from "../generator.js";
import { slice, type Operand } from "../operand.js";
import { data, NONE, type Value } from "../value.js";
import { bytesOf, valueOf } from "./expressions.js";

/** A service's string starts with a halfword that holds its length. */
const LENGTH_PREFIX = 2;

/** The picture that a date service is given, if it is always the same. */
function pictureIn(generator: Generator, argument: Expression | undefined): string | undefined {
  const { program, constants } = generator.demands;
  const item = argument?.kind === "reference" ? program.scope.item(argument) : undefined;
  const text = item?.children.find(({ offset }) => offset === item.offset + LENGTH_PREFIX);
  const { names, only } = constants.namesIn(
    text && argument?.kind === "reference"
      ? { ...argument, name: text.name, qualifiers: [argument.name, ...argument.qualifiers] }
      : argument,
  );
  // Z marks a part whose length varies, so nothing after it has a fixed place.
  return only && names.length === 1 ? names[0]!.split(/z/i)[0] : undefined;
}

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
    generator.equate("argument", generator.certain(`CALL '${name}'`, picture), text);
  };
  const picture = (): string | undefined => pictureIn(generator, call.args[1]?.value);
  const year = (index: number): void => {
    const argument = call.args[index]?.value;
    if (argument)
      generator.move(
        data(generator.certain(`CALL '${name}'`, "YYYY", "number")),
        valueOf(generator, argument),
        "argument",
      );
  };
  if (/^CEE(DAYS|CBLDY|SECS)$/.test(name)) seed(args[0], picture(), LENGTH_PREFIX);
  else if (/^CEEDAT[EM]$/.test(name)) seed(args[2], picture());
  else if (name === "CEELOCT") seed(args[2], "YYYYMMDDhhmmssttt");
  else if (name === "CEEISEC") year(0);
  else if (name === "CEESECI") year(1);
  else return false;
  return true;
}

function passed(generator: Generator, value: Expression): Value {
  return bytesOf(generator, value.kind === "address-of" ? value.of : value);
}

export function checkCall(generator: Generator, call: Call): void {
  const { constants, calls, program } = generator.demands;
  const { target } = call;
  const isPrototype =
    target.kind === "reference" && program.scope.lookUp(target)[0]?.kind === "other";
  if (!isPrototype) valueOf(generator, target);
  const { names, only } = isPrototype
    ? { names: [target.name], only: true }
    : constants.namesIn(target);
  const targets = names.map((name) => name.toUpperCase());
  const args = call.args.map(({ value }) => passed(generator, value));
  for (const argument of args) if (argument.kind === "formula") generator.move(argument, NONE);
  if (only && targets.length === 1 && checkService(generator, targets[0]!, call, args)) return;

  const returning = call.returning && bytesOf(generator, call.returning);
  calls.push({
    site: generator.site,
    targets,
    open: !only || targets.length === 0,
    name: target.kind === "reference" ? target.name : (targets[0] ?? call.verb),
    convention: call.object ? "method" : "using",
    args,
    returning: returning?.kind === "data" ? returning.operand : undefined,
  });
}

export function doorOf(
  generator: Generator,
  name: string,
  convention: Door["convention"],
  parameters: readonly Pick<Parameter, "item">[],
  returning?: Expression,
): Door {
  const operand = (item: Expression | undefined): Operand | undefined => {
    const value = item && bytesOf(generator, item);
    return value?.kind === "data" ? value.operand : undefined;
  };
  return {
    name: name.toUpperCase(),
    convention,
    parameters: parameters.map(({ item }) => operand(item)),
    returning: operand(returning),
  };
}
