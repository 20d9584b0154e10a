/** What the rules have in common: the statement in hand, and the ways in which data can meet. */
import type { Annotated, Condition, Literal, Location, Relation } from "../../grammar/index.js";
import type { Annotation, Overlay } from "../annotate/overlay.js";
import { ANY_LENGTH, isOpenText } from "../layout/item.js";
import type { Meaning, Naming } from "../layout/scope.js";
import { nearest } from "../base/nearest.js";
import { published, typeOfDatePicture } from "../types/read.js";
import { nonyear, type Type } from "../types/type.js";
import { compareShift, moveShift, type Rule } from "./constraint.js";
import { type Site, siteOf } from "../model/site.js";
import type { ConstraintSystem, LiteralUse } from "./system.js";
import { given, operandOf, sameRanges, sliceRanges, type Operand, type Seed } from "./operand.js";
import { Overrides } from "./overrides.js";
import { NONE, operandsIn, type Cause, type Value } from "./value.js";

/** Past this many undefined names in a program, no time is spent on guessing what was meant. */
const MOST_GUESSES = 20;

export class Generator {
  site: Site;
  overrides: Overrides;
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
    if (this.loose.size > 0) this.watchLoose();
    this.overrides.finish();
    this.site = outerSite;
    this.overrides = outerOverrides;
  }

  withinNode(node: Annotated, rule: () => void): void {
    this.within(siteOf(node, node), this.overlay.on(node), rule);
  }

  /** What a name means. One that is undefined or ambiguous is reported, once. */
  meaningOf(naming: Naming & { readonly at: Location }): Meaning | undefined {
    const { program, problems } = this.system;
    const meanings = program.scope.lookUp(naming);
    if (meanings.length === 1) return meanings[0];
    const name = [naming.name, ...naming.qualifiers].join(" OF ");
    // The missing copybook is reported already, and most likely declares the name.
    const isExcused = meanings.length === 0 && lacksCopybook(program);
    if (isExcused || this.undefinedNames.has(name)) return undefined;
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
    return undefined;
  }

  /** A date whose layout the language or the system fixes, given as a picture like YYMMDD. */
  certain(name: string, picture: string | Type, align: Operand["align"] = "text"): Operand {
    const type = typeof picture === "string" ? typeOfDatePicture(picture) : picture;
    const seed: Seed = { kind: "certain", at: this.site.at, text: name };
    this.system.isDated = true;
    return given(name, { type: this.system.strict ? published(type) : type, seed }, align);
  }

  equate(rule: Rule, left: Operand, right: Operand, shift = 0): void {
    if (left.size === 0 || right.size === 0 || sameRanges(left, right)) return;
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
  private watchLoose(): void {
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
    const sender = this.asItMeets(from.operand, to.operand, "sends");
    const receiver = this.asItMeets(to.operand, from.operand, "receives");
    const alignsRight = receiver.align === "number" || receiver.item?.entry.justified;
    const sent = sender.open && alignsRight ? this.asLongAs(sender, receiver) : sender;
    if (!sent) return this.untracked([sender, receiver], "position", receiver);
    this.equate(rule, sent, receiver, moveShift(sent, receiver));
    this.edit(receiver);
  }

  /** An ANY LENGTH parameter is taken to fill its receiver, and each call is held to that. */
  private asLongAs(sender: Operand, { size, scale }: Operand): Operand | undefined {
    const { item } = sender;
    const { lengths } = this.system;
    if (!item || !isOpenText(item) || sender.size !== ANY_LENGTH) return undefined;
    if (!lengths.has(item)) lengths.set(item, size - scale);
    return lengths.get(item) === size - scale
      ? operandOf(sender.name, sliceRanges(sender.ranges, 0, size - scale))
      : undefined;
  }

  compare(left: Value, relation: Relation, right: Value, condition?: Condition): void {
    const { site, system } = this;
    system.tests.push({ site, left, relation, right, condition });
    this.tie(left, right);
    if (left.kind === "unplaced" || right.kind === "unplaced") return this.lose(left, right);
    this.setAgainst(left, right);
    this.setAgainst(right, left);
    if (left.kind !== "data" || right.kind !== "data") return;
    const one = this.asItMeets(left.operand, right.operand, "compared");
    const other = this.asItMeets(right.operand, left.operand, "compared");
    this.equate("compare", one, other, compareShift(one, other));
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

  /** Beside a group, an item is its bytes. An edited item sends its editing characters too. */
  private asItMeets(
    operand: Operand,
    peer: Operand,
    role: "sends" | "receives" | "compared",
  ): Operand {
    const { storage } = this.system;
    const { item, name } = operand;
    const mayDiffer = peer.align === "group" || item?.form.category.startsWith("edited");
    if (!item || !mayDiffer || !sameRanges(operand, storage.data(item))) return operand;
    if (peer.align === "group") return operandOf(name, storage.bytes(item).ranges, { item });
    const isNumeric = role === "sends" && operand.align === "number" && peer.align === "number";
    return role === "receives" || isNumeric ? operand : storage.positions(item, name);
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

/** Shifting text along itself would make all of its positions one. */
function slidesOverItself(left: Operand, right: Operand): boolean {
  const one = left.ranges[0];
  const other = right.ranges[0];
  if (!one || one.area !== other?.area || one.digits || other.digits) return false;
  return (
    one.offset !== other.offset &&
    Math.abs(one.offset - other.offset) < Math.min(one.size, other.size)
  );
}
