/** EXEC CICS and EXEC DLI: the dates that they give, and the places that they carry data to. */
import type { Statement } from "../../../grammar/index.js";
import type { Option } from "../../model/operation.js";
import { nameOf, type Rvalue } from "../../model/place.js";
import type { Generator } from "../generator.js";
import { data, operandsIn, type Value } from "../value.js";
import { bytesOf, certainDate, valueOf } from "./expressions.js";

const FORMATTED_DATE = /^(YY|YYYY)(DDD|MMDD|DDMM)$|^(DDMM|MMDD)(YY|YYYY)$/;
/** What DATESTRING gives unless told otherwise, as in `Tue, 01 Apr 2003`. */
const RFC_1123 = "DDD, DD MMM YYYY";
/** The options that name where data is kept between commands, with the kind of place. */
const STORES: Readonly<Record<string, string>> = {
  FILE: "CICS file",
  DATASET: "CICS file",
  QUEUE: "queue",
  QNAME: "queue",
  CONTAINER: "container",
};

type Options = ReadonlyMap<string, Rvalue | undefined>;

function fill(generator: Generator, area: Rvalue, source: string, picture: string): void {
  const to = bytesOf(generator, area);
  if (to.kind === "data")
    generator.equate("move", certainDate(generator, source, picture), to.operand);
}

function checkFormatTime(generator: Generator, options: Options): void {
  const separator = options.has("DATESEP") ? "/" : "";
  for (const [name, area] of options) {
    if (!area) continue;
    const source = `FORMATTIME ${name}`;
    if (FORMATTED_DATE.test(name)) {
      fill(generator, area, source, name.match(/Y+|M+|D+/g)!.join(separator));
    } else if (name === "DATESTRING" && !options.has("STRINGFORMAT")) {
      fill(generator, area, source, RFC_1123);
    } else if (name === "YEAR") {
      generator.move(
        data(certainDate(generator, source, "YYYY", "number")),
        valueOf(generator, area),
      );
    } else if (name === "DATE" || name === "FULLDATE" || name === "DATESTRING") {
      // The order of day, month and year is set outside the command, so only the user can say.
      const year = certainDate(generator, source, name === "DATE" ? "YY" : "YYYY");
      generator.untracked([year], "order", operandsIn(valueOf(generator, area))[0]);
    }
  }
}

function checkTransfer(
  generator: Generator,
  exec: Statement,
  command: string,
  options: Options,
): void {
  const area = options.get("COMMAREA") ?? options.get("FROM");
  if (!area) return;
  const program = options.get("PROGRAM");
  const { names, only } = generator.system.constants.namesAt(exec, program);
  generator.system.calls.push({
    site: generator.site,
    targets: names.map((name) => name.toUpperCase()),
    open: !only || names.length === 0,
    name: nameOf(program) ?? names[0] ?? `the transaction after this ${command}`,
    convention: "commarea",
    args: [bytesOf(generator, area)],
    pauses: command === "RETURN",
  });
}

function store(generator: Generator, key: string | undefined, value: Value): void {
  if (value.kind === "data" && key) generator.share(key, value.operand);
  else generator.untracked(operandsIn(value), "store");
}

/** The item that a command reads or writes: one that it copies, or one that SET lays over the data. */
function areaIn(options: Options): Rvalue | undefined {
  const pointer = options.get("SET");
  const laidOver = pointer?.kind === "address-of" ? pointer.of : undefined;
  return options.get("INTO") ?? options.get("FROM") ?? laidOver;
}

function checkStore(generator: Generator, options: Options): void {
  const { site, system } = generator;
  const key = options.get("RIDFLD");
  for (const operand of key ? operandsIn(bytesOf(generator, key)) : [])
    system.keys.push({ site, operand, of: "file" });
  const area = areaIn(options);
  const option = Object.keys(STORES).find((name) => options.has(name));
  if (!area || !option) return;
  // A transient data queue is most often a log or a printer, which takes lines of every shape.
  if (options.has("TD")) {
    if (options.has("FROM")) generator.untracked(operandsIn(bytesOf(generator, area)), "log");
    return;
  }
  const { names, only } = system.constants.namesIn(options.get(option));
  store(
    generator,
    only && names.length === 1 ? `${STORES[option]} ${names[0]}` : undefined,
    bytesOf(generator, area),
  );
}

export function checkSegments(generator: Generator, options: readonly Option[]): void {
  let segment: string | undefined;
  for (const {
    name,
    args: [argument],
  } of options) {
    if (name === "SEGMENT") segment = nameOf(argument) && `segment ${nameOf(argument)}`;
    if (argument && (name === "INTO" || name === "FROM"))
      store(generator, segment, bytesOf(generator, argument));
  }
}

export function checkCics(generator: Generator, exec: Statement, all: readonly Option[]): void {
  const options: Options = new Map(all.map(({ name, args }) => [name, args[0]]));
  const command = all[0]?.name ?? "";
  if (command === "FORMATTIME") checkFormatTime(generator, options);
  else if (/^(LINK|XCTL|RETURN|START)$/.test(command))
    checkTransfer(generator, exec, command, options);
  else checkStore(generator, options);
}
