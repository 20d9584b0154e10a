import { addition, seedEdit, seedsOn } from "../../engine/annotate/edits.js";
import { Overlay, placeKey } from "../../engine/annotate/overlay.js";
import { type Annotated, byPlace, statementsOf } from "../../grammar/index.js";
import { inferredSeeds } from "../../engine/seed/inferred.js";
import { selectorFor } from "../../engine/seed/patterns.js";
import { Refusal } from "../../workspace/base/refusal.js";
import { counted, year } from "../../reports/text/doc.js";
import { annotating } from "./annotating.js";
import {
  currentProgram,
  itemNamed,
  itemNames,
  programNamed,
  takeName,
  typeIn,
} from "../shell/arguments.js";
import type { Command, Context } from "../shell/command.js";

export const seed: Command = {
  name: "seed",
  group: "Seed",
  usage: "ITEM TYPE",
  summary: "Say what an item holds; help types tells how",
  example: "seed POL-BILLED WWNNNN",
  words: [2, Infinity],
  takes: ["item", "type"],
  run(context, args) {
    const [name, rest] = takeName(args);
    const { item } = itemNamed(context, name);
    if (rest.length === 0) throw new Refusal(`give a type after the item, as in ${this.example}`);
    const halves = rest.join("").toUpperCase().split("->");
    for (const half of halves) typeIn(half, context.session.strict);
    const text = halves.join(" -> ");
    const headline = [
      `Seeded ${item.name} with `,
      year(text),
      ` at ${context.quoter.place(item.entry.at)}.`,
    ];
    return annotating(
      context,
      [seedEdit(item, text, new Overlay(context.session.changes))],
      [headline],
    );
  },
};

/** `[PROGRAM:]LINE` or `FILE:LINE`; `LINE.2` is the second statement on that line. */
const LINE = /^(?:(.+):)?(\d+)(?:\.(\d+))?$/;

/** Everything on a line that an annotation can be about, from the left. */
function nodesAt(context: Context, word: string): Annotated[] {
  const [, name, line, nth] = LINE.exec(word) ?? [];
  if (!line) throw new Refusal(`${word} is not a line; give its number, or PROGRAM:LINE`);
  const isCopybook = (path: string): boolean =>
    context.quoter.file(path).toUpperCase() === name?.toUpperCase();
  const { programs, sources } = context.analysis.estate;
  const file =
    [...sources.keys()].find(isCopybook) ??
    (name ? programNamed(context, name) : currentProgram(context)).file.source.path;
  const nodes = programs.flatMap(({ unit }): Annotated[] => [
    ...unit.entries,
    ...statementsOf(unit).flatMap((statement): Annotated[] => {
      if (statement.kind === "evaluate")
        return [statement, ...statement.branches.flatMap(({ whens }) => whens)];
      return statement.kind === "search" ? [statement, ...statement.branches] : [statement];
    }),
  ]);
  const here = nodes.filter(
    ({ at, end }) => at.file === file && at.line <= Number(line) && Number(line) <= end.endLine,
  );
  const found = [...new Map(here.map((node) => [placeKey(node.at), node])).values()].sort(
    (one, other) => byPlace(one.at, other.at),
  );
  const place = `${context.quoter.file(file)}:${line}`;
  if (found.length === 0) throw new Refusal(`there is no statement or entry at ${place}`);
  if (nth === undefined) return found;
  const node = found[Number(nth) - 1];
  if (!node) throw new Refusal(`${place} has only ${counted(found.length, "statement")}`);
  return [node];
}

export const unseed: Command = {
  name: "unseed",
  group: "Seed",
  usage: "ITEM | [PROGRAM:]LINE",
  summary: "Take the annotations off an item or a statement",
  example: "unseed POL-BILLED",
  words: [1, Infinity],
  takes: ["item"],
  run(context, args) {
    const overlay = new Overlay(context.session.changes);
    const item = LINE.test(args[0]!) ? undefined : itemNamed(context, args).item;
    const seeds = item ? seedsOn(item, overlay) : [];
    const annotations =
      seeds.length > 0
        ? seeds
        : (item ? [item.entry] : nodesAt(context, args[0]!)).flatMap((node) => overlay.on(node));
    const subject = item?.name ?? `line ${args[0]}`;
    if (annotations.length === 0)
      throw new Refusal(
        `${subject} has no annotation of its own${item ? `; why ${item.name} shows where its type comes from` : ""}`,
      );
    const drop = annotations.map((annotation) => ({ annotation, subject }));
    return annotating(
      context,
      [{ drop, add: [] }],
      [[`Took ${annotations.map(({ text }) => text).join(" and ")} off ${subject}.`]],
    );
  },
};

function marking(name: string, text: string, summary: string, example: string): Command {
  return {
    name,
    group: "Seed",
    usage: "ITEM",
    summary,
    example,
    words: [1, Infinity],
    takes: ["item"],
    run(context, args) {
      const { item } = itemNamed(context, args);
      const has = new Overlay(context.session.changes)
        .on(item.entry)
        .some((each) => each.text.toUpperCase() === text);
      if (has) throw new Refusal(`${item.name} is marked ${text} already`);
      return annotating(
        context,
        [{ drop: [], add: [addition(item.entry, text, item.name)] }],
        [[`Marked ${item.name} ${text}.`]],
      );
    },
  };
}

export const opaque = marking(
  "opaque",
  "OPAQUE",
  "Let no type flow through an item, such as a print line",
  "opaque POL-PLAN",
);
export const separate = marking(
  "separate",
  "ASSUME SEPARATE",
  "Say that a redefinition only reuses the bytes",
  "separate RUN-DATE",
);

function forStatement(name: string, usage: string, summary: string, example: string): Command {
  return {
    name,
    group: "Seed",
    usage: `[PROGRAM:]LINE ${usage}`,
    summary,
    example,
    words: [4, Infinity],
    inCalculus: "refused",
    run(context, [line], typed) {
      const nodes = nodesAt(context, line!);
      const rest = typed
        .replace(/^\S+\s+/, "")
        .replace(/'[^']*'|"[^"]*"|[^'"]+/g, (part) =>
          /^['"]/.test(part) ? part : part.toUpperCase().replace(/\s+/g, " "),
        );
      const text = `${name.toUpperCase()} ${rest}`;
      // The statement that is meant names the operand, and is likeliest to be one with a finding.
      const flagged = new Set(context.analysis.findings.map(({ site }) => placeKey(site.at)));
      const rank = ({ at }: Annotated): number => (flagged.has(placeKey(at)) ? 0 : 1);
      const refusals: Refusal[] = [];
      for (const node of nodes.toSorted((one, other) => rank(one) - rank(other))) {
        const place = context.quoter.place(node.at);
        const which = nodes.length > 1 ? `statement ${nodes.indexOf(node) + 1} of ` : "";
        try {
          return annotating(
            context,
            [{ drop: [], add: [addition(node, text, place)] }],
            [[`Put ${text} above ${which}${place}.`]],
            place,
          );
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
          refusals.push(error);
        }
      }
      throw refusals[0]!;
    },
  };
}

export const assume = forStatement(
  "assume",
  "OPERAND IS TYPE",
  "Give an item or a literal a type in one statement",
  "assume RENEW:44 POL-EXPIRES IS WWNNNN",
);
export const coerce = forStatement(
  "coerce",
  "ITEM TO TYPE BY NAME",
  "Mark a date as one to be widened or shortened in one statement",
  "coerce BILLING:33 POSTED-ON TO WWNNNN BY D4TO2N4",
);

export const annotate: Command = {
  name: "annotate",
  group: "Seed",
  usage: "PATTERN | all",
  summary: "Make seeds of inferred types, so that commit writes them",
  example: "annotate POL-*",
  words: [1, 1],
  takes: ["item"],
  run(context, [pattern]) {
    const isAll = pattern!.toLowerCase() === "all";
    const selects = selectorFor(pattern!, itemNames(context));
    const { edits, disputed } = inferredSeeds(context.analysis, ({ name }) => selects(name));
    const left = disputed.map(({ name }) => [
      `${name} is left alone: it has different types in different programs.`,
    ]);
    if (edits.length === 0)
      return {
        output: [
          ...left,
          [`No field ${isAll ? "" : `that matches ${pattern} `}has an inferred year and no seed.`],
        ],
      };
    return annotating(context, edits, [
      ...left,
      [`Seeded ${counted(edits.length, "field")} with the type inferred.`],
    ]);
  },
};
