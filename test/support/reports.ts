import { parse } from "parse5";
import { rendererOf } from "../../src/reports/formats.js";
import { reportOf } from "../../src/workspace/report/report.js";
import { analysed } from "./cobol.js";

export const ROOT = "/estate";

/** It goes through a clone, so every test shows that a format needs nothing but plain data. */
export async function written(report, format, root = ROOT) {
  const { render } = await rendererOf(format);
  return [...render(structuredClone(report), { root })].join("");
}

export async function reported(sources, format, options = {}) {
  const { needs } = await rendererOf(format);
  return written(await reportOf(analysed(sources, options), { ...needs, ...options }), format);
}

/** Every element at or under a node, as a browser would build them. */
export function elementsOf(node) {
  const inside = (node.childNodes ?? []).flatMap(elementsOf);
  return node.tagName ? [node, ...inside] : inside;
}

export const textOf = (node) => node.value ?? (node.childNodes ?? []).map(textOf).join("");

export const attributeOf = (node, name) => node.attrs.find((each) => each.name === name)?.value;

export const ofClass = (node, name) =>
  elementsOf(node).filter((each) => attributeOf(each, "class")?.split(" ").includes(name));

export function pageOf(html) {
  const errors = [];
  const page = parse(html, { onParseError: ({ code }) => errors.push(code) });
  if (errors.length > 0) throw new Error(`The page is malformed: ${errors.join(", ")}`);
  return page;
}

/** A window that lasts until 2039, and an ordering two moves away from its seed. */
export const HAZARDS = `
  01 TODAY.
  05 THIS-YY PIC 99.
  05 FILLER PIC 9(4).
  01 FULL-YEAR.
  05 FULL-CC PIC 99.
  05 FULL-YY PIC 99.
  01 PAID-ON PIC 9(6).
  01 DUE-ON PIC 9(6).
  ACCEPT TODAY FROM DATE
  MOVE THIS-YY TO FULL-YY
  IF THIS-YY < 40
  MOVE 20 TO FULL-CC ELSE MOVE 19 TO FULL-CC END-IF
  MOVE TODAY TO PAID-ON
  IF PAID-ON > DUE-ON
  DISPLAY 'LATE' END-IF`;
