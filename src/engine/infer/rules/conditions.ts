/** Tests: what is compared has one type. */
import type { Test } from "../../model/operation.js";
import { literalIn } from "../../model/place.js";
import { atomsOf, comparisonsOf, type ConditionName } from "../../model/predicate.js";
import type { Generator } from "../generator.js";
import { NONE, type Value } from "../value.js";
import { mention, valueOf, valueOfItem } from "./expressions.js";

/** Its literals meet the item where they are declared; here it only matters what is ordered. */
function checkLevel88(generator: Generator, { subject, test }: ConditionName): void {
  const { site, system } = generator;
  mention(generator, subject.subscripts);
  const left = valueOfItem(generator, subject.item);
  for (const comparison of comparisonsOf(test)) {
    const literal = literalIn(comparison.right);
    const right: Value = literal ? { kind: "literal", literal } : NONE;
    system.tests.push({ site, left, relation: comparison.relation, right, comparison });
  }
}

export function checkTest(generator: Generator, { predicate }: Test): void {
  for (const atom of atomsOf(predicate)) {
    if (atom.kind === "compare") {
      const left = valueOf(generator, atom.left);
      generator.compare(left, atom.relation, valueOf(generator, atom.right), atom);
    } else if (atom.kind === "level-88") {
      checkLevel88(generator, atom);
    } else {
      mention(generator, [atom.operand]);
    }
  }
}
