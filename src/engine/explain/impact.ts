/** Everything that an item's year reaches, in every program. */
import type { Analysis } from "../analysis.js";
import { placeKey } from "../annotate/overlay.js";
import type { Finding } from "../findings/finding.js";
import type { Site } from "../infer/constraint.js";
import { positionIn, typeOf, type Area, type Position } from "../infer/operand.js";
import { operandOfItem } from "../infer/shown.js";
import type { Item } from "../layout/item.js";
import type { Program } from "../layout/program.js";
import { startOf } from "../trace/chains.js";
import { declaredAt, edgesNear, insetsIn, itemOf } from "../trace/positions.js";
import { walkFrom, type Start, type Visit } from "../trace/search.js";
import { atomsIn } from "../types/type.js";

export interface Impact {
  /** Nearest first. */
  readonly items: readonly { readonly program: Program; readonly item: Item }[];
  readonly statements: readonly Site[];
  readonly findings: readonly Finding[];
}

const spotKey = ({ offset, digit }: Position): string => `${offset}.${digit}`;

/** The same place in the other programs that reach this data by its name. */
function sharedWith(analysis: Analysis, { solution, declared }: Visit): Start[] {
  return [...solution.demands.shares.values()].flatMap(({ key, operand }) =>
    operand.ranges
      .flatMap((range) => insetsIn(range, declared))
      .flatMap((offset) =>
        analysis.demands.flatMap(({ shares, program }): Start[] => {
          const other = shares.get(key)?.operand;
          const position = other && positionIn(other, { offset, digit: declared.position.digit });
          return position
            ? [{ solution: analysis.solutionOf(program), position, lastStep: Infinity }]
            : [];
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
        return atomsIn(typeOf(operand, solution.bindings)).flatMap((spot) =>
          startOf({ solution, operand, spot }),
        );
      }),
  );
}

export function impactOf(analysis: Analysis, of: Item): Impact {
  const reached = new Map<Area, Set<string>>();
  const has = (position: Position): boolean =>
    reached.get(position.area)?.has(spotKey(declaredAt(position).position)) === true;
  const items = new Map<Item, Program>();
  const statements = new Map<string, Site>();
  for (let starts = startsOf(analysis, of); starts.length > 0;) {
    const next: Start[] = [];
    for (const visit of walkFrom(starts)) {
      const { position, solution, declared } = visit;
      reached.set(
        position.area,
        (reached.get(position.area) ?? new Set<string>()).add(spotKey(position)),
      );
      const item = itemOf(position);
      if (item && !items.has(item)) items.set(item, solution.demands.program);
      for (const {
        step: {
          constraint: { site },
        },
        near,
      } of edgesNear(solution, declared, false)) {
        const isStatement = site.node && !("level" in site.node);
        if (isStatement && insetsIn(near, declared).length > 0)
          statements.set(placeKey(site.at), site);
      }
      next.push(...sharedWith(analysis, visit));
    }
    starts = next.filter(({ position }) => !has(position));
  }
  const touches = ({ subjects, related }: Finding): boolean =>
    subjects.flatMap(startOf).some(({ position }) => has(position)) || related.some(touches);
  return {
    items: [...items].map(([item, program]) => ({ program, item })),
    statements: [...statements.values()],
    findings: analysis.findings.filter(touches),
  };
}
