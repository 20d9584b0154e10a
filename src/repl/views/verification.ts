/** The verdicts of `verify`, and the counterexample behind each refutation. */
import type { Site } from "../../engine/infer/constraint.js";
import type { Gap } from "../../engine/verify/logic/term.js";
import type { Origin } from "../../engine/verify/paths/state.js";
import type { Move, Reading, Refutation } from "../../engine/verify/prove/refutation.js";
import type { Demand } from "../../engine/verify/reduce/chart.js";
import type { Condition, Verification } from "../../engine/verify/verify.js";
import { groupedBy } from "../../engine/grouped-by.js";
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

export type Status = Condition["status"];

const STYLES: Readonly<Record<Status, Style>> = {
  proved: "added",
  refuted: "error",
  unknown: "warning",
  unsupported: "warning",
};

const LONGEST_CLAIM = 44;
const LONGEST_STATEMENT = 34;
const WIDTH = 76;
const [MOST_MOVES, MOST_VISITS, MOST_EXPLAINED, MOST_LISTED] = [20, 3, 3, 6];

export const statusWord = (status: Status): Span => ({ text: status, style: STYLES[status] });

export const shortened = (text: string, longest = LONGEST_CLAIM): string =>
  text.length > longest ? `${text.slice(0, longest - 1)}…` : text;

/** As in "3 conditions: 2 proved, 1 refuted". */
export function tallyOf(all: readonly { status: Status }[], noun: string): string {
  const groups = groupedBy(all, ({ status }) => status);
  const parts = (Object.keys(STYLES) as Status[])
    .filter((status) => groups.has(status))
    .map((status) => `${figure(groups.get(status)!.length)} ${status}`);
  return `${counted(all.length, noun)}: ${parts.join(", ")}`;
}

/** Names the lines of one program: by number, and with the file if it is a copybook. */
export class Lines {
  constructor(
    readonly quoter: Quoter,
    private readonly file: string,
  ) {}

  number({ at }: Site): string {
    return at.file === this.file ? `${at.line}` : this.quoter.place(at);
  }

  phrase(site: Site): string {
    return `${site.at.file === this.file ? "line " : ""}${this.number(site)}`;
  }

  origin({ kind, site }: Origin): string {
    return kind === "entry" ? "the entry" : `the ${kind} at ${this.phrase(site)}`;
  }
}

const isWritten = ({ kind }: Demand): boolean => /^(?:require|assert|invariant|input)$/.test(kind);

/** A line breaks between two values, and never inside one. */
function readingsView(lead: string, readings: readonly Reading[], lines: Lines): Doc {
  const texts = readings.map(({ name, value, site }, at) => {
    const from = site ? ` (from ${lines.phrase(site)})` : "";
    return `${name} = ${value}${from}${at < readings.length - 1 ? "," : "."}`;
  });
  const rows = texts.length > 0 ? [lead] : [];
  for (const text of texts)
    rows.push(rows.at(-1)!.length + text.length < WIDTH ? `${rows.pop()} ${text}` : `  ${text}`);
  return rows.map((row) => [row]);
}

const briefly = (texts: readonly string[]): readonly string[] =>
  texts.length > 2 ? ["…", texts.at(-1)!] : texts;

/** Unless it is shown whole, a statement that a loop repeats stands once, as it last ran. */
function routeView(route: readonly Move[], lines: Lines, isWhole: boolean): Doc {
  const visits = groupedBy(route, ({ site }) => site.at);
  const isFolded = (move: Move): boolean =>
    !isWhole && visits.get(move.site.at)!.length > MOST_VISITS;
  const kept = route.filter((move) => !isFolded(move) || visits.get(move.site.at)!.at(-1) === move);
  const shown = isWhole ? kept : kept.slice(-MOST_MOVES);
  const rows = shown.map((move) => {
    const { site, events } = move;
    const texts = events.map((each) =>
      shortened(typeof each === "string" ? each : `${each.name} := ${each.value}`),
    );
    return [
      dim(`${lines.number(site)} │`),
      lines.quoter.text({ ...site, endLine: site.at.line }, LONGEST_STATEMENT),
      [
        (isWhole ? texts : briefly(texts)).join("; "),
        dim(isFolded(move) ? ` (last of ${visits.get(site.at)!.length})` : ""),
      ],
    ];
  });
  const earlier = kept.length - shown.length;
  return indent([
    ...(earlier > 0 ? [[dim(`… ${counted(earlier, "earlier step")}`)]] : []),
    ...table(rows, [0]),
  ]);
}

function refutationView(
  { origin, given, route, ending }: Refutation,
  lines: Lines,
  isWhole: boolean,
): Doc {
  const opening =
    origin.kind === "entry"
      ? "This run starts at the program's entry."
      : `This starts at ${lines.origin(origin)}, which may be too weak: it allows these values, though no run may reach them.`;
  return [
    ...prose(opening, WIDTH),
    ...readingsView("It starts with", given, lines),
    ...routeView(route, lines, isWhole),
    ...readingsView("It fails with", ending, lines),
  ];
}

function reasonView(condition: Condition, lines: Lines, isWhole: boolean): Doc {
  switch (condition.status) {
    case "proved": {
      const { assuming, demand } = condition;
      const proved =
        demand.kind === "require" ? "Some values satisfy it" : "It holds on every route";
      return [
        [
          `${proved}${assuming ? `, if the condition at ${lines.phrase(assuming.site)} holds` : ""}.`,
        ],
      ];
    }
    case "unknown":
      return [["The prover did not decide it in the time allowed."]];
    case "unsupported": {
      const { site, reason } = condition.gap;
      return [
        ...prose(`At ${lines.phrase(site)}, ${reason.replace(/\.$/, "")}.`, WIDTH),
        ...(site.at === condition.demand.site.at
          ? []
          : lines.quoter.excerpt({ ...site, endLine: site.at.line })),
      ];
    }
    case "refuted":
      return condition.refutation
        ? refutationView(condition.refutation, lines, isWhole)
        : [["Nothing satisfies it there, so anything at all would follow from it."]];
  }
}

export function conditionView(
  condition: Condition,
  number: number,
  lines: Lines,
  isWhole: boolean,
): Doc {
  const { status, demand, origin } = condition;
  const from = origin && demand.kind !== "require" ? `, from ${lines.origin(origin)}` : "";
  return [
    [bold(`${number} `), statusWord(status), `  ${lines.quoter.place(demand.site.at)}${from}`],
    ...indent([
      ...prose(demand.text, WIDTH).map((line) => line.map((text) => bold(`${text}`))),
      ...reasonView(condition, lines, isWhole),
    ]),
  ];
}

function rowOf(condition: Condition, number: number, lines: Lines): Span[] {
  const { status, demand, origin, assuming } = condition;
  const notes = [
    origin &&
      origin.kind !== "entry" &&
      demand.kind !== "require" &&
      `from ${lines.number(origin.site)}`,
    assuming && `if ${lines.number(assuming.site)} holds`,
  ];
  return [
    `${number}`,
    statusWord(status),
    lines.number(demand.site),
    shortened(demand.text),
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

/** `more` is the command that shows everything. Without it, everything is shown. */
export function verificationView(verification: Verification, quoter: Quoter, more?: string): Doc {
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
    ({ condition }) => !more || condition.status !== "proved" || isWritten(condition.demand),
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
