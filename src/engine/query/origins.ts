/**
 * Where year digits may have come from: back through moves, out to callers, and into the other
 * programs that use the same records. Being compared with something is not coming from it.
 */
import { placeKey } from "../annotate/overlay.js";
import { checkpoint } from "../base/progress.js";
import type { Rule } from "../infer/constraint.js";
import { positionIn, type Operand } from "../infer/operand.js";
import { insetsIn, itemOf } from "../infer/positions.js";
import type { ConstraintSystem } from "../infer/system.js";
import type { Item } from "../layout/item.js";
import { Directory } from "../link/directory.js";
import { tiesAt, vertexAt, type Vertex } from "../trace/graph.js";
import type { EstateTypes } from "./estate.js";
import { INFERENCE, positionOf, SOLUTION } from "./internal.js";
import type { Subject } from "./operand.js";
import type { ProgramTypes } from "./program.js";

/** Year digits in one of the programs. */
export interface PlacedYear {
  readonly types: ProgramTypes;
  readonly year: Subject;
}

interface End {
  readonly system: ConstraintSystem;
  readonly operand: Operand;
}

/** The same bytes in two programs. */
interface Passage {
  readonly near: Operand;
  readonly far: End;
  readonly leads: "to-caller" | "to-callee" | "to-peer";
}

const BOTH_WAYS: readonly Rule[] = ["redefines", "file-record", "pointer", "shared"];
const NO_FLOW: readonly Rule[] = ["compare", "call", "caller", "window", "seed", "suggestion"];

/** The records that a program keeps in files, under the names by which others may know them. */
function storedRecords({ program, model, storage }: ConstraintSystem): [string, Operand][] {
  const carried = model.statements.flatMap((statement) => {
    const other =
      statement.kind === "read" ? statement.into : statement.kind === "write" && statement.from;
    return (other && other.kind === "reference" && program.scope.item(other)) || [];
  });
  const filed = program.records.filter(({ entry }) => entry.section === "file");
  return [...new Set([...filed, ...carried])].flatMap((item): [string, Operand][] => {
    const { entry, name, size, children } = item;
    const declared = `declared ${placeKey((children[0] ?? item).entry.at)}`;
    const keys = entry.file ? [declared, `file ${entry.file} ${name} ${size}`] : [declared];
    return storage.has(item) ? keys.map((key) => [key, storage.bytes(item)]) : [];
  });
}

export class Origins {
  private readonly passages = new Map<ConstraintSystem, Passage[]>();
  private readonly inference: EstateTypes[typeof INFERENCE];

  constructor(estateTypes: EstateTypes) {
    this.inference = estateTypes[INFERENCE];
    const directory = new Directory(this.inference.systems);
    const peers = new Map<string, End[]>();
    for (const system of this.inference.systems) {
      const shares = [...system.shares].map(([key, { operand }]) => [key, operand] as const);
      for (const [key, operand] of [...shares, ...storedRecords(system)])
        peers.set(key, [...(peers.get(key) ?? []), { system, operand }]);
      this.connectCalls(system, directory);
    }
    // Each is tied to the first, through which it reaches the rest.
    for (const [first, ...others] of peers.values()) {
      for (const other of others) {
        this.connect(first!, other, "to-peer");
        this.connect(other, first!, "to-peer");
      }
    }
  }

  /**
   * The items that the digits at some places may have been in, nearest first, with where in each.
   * The search ends, since each position is visited once.
   */
  of(starts: readonly PlacedYear[]): Map<Item, Set<string>> {
    const found = new Map<Item, Set<string>>();
    const seen = new Set<Vertex>();
    const queue = starts.flatMap(({ types, year }) => {
      const position = positionOf(year);
      return position ? [{ system: types[SOLUTION].system, position, isInCallee: false }] : [];
    });
    for (const { system, position: anywhere, isInCallee } of queue) {
      checkpoint();
      const vertex = vertexAt(this.inference.solutionOf(system.program), anywhere);
      if (!vertex || seen.has(vertex)) continue;
      seen.add(vertex);
      const { position } = vertex;
      const [item, spot] = [itemOf(position), `${position.offset}.${position.digit}`];
      if (item) found.set(item, (found.get(item) ?? new Set<string>()).add(spot));

      for (const { step, receives, to } of tiesAt(vertex)) {
        const { rule } = step.constraint;
        if (NO_FLOW.includes(rule) || !(receives || BOTH_WAYS.includes(rule))) continue;
        queue.push({ system, position: to.position, isInCallee });
      }
      for (const { near, far, leads } of this.passages.get(system) ?? []) {
        // What one caller passes does not come back to another.
        if (leads === "to-caller" && isInCallee) continue;
        const [range] = near.ranges;
        for (const offset of range ? insetsIn(range, vertex) : []) {
          const digit = range!.digits ? undefined : position.digit;
          const next = positionIn(far.operand, { offset, digit });
          if (next)
            queue.push({ system: far.system, position: next, isInCallee: leads === "to-callee" });
        }
      }
    }
    return found;
  }

  private connect({ system, operand }: End, far: End, leads: Passage["leads"]): void {
    if (!this.passages.has(system)) this.passages.set(system, []);
    this.passages.get(system)!.push({ near: operand, far, leads });
  }

  private connectCalls(system: ConstraintSystem, directory: Directory): void {
    for (const call of system.calls) {
      for (const target of directory.reachedBy(call, system.program)) {
        target.entryPoint.parameters.forEach((parameter, index) => {
          const argument = call.args[index];
          if (!parameter || argument?.kind !== "data") return;
          const caller = { system, operand: argument.operand };
          const callee = { system: target.system, operand: parameter };
          this.connect(caller, callee, "to-callee");
          this.connect(callee, caller, "to-caller");
        });
      }
    }
  }
}
