/**
 * Unification as §3.2 of the AnnoDomini paper gives it, written plainly. The solver must agree
 * with it, and a property test holds it to that. It knows no tables and no packed items.
 */
import {
  nonyear,
  sameAtom,
  type Segment,
  type Type,
  type Unknown,
} from "../../src/engine/types/type.js";

export type Substitution = ReadonlyMap<number, Type>;

export function substitute(substitution: Substitution, type: Type): Type {
  return type.flatMap((segment) =>
    segment.kind === "unknown" ? (substitution.get(segment.id) ?? [segment]) : [segment],
  );
}

/** `later` after `earlier`. */
function compose(later: Substitution, earlier: Substitution): Substitution {
  const applied = [...earlier].map(([id, type]) => [id, substitute(later, type)] as const);
  return new Map([...later, ...applied]);
}

/** In the paper, N is one position. */
export function singly(type: Type): Type {
  return type.flatMap((segment): Type =>
    segment.kind === "nonyear" ? Array.from({ length: segment.size }, () => nonyear(1)) : [segment],
  );
}

function unifySegments(one: Segment, other: Segment): Substitution | undefined {
  if (one.kind === "unknown") return new Map([[one.id, [other]]]);
  if (other.kind === "unknown") return new Map([[other.id, [one]]]);
  return sameAtom(one, other) ? new Map() : undefined;
}

function splitLeft(segment: Segment, size: number, unused: number): Substitution | undefined {
  if (segment.kind !== "unknown") return undefined;
  const left: Unknown = { kind: "unknown", id: unused, size };
  const right: Unknown = { kind: "unknown", id: unused + 1, size: segment.size - size };
  return new Map([[segment.id, [left, right]]]);
}

function unifyRows(one: Type, other: Type, unused: number): Substitution | undefined {
  const [head, ...tail] = one;
  const [otherHead, ...otherTail] = other;
  if (!head || !otherHead) return head === otherHead ? new Map() : undefined;
  if (head.size < otherHead.size) return unifyRows(other, one, unused);

  const even = head.size === otherHead.size;
  const first = even ? unifySegments(head, otherHead) : splitLeft(head, otherHead.size, unused);
  if (!first) return undefined;
  const rest = even
    ? unifyRows(substitute(first, tail), substitute(first, otherTail), unused)
    : unifyRows(substitute(first, one), substitute(first, other), unused + 2);
  return rest && compose(rest, first);
}

/**
 * A most general unifier, or nothing if there is no unifier. The paper's set U of used variables
 * is here every variable numbered below `unused`.
 */
export function unify(one: Type, other: Type, unused: number): Substitution | undefined {
  return unifyRows(singly(one), singly(other), unused);
}
