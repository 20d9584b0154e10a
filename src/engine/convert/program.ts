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
import type { Operand } from "../infer/operand.js";
import { operandOfItem } from "../infer/shown.js";
import type { Item } from "../layout/item.js";
import type { Program } from "../layout/program.js";
import { neverDates } from "./bounds.js";
import { convertFile, convertItem, grownIn, longestRecordOf, seedEdits } from "./declarations.js";
import { Endings } from "./endings.js";
import type { Growth } from "./growth.js";
import type { Setting } from "./job.js";
import { allOperandsOf, numericTestsIn } from "./operands.js";
import { centuryChange, movedPivot } from "./pivots.js";
import { checkRoomIn, placed } from "./placement.js";
import { Unsafe, type Remark, type Request } from "./request.js";
import { convertStatement, type Rewriting } from "./statements.js";
import type { Utilities } from "./utilities.js";
import { Workshop } from "./workshop.js";

/** The edits for one entry, statement or window. Every program that copies it must make the same. */
export interface Change {
  readonly place: string;
  readonly at: Location;
  readonly edits: readonly TextEdit[];
}

export interface Converted {
  readonly setting: Setting;
  readonly changes: readonly Change[];
  readonly annotations: readonly Edit[];
  /** What was given up, with the years whose growth asked for it. */
  readonly failures: readonly (Remark & { readonly keys: readonly string[] })[];
  readonly remarks: readonly Remark[];
  readonly mended: ReadonlySet<Annotated>;
  /** The statements and WHENs that were rewritten, given up or remarked on. */
  readonly handled: ReadonlySet<Annotated>;
}

export interface Round {
  readonly analysis: Analysis;
  readonly growth: Growth;
  readonly request: Request;
  readonly utilities: Utilities;
  /** The places that cannot be edited, each with the reason. */
  readonly barred: ReadonlyMap<string, string>;
}

function namesIn({ scope, unit }: Program): Set<string> {
  const procedures = unit.sections.flatMap((section) => [section, ...section.paragraphs]);
  return new Set([...scope.names(), ...procedures.flatMap(({ name }) => name?.text ?? [])]);
}

const isReplaced = ({ origin }: Location): boolean => origin?.kind === "replace";

class Converter {
  readonly result: Converted & {
    changes: Change[];
    annotations: Edit[];
    failures: Converted["failures"][number][];
    remarks: Remark[];
    mended: Set<Annotated>;
    handled: Set<Annotated>;
  };
  private readonly setting: Setting;
  private testedNumeric: readonly (Item | undefined)[] = [];

  constructor(
    private readonly round: Round,
    private readonly program: Program,
  ) {
    const { analysis, growth, request } = round;
    this.setting = {
      solution: analysis.solutionOf(program),
      growth,
      overlay: new Overlay(analysis.changes),
      window: request.window,
      thisYear: analysis.options.thisYear,
      workshop: new Workshop(namesIn(program)),
      remark: ({ at }, text) => void this.result.remarks.push({ at, text }),
      isTestedNumeric: (item) => this.testedNumeric.includes(item),
      mend: (node) => void this.result.mended.add(node),
    };
    this.result = {
      setting: this.setting,
      changes: [],
      annotations: [],
      failures: [],
      remarks: [],
      mended: new Set(),
      handled: new Set(),
    };
  }

  run(): Converted {
    const { setting, program } = this;
    const { system, windows } = setting.solution;
    const whole = (...items: (Item | undefined)[]): Operand[] =>
      items.flatMap((item) => (item ? [operandOfItem(setting.solution, item)] : []));
    for (const item of program.items) {
      const { at, picture, values } = item.entry;
      const words = [picture?.at, ...values.map(({ from }) => from.at)];
      this.attempt(
        "entry",
        at,
        words,
        () => whole(item, item.redefines),
        () => convertItem(setting, item),
      );
    }
    this.result.annotations.push(
      ...system.declared.seeds.flatMap((seed) => seedEdits(setting, seed)),
    );
    for (const file of program.unit.files) {
      const convert = (): Rewriting => ({ edits: convertFile(setting, file), dropped: [] });
      this.attempt("file", file.name.at, [], () => whole(longestRecordOf(setting, file)), convert);
    }
    // From the inside out, so that a statement's own closing lines come before those around it.
    const endings = new Endings();
    for (const statement of system.statements.toReversed())
      this.convertStatement(statement, endings);
    for (const found of windows.windows) {
      const convert = (): Rewriting => ({ edits: movedPivot(setting, found), dropped: [] });
      const failed = this.result.failures.length;
      this.attempt(
        "window",
        found.site.at,
        found.pivots.map(({ at }) => at),
        () => [],
        convert,
      );
      const text = this.result.failures.length === failed && centuryChange(setting, found);
      if (text) this.result.remarks.push({ at: found.site.at, text });
    }
    this.result.remarks.push(...neverDates(system));
    const edits = placed(program, setting.workshop);
    if (edits.length > 0)
      this.result.changes.push({
        place: `work fields ${placeKey(program.unit.name.at)}`,
        at: edits[0]!,
        edits,
      });
    return this.result;
  }

  private convertStatement(statement: Statement, endings: Endings): void {
    const { setting, program, round } = this;
    const { at, end } = statement;
    const whens =
      statement.kind === "evaluate"
        ? statement.branches.flatMap((branch) => branch.whens)
        : statement.kind === "search"
          ? statement.branches
          : [];
    const operands = [statement, ...whens].flatMap(allOperandsOf);
    this.testedNumeric = [statement, ...whens]
      .flatMap(numericTestsIn)
      .map((each) => (each.kind === "reference" ? program.scope.item(each) : undefined));
    const items = (): Item[] =>
      operands.flatMap((each) => {
        const [meaning] = each.kind === "reference" ? program.scope.lookUp(each) : [];
        return meaning && "item" in meaning ? meaning.item : [];
      });
    const named = (): Operand[] => items().map((item) => operandOfItem(setting.solution, item));
    const source = round.analysis.estate.sources.get(at.file)!;
    const words = [at, end, ...operands.flatMap((each) => [each.at, each.end])];
    const { changes, failures, remarks, handled } = this.result;
    const said = failures.length + remarks.length;
    this.attempt("statement", at, words, named, () => {
      const rewriting = convertStatement(setting, statement, endings, freeColumnOf(source, at));
      const objection = rewriting.edits.length > 0 && round.utilities.objectionTo(program, items());
      if (objection) throw new Unsafe(objection);
      if (!setting.workshop.isEmpty) checkRoomIn(program);
      return rewriting;
    });
    if (changes.at(-1)!.edits.length > 0 || failures.length + remarks.length > said)
      for (const node of [statement, ...whens]) handled.add(node);
  }

  /** `words` must be as the file has them, and `involved` is what must not grow if this fails. */
  private attempt(
    kind: string,
    at: Location,
    words: readonly (Location | undefined)[],
    involved: () => Operand[],
    convert: () => Rewriting,
  ): void {
    const { setting, result } = this;
    const place = `${kind} ${placeKey(at)}`;
    try {
      const { edits, dropped } = setting.workshop.attempt(() => {
        const rewriting = convert();
        if (rewriting.edits.length > 0) this.checkWritable(place, words, rewriting.edits);
        return rewriting;
      });
      result.changes.push({ place, at, edits });
      result.annotations.push({
        drop: dropped.map((annotation) => ({ annotation, subject: "" })),
        add: [],
      });
    } catch (error) {
      if (!(error instanceof Unsafe || error instanceof Unwritable)) throw error;
      const keys = involved()
        .flatMap((operand) => grownIn(setting, operand))
        .flatMap(({ key }) => key ?? []);
      const text =
        kind === "window" ? `this window stays where it is: ${error.message}` : error.message;
      result.failures.push({ at, text, keys });
      result.changes.push({ place, at, edits: [] });
    }
  }

  private checkWritable(
    place: string,
    words: readonly (Location | undefined)[],
    edits: readonly TextEdit[],
  ): void {
    const { barred, analysis } = this.round;
    if (barred.has(place)) throw new Unsafe(barred.get(place));
    if (words.some((word) => word && isReplaced(word)))
      throw new Unsafe("its text is put together by COPY REPLACING or REPLACE");
    for (const file of new Set(edits.map((edit) => edit.file))) {
      lineEditsOf(
        analysis.estate.sources.get(file)!,
        edits.filter((edit) => edit.file === file),
      );
    }
  }
}

export function convertProgram(round: Round, program: Program): Converted {
  return new Converter(round, program).run();
}
