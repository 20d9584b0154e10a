/** Names the subprogram and its parameters, and words the CALL. */
import { indented, usualQuoteOf, type NewLine } from "../../../grammar/index.js";
import type { Mode } from "../../dataflow/modes.js";
import { FILLER } from "../../layout/item.js";
import type { Program } from "../../layout/program.js";
import { modelOf } from "../../model/model.js";
import { namerFor, type Namer } from "../source/additions.js";
import { Refusal } from "../source/rewrite.js";
import { formatted, stemOf } from "./lines.js";
import { COMMAREA, RETURN_CODE, type Area, type PartData } from "./parameters.js";
import type { Part } from "./part.js";

export interface Parameter {
  readonly name: string;
  readonly mode: Mode;
  readonly isCopied: boolean;
}

export interface Signature extends Omit<PartData, "registers"> {
  /** As the CALL spells it. */
  readonly subprogram: string;
  readonly literal: string;
  /** In the order of the CALL. */
  readonly parameters: readonly Parameter[];
  /** Each with the name that it is passed under. */
  readonly areas: readonly (Area & Parameter)[];
  readonly workFields: readonly (Parameter & { readonly register: string })[];
  readonly newName: Namer;
}

/** The most that GnuCOBOL takes in one CALL. */
const MOST_PARAMETERS = 192;
const ORDER: readonly Mode[] = ["input", "both", "output"];

/** Four letters of the chosen name, and four characters that tell it from others like it. */
function defaultName({ program, name }: Part): string {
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
  const form = "use up to 30 letters, digits and hyphens, from a letter on";
  if (!/^[A-Z](?:[A-Z0-9-]{0,28}[A-Z0-9])?$/i.test(name))
    throw new Refusal(at, `"${name}" is no program name: ${form}`);
  const called = modelOf(program).operations.flatMap((each) =>
    each.kind === "call" && each.target.kind === "literal" ? each.target.value : [],
  );
  const units = [...file.units, ...unit.nested].map((each) => each.name.text);
  const taken = [own, stemOf(file.source.path), ...units, ...called];
  if (taken.some((each) => each.toUpperCase() === name.toUpperCase()))
    throw new Refusal(at, `${name} is already the name of this program, or of one that it calls`);
}

export function signatureOf(part: Part, data: PartData, asked: string | undefined): Signature {
  const { program } = part;
  const subprogram = asked ?? defaultName(part);
  checkName(program, subprogram);
  const newName = namerFor(program);
  const prefix = subprogram.toUpperCase();

  const areas = data.areas.map((area) => {
    const { name, entry } = area.records[0]!;
    const reason = `the record ${name} cannot be passed, because its name is not unique`;
    if (name === FILLER) return { ...area, name: newName(prefix, "-DATA") };
    if (!program.scope.item({ name, qualifiers: [] })) throw new Refusal(entry.at, reason);
    return { ...area, name };
  });
  const workFields = data.registers.map(({ name: register, mode }) => {
    return { name: newName(`${prefix}-${register}`), mode, isCopied: mode === "input", register };
  });
  const blocks = (data.isCics ? ["DFHEIBLK", COMMAREA] : []).map((name): Parameter => {
    const unused = name === "DFHEIBLK" ? "both" : "input";
    const mode = areas.find((each) => each.name === name)?.mode ?? unused;
    return { name, mode, isCopied: false };
  });
  // GnuCOBOL allows no BY CONTENT in a program that has CHAINING.
  const own = [...areas, ...workFields]
    .filter(({ name }) => !blocks.some((block) => block.name === name))
    .map(({ name, mode, isCopied }) => ({
      name,
      mode,
      isCopied: isCopied && !program.unit.chaining,
    }));
  const parameters = [
    ...blocks,
    ...ORDER.flatMap((mode) => own.filter((each) => each.mode === mode)),
  ];
  if (parameters.length > MOST_PARAMETERS) {
    const reason = `${part.name} needs ${parameters.length} parameters, and a CALL takes ${MOST_PARAMETERS}`;
    throw new Refusal(program.unit.name.at, reason);
  }
  const quote = usualQuoteOf(program.file.source);
  const literal = quote + subprogram + quote;
  return { ...data, subprogram, literal, parameters, areas, workFields, newName };
}

/** What the translator declares where a program has no commarea. */
export const EMPTY_COMMAREA = `01  ${COMMAREA.padEnd(27)} PIC X.`;

export const workFieldEntries = ({ workFields }: Signature): NewLine[] =>
  workFields.map(({ name }) => `01  ${name.padEnd(27)} PIC S9(9) COMP.`);

/** The statements that copy each register into its work field or out of it, but for one mode. */
export const copiesOf = (
  { workFields }: Signature,
  way: "pack" | "unpack",
  unless: Mode,
): string[] =>
  workFields
    .filter(({ mode }) => mode !== unless)
    .map(({ name, register }) => {
      const [from, to] = way === "pack" ? [register, name] : [name, register];
      return register === RETURN_CODE ? `MOVE ${from} TO ${to}` : `SET ${to} TO ${from}`;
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
