/** What the rules have in common: the statement in hand, and the ways in which data can meet. */
import type { Literal, Relation } from "../../grammar/index.js";
import type { Annotation, Overlay } from "../annotate/overlay.js";
import { nearest } from "../base/nearest.js";
import { ANY_LENGTH } from "../layout/item.js";
import type { Name, Rvalue } from "../model/place.js";
import type { Comparison } from "../model/predicate.js";
import type { Site } from "../model/site.js";
import { nonyear, type Type } from "../types/type.js";
import { alignComparison, alignMove, constrains, slidesOverItself } from "./alignment.js";
import { compareShift, type Rule } from "./constraint.js";
import { given, type Operand, type Seed } from "./operand.js";
import { Overrides } from "./overrides.js";
import type { ConstraintSystem, LiteralUse } from "./system.js";
import { NONE, operandsIn, type Cause, type Value } from "./value.js";

/** Where an expression is read: in one statement or clause, under the annotations above it. */
export interface Context {
  readonly system: ConstraintSystem;
  readonly site: Site;
  readonly overrides: Overrides;
  /** Takes the constraints that the expression itself brings. Absent where it is only looked at. */
  readonly generator?: Generator;
}

/** Past this many undefined names in a program, no time is spent on guessing what was meant. */
const MOST_GUESSES = 20;

export class Generator implements Context {
  readonly generator = this;
  site: Site;
  overrides: Overrides;
  /** What the statement in hand works out once and uses again: its subjects, and groups of fields. */
  readonly evaluated = new Map<Rvalue, Value>();
  private readonly plain: Overrides;
  /** The values from elsewhere in the statement in hand that have met no item yet. */
  private readonly loose = new Map<(peer: Operand) => void, string>();
  private readonly undefinedNames = new Set<string>();

  constructor(
    readonly system: ConstraintSystem,
    readonly overlay: Overlay,
  ) {
    const { at } = system.program.unit.name;
    this.site = { at, endLine: at.line };
    this.overrides = this.plain = new Overrides([], system.strict, system.problems);
  }

  /** Runs a rule for one statement or clause, under the annotations that stand above it. */
  within(site: Site, annotations: readonly Annotation[], rule: () => void): void {
    const { strict, problems } = this.system;
    const { site: outerSite, overrides: outerOverrides } = this;
    if (annotations.length > 0) this.system.isDated = true;
    this.site = site;
    this.overrides =
      annotations.length > 0 ? new Overrides(annotations, strict, problems) : this.plain;
    rule();
    if (this.loose.size > 0) this.reportLoose();
    this.overrides.finish();
    this.site = outerSite;
    this.overrides = outerOverrides;
  }

  /** Reports a name that is undefined or ambiguous, once. */
  checkName({ written: naming, meanings }: Name): void {
    if (meanings.length === 1) return;
    const { program, problems } = this.system;
    const name = [naming.name, ...naming.qualifiers].join(" OF ");
    // The missing copybook is reported already, and most likely declares the name.
    const isExcused = meanings.length === 0 && lacksCopybook(program);
    if (isExcused || this.undefinedNames.has(name)) return;
    this.undefinedNames.add(name);
    const guess = (): string => {
      const like = nearest(naming.name, program.scope.names(), true);
      return like && like !== naming.name ? `; the nearest name is ${like}` : "";
    };
    const message =
      meanings.length > 1
        ? `${name} may mean any of ${meanings.length} items; qualify it with OF`
        : `${name} is not declared${this.undefinedNames.size <= MOST_GUESSES ? guess() : ""}`;
    problems.push({ code: "undefined-name", at: naming.at, message });
  }

  equate(rule: Rule, left: Operand, right: Operand, shift = 0): void {
    if (!constrains(left, right)) return;
    if (slidesOverItself(left, right)) return this.untracked([left, right], "position");
    this.system.constraints.push({ rule, site: this.site, left, right, shift });
  }

  untracked(operands: readonly Operand[], cause: Cause, into?: Operand): void {
    if (operands.length > 0) this.system.untracked.push({ site: this.site, operands, cause, into });
  }

  useLiteral(literal: Literal, operand: Operand, how: LiteralUse["how"]): void {
    if (operand.size > 0) this.system.literalUses.push({ site: this.site, literal, operand, how });
  }

  /** Ties an operand to every other that is stored under the same key, in any program. */
  share(key: string, operand: Operand, isRecord = false): void {
    const first = this.system.shares.get(key);
    if (first) this.equate("shared", first.operand, operand, compareShift(first.operand, operand));
    else this.system.shares.set(key, { site: this.site, key, operand, isRecord });
  }

  /** A value whose size and type another program or class declares. */
  elsewhere(name: string, join: (peer: Operand) => void): Value {
    const tie = (peer: Operand): void => {
      this.loose.delete(tie);
      join(peer);
    };
    this.loose.set(tie, name);
    return { kind: "none", tie };
  }

  /** Such a value gets room of its own, so that a year that comes back in it is reported. */
  private reportLoose(): void {
    for (const [tie, name] of this.loose) {
      const room = given(name, { type: [this.system.storage.spare(ANY_LENGTH)] });
      tie(room);
      this.untracked([room], "elsewhere");
    }
  }

  private tie(one: Value, other: Value): void {
    if (one.kind === "none" && other.kind === "data") one.tie?.(other.operand);
    if (other.kind === "none" && one.kind === "data") other.tie?.(one.operand);
  }

  move(from: Value, to: Value, rule: Rule = "move"): void {
    this.tie(from, to);
    if (from.kind === "unplaced" || to.kind === "unplaced") return this.lose(from, to);
    if (from.kind === "formula") {
      const receiver = to.kind === "data" ? to.operand : undefined;
      this.system.sums.push({ site: this.site, formula: from.formula, receiver, use: "store" });
    }
    if (to.kind !== "data") return;
    if (from.kind === "literal") this.useLiteral(from.literal, to.operand, "move");
    if (from.kind !== "data") return;
    const { left, right, shift } = alignMove(this.system, from.operand, to.operand);
    if (shift === undefined) return this.untracked([left, right], "position", right);
    this.equate(rule, left, right, shift);
    this.edit(right);
  }

  compare(left: Value, relation: Relation, right: Value, comparison?: Comparison): void {
    const { site, system } = this;
    system.tests.push({ site, left, relation, right, comparison });
    this.tie(left, right);
    if (left.kind === "unplaced" || right.kind === "unplaced") return this.lose(left, right);
    this.setAgainst(left, right);
    this.setAgainst(right, left);
    if (left.kind !== "data" || right.kind !== "data") return;
    const aligned = alignComparison(system, left.operand, right.operand);
    this.equate("compare", aligned.left, aligned.right, aligned.shift);
  }

  private setAgainst(one: Value, other: Value): void {
    const { site, system } = this;
    const operand = other.kind === "data" ? other.operand : undefined;
    if (one.kind === "formula")
      system.sums.push({ site, formula: one.formula, receiver: operand, use: "compare" });
    if (one.kind === "literal" && operand) this.useLiteral(one.literal, operand, "compare");
  }

  /** Data passes between two places, and where in one of them is not known. */
  lose(from: Value, to: Value): void {
    if (from.kind === "formula") this.move(from, NONE);
    const [sent, received] = [operandsIn(from), operandsIn(to)];
    const cause =
      from.kind === "unplaced" ? from.cause : to.kind === "unplaced" ? to.cause : "position";
    const toMachine = cause === "machine" && to.kind === "unplaced";
    if (sent.length > 0 && (received.length > 0 || toMachine))
      this.untracked([...sent, ...received], cause, received[0]);
  }

  /** The characters that editing inserts are nonyears. */
  private edit(receiver: Operand): void {
    const { item } = receiver;
    if (!item?.form.category.startsWith("edited") || receiver.size === item.form.positions) return;
    const whole = this.system.storage.positions(item);
    const type: Type[number][] = [];
    let end = 0;
    for (const { offset, size } of [...item.form.carrying, { offset: whole.size, size: 0 }]) {
      type.push(nonyear(offset - end), { kind: "blank", size });
      end = offset + size;
    }
    const seed: Seed = {
      kind: "editing",
      at: item.entry.at,
      text: `PIC ${item.entry.picture?.text}`,
      item,
    };
    const left = given(seed.text, { type: type.filter(({ size }) => size > 0), seed });
    this.system.defaults.push({
      rule: "editing",
      site: this.site,
      left,
      right: whole,
      shift: 0,
      yielding: true,
    });
  }
}

function lacksCopybook({ unit, outer }: ConstraintSystem["program"]): boolean {
  return unit.missingCopybooks.length > 0 || (outer !== undefined && lacksCopybook(outer));
}
