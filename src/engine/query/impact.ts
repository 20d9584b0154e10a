/** Everything that an item's year reaches, in every program. */
import { placeKey } from "../annotate/overlay.js";
import { groupedBy } from "../base/grouped-by.js";
import { positionIn, type Area } from "../infer/operand.js";
import { edgesNear, insetsIn, itemOf } from "../infer/positions.js";
import type { Item } from "../layout/item.js";
import type { Program } from "../layout/program.js";
import type { Site } from "../model/site.js";
import { startOf } from "../trace/chains.js";
import { vertexAt, type Vertex } from "../trace/graph.js";
import { walkFrom, type Start } from "../trace/search.js";
import { atomsIn, isAtom } from "../types/type.js";
import type { EstateTypes } from "./estate.js";
import type { Evidence } from "./evidence.js";
import { INFERENCE, inTrace } from "./internal.js";

export interface Impact {
  /** Nearest first. */
  readonly items: readonly { readonly program: Program; readonly item: Item }[];
  readonly statements: readonly Site[];
  /** Whether the year reaches one of the subjects of a finding. */
  readonly touches: (evidence: Evidence) => boolean;
}

/** Gives the same place in the other programs that reach this data by its name, once for each place. */
function sharersIn(estateTypes: EstateTypes): (vertex: Vertex) => Start[] {
  const inference = estateTypes[INFERENCE];
  const all = inference.systems.flatMap(({ shares, program }) =>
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
            const peer = position && vertexAt(inference.solutionOf(program), position);
            // A program that has other data in those bytes did not take the year.
            return peer && isAtom(peer.type) ? [{ vertex: peer, lastStep: Infinity }] : [];
          }),
        ),
    );
  };
}

/** An item of a copybook is the same item in every program that copies it. */
function startsOf(estateTypes: EstateTypes, { entry, name }: Item): Start[] {
  return estateTypes.estate.programs.flatMap((program) =>
    program.items
      .filter((each) => each.name === name && placeKey(each.entry.at) === placeKey(entry.at))
      .flatMap((item) => {
        const types = estateTypes.typesOf(program);
        const operand = types.operandOf(item);
        return atomsIn(types.typeOf(operand)).flatMap(
          (spot) => startOf(inTrace(types, { operand, spot })) ?? [],
        );
      }),
  );
}

const spotOf = ({ position: { offset, digit } }: Vertex): number | string =>
  digit === undefined ? offset : `${offset}.${digit}`;

export function impactOf(estateTypes: EstateTypes, of: Item): Impact {
  // By storage and not by vertex, since a program may have several solutions.
  const reached = new Map<Area, Set<number | string>>();
  const items = new Map<Item, Program>();
  const sites = new Set<Site>();
  const beside = sharersIn(estateTypes);
  for (const { vertex } of walkFrom(startsOf(estateTypes, of), { beside })) {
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
  const statements = [...sites].filter(({ node }) => node && !("level" in node));
  return {
    items: [...items].map(([item, program]) => ({ program, item })),
    statements: [...new Map(statements.map((site) => [placeKey(site.at), site])).values()],
    touches: ({ types, subjects }) =>
      subjects.some((each) => isReached(startOf(inTrace(types, each)))),
  };
}
