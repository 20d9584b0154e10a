/** Everything that an item's year reaches, in every program. */
import type { Analysis } from "../analysis/analysis.js";
import { placeKey } from "../annotate/overlay.js";
import type { Finding } from "../findings/finding.js";
import { groupedBy } from "../base/grouped-by.js";
import type { Site } from "../model/site.js";
import { positionIn, typeOf, type Area } from "../infer/operand.js";
import { operandOfItem } from "../infer/shown.js";
import type { Item } from "../layout/item.js";
import type { Program } from "../layout/program.js";
import { startOf } from "../trace/chains.js";
import { vertexAt, type Vertex } from "../trace/graph.js";
import { edgesNear, insetsIn, itemOf } from "../infer/positions.js";
import { walkFrom, type Start } from "../trace/search.js";
import { atomsIn, isAtom } from "../types/type.js";

export interface Impact {
  /** Nearest first. */
  readonly items: readonly { readonly program: Program; readonly item: Item }[];
  readonly statements: readonly Site[];
  readonly findings: readonly Finding[];
}

/** Gives the same place in the other programs that reach this data by its name, once for each place. */
function sharersIn(analysis: Analysis): (vertex: Vertex) => Start[] {
  const all = analysis.system.flatMap(({ shares, program }) =>
    [...shares.values()].map((share) => ({ ...share, program })),
  );
  const byKey = groupedBy(all, ({ key }) => key);
  const byArea = groupedBy(
    all.flatMap(({ key, operand }) => operand.ranges.map((range) => ({ key, range }))),
    ({ range }) => range.area,
  );
  const done = new Set<string>();
  return (vertex) => {
    const { area, digit } = vertex.position;
    return (byArea.get(area) ?? []).flatMap(({ key, range }) =>
      insetsIn(range, vertex)
        .filter((offset) => done.size < done.add(`${offset}.${digit} ${key}`).size)
        .flatMap((offset) =>
          byKey.get(key)!.flatMap(({ operand, program }): Start[] => {
            const position = positionIn(operand, { offset, digit });
            const peer = position && vertexAt(analysis.solutionOf(program), position);
            // A program that has other data in those bytes did not take the year.
            return peer && isAtom(peer.type) ? [{ vertex: peer, lastStep: Infinity }] : [];
          }),
        ),
    );
  };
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

const spotOf = ({ position: { offset, digit } }: Vertex): number | string =>
  digit === undefined ? offset : `${offset}.${digit}`;

export function impactOf(analysis: Analysis, of: Item): Impact {
  // By storage and not by vertex, since a program may have several solutions.
  const reached = new Map<Area, Set<number | string>>();
  const items = new Map<Item, Program>();
  const sites = new Set<Site>();
  for (const { vertex } of walkFrom(startsOf(analysis, of), { beside: sharersIn(analysis) })) {
    const { position, solution } = vertex;
    const spots = reached.get(position.area) ?? new Set();
    reached.set(position.area, spots.add(spotOf(vertex)));
    const item = itemOf(position);
    if (item && !items.has(item)) items.set(item, solution.system.program);
    for (const { step, near } of edgesNear(solution, vertex, false)) {
      const { site } = step.constraint;
      if (!sites.has(site) && insetsIn(near, vertex).length > 0) sites.add(site);
    }
  }
  const isReached = (start?: Start): boolean =>
    !!start && !!reached.get(start.vertex.position.area)?.has(spotOf(start.vertex));
  const touches = ({ subjects, related }: Finding): boolean =>
    subjects.map(startOf).some(isReached) || related.some(touches);
  const statements = [...sites].filter(({ node }) => node && !("level" in node));
  return {
    items: [...items].map(([item, program]) => ({ program, item })),
    statements: [...new Map(statements.map((site) => [placeKey(site.at), site])).values()],
    findings: analysis.findings.filter(touches),
  };
}
