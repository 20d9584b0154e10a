/** EXEC CICS and EXEC DLI: the dates that they give, and the places that they carry data to. */
import type { ExecCommand, Expression } from "../../../grammar/index.js";
import type { Generator } from "../generator.js";
import { data, operandsIn, type Value } from "../value.js";
import { bytesOf, valueOf } from "./expressions.js";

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

type Options = ReadonlyMap<string, Expression | undefined>;

function fill(generator: Generator, area: Expression, source: string, picture: string): void {
  const to = bytesOf(generator, area);
  if (to.kind === "data") generator.equate("move", generator.certain(source, picture), to.operand);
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
      generator.move(data(generator.certain(source, "YYYY", "number")), valueOf(generator, area));
    } else if (name === "DATE" || name === "FULLDATE" || name === "DATESTRING") {
      // The order of day, month and year is set outside the command, so only the user can say.
      const year = generator.certain(source, name === "DATE" ? "YY" : "YYYY");
      generator.untracked([year], "order", operandsIn(valueOf(generator, area))[0]);
    }
  }
}

function checkTransfer(
  generator: Generator,
  exec: ExecCommand,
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
    name:
      program?.kind === "reference"
        ? program.name
        : (names[0] ?? `the transaction after this ${command}`),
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
function areaIn(options: Options): Expression | undefined {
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

function checkSegments(generator: Generator, { options }: ExecCommand): void {
  let segment: string | undefined;
  for (const {
    name,
    args: [argument],
  } of options) {
    if (name === "SEGMENT")
      segment = argument?.kind === "reference" ? `segment ${argument.name}` : undefined;
    if (argument && (name === "INTO" || name === "FROM"))
      store(generator, segment, bytesOf(generator, argument));
  }
}

export function checkExec(generator: Generator, exec: ExecCommand): void {
  if (exec.language === "DLI") return checkSegments(generator, exec);
  const options: Options = new Map(exec.options.map(({ name, args }) => [name, args[0]]));
  const command = exec.options[0]?.name ?? "";
  if (command === "FORMATTIME") checkFormatTime(generator, options);
  else if (/^(LINK|XCTL|RETURN|START)$/.test(command))
    checkTransfer(generator, exec, command, options);
  else checkStore(generator, options);
}
