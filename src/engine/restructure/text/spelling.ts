/** How a program spells its numbers, for the expressions that are printed and not excerpted. */
import type { Substitute } from "../../../grammar/index.js";
import type { Program } from "../../layout/program.js";

export const numbersOf =
  ({ unit }: Program): Substitute =>
  (node) =>
    node.kind === "literal" && node.category === "number" && unit.decimalPointIsComma
      ? node.value.replace(".", ",")
      : undefined;
