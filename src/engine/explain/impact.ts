/** Everything that an item's year reaches, in every program. */
import type { Analysis } from "../analysis.js";
import { placeKey } from "../annotate/overlay.js";
import type { Finding } from "../findings/finding.js";
import type { Site } from "../infer/constraint.js";
import { positionIn, typeOf, type Area } from "../infer/operand.js";
import { operandOfItem } from "../infer/shown.js";
import type { Item } from "../layout/item.js";
import type { Program } from "../layout/program.js";
import { startOf } from "../trace/chains.js";
import { vertexAt, type Vertex } from "../trace/graph.js";
import { edgesNear, insetsIn, itemOf } from "../trace/positions.js";
import { walkFrom, type Start } from "../trace/search.js";
import { atomsIn } from "../types/type.js";

export interface Impact {
  /** Nearest first. */
  readonly items: readonly { readonly program: Program; readonly item: Item }[];
  readonly statements: readonly Site[];
  readonly findings: readonly Finding[];
}

/** Positions of storage, whichever of a program's solutions they were reached in. */
class Places {
  private readonly spots = new Map<Area, Set<string>>();

  has({ position: { area, offset, digit } }: Vertex): boolean {
    return this.spots.get(area)?.has(`${offset}.${digit}`) === true;
  }

  add({ position: { area, offset, digit } }: Vertex): void {
    this.spots.set(area, (this.spots.get(area) ?? new Set<string>()).add(`${offset}.${digit}`));
  }
}

/** The same place in the other programs that reach this data by its name, unless it is `done`. */
function sharedWith(analysis: Analysis, vertex: Vertex, done: Set<string>): Start[] {
  const { digit } = vertex.position;
  return [...vertex.solution.demands.shares.values()].flatMap(({ key, operand }) =>
    operand.ranges
      .flatMap((range) => insetsIn(range, vertex))
      .filter((offset) => done.size < done.add(`${offset}.${digit} ${key}`).size)
      .flatMap((offset) =>
        analysis.demands.flatMap(({ shares, program }): Start[] => {
          const other = shares.get(key)?.operand;
          const position = other && positionIn(other, { offset, digit });
          const peer = position && vertexAt(analysis.solutionOf(program), position);
          return peer ? [{ vertex: peer, lastStep: Infinity }] : [];
        }),
      ),
  );
}

/** An item of a copybook is the same item in every program that copies it. */
function startsOf(analysis: Analysis, { entry, name }: Item): Start[] {
  return analysis.estate.programs.flatMap((program) =>
    program.items
      .filter((each) => each.name === name && placeKey(each.entry.at) === placeKey(entry.at))
      .flatMap((item) => {
        const solution = analysis.solutionOf(program);
        const operand = operandOfItem(solution, item);
        return atomsIn(typeOf(operand, solution.bindings)).flatMap(
          (spot) => startOf({ solution, operand, spot }) ?? [],
        );
      }),
  );
}

function statementsAt(vertex: Vertex): Site[] {
  return edgesNear(vertex.solution, vertex, false).flatMap(({ step, near }) => {
    const { site } = step.constraint;
    const isStatement = site.node && !("level" in site.node);
    return isStatement && insetsIn(near, vertex).length > 0 ? [site] : [];
  });
}

export function impactOf(analysis: Analysis, of: Item): Impact {
  const reached = new Places();
  const shared = new Set<string>();
  const items = new Map<Item, Program>();
  const statements = new Map<string, Site>();
  // Each round goes on from the shared data that the last one reached. They end, since each
  // position of that data is handed on once.
  for (let starts = startsOf(analysis, of); starts.length > 0;) {
    const next: Start[] = [];
    for (const { vertex } of walkFrom(starts)) {
      reached.add(vertex);
      const item = itemOf(vertex.position);
      if (item && !items.has(item)) items.set(item, vertex.solution.demands.program);
      for (const site of statementsAt(vertex)) statements.set(placeKey(site.at), site);
      next.push(...sharedWith(analysis, vertex, shared));
    }
    starts = next.filter(({ vertex }) => !reached.has(vertex));
  }
  const touches = ({ subjects, related }: Finding): boolean =>
    subjects.map(startOf).some((start) => start && reached.has(start.vertex)) ||
    related.some(touches);
  return {
    items: [...items].map(([item, program]) => ({ program, item })),
    statements: [...statements.values()],
    findings: analysis.findings.filter(touches),
  };
}
