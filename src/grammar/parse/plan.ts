/** Turns a derivation into a plan, and follows a plan to build a syntax tree. */
import { getOrInsert } from "../base/get-or-insert.js";
import { spelled } from "../build/values.js";
import type { Token } from "../token/token.js";
import type { Derivation } from "./earley.js";
import { type GrammarSymbol, type Rule, RULES_BY_NAME } from "./grammar.js";

/**
 * One step of a stack machine that builds a tree from any tokens of the kinds that were parsed.
 *
 * The values of a rule's symbols are: for `%kind`, the token; for `x:?`, the value or undefined;
 * for `x:*` and `x:+`, a list. Keywords, groups of keywords, and rules whose names start with `_`
 * have none. A rule's builder is called with those values and then its first and last token. With
 * no builder, a rule gives its one value, the list of its several, or else its first token.
 */
interface Step {
  readonly action: "token" | "absent" | "list" | "words" | "build";
  /** How many values it takes off the stack. */
  readonly count: number;
  readonly first: number;
  readonly last: number;
  readonly build: Rule["postprocess"];
}

export type Plan = readonly Step[];

type Role = "silent" | "optional" | "repeated" | "plain";

const roles = new Map<string, Role>();

function roleOf(name: string): Role {
  return getOrInsert(roles, name, () => {
    const symbols = (RULES_BY_NAME.get(name) ?? []).flatMap((rule) => rule.symbols);
    const isSilent = (symbol: GrammarSymbol): boolean =>
      typeof symbol === "string"
        ? symbol === name || (/^_|\$/.test(symbol) && roleOf(symbol) === "silent")
        : "literal" in symbol;
    // Nearley names the rules that it makes for brackets and for `:?`, `:*` and `:+` with a `$`.
    if (name[0] === "_" || (name.includes("$") && symbols.every(isSilent))) return "silent";
    if (!/\$ebnf\$\d+$/.test(name)) return "plain";
    return symbols.includes(name) ? "repeated" : "optional";
  });
}

interface Visit {
  readonly derivation: Derivation;
  readonly first: number;
  /** The height of the machine's stack before its values. */
  readonly height: number;
  readonly silent: boolean;
  next: number;
}

/** Flattens a derivation without recursion, since a long list is a deep derivation. */
export function planOf(root: Derivation): Plan {
  const steps: Step[] = [];
  const visits: Visit[] = [{ derivation: root, first: 0, height: 0, silent: false, next: 0 }];
  let [position, height] = [0, 0];
  const emit = (action: Step["action"], count: number, first: number, rule?: Rule): void => {
    steps.push({ action, count, first, last: position - 1, build: rule?.postprocess });
    height += 1 - count;
  };
  for (let visit = visits.at(-1); visit; visit = visits.at(-1)) {
    const { rule, parts } = visit.derivation;
    const symbol = rule.symbols[visit.next];
    const part = parts[visit.next++];
    if (part?.rule) {
      const silent = visit.silent || roleOf(part.rule.name) === "silent";
      visits.push({ derivation: part, first: position, height, silent, next: 0 });
    } else if (symbol) {
      position++;
      if (!visit.silent && typeof symbol !== "string" && "type" in symbol) {
        emit("token", 0, position - 1);
      }
    } else {
      visits.pop();
      if (visit.silent) continue;
      const [role, count] = [roleOf(rule.name), height - visit.height];
      if (role === "repeated") {
        if (visits.at(-1)?.derivation.rule.name !== rule.name) emit("list", count, visit.first);
      } else if (role === "plain" && rule.postprocess) {
        emit(rule.postprocess === spelled ? "words" : "build", count, visit.first, rule);
      } else if (count > 1) emit("list", count, visit.first);
      else if (count === 0) emit(position > visit.first ? "token" : "absent", 0, visit.first);
    }
  }
  return steps;
}

/** Builds the tree for the tokens that start at `from`. */
export function follow(plan: Plan, tokens: readonly Token[], from: number): unknown {
  const stack: unknown[] = [];
  let height = 0;
  for (let step = 0; step < plan.length; step++) {
    const { action, count, first, last, build } = plan[step] as Step;
    const base = height - count;
    const at = tokens[from + first];
    let value: unknown;
    if (action === "token") value = at;
    else if (action === "list") value = count === 0 ? [] : stack.slice(base, height);
    else if (action === "words") value = spelled(tokens.slice(from + first, from + last + 1));
    else if (build) {
      const end = tokens[from + last];
      if (count === 0) value = build(at, end);
      else if (count === 1) value = build(stack[base], at, end);
      else if (count === 2) value = build(stack[base], stack[base + 1], at, end);
      else if (count === 3) value = build(stack[base], stack[base + 1], stack[base + 2], at, end);
      else value = build(...stack.slice(base, height), at, end);
    }
    stack[base] = value;
    height = base + 1;
  }
  return stack[0];
}
