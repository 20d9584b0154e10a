/** The flowchart: a program as assignments, tests and branches, with each PERFORM written out in its place. */
import type { Location } from "../../../grammar/index.js";
import type { Site } from "../../model/site.js";
import { postorder } from "../../base/postorder.js";
import type { Precondition } from "../data/reader.js";
import type { Term, Variable } from "../logic/term.js";

/** Something that must be shown: an assertion, or what a statement needs to make sense. */
export interface Goal {
  readonly kind: "require" | "assert" | "invariant" | "input" | Precondition["kind"];
  readonly site: Site;
  readonly text: string;
}

/** Whether the user wrote a goal. Any other is the precondition of a statement. */
export const isWritten = ({ kind }: Goal): boolean =>
  /^(?:require|assert|invariant|input)$/.test(kind);

/** For text from a copybook, the line of the COPY. */
export const lineInProgram = (at: Location): number =>
  at.origin?.kind === "copy" ? lineInProgram(at.origin.at) : at.line;

export const siteAt = (at: Location): Site => ({ at, endLine: at.line });

export interface GoalClaim {
  readonly goal: Goal;
  readonly claim: Term;
  /** The numbers that it names, if their pictures alone make it false and so have dropped out of it. */
  readonly operands?: readonly Term[];
}

export interface Assign {
  readonly kind: "assign";
  readonly site: Site;
  /** The assignments are made at once. */
  readonly values: ReadonlyMap<Variable, Term>;
  readonly next: Node;
}

interface Fork {
  readonly kind: "fork";
  readonly site: Site;
  readonly test: Term;
  readonly yes: Node;
  readonly no: Node;
}

/** Claims to be shown. What follows may take them to be true. */
export interface Check {
  readonly kind: "check";
  readonly site: Site;
  readonly claims: readonly GoalClaim[];
  readonly next: Node;
}

/** A REQUIRE, or with no `goal`, something that is always so. */
export interface Assume {
  readonly kind: "assume";
  readonly site: Site;
  readonly claim: Term;
  readonly goal?: Goal;
  readonly next: Node;
}

/** The top of a paragraph or of a loop. Every cycle passes one. */
export interface Mark {
  readonly kind: "mark";
  readonly site: Site;
  readonly paragraph?: string;
  /** The loop's INVARIANT, if it has one. */
  invariant?: Check;
  next: Node;
}

export type Node = Assign | Fork | Check | Assume | Mark | { readonly kind: "stop" };

export const STOP: Node = { kind: "stop" };

export interface Flowchart {
  readonly start: Node;
  /** The nodes that control can reach. Each comes before its successors, but for the jumps that close loops. */
  readonly nodes: readonly Node[];
  readonly atEntry: (variable: Variable) => Term;
  /** For some variables, what holds of them at all times, so that no invariant need say it. */
  readonly axioms: ReadonlyMap<Variable, Term>;
}

export function successorsOf(node: Node): Node[] {
  if (node.kind === "stop") return [];
  return node.kind === "fork" ? [node.yes, node.no] : [node.next];
}

export function termsOf(node: Node): Term[] {
  switch (node.kind) {
    case "assign":
      return [...node.values].flat();
    case "fork":
      return [node.test];
    case "check":
      return node.claims.flatMap(({ claim, operands = [] }) => [claim, ...operands]);
    case "assume":
      return [node.claim];
    default:
      return [];
  }
}

export const assignedIn = (nodes: readonly Node[]): Set<Variable> =>
  new Set(nodes.flatMap((node) => (node.kind === "assign" ? [...node.values.keys()] : [])));

export function goalsOf(node: Node): Goal[] {
  if (node.kind === "check") return node.claims.map(({ goal }) => goal);
  return node.kind === "assume" && node.goal ? [node.goal] : [];
}

/** The nodes in reverse postorder, with the yes of a test before its no. `meet` may fill a node in. */
export function nodesFrom(start: Node, meet: (node: Node) => void = () => {}): Node[] {
  return postorder([start], (node) => {
    meet(node);
    return successorsOf(node).reverse();
  }).reverse();
}
