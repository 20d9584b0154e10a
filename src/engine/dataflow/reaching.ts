/**
 * Reaching definitions: which writes of a place may be the last before an operation reads it.
 *
 * Every path is followed with one state, the last write so far. A write of all the place's bytes
 * replaces the state, and any other write stands beside it. In
 *
 *     MOVE 'A' TO P   IF X MOVE 'B' TO P END-IF   PERFORM LOG   CALL P
 *
 * both MOVEs reach the CALL, whoever else performs LOG, since a performed range gives each state
 * back to the PERFORM that brought it. It ends, since there is one state for each write.
 */
import type { Statement } from "../../grammar/index.js";
import { groupedBy } from "../base/grouped-by.js";
import { memoised, once } from "../base/memo.js";
import { storageOf, type Item } from "../layout/item.js";
import { explore, rootsOf, type Explorer, type Frame } from "../model/control/explore.js";
import { isDeclarative, type Paragraph, type Procedure } from "../model/control/procedure.js";
import { stepsIn } from "../model/control/paragraphs.js";
import { rangesOf } from "../model/control/steps.js";
import { accessesOf, isWrite, itemsOf, replacesAll } from "../model/effects.js";
import { locate } from "./path.js";
import { callsOut, exposedItems } from "../model/exposure.js";
import type { ProgramModel } from "../model/model.js";
import type { Access, Operation } from "../model/operation.js";
import { mayShareBytes, type Place } from "../model/place.js";

/** An access that may change an item. To take an address counts, since a pointer may then write. */
export interface Write {
  readonly operation: Operation;
  readonly access: Access;
  readonly item: Item;
}

/** `unknown` is what the place held when the program was entered, or a write that cannot be followed. */
export type Definition = Write | "unknown";

function writesIn({ operations }: ProgramModel): Write[] {
  const writes: Write[] = [];
  for (const operation of operations) {
    for (const access of accessesOf(operation)) {
      if (access.mode === "read" || access.mode === "describe") continue;
      for (const item of itemsOf(access.target)) writes.push({ operation, access, item });
    }
  }
  return writes;
}

const writesByRoot = memoised((model: ProgramModel) =>
  groupedBy(writesIn(model), (write) => storageOf(write.item)),
);

/** Every write in the program that may change a byte of an item, in the order of the source. */
export function writesTo(model: ProgramModel, item: Item): Write[] {
  const inRoot = writesByRoot(model).get(storageOf(item)) ?? [];
  return inRoot.filter((write) => mayShareBytes(write.item, item));
}

/** Whether it is the step of a loop's counter, which comes only after a turn. */
const isStep = ({ kind, repeats }: Operation): boolean => kind === "compute" && repeats === true;

/**
 * The statements during which writes may run that no path shows: those of a USE procedure, of
 * another program that can reach the place, and through an item that may be laid over it.
 */
function withUnseenWrites(
  model: ProgramModel,
  { root, item }: Place,
  writes: readonly Write[],
): Set<Statement> {
  const inUse = model.control.procedure.paragraphs.filter(isDeclarative);
  const used = new Set(stepsIn(inUse).map((step) => step.statement));
  const isInUse = writes.some(({ operation }) => used.has(operation.statement));
  const isExposed = exposedItems(model).some(
    (each) => storageOf(each) === root && mayShareBytes(each, item),
  );
  const writesAlias = (access: Access): boolean =>
    isWrite(access) &&
    itemsOf(access.target)
      .map(storageOf)
      .some((each) => each !== root && (each.entry.section === "linkage" || each.entry.based));
  const unseen = model.operations.filter(
    (each) =>
      (isInUse && each.kind === "input-output") ||
      (isExposed && (callsOut(each) || accessesOf(each).some(writesAlias))),
  );
  return new Set(unseen.map(({ statement }) => statement));
}

type Found = Map<Statement, Set<Definition>>;

/** The definitions of one place. */
export class ReachingDefinitions {
  private readonly writes: ReadonlyMap<Statement, readonly Write[]>;
  private readonly uncertain: ReadonlySet<Statement>;
  private readonly live = once(() => this.search(rootsOf(this.procedure)));

  /** `isReader` tells the statements that may be asked about. */
  constructor(
    private readonly model: ProgramModel,
    private readonly place: Place,
    private readonly isReader: (statement: Statement) => boolean,
  ) {
    const all = writesTo(model, place.item);
    this.writes = groupedBy(all, ({ operation }) => operation.statement);
    this.uncertain = withUnseenWrites(model, place, all);
  }

  /** Those that reach the start of a statement. Most often its own paragraph settles that. */
  at(statement: Statement): ReadonlySet<Definition> {
    const within = locate(this.model, statement).paragraph;
    const near = this.search([{ from: within.label, to: within.label }], { within }).get(statement);
    if (near && !near.has("unknown")) return near;
    return this.live().get(statement) ?? this.dead().get(statement) ?? new Set(["unknown"]);
  }

  private get procedure(): Procedure {
    return this.model.control.procedure;
  }

  /**
   * Code that cannot run is checked too, as if control came in where it starts. A paragraph that
   * other such code performs gets its definitions from there.
   */
  private readonly dead = once((): Found => {
    const { paragraphs } = this.procedure;
    const performed = new Set(
      stepsIn(paragraphs)
        .flatMap(rangesOf)
        .map(({ from }) => from),
    );
    const [first, rest] = [false, true].map((isPerformed) => {
      const starts = paragraphs.filter(({ label }) => performed.has(label) === isPerformed);
      return this.search(
        starts.map(({ label }) => ({ from: label, to: label })),
        { revives: true },
      );
    });
    return new Map([...rest!, ...first!]);
  });

  /** A path that jumps out of `within` is dropped: it can come back only at the top, where the search began. */
  private search(
    roots: readonly Frame[],
    { revives, within }: { revives?: boolean; within?: Paragraph } = {},
  ): Found {
    const { model, place, writes, uncertain } = this;
    const hasGaps = model.control.gaps.length > 0;
    const found: Found = new Map();
    const explorer: Explorer<Definition> = {
      initial: "unknown",
      revives,
      step: (step, state, { frame, paragraph }) => {
        const { statement } = step;
        if (step.kind === "jump" && paragraph === within && frame === roots[0]) return [];
        // What could not be read may be a jump, to any paragraph.
        const mayBeJumpedTo = hasGaps && step === paragraph.steps[0];
        let states: Definition[] = mayBeJumpedTo ? [state, "unknown"] : [state];
        if (!statement) return states;
        if (this.isReader(statement))
          found.set(statement, new Set([...(found.get(statement) ?? []), ...states]));
        for (const write of writes.get(statement) ?? []) {
          const { operation, access } = write;
          if (isStep(operation)) continue;
          states = replacesAll(operation, access, place) ? [write] : [...states, write];
        }
        return uncertain.has(statement) ? [...states, "unknown"] : states;
      },
      turn({ statement }, state) {
        const all = (statement && writes.get(statement)) ?? [];
        return [state, ...all.filter(({ operation }) => operation.repeats)];
      },
    };
    explore(this.procedure, explorer, roots);
    return found;
  }
}
