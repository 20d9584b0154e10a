/** The verdicts of `verify`. */
import { groupedBy } from "../../engine/base/grouped-by.js";
import type { Gap } from "../../engine/verify/logic/term.js";
import { isWritten } from "../../engine/verify/reduce/flowchart.js";
import type { Condition, Verification } from "../../engine/verify/verify.js";
import {
  apart,
  atMost,
  bold,
  counted,
  dim,
  figure,
  indent,
  prose,
  table,
  type Doc,
  type Span,
  type Style,
} from "./doc.js";
import type { Quoter } from "./source.js";
import { Lines, shortened, WIDTH } from "./lines.js";
import { refutationView } from "./refutation.js";

export type Status = Condition["status"];

const STYLES: Readonly<Record<Status, Style>> = {
  proved: "added",
  refuted: "error",
  unknown: "warning",
  unsupported: "warning",
};

const [MOST_EXPLAINED, MOST_LISTED] = [3, 6];

export const statusWord = (status: Status): Span => ({ text: status, style: STYLES[status] });

/** Counts by verdict, as in "3 conditions: 2 proved, 1 refuted". */
export function tallyOf(all: readonly { status: Status }[], noun: string): string {
  const groups = groupedBy(all, ({ status }) => status);
  const parts = (Object.keys(STYLES) as Status[])
    .filter((status) => groups.has(status))
    .map((status) => `${figure(groups.get(status)!.length)} ${status}`);
  return `${counted(all.length, noun)}: ${parts.join(", ")}`;
}

function reasonView(condition: Condition, lines: Lines, isWhole: boolean): Doc {
  switch (condition.status) {
    case "proved": {
      const { assuming, goal } = condition;
      const proved = goal.kind === "require" ? "Some values satisfy it" : "It holds on every route";
      return [
        [
          `${proved}${assuming ? `, if condition ${assuming.number} holds, at ${lines.phrase(assuming.site)}` : ""}.`,
        ],
      ];
    }
    case "unknown":
      return [["The prover did not decide it in the time allowed."]];
    case "unsupported": {
      const { site, reason } = condition.gap;
      return [
        ...prose(`At ${lines.phrase(site)}, ${reason.replace(/\.$/, "")}.`, WIDTH),
        ...(site.at === condition.goal.site.at
          ? []
          : lines.quoter.excerpt({ ...site, endLine: site.at.line })),
      ];
    }
    case "refuted":
      return condition.refutation
        ? refutationView(condition.refutation, lines, isWhole)
        : prose(
            "Nothing satisfies it at one of the times that it is reached, so anything at all would follow from it.",
            WIDTH,
          );
  }
}

export function conditionView(
  condition: Condition,
  number: number,
  lines: Lines,
  isWhole: boolean,
): Doc {
  const { status, goal, origin } = condition;
  const from = origin && goal.kind !== "require" ? `, from ${lines.origin(origin)}` : "";
  return [
    [bold(`${number} `), statusWord(status), `  ${lines.quoter.place(goal.site.at)}${from}`],
    ...indent([
      ...prose(goal.text, WIDTH).map((line) => line.map((text) => bold(`${text}`))),
      ...reasonView(condition, lines, isWhole),
    ]),
  ];
}

function rowOf(condition: Condition, number: number, lines: Lines): Span[] {
  const { status, goal, origin, assuming } = condition;
  const notes = [
    origin &&
      origin.kind !== "entry" &&
      goal.kind !== "require" &&
      `from ${lines.phrase(origin.site)}`,
    assuming && `assumes ${assuming.number}`,
  ];
  return [
    `${number}`,
    statusWord(status),
    lines.number(goal.site),
    shortened(goal.text),
    dim(notes.filter(Boolean).join(", ")),
  ];
}

function gapsView(title: string, gaps: readonly Gap[], lines: Lines, more?: string): Doc {
  const rows = table(
    [...groupedBy(gaps, ({ reason }) => reason)].map(([reason, [first, ...others]]) => [
      dim(lines.phrase(first!.site)),
      `${reason}${others.length > 0 ? ` (and ${figure(others.length)} more)` : ""}`,
    ]),
  );
  return rows.length > 0 ? [[title], ...indent(more ? atMost(rows, MOST_LISTED, more) : rows)] : [];
}

/** `brief` explains the first few that are not proved, and `open` all of them. `all` also lists every one. */
export type Detail = "brief" | "open" | "all";

export function verificationView(verification: Verification, quoter: Quoter, detail: Detail): Doc {
  const more = detail === "brief" ? "verify all" : undefined;
  const { program, conditions, loops, gaps, caveats } = verification;
  const lines = new Lines(quoter, program.file.source.path);
  if (conditions.length === 0)
    return [
      [
        bold(program.name),
        " has no assertion and no subscript in doubt: there is nothing to prove.",
      ],
    ];
  const numbered = conditions.map((condition, at) => ({ condition, number: at + 1 }));
  const open = numbered.filter(({ condition }) => condition.status !== "proved");
  const listed = numbered.filter(
    ({ condition }) =>
      detail === "all" || condition.status !== "proved" || isWritten(condition.goal),
  );
  const hidden = conditions.length - listed.length;
  const rows = table(
    [
      ["", "", dim("line")],
      ...listed.map(({ condition, number }) => rowOf(condition, number, lines)),
    ],
    [0, 2],
  );
  const loopsWhere = (isFollowed: boolean, fate: string): Doc => {
    const places = loops
      .filter((each) => each.isFollowed === isFollowed)
      .map(({ site }) => lines.number(site));
    const [noun, verb] = places.length === 1 ? ["loop at line", "has"] : ["loops at lines", "have"];
    return places.length > 0
      ? prose(`The ${noun} ${places.join(", ")} ${verb} no invariant. ${fate}`)
      : [];
  };
  return apart([
    [[bold(program.name), `  ${tallyOf(conditions, "condition")}`]],
    [
      ...indent(listed.length > 0 ? rows : []),
      ...(hidden > 0
        ? [[dim(`  Not listed: ${figure(hidden)} proved, of subscripts and the like.`)]]
        : []),
    ],
    ...open
      .slice(0, more ? MOST_EXPLAINED : Infinity)
      .map(({ condition, number }) => conditionView(condition, number, lines, false)),
    [
      ...loopsWhere(true, "Each turn was followed."),
      ...loopsWhere(false, "Nothing is known of what changes there."),
    ],
    gapsView("Not followed, and so allowed to do anything:", gaps, lines, more),
    gapsView("The results take it that:", caveats, lines),
  ]);
}
