/** Writes the tests that follow a command, and the paragraph of default actions. */
import { indented, type NewLine } from "../../../grammar/index.js";
import { groupedBy } from "../../base/grouped-by.js";
import { CONDITIONS } from "../../model/control/cics-conditions.js";
import type { SqlJump } from "../../model/control/whenever.js";
import { casesOf, type Action, type Case, type Decision } from "./decision.js";
import { onlyIf } from "./edits.js";
import type { HandlerState } from "./handler-state.js";

interface Arm {
  readonly whens: readonly string[];
  readonly statement: string;
}

const evaluate = (subject: string, arms: readonly Arm[]): string[] => [
  `EVALUATE ${subject}`,
  ...arms.flatMap(({ whens, statement }) => [
    ...whens.map((when) => `    WHEN ${when}`),
    `        ${statement}`,
  ]),
  "END-EVALUATE",
];

function allOf(parts: readonly string[]): string {
  const enclosed = (part: string): string =>
    parts.length > 1 && / OR /.test(part) ? `(${part})` : part;
  return parts.map(enclosed).join(" AND ");
}

/** `returnsWhenNormal` is false of RETURN and XCTL, which come back only if they fail. */
export function dispatchLines(
  decision: Decision,
  returnsWhenNormal: boolean,
  state: HandlerState,
  statementOf: (action: Action) => string,
): string[] {
  const { keys, others } = decision;
  const last = others.at(-1)!.action;
  const goesOnAnyway = others.length === 1 && last === "go-on";
  const normal: Case[] =
    returnsWhenNormal && !goesOnAnyway ? [{ names: ["NORMAL"], guards: [], action: "go-on" }] : [];
  if (casesOf(decision).length === 1) {
    if (goesOnAnyway) return [];
    const statement = statementOf(last);
    return returnsWhenNormal ? onlyIf("EIBRESP NOT = DFHRESP(NORMAL)", [statement]) : [statement];
  }

  const isPlain = keys.length === 0 && casesOf(decision).every(({ guards }) => guards.length === 0);
  const armsOf = (cases: readonly Case[], testOf: (names: readonly string[]) => string[]): Arm[] =>
    [...groupedBy(cases, ({ action }) => action)].map(([action, own]) => ({
      whens: own.map(({ names, guards }) =>
        allOf([
          ...testOf(names),
          ...guards.map(({ event, settings }) =>
            settings.map((each) => state.test(event, each)).join(" OR "),
          ),
        ]),
      ),
      statement: statementOf(action),
    }));
  return evaluate(isPlain ? "EIBRESP" : "TRUE", [
    ...armsOf(keys, (names) => [`EIBAID = ${names.join(" OR ")}`]),
    ...armsOf([...normal, ...decision.conditions], ([name]) => [
      `${isPlain ? "" : "EIBRESP = "}DFHRESP(${name})`,
    ]),
    ...armsOf(others.slice(0, -1), () => []),
    ...(last === "go-on" ? [] : [{ whens: ["OTHER"], statement: statementOf(last) }]),
  ]);
}

const SQL_TESTS = {
  SQLERROR: "SQLCODE < 0",
  "NOT FOUND": "SQLCODE = 100",
  SQLWARNING: "(SQLCODE > 0 AND SQLCODE NOT = 100) OR SQLWARN0 = 'W'",
} as const;

export function sqlLines(jumps: readonly SqlJump[]): string[] {
  const arms = jumps.map(({ condition, name }) => ({
    whens: [SQL_TESTS[condition]],
    statement: `GO TO ${name}`,
  }));
  return arms.length === 1
    ? onlyIf(arms[0]!.whens[0]!, [arms[0]!.statement])
    : evaluate("TRUE", arms);
}

/** The paragraph of default actions, which never returns. `code` is an item of four characters. */
export function abendParagraph(
  name: string,
  code: string,
  conditions: ReadonlySet<string>,
): NewLine[] {
  const fallback = CONDITIONS.get("ERROR")!.abend;
  const whens = [...CONDITIONS]
    .filter(([condition, { abend }]) => conditions.has(condition) && abend !== fallback)
    .map(
      ([condition, { abend }]) =>
        `WHEN ${`DFHRESP(${condition})`.padEnd(21)} MOVE '${abend}' TO ${code}`,
    );
  const other = `MOVE '${fallback}' TO ${code}`;
  const choice = [
    "EVALUATE EIBRESP",
    ...indented([...whens, `WHEN ${"OTHER".padEnd(21)} ${other}`], 2),
    "END-EVALUATE",
  ];
  return [
    { comment: "What CICS does with a condition that nothing handles." },
    `${name}.`,
    ...indented([
      ...(whens.length > 0 ? choice : [other]),
      `EXEC CICS ABEND ABCODE(${code}) END-EXEC.`,
    ]),
  ];
}
