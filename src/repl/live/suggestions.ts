/** The suggestions as a list: look at one, accept it, or reject it. */
import { seedsOn } from "../../engine/annotate/edits.js";
import { Overlay } from "../../engine/annotate/overlay.js";
import { uniqueName } from "../../engine/layout/naming.js";
import { rejectionOf, type Suggestion } from "../../engine/seed/suggest.js";
import { spell } from "../../engine/types/spell.js";
import { siteOfEntry } from "../../engine/model/site.js";
import { isAmong } from "../../engine/seed/rules.js";
import { asWord } from "../shell/words.js";
import type { Context } from "../shell/command.js";
import { bold, counted, dim, hint, prose, table, year, type Doc } from "../../reports/text/doc.js";
import { Picker, type Row } from "./picker.js";
import type { Reaction, ViewKey } from "../shell/live-view.js";

function previewOf({ quoter }: Context, { item, evidence, candidates, reach }: Suggestion): Doc {
  const others = candidates.slice(1, 4).map(({ type }) => spell(type));
  return [
    ...quoter.excerpt(siteOfEntry(item)),
    ...prose(`Evidence: ${evidence.join("; ")}.`, 76),
    [`It would type ${counted(reach, "item")}.`],
    ...(others.length > 0
      ? hint(`It may be ${others.join(" or ")}; \`seed\` gives any type.`)
      : []),
  ];
}

export class SuggestionList extends Picker {
  private decided = 0;

  constructor(context: Context) {
    super("↑↓ move  Enter source  + accept  - reject  / filter  Esc close");
    this.list(context);
  }

  refresh(context: Context, output: Doc): void {
    const before = this.decided;
    this.list(context);
    this.notice = output;
    if (this.decided > before) this.move(1);
  }

  private list(context: Context): void {
    const { listed, changes, rejected } = context.session;
    const overlay = new Overlay(changes);
    const fates = listed.map(({ item }) => {
      if (seedsOn(item, overlay).length > 0) return "accepted";
      return isAmong(rejected, rejectionOf(item)) ? "rejected" : "";
    });
    const lines = table(
      listed.map(({ program, item, candidates }, index) => [
        bold(String(index + 1)),
        uniqueName(program, item),
        year(spell(candidates[0]!.type)),
        fates[index]
          ? { text: fates[index], style: fates[index] === "accepted" ? "added" : "removed" }
          : dim(context.quoter.place(item.entry.at)),
      ]),
      [0],
    );
    const rows = listed.map((suggestion, index): Row => {
      const press = (key: ViewKey): Reaction | undefined => {
        const place = asWord(context.quoter.place(suggestion.item.entry.at));
        if (key === "return") return { kind: "run", line: `list ${place}`, then: "show" };
        if (key !== "+" && key !== "-") return undefined;
        const line = `${key === "+" ? "accept" : "reject"} ${index + 1}`;
        if (!fates[index]) return { kind: "run", line, then: "stay" };
        this.notice = hint(`That is ${fates[index]} already. \`undo\` takes back the last choice.`);
        return undefined;
      };
      return { line: lines[index]!, preview: () => previewOf(context, suggestion), press };
    });
    this.decided = fates.filter(Boolean).length;
    this.fill(counted(listed.length, "suggestion"), rows);
  }
}
