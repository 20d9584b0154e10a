/** Converts one program: each entry, file, statement and hand-coded window, or a reason why not. */
import {
  freeColumnOf,
  lineEditsOf,
  Unwritable,
  type Annotated,
  type Location,
  type Statement,
  type TextEdit,
} from "../../grammar/index.js";
import type { Analysis } from "../analysis/analysis.js";
import type { Edit } from "../annotate/edits.js";
import { Overlay, placeKey } from "../annotate/overlay.js";
import { groupedBy } from "../base/grouped-by.js";
import type { Item } from "../layout/item.js";
import { namesIn } from "../layout/names.js";
import type { Program } from "../layout/program.js";
import { itemsOf } from "../model/effects.js";
import { modelOf } from "../model/model.js";
import { WrittenStatement } from "../model/written.js";
import { pivotedWindowsOf } from "../query/pivots.js";
import { neverDates } from "./bounds.js";
import type { Context } from "./context.js";
import { convertFile, convertItem, longestRecordOf, seedEdits } from "./declarations.js";
import { GeneratedCode } from "./generated-code.js";
import type { Growth } from "./growth.js";
import { centuryChange, movedPivot } from "./pivots.js";
import { placed, roomIn } from "./placement.js";
import { Unsafe, type Remark, type Request } from "./request.js";
import { convertStatement, type Edits } from "./statements.js";
import { Terminators } from "./terminators.js";
import type { Utilities } from "./utilities.js";
import { grownIn } from "./year-fields.js";

/** What is converted, or given up, as a whole. */
type Unit = "entry" | "file" | "statement" | "window" | "work fields";

/** Every program that copies a unit gives it this same key, and must edit it in the same way. */
export const keyOf = (unit: Unit, at: Location): string => `${unit} ${placeKey(at)}`;

export interface Round {
  readonly analysis: Analysis;
  readonly growth: Growth;
  readonly request: Request;
  readonly utilities: Utilities;
  /** The units that cannot be edited, each with the reason. */
  readonly barred: ReadonlyMap<string, string>;
}

export class ProgramConversion {
  readonly context: Context;
  readonly changes: { readonly key: string; readonly edits: readonly TextEdit[] }[] = [];
  readonly annotations: Edit[] = [];
  /** What was given up, with the years whose growth asked for it. */
  readonly failures: (Remark & { readonly keys: readonly string[] })[] = [];
  /** The statements and WHENs that were rewritten, given up or remarked on. */
  readonly handled = new Set<Annotated>();
  private readonly terminators = new Terminators();

  constructor(
    private readonly round: Round,
    readonly program: Program,
  ) {
    const { analysis, growth, request } = round;
    const types = analysis.typesOf(program);
    const context: Context = (this.context = {
      types,
      growth,
      overlay: new Overlay(analysis.changes),
      window: request.window,
      thisYear: analysis.options.thisYear,
      generated: new GeneratedCode(namesIn(program)),
      remarks: [],
      mended: new Set(),
    });
    for (const item of program.items) {
      const { at, picture, values } = item.entry;
      const words = [picture?.at, ...values.map(({ from }) => from.at)];
      this.attempt("entry", at, words, [item, item.redefines], () => convertItem(context, item));
    }
    this.annotations.push(...types.declared.seeds.flatMap((seed) => seedEdits(context, seed)));
    for (const file of program.unit.files) {
      const record = longestRecordOf(program, file);
      this.attempt("file", file.name.at, [], [record], () => convertFile(context, file, record));
    }
    // From the inside out, so that a statement's own closing lines come before those around it.
    for (const statement of modelOf(program).statements.toReversed()) this.convert(statement);
    for (const window of pivotedWindowsOf(types)) {
      const [{ at }, words] = [window.site, window.pivots.map((pivot) => pivot.at)];
      const edits = this.attempt("window", at, words, [], () => movedPivot(context, window));
      const text = edits && centuryChange(context, window);
      if (text) context.remarks.push({ at, text });
    }
    context.remarks.push(...neverDates(types));
    const edits = placed(program, context.generated);
    const key = keyOf("work fields", program.unit.name.at);
    if (edits.length > 0) this.changes.push({ key, edits });
  }

  private convert(statement: Statement): void {
    const [{ context, program, round }, { at, end }] = [this, statement];
    const written = new WrittenStatement(program, statement);
    const nodes = [statement, ...written.whens];
    const operands = nodes.flatMap((node) => written.operandsOf(node, true));
    const items = operands.flatMap((each) =>
      each.kind === "reference" ? itemsOf(modelOf(program).resolve.name(each)) : [],
    );
    const column = freeColumnOf(round.analysis.estate.sources.get(at.file)!, at);
    const words = [at, end, ...operands.flatMap((each) => [each.at, each.end])];
    const said = context.remarks.length;
    const edits = this.attempt("statement", at, words, items, () => {
      const result = convertStatement(context, written, this.terminators, column);
      const objection =
        result.edits.length > 0 && round.utilities.objectionTo(context.types, items);
      if (objection) throw new Unsafe(objection);
      if (!context.generated.isEmpty) roomIn(program);
      return result;
    });
    if (edits?.length !== 0 || context.remarks.length > said)
      for (const node of nodes) this.handled.add(node);
  }

  /**
   * Gives the edits, or nothing if the unit is given up. `words` must be as the file has them, and
   * `involved` is what must not grow if this fails.
   */
  private attempt(
    unit: Unit,
    at: Location,
    words: readonly (Location | undefined)[],
    involved: readonly (Item | undefined)[],
    convert: () => Edits,
  ): readonly TextEdit[] | undefined {
    const key = keyOf(unit, at);
    try {
      const { edits, dropped = [] } = this.context.generated.attempt(() => {
        const result = convert();
        if (result.edits.length > 0) this.checkWritable(key, words, result.edits);
        return result;
      });
      this.changes.push({ key, edits });
      const drop = dropped.map((annotation) => ({ annotation, subject: "" }));
      this.annotations.push({ drop, add: [] });
      return edits;
    } catch (error) {
      if (!(error instanceof Unsafe || error instanceof Unwritable)) throw error;
      const years = involved.flatMap((item) => (item ? grownIn(this.context, item) : []));
      const text = `${unit === "window" ? "this window stays where it is: " : ""}${error.message}`;
      this.failures.push({ at, text, keys: years.flatMap((year) => year.key ?? []) });
      this.changes.push({ key, edits: [] });
      return undefined;
    }
  }

  private checkWritable(
    key: string,
    words: readonly (Location | undefined)[],
    edits: readonly TextEdit[],
  ): void {
    const { barred, analysis } = this.round;
    if (barred.has(key)) throw new Unsafe(barred.get(key));
    if (words.some((word) => word?.origin?.kind === "replace"))
      throw new Unsafe("its text is put together by COPY REPLACING or REPLACE");
    for (const [file, own] of groupedBy(edits, (edit) => edit.file))
      lineEditsOf(analysis.estate.sources.get(file)!, own);
  }
}
