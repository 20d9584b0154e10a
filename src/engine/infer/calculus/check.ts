/**
 * The type rules of COBOL2000, numbered as in the AnnoDomini paper. Sizes and kinds are checked here.
 * Where a rule asks for two types to be equal, it leaves a constraint for the solver.
 */
import { printPhrase, printPieces, type Calculus, type Node } from "../../../grammar/index.js";
import type { Rule } from "../constraint.js";
import type { ConstraintSystem } from "../system.js";
import { siteOf } from "../../model/site.js";
import { operandOf, sameRanges, sliceRanges, type Operand, type Seed } from "../operand.js";
import type { Item } from "../../layout/item.js";
import { Operands } from "./operands.js";
import {
  elementaryIn,
  everyPlace,
  lookUp,
  placesOf,
  type Place,
} from "../../model/calculus/places.js";
import {
  coercionOf,
  isResize,
  OPERATORS,
  RESIZES,
  resultOf,
  type Sort,
} from "../../model/calculus/signatures.js";

interface Typed extends Operand {
  readonly isGroup?: boolean;
}

const digits = (count: number): string => `${count} digit${count === 1 ? "" : "s"}`;

export class Checker {
  private readonly places: readonly Place[];
  private readonly operands: Operands;
  private readonly items: ReadonlyMap<Node["at"], Item>;
  /** The statement or condition in hand. */
  private node!: Node;

  constructor(
    private readonly system: ConstraintSystem,
    { declarations }: Calculus.Program,
  ) {
    this.places = placesOf(declarations);
    this.operands = new Operands(system.storage);
    this.items = new Map(system.program.items.map((item) => [item.entry.at, item]));
  }

  /** Rules 23 to 25. */
  declarations(): void {
    for (const place of elementaryIn(this.places)) {
      const { declaration } = place;
      if (declaration.kind !== "elem") continue;
      const own = this.ofPlace(place);
      const { pieces } = declaration.type;
      const seed: Seed = { kind: "declared", at: declaration.at, text: printPieces(pieces) };
      const written = this.operands.of("declared", pieces, seed, own.ranges[0]);
      this.node = declaration;
      this.system.phrases.set(declaration, own);
      this.equate("declaration", 24, written, own);
    }
  }

  /** Rules 18 to 22. */
  statements(statements: readonly Calculus.Statement[]): void {
    for (const statement of statements) {
      if (statement.kind === "move") {
        this.node = statement;
        const [from, to] = [this.phrase(statement.from), this.phrase(statement.to, true)];
        if (from && to && this.hasSize(18, from, to.size, `${to.name} has`))
          this.equate("move", 18, from, to);
      } else if (statement.kind === "if") {
        this.condition(statement.condition);
        this.statements([...statement.then, ...statement.else]);
      } else {
        this.statements(statement.body);
        this.condition(statement.until);
      }
    }
  }

  private condition(condition: Calculus.Condition): void {
    this.node = condition;
    this.operandsOf(condition, 32);
  }

  /** Nothing, if it has no type, which has been reported. */
  private phrase(phrase: Calculus.Sender | Calculus.Receiver, receives = false): Typed | undefined {
    const typed = isResize(phrase) ? this.resized(phrase) : this.plain(phrase, receives);
    if (typed) this.system.phrases.set(phrase, typed);
    return typed;
  }

  /** Rules 4 to 9, and 15 to 17. */
  private plain(
    phrase: Calculus.Expression | Calculus.Receiver,
    receives: boolean,
  ): Typed | undefined {
    const name = printPhrase(phrase);
    const given = (kind: Seed["kind"], text: string, pieces: readonly Calculus.Piece[]): Operand =>
      this.operands.of(name, pieces, { kind, at: this.node.at, text });
    switch (phrase.kind) {
      case "literal":
        return given("literal", name, [{ kind: "N", size: phrase.digits.length }]);
      case "name":
        return this.named(phrase);
      case "assume": {
        const [inner, assumed] = [
          this.phrase(phrase.of, receives),
          given("assume", name, phrase.type.pieces),
        ];
        const fits =
          inner &&
          this.hasSize(
            receives ? 17 : 7,
            inner,
            assumed.size,
            `${printPieces(phrase.type.pieces)} has`,
          );
        return fits ? { ...assumed, isGroup: inner.isGroup } : undefined;
      }
      case "coerce": {
        const [inner, stretches] = [this.phrase(phrase.of), coercionOf(phrase.by)];
        if (!stretches)
          return this.unknown(
            phrase,
            `${phrase.by} is no coercion: their names are like D2TO4N4 and N4D4TO2`,
          );
        const from = {
          ...given(
            "certain",
            phrase.by,
            stretches.map((each) => each.from),
          ),
          name: phrase.by,
        };
        if (inner && this.hasSize(8, inner, from.size, `${phrase.by} takes`))
          this.equate("operand", 8, inner, from);
        return given(
          "certain",
          phrase.by,
          stretches.map((each) => each.to),
        );
      }
      case "sum": {
        const [left, right] = this.operandsOf(phrase, 9);
        if (!left || !right) return undefined;
        const result = resultOf(phrase, left.size, right.size);
        const year = OPERATORS[phrase.operator].left === "N" ? right : left;
        return result.kind === "N"
          ? given("certain", phrase.operator, [result])
          : { ...year, name };
      }
    }
  }

  /** Rules 27 to 35. It gives the operands as the operator takes them. `general` asks for elementary ones. */
  private operandsOf(
    phrase: Calculus.Sum | Calculus.Condition,
    general: number,
  ): (Typed | undefined)[] {
    const { operator } = phrase;
    const { rule, left, right } = OPERATORS[operator];
    const side = (expression: Calculus.Expression, kind: Sort): Typed | undefined => {
      const own = this.phrase(expression);
      if (!own || !this.hasKind(general, own, false, operator)) return undefined;
      const size = kind === "N" ? own.size : kind.length;
      const wanted = this.operands.of(operator, [{ kind, size }], {
        kind: "certain",
        at: this.node.at,
        text: operator,
      });
      if (this.hasSize(rule, own, size, `${operator} takes`))
        this.equate("operand", rule, own, wanted);
      return wanted;
    };
    return [side(phrase.left, left), side(phrase.right, right)];
  }

  /** Rules 11 to 14. Zeros that pad may have any type, and a cut may not fall inside a year. */
  private resized(phrase: Calculus.Resize): Typed | undefined {
    const { kind, left, right } = phrase;
    const { rule, isForGroups, pads } = RESIZES[kind];
    const [inner, verb] = [this.phrase(phrase.of), `${kind}(${left},${right})`];
    const size = !pads ? left + right : isForGroups ? left : right;
    const fits =
      inner &&
      this.hasKind(rule, inner, isForGroups, kind) &&
      this.hasSize(rule, inner, size, `${verb} takes`);
    if (!fits) return undefined;
    const name = printPhrase(phrase);
    if (pads) {
      const zeros = this.operands.fresh(isForGroups ? right : left);
      return operandOf(
        name,
        isForGroups ? [...inner.ranges, ...zeros] : [...zeros, ...inner.ranges],
      );
    }
    const parts = [...this.operands.fresh(left), ...this.operands.fresh(right)];
    this.equate("operand", rule, inner, operandOf(verb, parts));
    return operandOf(
      name,
      isForGroups ? sliceRanges(parts, 0, left) : sliceRanges(parts, left, size),
    );
  }

  /** Rules 1 to 3, 5 and 6. */
  private named(phrase: Calculus.DataName): Typed | undefined {
    const place = lookUp(this.places, phrase.path);
    if (place) return this.ofPlace(place);
    const meant = everyPlace(this.places).find(
      ({ path }) => path[0] === phrase.path[0] && lookUp(this.places, path),
    );
    const help = meant ? `; write ${meant.path.join(" IN ")}` : "";
    return this.unknown(phrase, `${printPhrase(phrase)} is not declared${help}`);
  }

  private ofPlace({ declaration, path }: Place): Typed {
    const item = this.items.get(declaration.at);
    const ranges = item ? [this.system.storage.place(item)] : [];
    return {
      ...operandOf(path.join(" IN "), ranges, { item }),
      isGroup: declaration.kind === "group",
    };
  }

  private unknown({ at }: Node, message: string): undefined {
    this.system.problems.push({ code: "undefined-name", at, message });
    return undefined;
  }

  private holds(rule: number, isKept: boolean, fault: string): boolean {
    if (!isKept)
      this.system.misfits.push({ site: siteOf(this.node), message: `${fault} (rule ${rule})` });
    return isKept;
  }

  private hasSize(rule: number, { name, size }: Typed, wanted: number, other: string): boolean {
    return this.holds(rule, size === wanted, `${name} has ${digits(size)}, but ${other} ${wanted}`);
  }

  private hasKind(
    rule: number,
    { name, isGroup = false }: Typed,
    wanted: boolean,
    verb: string,
  ): boolean {
    const [own, other] = wanted ? ["elementary", "a group"] : ["a group", "what is elementary"];
    return this.holds(
      rule,
      isGroup === wanted,
      `${name} is ${own}, but ${verb} takes only ${other}`,
    );
  }

  private equate(rule: Rule, published: number, left: Operand, right: Operand): void {
    if (!sameRanges(left, right))
      this.system.constraints.push({
        rule,
        published,
        site: siteOf(this.node),
        left,
        right,
        shift: 0,
      });
  }
}
