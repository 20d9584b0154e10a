/** Where subroutines go: after the program's own code, each section's in a section of their own. */
import { groupedBy } from "../../base/grouped-by.js";
import type { Paragraph, Section } from "../../model/control/procedure.js";

export class Placement {
  readonly isDivided: boolean;
  private readonly movedWhole = new Set<Section>();

  constructor(
    private readonly old: readonly Section[],
    readonly paragraphs: Paragraph[],
  ) {
    this.isDivided = old.some(({ name }) => name !== undefined);
  }

  addSubroutines(run: readonly Paragraph[]): void {
    if (!this.isDivided) return void this.paragraphs.push(...run);
    const groups = [...groupedBy(run, ({ section }) => section)];
    const [[first]] = groups as [[Section, Paragraph[]]];
    if (groups.length === 1 && !this.isLeftEmpty(first)) return this.addToHelper(first, run);
    // Control may fall from one of these sections into the next, so nothing else is put in them.
    for (const [section, own] of groups) {
      const home = this.isLeftEmpty(section) ? section : { name: subroutinesOf(section) };
      if (home === section) this.movedWhole.add(section);
      this.paragraphs.push(...own.map((paragraph) => ({ ...paragraph, section: home })));
    }
  }

  /** Sections follow the order of their paragraphs. An old one left empty keeps its place. */
  sections(): Section[] {
    const sections = [...new Set(this.paragraphs.map(({ section }) => section))];
    const used = new Set(sections);
    let position = 0;
    for (const section of this.old) {
      if (!used.has(section) && section.written?.name) sections.splice(position++, 0, section);
      else if (used.has(section) && !this.movedWhole.has(section))
        position = sections.indexOf(section) + 1;
    }
    return sections;
  }

  private isLeftEmpty(section: Section): boolean {
    return !!section.written?.name && !this.paragraphs.some((each) => each.section === section);
  }

  /** Adds to the new section that holds the subroutines of `origin`, and makes it if need be. */
  private addToHelper(origin: Section, run: readonly Paragraph[]): void {
    const helps = origin.helps ?? origin;
    const last = this.paragraphs.findLastIndex(({ section }) => section.helps === helps);
    const section = this.paragraphs[last]?.section ?? { name: subroutinesOf(helps), helps };
    const moved = run.map((paragraph) => ({ ...paragraph, section }));
    this.paragraphs.splice(last < 0 ? this.paragraphs.length : last + 1, 0, ...moved);
  }
}

const subroutinesOf = ({ name }: Section): string =>
  name?.endsWith("SUBROUTINES") ? name : name ? `${name}-SUBROUTINES` : "SUBROUTINES";
