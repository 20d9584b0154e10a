/** The findings as a list: open one, correct it, or dismiss it. */
import { fixesFor } from "../../engine/explain/fixes.js";
import type { Finding } from "../../engine/findings/finding.js";
import type { Context } from "../shell/command.js";
import { bold, counted, dim, prose, table, type Doc } from "../../reports/text/doc.js";
import { explanationOf } from "../../reports/text/explanation.js";
import {
  label,
  missingCopybooks,
  numbered,
  sourceView,
  tally,
  type Selection,
} from "../../reports/text/findings.js";
import { Pager } from "./pager.js";
import { Picker, type Row } from "./picker.js";
import type { LiveView, Reaction, ViewKey } from "../shell/live-view.js";

function corrections({ analysis, quoter }: Context, finding: Finding, number: number): LiveView {
  const fixes = fixesFor(analysis, finding);
  if (fixes.length === 0)
    return new Pager(
      prose(`No annotation clears this ${finding.code}. ${explanationOf(finding.code).remedy}`),
    );
  const rows = fixes.map(({ action, clears, makes, hides }, index): Row => {
    const letter = (index + 10).toString(36);
    const line = `fix ${number} ${letter}`;
    return {
      line: [bold(letter), `  ${action.title}`],
      preview: () => [
        ...prose(action.title, 76),
        [
          `Clears ${counted(clears.length, "error")}, makes ${makes.length}, and hides ${counted(hides.length, "warning")}.`,
        ],
        [dim("It changes annotations only. A real date bug must be mended in the code.")],
      ],
      press: (key) =>
        key === "return" || key === "+" ? { kind: "run", line, then: "close" } : undefined,
    };
  });
  const title = `Corrections for ${quoter.place(finding.site.at)}`;
  return new Picker("↑↓ move  Enter apply  Esc back").fill(title, rows);
}

export class FindingList extends Picker {
  constructor(
    context: Context,
    private readonly select: (context: Context) => Selection,
  ) {
    const verb = select(context).areDismissed ? "bring back" : "dismiss";
    super(`↑↓ move  Enter why  + correct  - ${verb}  / filter  Esc close`);
    this.refresh(context, []);
  }

  refresh(context: Context, output: Doc): void {
    const { analysis, quoter } = context;
    const { matching, gathered, areDismissed } = this.select(context);
    const numbers = new Map(numbered(analysis.findings).map((each, index) => [each, index + 1]));
    const single = matching.filter((finding) => !gathered.includes(finding));
    const lines = table(
      single.map((finding) => [
        bold(String(numbers.get(finding))),
        label(finding),
        quoter.place(finding.site.at),
        dim(finding.message),
      ]),
      [0],
    );
    const rows = single.map((finding, index): Row => {
      const number = numbers.get(finding)!;
      const press = (key: ViewKey): Reaction | undefined => {
        if (key === "return") return { kind: "run", line: `why ${number}`, then: "show" };
        if (key === "+") return { kind: "open", view: corrections(context, finding, number) };
        const line = `${areDismissed ? "undismiss" : "dismiss"} ${number}`;
        return key === "-" ? { kind: "run", line, then: "stay" } : undefined;
      };
      return {
        line: lines[index]!,
        tags: finding.program?.name,
        preview: () => [...prose(finding.message, 76), ...sourceView(finding, quoter)],
        press,
      };
    });
    const missing = (first: Finding): Row => ({
      line: [label(first), `  ${counted(gathered.length, "place")}; Enter lists them`],
      preview: () => prose(missingCopybooks(gathered), 76),
      press: (key) =>
        key === "return"
          ? { kind: "run", line: `findings ${first.code}`, then: "show" }
          : undefined,
    });
    this.notice = output;
    this.fill(tally(matching), [...gathered.slice(0, 1).map(missing), ...rows]);
  }
}
