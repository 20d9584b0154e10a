import type { Analysis } from "../../engine/analysis/analysis.js";
import { EXPLANATIONS } from "../../engine/findings/catalogue.js";
import { SEVERITIES, type Finding } from "../../engine/findings/finding.js";
import type { Program } from "../../engine/layout/program.js";
import { counted, hint, indent, prose, spaced, type Doc } from "../../reports/text/doc.js";
import {
  findingList,
  label,
  missingCopybooks,
  numbered,
  tally,
  type Selection,
} from "../../reports/text/findings.js";
import { notFound, Refusal } from "../../workspace/base/refusal.js";
import { FindingList } from "../live/findings.js";
import { findingNumbered, programsNamed, withAll } from "../shell/arguments.js";
import type { Command, Context } from "../shell/command.js";

const MOST_FINDINGS = 20;
const MISSING = "missing-copybook";
/** More missing copybooks than this are one entry, or they would hide the findings on dates. */
const MOST_MISSING = 2;

export function isIn(analysis: Analysis, finding: Finding, program: Program): boolean {
  // The name rules most programs out at little cost, but two may have the same one.
  if (finding.program)
    return (
      finding.program.name === program.name &&
      analysis.evidenceOf(finding)?.types.program === program
    );
  const { source, copybooks } = program.file;
  return [source, ...copybooks].some(({ path }) => path === finding.site.at.file);
}

interface Filter {
  readonly by: "severity" | "code" | "program";
  readonly matches: (finding: Finding) => boolean;
}

function filterFor(context: Context, word: string): Filter {
  const lower = word.toLowerCase();
  const severity = SEVERITIES.find((each) => lower === each || lower === `${each}s`);
  if (severity) return { by: "severity", matches: (finding) => finding.severity === severity };
  if (EXPLANATIONS.some(({ code }) => code === lower))
    return { by: "code", matches: ({ code }) => code === lower };
  const named = programsNamed(context, word);
  if (named.length > 0)
    return {
      by: "program",
      matches: (finding) => named.some((program) => isIn(context.analysis, finding, program)),
    };
  const known = [
    ...SEVERITIES,
    ...EXPLANATIONS.map(({ code }) => code),
    ...context.analysis.estate.programs.map(({ name }) => name),
  ];
  throw notFound("severity, code or program", word, known);
}

/** A finding comes back if its line moves or its types change, since it may then be a real one. */
const keyOf = ({ code, site: { at }, message }: Finding): string =>
  `${code} ${at.file}:${at.line}:${at.column} ${message}`;

function select(context: Context, args: readonly string[]): Selection {
  const [given, all] = withAll(args);
  const words = given.filter((word) => word.toLowerCase() !== "dismissed");
  const areDismissed = words.length < given.length;
  const filters = words.map((word) => filterFor(context, word));
  const dismissed = new Set(context.session.dismissed);
  // Two codes mean either of them; a code and a program mean both.
  const fitting = numbered(context.analysis.findings).filter((finding) =>
    filters.every(({ by }) => filters.some((each) => each.by === by && each.matches(finding))),
  );
  const matching = fitting.filter((finding) => dismissed.has(keyOf(finding)) === areDismissed);
  const missing = matching.filter(({ code }) => code === MISSING);
  const gathers = !all && missing.length > MOST_MISSING && missing.length < matching.length;
  return {
    matching,
    gathered: gathers ? missing : [],
    areDismissed,
    hidden: areDismissed ? 0 : fitting.length - matching.length,
  };
}

function gatheredView(gathered: readonly Finding[]): Doc {
  if (!gathered[0]) return [];
  return [
    [label(gathered[0]), `  in ${counted(gathered.length, "place")}`],
    ...indent([
      ...prose(missingCopybooks(gathered), 76),
      ...hint(`\`findings ${MISSING}\` lists the places.`),
    ]),
  ];
}

export const findings: Command = {
  name: "findings",
  group: "Look",
  usage: "[SEVERITY|CODE|PROGRAM|dismissed]... [all]",
  summary: "List what has been found",
  example: "findings year-order",
  words: [0, Infinity],
  takes: ["filter"],
  keywords: ["dismissed", "all"],
  run(context, args) {
    const [words, all] = withAll(args);
    const every = numbered(context.analysis.findings);
    if (every.length === 0)
      return {
        output: [
          ["No findings."],
          ...hint("Only seeded years are checked: `suggest` proposes seeds."),
        ],
      };
    const { matching, gathered, hidden } = select(context, args);
    const aside = hidden > 0 ? hint(`\`findings dismissed\` lists ${hidden} more.`) : [];
    const single = matching.filter((finding) => !gathered.includes(finding));
    const [first] = single;
    if (!first) {
      const none = words.length > 0 ? `matches ${words.join(" ")}` : "is left";
      return { output: [[`No finding ${none}. In all: ${tally(every)}.`], ...aside] };
    }
    const shown = all ? single : single.slice(0, MOST_FINDINGS);
    const rest =
      shown.length < single.length
        ? hint(
            `\`${["findings", ...words, "all"].join(" ")}\` lists the other ${single.length - shown.length}.`,
          )
        : [];
    return {
      output: spaced(gatheredView(gathered), findingList(shown, every, context.quoter), [
        ...hint(`${tally(matching)}. \`why ${every.indexOf(first) + 1}\` explains one.`),
        ...rest,
        ...aside,
      ]),
    };
  },
  live: (context, args) =>
    context.analysis.findings.length > 0 && select(context, args).matching.length > 0
      ? new FindingList(context, (now) => select(now, args))
      : undefined,
};

function dismissing(name: string, summary: string, dismisses: boolean): Command {
  return {
    name,
    group: "Look",
    usage: "N...",
    summary,
    example: `${name} 2`,
    words: [1, Infinity],
    run(context, args) {
      const keys = new Set(context.session.dismissed);
      const chosen = [...new Set(args)].map((word) => {
        const finding = findingNumbered(context, word);
        if (keys.has(keyOf(finding)) === dismisses)
          throw new Refusal(`finding ${word} is ${dismisses ? "already" : "not"} dismissed`);
        return finding;
      });
      for (const finding of chosen) keys[dismisses ? "add" : "delete"](keyOf(finding));
      const lines = chosen.map((finding) => [
        dismisses ? "Dismissed " : "Brought back ",
        label(finding),
        ` at ${context.quoter.place(finding.site.at)}.`,
      ]);
      const next = dismisses
        ? `Only this session hides it. \`undismiss ${args.join(" ")}\` brings it back.`
        : "`findings` lists it again.";
      return {
        change: (draft) => void (draft.dismissed = [...keys]),
        output: [...lines, ...hint(next)],
      };
    },
  };
}

export const dismiss = dismissing("dismiss", "Take findings off the list for this session", true);
export const undismiss = dismissing("undismiss", "Put dismissed findings back on the list", false);
