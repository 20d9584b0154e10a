/** What sets two branches apart. Lines move when one commits, so nothing is matched by its line. */
import { Overlay, placeKey } from "../../engine/annotate/overlay.js";
import { membersOf } from "../../engine/findings/finding.js";
import { timelineOf } from "../../engine/forecast/timeline.js";
import { uniqueName } from "../../engine/layout/naming.js";
import type { Site } from "../../engine/model/site.js";
import { windowName } from "../../engine/types/window.js";
import { statementsOf, type Annotated } from "../../grammar/index.js";
import { rangeText } from "../../reports/text/chart.js";
import { counted, dim, indent, prose, year, type Doc } from "../../reports/text/doc.js";
import { label, numbered } from "../../reports/text/findings.js";
import { Quoter } from "../../reports/text/source.js";
import { analysisOf } from "../../workspace/operations/analyse.js";
import type { Session } from "../session/session.js";

/** Something that is so on a branch. */
export interface Fact {
  readonly key: string;
  readonly view: Doc;
}

export type Topic = "Files" | "Seeds" | "Windows" | "Findings";

const plain = (text: string): Fact => ({ key: text, view: [[text]] });

const keyOf = (quoter: Quoter, site: Site, ...words: readonly unknown[]): string =>
  JSON.stringify([site.at.file, quoter.text(site, Infinity), ...words]);

function files({ paths, drafts, rejected }: Session): Fact[] {
  return [
    ...paths.map((path) => plain(`${path} is loaded`)),
    ...drafts.map(({ path, linesAfter }) => ({
      key: [path, ...linesAfter].join("\n"),
      view: [[`${path} is converted, to ${counted(linesAfter.length, "line")}`]],
    })),
    ...rejected.map(({ item }) => plain(`the suggestion for ${item} is rejected`)),
  ];
}

/** Seeds, committed or not. That of a copybook counts once, however many programs copy it. */
function seeds({ estate, changes }: Session, quoter: Quoter): Fact[] {
  const overlay = new Overlay(changes);
  const facts = new Map<string, Fact>();
  const note = (node: Annotated, subject: () => string): void => {
    for (const { text } of overlay.on(node)) {
      const place = `${placeKey(node.at)} ${text}`;
      if (facts.has(place)) continue;
      facts.set(place, {
        key: keyOf(quoter, { at: node.at, endLine: node.at.line }, text.toUpperCase()),
        view: [[subject(), "  ", year(text), "  ", dim(quoter.place(node.at))]],
      });
    }
  };
  for (const program of estate.programs) {
    for (const item of program.items) note(item.entry, () => uniqueName(program, item));
    for (const statement of statementsOf(program.unit)) note(statement, () => "a statement");
  }
  return [...facts.values()];
}

function windows(session: Session, quoter: Quoter): Fact[] {
  const { window, today } = session;
  const entries = timelineOf(analysisOf(session)).entries.map(({ site, subject, span, slides }) => {
    const years = `${span ? rangeText(span) : "set at run time"}${slides ? ", sliding" : ""}`;
    return {
      key: keyOf(quoter, site, subject, years),
      view: [[`${subject}  ${years}  `, dim(quoter.place(site.at))]],
    };
  });
  const chosen = window === undefined ? "no window" : windowName(window);
  return [plain(`${chosen} is chosen`), plain(`today is ${today}`), ...entries];
}

/** Related findings count too: one of them may be all that differs. */
function findings(session: Session, quoter: Quoter): Fact[] {
  return numbered(analysisOf(session).findings)
    .flatMap(membersOf)
    .map((finding) => ({
      key: keyOf(quoter, finding.site, finding.code, finding.severity, finding.message),
      view: [
        [label(finding), "  ", quoter.place(finding.site.at)],
        ...indent(prose(finding.message, 60)),
      ],
    }));
}

const TOPICS = { Files: files, Seeds: seeds, Windows: windows, Findings: findings };

/** Two statements may read the same, so each fact of `others` answers for one only. */
function beyond(facts: readonly Fact[], others: readonly Fact[]): Fact[] {
  const counts = new Map<string, number>();
  for (const { key } of others) counts.set(key, (counts.get(key) ?? 0) + 1);
  return facts.filter(({ key }) => {
    const left = counts.get(key) ?? 0;
    counts.set(key, left - 1);
    return left <= 0;
  });
}

/** For each topic, what is so in one session alone, and what in the other alone. */
export function differences(one: Session, other: Session): [Topic, Fact[], Fact[]][] {
  return (Object.keys(TOPICS) as Topic[]).map((topic) => {
    const factsOf = (session: Session): Fact[] =>
      TOPICS[topic](session, new Quoter(session.estate));
    const [first, second] = [factsOf(one), factsOf(other)];
    return [topic, beyond(first, second), beyond(second, first)];
  });
}
