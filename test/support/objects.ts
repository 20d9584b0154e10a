/** Classes, and programs that use them, from their parts. */

const lines = (parts) =>
  `${parts
    .flat()
    .join("\n")
    .replace(/^ +/gm, "")
    .replace(/^\*TS2K/gm, "*>TS2K")}\n`;
const isEntry = (line) => /^\s*(\d\d |\*TS2K|[A-Z-]+ SECTION\.)/.test(line);

/** `text` has entries, which are LINKAGE unless it says otherwise, and then statements. */
export function method(name, header, text, kind = "METHOD") {
  const all = text.trim().split("\n");
  const split = all.findLastIndex(isEntry) + 1;
  return lines([
    `${kind}-ID. ${name}.`,
    "DATA DIVISION.",
    /SECTION\./.test(all[0]) ? [] : "LINKAGE SECTION.",
    all.slice(0, split),
    `PROCEDURE DIVISION ${header}.`,
    [...all.slice(split), "GOBACK."],
    `END ${kind} ${name.split(" ")[0]}.`,
  ]);
}

export const subprogram = (name, header, text) => method(name, header, text, "PROGRAM");

/** `heading` is the name with its INHERITS. */
export function classOf(heading, { factory = [], object = [], opening = "OBJECT" }) {
  return lines([
    `CLASS-ID. ${heading}.`,
    ["FACTORY.", "PROCEDURE DIVISION.", ...factory, "END FACTORY."],
    [`${opening}.`, "PROCEDURE DIVISION.", ...object, "END OBJECT."],
    `END CLASS ${heading.split(" ")[0]}.`,
  ]);
}

export const interfaceOf = (name, methods) =>
  lines([`INTERFACE-ID. ${name}.`, "PROCEDURE DIVISION.", methods, `END INTERFACE ${name}.`]);

/** `repository` has entries such as `CLASS LOAN`. */
export const client = (repository, text) =>
  subprogram("CLIENT", "", `WORKING-STORAGE SECTION.\n${text.trim()}`).replace(
    "DATA DIVISION.",
    `ENVIRONMENT DIVISION.\nCONFIGURATION SECTION.\nREPOSITORY.\n${repository}.\nDATA DIVISION.`,
  );
