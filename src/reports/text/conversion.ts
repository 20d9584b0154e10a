import { diffArrays } from "diff";
import type { Conversion } from "../../engine/convert/convert.js";
import type { Resizing } from "../../engine/convert/resizings.js";
import type { Remark } from "../../engine/convert/request.js";
import type { DraftFile } from "../../workspace/drafts/rewrite.js";
import { atMost, bold, counted, dim, indent, prose, spaced, table, type Doc } from "./doc.js";
import { label } from "./findings.js";
import type { Quoter } from "./source.js";

const MOST_ERRORS = 20;

export function linesChanged({ linesBefore, linesAfter }: DraftFile): {
  added: number;
  removed: number;
} {
  const parts = diffArrays([...linesBefore], [...linesAfter]);
  const total = (kind: "added" | "removed"): number =>
    parts.reduce((sum, part) => sum + (part[kind] ? part.count : 0), 0);
  return { added: total("added"), removed: total("removed") };
}

function draftsView(drafts: readonly DraftFile[], quoter: Quoter): Doc {
  const rows = drafts.map((draft) => {
    const { added, removed } = linesChanged(draft);
    return [
      quoter.file(draft.path),
      { text: `+${added}`, style: "added" as const },
      { text: `-${removed}`, style: "removed" as const },
      draft.before ? "" : "new: run it once to migrate the data",
    ];
  });
  return indent(table(rows, [1, 2]));
}

export function remarksView(title: string, remarks: readonly Remark[], quoter: Quoter): Doc {
  const lines = remarks.flatMap(({ at, text }) => [[quoter.place(at)], ...indent(prose(text, 74))]);
  return remarks.length > 0 ? [[bold(title)], ...indent(lines)] : [];
}

export function resizingsView(resizings: readonly Resizing[], quoter: Quoter): Doc {
  const rows = resizings.map(({ kind, name, at, before, after }) => [
    kind,
    name,
    String(before),
    "→",
    String(after),
    dim(quoter.place(at)),
  ]);
  return rows.length > 0 ? [[bold("What grows, in bytes")], ...indent(table(rows, [2, 4]))] : [];
}

export function blockedView({ errors, refusals }: Conversion, quoter: Quoter): Doc {
  const rows = errors.map((error) => [
    quoter.place(error.site.at),
    ": ",
    label(error),
    `: ${error.message}`,
  ]);
  const heading = [
    bold(`${counted(errors.length, "error blocks", "errors block")} the conversion`),
  ];
  return spaced(
    errors.length > 0 ? [heading, ...indent(atMost(rows, MOST_ERRORS, "findings errors"))] : [],
    remarksView("These expansions cannot be made", refusals, quoter),
  );
}

/** What a conversion does, and what it leaves for the user. */
export function conversionView(
  { resizings, unexpanded, remarks }: Conversion,
  drafts: readonly DraftFile[],
  quoter: Quoter,
): Doc {
  return spaced(
    drafts.length > 0
      ? [[bold(`Converted ${counted(drafts.length, "file")}`)], ...draftsView(drafts, quoter)]
      : [["Nothing needs converting."]],
    resizingsView(resizings, quoter),
    remarksView("These years keep two digits", unexpanded, quoter),
    remarksView("Left for you to look at", remarks, quoter),
  );
}
