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
import { newMemo } from "../base/memo.js";
import { storageOf, type Item } from "../layout/item.js";
import { explore, type Explorer } from "../model/control/explore.js";
import { isDeclarative, type Step } from "../model/control/procedure.js";
import { stepsIn } from "../model/control/paragraphs.js";
import { allSteps, rangesOf } from "../model/control/steps.js";
import { accessesOf, isWrite, itemsOf, replacesAll } from "../model/effects.js";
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

const writesByRoot = newMemo<ProgramModel, ReadonlyMap<Item, readonly Write[]>>();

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

/** Every write in the program that may change a byte of an item, in the order of the source. */
export function writesTo(model: ProgramModel, item: Item): Write[] {
  const byRoot =
    writesByRoot.get(model) ??
    writesByRoot.set(
      model,
      groupedBy(writesIn(model), (write) => storageOf(write.item)),
    );
  return (byRoot.get(storageOf(item)) ?? []).filter((write) => mayShareBytes(write.item, item));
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

/** The definitions of a place that reach the start of each statement. */
export function definitionsReaching(
  model: ProgramModel,
  place: Place,
): ReadonlyMap<Statement, ReadonlySet<Definition>> {
  const { procedure, gaps } = model.control;
  const all = writesTo(model, place.item);
  const writes = groupedBy(all, ({ operation }) => operation.statement);
  const uncertain = withUnseenWrites(model, place, all);
  const reaching = new Map<Statement, Set<Definition>>();
  const explorer: Explorer<Definition> = {
    initial: "unknown",
    step(step, state, { paragraph }) {
      const { statement } = step;
      // What could not be read may be a jump, to any paragraph.
      const mayBeJumpedTo = gaps.length > 0 && step === paragraph.steps[0];
      let states: Definition[] = mayBeJumpedTo ? [state, "unknown"] : [state];
      if (!statement) return states;
      const known = reaching.get(statement) ?? new Set();
      for (const each of states) reaching.set(statement, known.add(each));
      for (const write of writes.get(statement) ?? []) {
        const { operation, access } = write;
        if (isStep(operation)) continue;
        states = replacesAll(operation, access, place) ? [write] : [...states, write];
      }
      return uncertain.has(statement) ? [...states, "unknown"] : states;
    },
    turn({ statement }, state) {
      const own = (statement && writes.get(statement)) ?? [];
      return [state, ...own.filter(({ operation }) => operation.repeats)];
    },
  };
  explore(procedure, explorer);
  // Code that cannot run is checked too, as if control came in where it starts. That must add
  // nothing to the code that does run, nor to a paragraph that the rest of it performs.
  const live = new Map([...reaching].map(([statement, own]) => [statement, new Set(own)]));
  const isUnreached = ({ statement }: Step): boolean => !!statement && !reaching.has(statement);
  const performed = new Set(
    stepsIn(procedure.paragraphs)
      .flatMap(rangesOf)
      .map(({ from }) => from),
  );
  for (const isPerformed of [false, true]) {
    const roots = procedure.paragraphs
      .filter(
        ({ label, steps }) =>
          performed.has(label) === isPerformed && allSteps(steps).some(isUnreached),
      )
      .map(({ label }) => ({ from: label, to: label }));
    explore(procedure, { ...explorer, revives: true }, roots);
  }
  return new Map([...reaching, ...live]);
}
