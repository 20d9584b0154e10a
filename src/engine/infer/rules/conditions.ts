/** Conditions: in IF, EVALUATE, SEARCH and PERFORM, abbreviated or by level 88. */
import type {
  Condition,
  DataEntry,
  Evaluate,
  Expression,
  Reference,
  Selector,
} from "../../../grammar/index.js";
import type { Item } from "../../layout/item.js";
import type { Program } from "../../layout/program.js";
import type { Generator } from "../generator.js";
import type { Value } from "../value.js";
import { mention, valueOf, valueOfItem } from "./expressions.js";

/** Its literals meet the item where they are declared; here it only matters what is ordered. */
function testLevel88(
  generator: Generator,
  entry: DataEntry,
  item: Item,
  condition: Condition,
): void {
  const left = valueOfItem(generator, item);
  const { site, system } = generator;
  const literal = (value: Expression): Value =>
    value.kind === "literal" ? { kind: "literal", literal: value } : { kind: "none" };
  for (const { from, through } of entry.values) {
    system.tests.push({
      site,
      left,
      relation: through ? ">=" : "=",
      right: literal(from),
      condition,
    });
    if (through)
      system.tests.push({ site, left, relation: "<=", right: literal(through), condition });
  }
}

export function checkCondition(generator: Generator, condition: Condition): void {
  switch (condition.kind) {
    case "compare": {
      const { left, relation, right } = condition;
      return generator.compare(
        valueOf(generator, left),
        relation,
        valueOf(generator, right),
        condition,
      );
    }
    case "named": {
      const meaning = generator.meaningOf(condition.name);
      if (meaning?.kind === "condition") {
        mention(generator, ...condition.name.subscripts);
        testLevel88(generator, meaning.entry, meaning.item, condition);
      } else if (meaning && condition.otherwise) {
        checkCondition(generator, condition.otherwise);
      }
      return;
    }
    case "class":
      return mention(generator, condition.operand);
    case "not":
      return checkCondition(generator, condition.operand);
    case "and":
    case "or":
      for (const operand of condition.operands) checkCondition(generator, operand);
  }
}

/** A subject or object as a condition, if it is one. A name alone may be a level 88. */
export function conditionIn({ scope }: Program, selector: Selector): Condition | undefined {
  if (selector.kind === "condition") return selector.condition;
  if (selector.kind !== "value" || selector.from.kind !== "reference") return undefined;
  const name: Reference = selector.from;
  const [meaning] = scope.lookUp(name);
  return meaning?.kind === "condition"
    ? { kind: "named", name, at: name.at, end: name.end }
    : undefined;
}

function checkObject(generator: Generator, subject: Value | undefined, object: Selector): void {
  const condition = conditionIn(generator.system.program, object);
  if (condition) return checkCondition(generator, condition);
  const left = subject ?? { kind: "none" };
  if (object.kind === "partial")
    generator.compare(left, object.relation, valueOf(generator, object.right));
  if (object.kind !== "value") return;
  generator.compare(left, object.through ? ">=" : "=", valueOf(generator, object.from));
  if (object.through) generator.compare(left, "<=", valueOf(generator, object.through));
}

export function checkEvaluate(generator: Generator, { subjects, branches }: Evaluate): void {
  const values = subjects.map((subject): Value | undefined => {
    const condition = conditionIn(generator.system.program, subject);
    if (condition) checkCondition(generator, condition);
    return subject.kind === "value" && !condition ? valueOf(generator, subject.from) : undefined;
  });
  for (const when of branches.flatMap(({ whens }) => whens)) {
    generator.withinNode(when, () => {
      when.objects.forEach((object, index) => checkObject(generator, values[index], object));
    });
  }
}
