/** Reads small programs, and writes their trees as short text that a test can compare. */
import { decodeSource, parseProgram } from "../../src/grammar/index.js";
import { watchAmbiguity } from "../../src/grammar/parse/piece.js";

// Every piece that any of these tests reads must have one parse.
watchAmbiguity((piece) => {
  throw new Error(`This has two parses: ${piece.map(({ raw }) => raw).join(" ")}`);
});

export const FREE = { sourceFormat: "free" };

export function sourceOf(content, options = {}, path = "case.cbl") {
  const decoded = decodeSource(path, Buffer.from(content), options);
  if (!decoded.source) throw new Error(decoded.message);
  return decoded.source;
}

/** `copybooks` holds their texts by name. */
export function read(content, copybooks = {}, options = FREE) {
  return parseProgram(sourceOf(content, options), ({ name }) =>
    Object.hasOwn(copybooks, name)
      ? { source: sourceOf(copybooks[name], options, name) }
      : { sought: ["here"] },
  );
}

/** Each of these puts one line before the text. */
export const inData = (text) => `PROGRAM-ID. P. DATA DIVISION. WORKING-STORAGE SECTION.\n${text}\n`;
export const inProcedure = (text) => `PROGRAM-ID. P. PROCEDURE DIVISION.\n${text}\n`;

/** Fixed-format text, from lines that start at column 7. */
export const cards = (...lines) => lines.map((line) => `      ${line}\n`).join("");

export const errorsOf = ({ errors }) =>
  errors.map(({ code, at, message }) => `${code} ${at.line}:${at.column} ${message}`);

/** The first unit of a program that must have no error. */
export function unitOf(...args) {
  const file = read(...args);
  if (file.errors.length > 0) throw new Error(`${errorsOf(file).join("\n")}\nin ${args[0]}`);
  return file.units[0];
}

export const statementsOf = ({ sections }) =>
  sections
    .flatMap(({ paragraphs }) => paragraphs)
    .flatMap(({ sentences }) => sentences)
    .flatMap(({ statements }) => statements);

export const statementOf = (text) => statementsOf(unitOf(inProcedure(text)))[0];
export const namesOf = ({ entries }) => entries.map(({ name }) => name?.text ?? "FILLER");

/** An expression or a condition, with every bracket that its tree implies. */
export function spell(node) {
  const list = (nodes) => (nodes.length > 0 ? `(${nodes.map(spell).join(", ")})` : "");
  const part = ({ modifier }) =>
    modifier ? `(${spell(modifier.start)}:${spell(modifier.length)})` : "";
  switch (node?.kind) {
    case undefined:
      return "";
    case "reference":
      return [node.name, ...node.qualifiers].join(" OF ") + list(node.subscripts) + part(node);
    case "literal":
      return (node.all ? "ALL " : "") + (node.category === "text" ? `'${node.value}'` : node.value);
    case "function":
      return `@${node.name}${list(node.args)}${part(node)}`;
    case "binary":
      return `[${spell(node.left)} ${node.operator} ${spell(node.right)}]`;
    case "negate":
    case "not":
      return `${node.kind} ${spell(node.operand)}`;
    case "length-of":
    case "address-of":
      return `${node.kind} ${spell(node.of)}`;
    case "special":
      return node.text;
    case "compare":
      return `${spell(node.left)} ${node.relation} ${spell(node.right)}`;
    case "named":
      return spell(node.name) + (node.otherwise ? `|${spell(node.otherwise)}` : "");
    case "class":
      return `${spell(node.operand)} ${node.negated ? "is not" : "is"} ${node.test}`;
    default:
      return `[${node.operands.map(spell).join(` ${node.kind} `)}]`;
  }
}

/** Verbs, with what each governs in braces. One that was not read has a question mark. */
export function nesting(statements) {
  const block = (label, body) => (body?.length > 0 ? `${label}{${nesting(body)}}` : "");
  return statements
    .map((each) =>
      [
        each.verb + (each.kind === "unread" ? "?" : ""),
        ...each.handlers.map(({ event, negated, body }) =>
          block(` ${negated ? "not-" : ""}${event}`, body),
        ),
        block("", each.then ?? each.body),
        block(" else", each.else),
        ...(each.bodies ?? []).map((body) => block("", body)),
        ...(each.branches ?? []).map(({ body }) => block(" when", body)),
      ].join(""),
    )
    .join(" ");
}

/** The procedures of a unit: `SECTION:: PARAGRAPH: sentence. sentence`. */
export function outline({ sections }) {
  const paragraph = ({ name, sentences }) => [
    name && `${name.text}:`,
    sentences.map(({ statements }) => nesting(statements)).join(". "),
  ];
  return sections
    .flatMap(({ name, paragraphs }) => [name && `${name.text}::`, ...paragraphs.flatMap(paragraph)])
    .filter(Boolean)
    .join(" ");
}

/** Registers a test that `give` turns each key of a table into its value. */
export function table(t, name, give, rows) {
  t.test(name, async (t) => {
    for (const [text, wanted] of Object.entries(rows)) t.strictSame(give(text), wanted, text);
  });
}
