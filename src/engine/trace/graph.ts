/** The trace as a graph: its vertices are positions, and a step ties those that it has unified. */
import { positionIn, type Area, type Position } from "../infer/operand.js";
import type { Solution } from "../infer/solution.js";
import { newMemo } from "../base/memo.js";
import type { Bindings } from "../solve/bindings.js";
import type { Encoded, Segment, Unknown } from "../types/type.js";
import {
  across,
  declaredAt,
  edgesNear,
  insetsIn,
  type Declared,
  type Edge,
} from "../infer/positions.js";

/** There is one for each position, so vertices are compared by identity. */
export interface Vertex extends Declared {
  readonly solution: Solution;
  /** Its type before the literals, and how far into that segment it lies. */
  readonly type: Segment;
  readonly typeInset: number;
}

export interface Tie extends Pick<Edge, "step" | "receives"> {
  readonly to: Vertex;
}

/** By offset, or by offset and digit. Null where there is no vertex. */
type Row = Map<number, Vertex | null>;

const graphs = newMemo<Solution, { steps: number; bindings: Bindings; rows: Map<Area, Row> }>();

/** No area is this long, so a digit's key is no byte's. */
const MOST_BYTES = 2 ** 32;

function newVertex(solution: Solution, bindings: Bindings, at: Position): Vertex | undefined {
  const { position, tables, segment, inset } = declaredAt(at);
  const { area, offset, digit } = position;
  if (offset !== at.offset) return vertexAt(solution, position);
  let leaf = bindings.leafAt(area.type, offset);
  if (leaf && digit !== undefined) {
    // A digit that is moved with its packed bytes to data that is no year is only a byte there.
    if (leaf.segment.kind === "nonyear") return vertexAt(solution, { area, offset });
    const host = leaf.inset === 0 ? leaf.segment : undefined;
    leaf = host?.kind === "encoded" ? bindings.leafAt(host.digits, digit) : undefined;
  }
  if (!leaf || leaf.segment.kind === "blank") return undefined;
  return { solution, position, tables, segment, inset, type: leaf.segment, typeInset: leaf.inset };
}

/** A blank position is tied to none, and has no vertex. Vertices last until the solver's next step. */
export function vertexAt(solution: Solution, position: Position): Vertex | undefined {
  const [known, steps] = [graphs.get(solution), solution.beforeLiterals];
  const { rows, bindings } =
    known?.steps === steps
      ? known
      : graphs.set(solution, { steps, bindings: solution.bindings.after(steps), rows: new Map() });
  const { area, offset, digit } = position;
  let row = rows.get(area);
  if (!row) rows.set(area, (row = new Map()));
  const key = digit === undefined ? offset : (digit + 1) * MOST_BYTES + offset;
  let vertex = row.get(key);
  if (vertex === undefined)
    row.set(key, (vertex = newVertex(solution, bindings, position) ?? null));
  return vertex ?? undefined;
}

function areUnified(one: Vertex, other: Vertex): boolean {
  const [own, peer] = [one.type, other.type];
  if (own.kind !== peer.kind) return false;
  if (own.kind === "nonyear") return true;
  if (one.typeInset !== other.typeInset || own.size !== peer.size) return false;
  if (own.kind === "unknown") return own.id === (peer as Unknown).id;
  return own.kind !== "encoded" || own.encoding === (peer as Encoded).encoding;
}

/**
 * In the order of the steps; with `yielding`, those of the literals instead. Where packed bytes
 * meet data of another shape the solver binds nothing, and there is no tie: through the views of a
 * record, such bytes would tie every position of a program to every other.
 */
export function* tiesAt(vertex: Vertex, yielding = false): Generator<Tie> {
  const { solution } = vertex;
  for (const { step, near, far, receives } of edgesNear(solution, vertex, yielding)) {
    for (const inset of insetsIn(near, vertex)) {
      const position = across(near, far, vertex, inset);
      const to = position && vertexAt(solution, position);
      if (to && (yielding || areUnified(vertex, to))) yield { step, receives, to };
    }
  }
}

/** For a copy of another program's data, the position that it was copied from. */
export function originalOf({ position }: Vertex): Vertex | undefined {
  const { link } = position.area;
  const remote = link && positionIn(link.operand, position);
  return remote && vertexAt(link.solution, remote);
}
