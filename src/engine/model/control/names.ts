/** What the names of paragraphs and sections mean, from where they are used. */
import { groupedBy } from "../../base/grouped-by.js";
import { type Paragraph, type Range, type Section, hasOwnName } from "./procedure.js";

type Named = Pick<Paragraph, "label" | "name" | "section" | "written">;

export class ProcedureNames {
  private readonly paragraphs: Map<string, Named[]>;
  private readonly sections: Map<string | undefined, Named[]>;

  constructor(paragraphs: readonly Named[]) {
    this.paragraphs = groupedBy(paragraphs.filter(hasOwnName), ({ name }) => name);
    this.sections = groupedBy(paragraphs, ({ section }) => section.name);
  }

  /** A paragraph of the section in hand comes first. Nothing, if it is undefined or ambiguous. */
  lookUp(name: string, qualifier: string | undefined, from: Section): Range | undefined {
    const all = this.paragraphs.get(name) ?? [];
    const near = all.filter(({ section }) =>
      qualifier === undefined ? section === from : section.name === qualifier,
    );
    const found = near.length > 0 || qualifier !== undefined ? near : all;
    if (found.length === 1) return { from: found[0]!.label, to: found[0]!.label };
    const members = found.length === 0 && qualifier === undefined && this.sections.get(name);
    if (!members || members[0]!.section !== members.at(-1)!.section) return undefined;
    return { from: members[0]!.label, to: members.at(-1)!.label };
  }
}
