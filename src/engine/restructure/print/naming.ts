/** Spells the names of paragraphs, sections and flags. New ones clash with no word of the program. */
import { isReservedWord, Listing, Unwritable, type Part } from "../../../grammar/index.js";
import { newMemo } from "../../base/memo.js";
import { newName } from "../../layout/names.js";
import type { Program } from "../../layout/program.js";
import {
  hasOwnName,
  type Flag,
  type Label,
  type Procedure,
  type Range,
  type Section,
} from "../../model/control/procedure.js";
import { wordNode } from "../source/outline.js";
import { wordsAt } from "../source/words.js";
import type { FlagItem } from "./flags.js";
import { isParagraph, type Target, type Targets } from "./targets.js";

export interface NamedItem {
  readonly name: string;
  readonly noneName: string;
  readonly flagNames: readonly string[];
}

const vocabularies = newMemo<Program, ReadonlySet<string>>();

/** The words of a program's files, and the names that replacing makes of them. */
function vocabularyOf(program: Program): ReadonlySet<string> {
  const known = vocabularies.get(program);
  if (known) return known;
  const { file, unit, outer } = program;
  const listings = [file.source, ...file.copybooks].map((source) => Listing.of(source));
  const words = listings.flatMap(({ words, debugging }) => [words, ...debugging.values()].flat());
  const procedures = unit.sections.flatMap((section) => [section, ...section.paragraphs]);
  const names = [...unit.entries, ...procedures].flatMap(({ name }) => name ?? []);
  const texts = [...words, ...names].map(({ text }) => text);
  return vocabularies.set(program, new Set([...texts, ...(outer ? vocabularyOf(outer) : [])]));
}

export class Naming {
  readonly items: readonly NamedItem[];
  private readonly program: Program;
  private readonly given = new Map<Target, string>();
  private readonly flags = new Map<Flag, { readonly on: string; readonly off: string }>();

  constructor(
    { program, sections, paragraphs }: Procedure,
    private readonly targets: Targets,
    items: readonly FlagItem[],
  ) {
    this.program = program;
    const taken = new Set(vocabularyOf(program));

    /** A name that is reserved stays taken, so the next try gives another. */
    const fresh = (wanted: string): string => {
      const stem = wanted
        .toUpperCase()
        .replace(/[^\p{L}\d]+/gu, "-")
        .replace(/^-/, "");
      const name = newName(taken, ["", stem, ""]);
      return isReservedWord(name) ? fresh(wanted) : name;
    };
    for (const section of sections)
      if (!section.written && section.name) this.given.set(section, fresh(section.name));
    for (const paragraph of paragraphs) {
      if (targets.headed.has(paragraph) && !hasOwnName(paragraph))
        this.given.set(paragraph, fresh(paragraph.name));
    }
    this.items = items.map((item) => {
      const [name, off] = [fresh(item.name), fresh(item.noneName)];
      for (const flag of item.flags) this.flags.set(flag, { on: fresh(flag.name), off });
      return { name, noneName: off, flagNames: item.flags.map((flag) => this.ofFlag(flag, true)) };
    });
  }

  /** The name of a header that is not in the source. */
  newNameOf(target: Target): string | undefined {
    return this.given.get(target);
  }

  /** The level 88 that is true when the flag has this value. */
  ofFlag(flag: Flag, value: boolean): string {
    const names = this.flags.get(flag);
    if (!names) throw new Unwritable(`the flag ${flag.name} has no data item`);
    return value ? names.on : names.off;
  }

  ofJump(label: Label, from: Section): Part[] {
    return this.mention(this.targets.ofJump(label), from);
  }

  ofRange(range: Range, from: Section): Part[] {
    const [first, last] = this.targets.ofRange(range).map((each) => this.mention(each, from));
    return last ? [...first!, " THRU ", ...last] : first!;
  }

  private mention(target: Target, from: Section): Part[] {
    const name = this.spelling(target);
    if (!isParagraph(target) || this.given.has(target) || this.targets.isPlain(target, from))
      return [name];
    const twins = this.targets.members
      .get(target.section)!
      .filter((each) => hasOwnName(each) && each.name === target.name);
    if (target.section.name === undefined || twins.length > 1)
      throw new Unwritable(`more than one paragraph is called ${target.name}`);
    return [name, " OF ", this.spelling(target.section)];
  }

  private spelling(target: Target): Part {
    const name = target.written?.name;
    if (!name) return this.given.get(target)!;
    const [word] = wordsAt(this.program, wordNode(name.at));
    return word?.text === name.text ? { exact: word.raw } : name.text;
  }
}
