/** Names the subprogram and its parameters, and words the CALL. */
import { indented, usualQuoteOf, type NewLine } from "../../../grammar/index.js";
import type { Mode } from "../../dataflow/modes.js";
import { FILLER } from "../../layout/item.js";
import type { Program } from "../../layout/program.js";
import { modelOf } from "../../model/model.js";
import { namerFor, type Namer } from "../source/additions.js";
import { Refusal } from "../source/rewrite.js";
import { formatted, stemOf } from "./lines.js";
import { COMMAREA, RETURN_CODE, type PartData, type Register } from "./parameters.js";
import type { Part } from "./part.js";

export interface Parameter {
  readonly name: string;
  readonly mode: Mode;
  readonly isCopied: boolean;
}

export interface WorkField extends Register {
  /** The work field that holds the value. */
  readonly field: string;
}

export interface Signature {
  /** As the CALL spells it. */
  readonly subprogram: string;
  readonly literal: string;
  readonly parameters: readonly Parameter[];
  /** The name that each area is passed under. */
  readonly areaNames: readonly string[];
  readonly workFields: readonly WorkField[];
  /** Gives a name that the program does not have. */
  readonly newName: Namer;
}

/** The most that GnuCOBOL takes in one CALL. */
const MOST_PARAMETERS = 192;

/** Four letters of the chosen name, and four characters that tell it from others like it. */
function defaultName({ procedure: { program }, name }: Part): string {
  let hash = 0;
  for (const character of `${program.name} ${name}`)
    hash = (hash * 131 + character.charCodeAt(0)) % 1_679_609;
  const stem = (name.split(" ")[0]!.replace(/[^A-Z]/g, "") || "SUB").slice(0, 4);
  // Names that start with DFH are CICS's own.
  const fresh = stem.replace(/^DFH/, "XFH") + hash.toString(36).toUpperCase().padStart(4, "0");
  return formatted(program, [fresh])[0]!.trim();
}

function checkName(program: Program, name: string): void {
  const { unit, name: own, file } = program;
  const { at } = unit.name;
  if (!/^[A-Z](?:[A-Z0-9-]{0,28}[A-Z0-9])?$/i.test(name))
    throw new Refusal(
      at,
      `"${name}" is no program name: use up to 30 letters, digits and hyphens, from a letter on`,
    );
  const called = modelOf(program).operations.flatMap((each) =>
    each.kind === "call" && each.target.kind === "literal" ? each.target.value : [],
  );
  const units = [...file.units, ...unit.nested].map((each) => each.name.text);
  const fileName = stemOf(file.source.path);
  if (
    [own, fileName, ...units, ...called].some((each) => each.toUpperCase() === name.toUpperCase())
  )
    throw new Refusal(at, `${name} is already the name of this program, or of one that it calls`);
}

export function signatureOf(part: Part, data: PartData, asked: string | undefined): Signature {
  const { program } = part.procedure;
  const subprogram = asked ?? defaultName(part);
  checkName(program, subprogram);
  const newName = namerFor(program);
  const prefix = subprogram.toUpperCase();

  const areas = data.areas.map(({ records: [record], mode, isCopied }): Parameter => {
    const { name, entry } = record!;
    if (name === FILLER) return { name: newName(prefix, "-DATA"), mode, isCopied };
    if (!program.scope.item({ name, qualifiers: [] }))
      throw new Refusal(
        entry.at,
        `the record ${name} cannot be passed, because its name is not unique`,
      );
    return { name, mode, isCopied };
  });
  const workFields = data.registers.map((each) => ({
    ...each,
    field: newName(`${prefix}-${each.name}`),
  }));
  const blocks = (data.isCics ? ["DFHEIBLK", COMMAREA] : []).map((name): Parameter => {
    const unused = name === "DFHEIBLK" ? "both" : "input";
    return {
      name,
      mode: areas.find((each) => each.name === name)?.mode ?? unused,
      isCopied: false,
    };
  });
  // GnuCOBOL allows no BY CONTENT in a program that has CHAINING.
  const own = [
    ...areas.filter(({ name }) => !blocks.some((block) => block.name === name)),
    ...workFields.map(({ field, mode }) => ({ name: field, mode, isCopied: mode === "input" })),
  ].map((each) => ({ ...each, isCopied: each.isCopied && !program.unit.chaining }));
  const parameters = [
    ...blocks,
    ...(["input", "both", "output"] as const).flatMap((mode) =>
      own.filter((each) => each.mode === mode),
    ),
  ];
  if (parameters.length > MOST_PARAMETERS) {
    const reason = `${part.name} needs ${parameters.length} parameters, and a CALL takes ${MOST_PARAMETERS}`;
    throw new Refusal(program.unit.name.at, reason);
  }
  const quote = usualQuoteOf(program.file.source);
  const literal = quote + subprogram + quote;
  return {
    subprogram,
    literal,
    parameters,
    areaNames: areas.map(({ name }) => name),
    workFields,
    newName,
  };
}

/** What the translator declares where a program has no commarea. */
export const EMPTY_COMMAREA = `01  ${COMMAREA.padEnd(27)} PIC X.`;

export const workFieldEntries = ({ workFields }: Signature): NewLine[] =>
  workFields.map(({ field }) => `01  ${field.padEnd(27)} PIC S9(9) COMP.`);

/** The statements that copy each register into its work field or out of it, but for one mode. */
export const copiesOf = (
  { workFields }: Signature,
  way: "pack" | "unpack",
  unless: Mode,
): string[] =>
  workFields
    .filter(({ mode }) => mode !== unless)
    .map(({ name, field }) => {
      const [from, to] = way === "pack" ? [name, field] : [field, name];
      return name === RETURN_CODE ? `MOVE ${from} TO ${to}` : `SET ${to} TO ${from}`;
    });

/** END-CALL keeps a later NOT ON EXCEPTION with the statement that it was written for. */
export function callOf(signature: Signature): NewLine[] {
  const { literal, parameters } = signature;
  const args = parameters.map(({ name, isCopied }, place) => {
    const isRepeated = parameters[place - 1]?.isCopied === isCopied;
    return `${isRepeated ? "" : isCopied ? "BY CONTENT" : "BY REFERENCE"}`.padEnd(13) + name;
  });
  return [
    ...copiesOf(signature, "pack", "output"),
    `CALL ${literal}${args.length > 0 ? " USING" : ""}`,
    ...indented(args),
    "END-CALL",
    ...copiesOf(signature, "unpack", "input"),
  ];
}
