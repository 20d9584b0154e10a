/**
 * The types of one program in one calling context. The other files of this folder ask their
 * questions of a `ProgramTypes` too, and an operand or a step belongs to the one that gave it.
 *
 * A question that takes `lastStep` is answered as of that step of the solver, or else at the end.
 */
import type { Node } from "../../grammar/index.js";
import type { Declared } from "../annotate/declared.js";
import { groupedBy } from "../base/grouped-by.js";
import { newMemo } from "../base/memo.js";
import * as solver from "../infer/operand.js";
import { itemOf } from "../infer/positions.js";
import { typeShown } from "../infer/shown.js";
import type { Solution } from "../infer/solution.js";
import { statedWindows } from "../infer/stated-windows.js";
import { ANY_LENGTH, type Item } from "../layout/item.js";
import type { Program } from "../layout/program.js";
import type { Bindings } from "../solve/bindings.js";
import { spell } from "../types/spell.js";
import { atomsIn, holdsYear, shortYearsIn, type Segment, type Type } from "../types/type.js";
import { positionOf, SOLUTION, withRanges } from "./internal.js";
import type { Operand, Subject } from "./operand.js";
import type { Step } from "./steps.js";

/** An item stands for one occurrence of it, as it lies in storage. */
export type Data = Operand | Item;

export class ProgramTypes {
  readonly [SOLUTION]: Solution;
  readonly program: Program;
  /** Whether it is typed by the published system alone. */
  readonly strict: boolean;
  /** If not, no year is in the program or has reached it, and there is no date to check. */
  readonly isDated: boolean;
  /** Whether nothing of the program was skipped or missing. */
  readonly isComplete: boolean;
  /** The seeds and other annotations on its items. */
  readonly declared: Declared;
  /** The steps that the solver took, in order. Step N is at index N - 1. */
  readonly steps: readonly Step[];
  /** The last step before the literals, which make a nonyear of whatever is still unknown. */
  readonly beforeLiterals: number;

  constructor(solution: Solution) {
    const { program, strict, declared, problems } = solution.system;
    this[SOLUTION] = solution;
    this.program = program;
    this.strict = strict;
    this.isDated = solution.isDated;
    this.isComplete = program.file.errors.length === 0 && problems.length === 0;
    this.declared = declared;
    this.steps = solution.steps;
    this.beforeLiterals = solution.beforeLiterals;
  }

  operandOf(data: Data): Operand {
    return this.located(data);
  }

  typeOf(data: Data, lastStep?: number): Type {
    return solver.typeOf(this.located(data), this.bindings(lastStep));
  }

  /** The type with the windows that annotations state for its years. */
  typeWithWindows(data: Data, lastStep?: number): Type {
    return typeShown(this[SOLUTION], this.located(data), this.bindings(lastStep));
  }

  /** The type as the user reads it, such as `WW@1950NNNN`. */
  spell(data: Data, lastStep?: number): string {
    const operand = this.located(data);
    const afterCentury = this.startsAfterCentury(operand, lastStep);
    const type = this.typeWithWindows(operand, lastStep);
    const { size, item } = operand;
    const isOpen = size > ANY_LENGTH / 2 && (item?.entry.anyLength ?? !item);
    const last = type.at(-1);
    if (!isOpen || !last || last.kind === "encoded" || last.size < ANY_LENGTH / 2)
      return spell(type, { afterCentury });
    // What has ANY LENGTH is shown without the positions that nothing fills.
    const known = spell(type.slice(0, -1), { afterCentury });
    return last.kind === "nonyear" ? `${known}N…` : known || "?";
  }

  holdsYear(data: Data, lastStep?: number): boolean {
    return holdsYear(this.typeOf(data, lastStep));
  }

  /** The elementary items that hold a year. */
  datedFields(): Item[] {
    const { system, bindings } = this[SOLUTION];
    const fields = this.isDated ? this.program.items.filter((item) => !item.children.length) : [];
    // Few records hold a year, and the fields of the rest need not be looked at.
    return [...groupedBy(fields, (item) => system.storage.place(item).area)]
      .flatMap(([area, own]) => (holdsYear(bindings.resolve(area.type)) ? own : []))
      .filter((item) => this.holdsYear(item));
  }

  /** An operand's first two-digit year. */
  shortYearOf(operand: Operand): Subject | undefined {
    const [spot] = shortYearsIn(this.typeOf(operand));
    return spot && { operand, spot };
  }

  /** An operand's first two-digit year if it has one, and otherwise its first year. */
  anyYearOf(operand: Operand): Subject | undefined {
    const type = this.typeOf(operand);
    const spot = shortYearsIn(type)[0] ?? atomsIn(type)[0];
    return spot && { operand, spot };
  }

  /** The segment that covers one position of an operand, and how far into it that position lies. */
  segmentAt(
    operand: Operand,
    offset: number,
    lastStep?: number,
  ): { segment: Segment; inset: number } | undefined {
    return solver.segmentAt(withRanges(operand), offset, this.bindings(lastStep));
  }

  /** Whether a century stands in the record just before a subject, or before `back` positions earlier. */
  followsCentury(subject: Subject, back = 0): boolean {
    const position = positionOf(subject);
    const bindings = this.bindings(subject.lastStep);
    return solver.followsCentury(position && solver.moved(position, -back), bindings);
  }

  /** Whether year digits at the very start of some data are the low half of a full year. */
  startsAfterCentury(data: Data, lastStep?: number): boolean {
    return this.followsCentury({ operand: this.located(data), spot: { offset: 0 }, lastStep });
  }

  /** The window that an annotation states for the year digits at a subject. */
  statedWindowAt(subject: Subject): number | undefined {
    const position = positionOf(subject);
    return position && statedWindows(this[SOLUTION]).at(position);
  }

  /** The innermost item that a subject lies in. */
  itemAt(subject: Subject): Item | undefined {
    const position = positionOf(subject);
    return position && itemOf(position);
  }

  /** In COBOL2000, a phrase or an elementary declaration. */
  operandOfPhrase(phrase: Node): Operand {
    return this[SOLUTION].system.phrases.get(phrase)!;
  }

  private located(data: Data): solver.Operand {
    if (!("entry" in data)) return withRanges(data);
    const place = this[SOLUTION].system.storage.place(data);
    return solver.operandOf(data.name, [place], { item: data, align: "group" });
  }

  private bindings(lastStep?: number): Bindings {
    const { bindings } = this[SOLUTION];
    return lastStep === undefined ? bindings : bindings.after(lastStep);
  }
}

const made = newMemo<Solution, ProgramTypes>();

/** A solution that an edit has left alone keeps its `ProgramTypes`, and so all that is cached on that. */
export const typesOfSolution = (solution: Solution): ProgramTypes =>
  made.get(solution) ?? made.set(solution, new ProgramTypes(solution));
