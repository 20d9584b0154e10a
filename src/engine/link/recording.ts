/**
 * Makes the summary of a program that will not be kept. Its runs cannot be searched later, so the
 * lines that lead to each part of each signature are worked out here. replica.ts reads them back.
 */
import type { Location } from "../../grammar/index.js";
import type { Site } from "../model/site.js";
import type { Hop } from "../infer/constraint.js";
import { segmentAt, type Landmark, type Operand, type Seed } from "../infer/operand.js";
import { cutBefore, encodedItemBehind, SEEDS, startOf } from "../trace/chains.js";
import { componentOf, insetsOf } from "../trace/components.js";
import type { Vertex } from "../trace/graph.js";
import { HUB_PORTS, nearest, pathBetween } from "../trace/nearest.js";
import { shownHops, type Path } from "../trace/path.js";
import { trampoline } from "../base/trampoline.js";
import { isTelling, type Segment, type Spot, type Type } from "../types/type.js";
import { placed } from "./spans.js";
import type { RecordedChain } from "./replica.js";
import { SharedFacts } from "./shared-facts.js";
import { shapesIn, type Live } from "./signature.js";
import type { Side } from "./slots.js";
import type {
  Export,
  Input,
  Recorded,
  Request,
  RunSummary,
  Signature,
  Summary,
} from "./summary.js";

type Source = Pick<RecordedChain, "from" | "hops">;

const plain = ({ file, line, column }: Location): Location => ({ file, line, column });
const plainSite = ({ at, endLine }: Site): Site => ({ at: plain(at), endLine });

function knownSpots(type: Type): { spot: Spot; segment: Segment }[] {
  return [...placed(type)].flatMap(({ segment, from: offset }) => {
    if (segment.kind === "table") {
      return knownSpots(segment.element).map(({ spot, segment }) => ({
        spot: { ...spot, offset: offset + spot.offset },
        segment,
      }));
    }
    if (segment.kind === "encoded") {
      return knownSpots(segment.digits).map(({ spot, segment }) => ({
        spot: { offset, digit: spot.offset },
        segment,
      }));
    }
    return isTelling([segment]) ? [{ spot: { offset }, segment }] : [];
  });
}

/** A run of nonyears may be the ends of two dates, each with a seed of its own. */
function* partsOf(side: Side, operand: Operand, type: Type): Generator<[Spot, Segment]> {
  const bindings = side.from.bindings.after(side.lastStep);
  for (const { spot, segment } of knownSpots(type)) {
    for (let done = 0; done < segment.size;) {
      const isRun = segment.kind === "nonyear" && spot.digit === undefined;
      const leaf = isRun ? segmentAt(operand, spot.offset + done, bindings) : undefined;
      const size = Math.min(leaf ? leaf.segment.size - leaf.inset : Infinity, segment.size - done);
      yield [{ ...spot, offset: spot.offset + done }, { ...segment, size } as Segment];
      done += size;
    }
  }
}

/** No report shows more of a long path than its two ends, so only they are kept. */
function plainHops(path: Path, seed?: Seed): Hop[] {
  return shownHops(path).map(({ constraint: { rule, site }, omitted }) => {
    // An annotation does not name its item, so the entry stands for it.
    const entry = rule === "seed" && seed?.kind === "annotation" ? seed.item?.entry : undefined;
    const constraint: Hop["constraint"] = entry
      ? { rule: "move", site: plainSite({ at: entry.at, endLine: entry.at.line }) }
      : { rule, site: plainSite(site) };
    return { constraint, omitted };
  });
}

function chainFromSeed(vertex: Vertex, { lastStep }: Side, isAnswer: boolean): Source[] {
  const found = nearest(SEEDS, { vertex, lastStep, isInCall: isAnswer });
  if (!found) return [];
  const { source: seed, path } = found;
  const from = { kind: seed.kind, at: plain(seed.at), text: seed.text };
  return [{ from, hops: plainHops(path, seed) }];
}

/** From the earlier positions of the parameters that the program ties to this one. */
function chainsFromSlots(vertex: Vertex, { slots }: Side): Source[] {
  const component = trampoline(componentOf(vertex));
  const hubs = slots
    .flatMap((operand, slot) =>
      (operand ? insetsOf(component, operand) : [])
        .slice(0, HUB_PORTS)
        .map((inset) => ({ ...inset, slot })),
    )
    .slice(0, HUB_PORTS);
  const own = hubs.findIndex((hub) => hub.vertex === vertex);
  return hubs.slice(0, own < 0 ? undefined : own).flatMap(({ vertex: hub, slot, offset }) => {
    const path = trampoline(pathBetween(hub, vertex));
    const from = { slot, offset, digit: hub.position.digit };
    return path?.length ? [{ from, hops: plainHops(path) }] : [];
  });
}

/**
 * `isAnswer` if the slots are the parameters of a program that was solved for a caller. An answer
 * serves every caller that passes these types, so it names none of them.
 */
function chainsIn(side: Side, slot: number, type: Type, isAnswer: boolean): RecordedChain[] {
  const [solution, operand] = [side.from, side.slots[slot]!];
  return (solution.isDated ? [...partsOf(side, operand, type)] : []).flatMap(([spot, segment]) => {
    const vertex = startOf({ solution, operand, spot })?.vertex;
    if (!vertex) return [];
    return [
      ...chainFromSeed(vertex, side, isAnswer),
      ...(isAnswer ? chainsFromSlots(vertex, side) : []),
    ].map((source) => ({ to: { ...spot, slot }, segment, ...source }));
  });
}

function landmarksIn({ from, lastStep }: Side, operand: Operand, type: Type): Landmark[] {
  const found: Landmark[] = [];
  const add = (kind: Landmark["kind"], offset: number, size: number): void => {
    const subject = { solution: from, lastStep, operand, spot: { offset } };
    const cut = kind === "cut" ? cutBefore(subject) : encodedItemBehind(subject);
    if (!cut) return;
    const { site, name, path } = cut;
    found.push({ kind, offset, size, site: plainSite(site), name, hops: plainHops(path) });
  };
  const addRow = (row: Type, start: number): void => {
    for (const { segment, from: offset } of placed(row, start)) {
      if (offset > 0) add("cut", offset, 1);
      if (segment.kind === "encoded") add("encoded", offset, segment.size);
      if (segment.kind === "table") addRow(segment.element, offset);
    }
  };
  addRow(type, 0);
  return found;
}

function recorded(signature: Signature<Live>, isAnswer = false): Signature<Recorded> {
  const [side, shapes] = [signature.provenance, shapesIn(signature)];
  const chains = shapes.flatMap((shape, slot) =>
    shape ? chainsIn(side, slot, shape.type, isAnswer) : [],
  );
  const landmarks = shapes.map((shape, slot) =>
    shape ? landmarksIn(side, side.slots[slot]!, shape.type) : [],
  );
  const provenance = { chains: JSON.stringify(chains), landmarks: JSON.stringify(landmarks) };
  return { ...signature, provenance };
}

const recordedRequests = (all: readonly Request<Live>[]): Request<Recorded>[] =>
  all.map((each) => ({ ...each, site: plainSite(each.site), passed: recorded(each.passed) }));

/** Recording is costly, so a field is recorded once for all runs, and not at all if the imports say as much. */
export function recordedSummary(summary: Summary<Live>, input: Input<unknown>): Summary<Recorded> {
  const imported = new SharedFacts();
  for (const { exported } of input.shared) imported.add(exported.field, true);
  const byId = new Map<string, Export<Recorded>[]>();
  const exportOf = ({ field, name, site, signature }: Export<Live>): Export<Recorded>[] => {
    if (!byId.has(field.id) && !imported.has(field))
      byId.set(field.id, [{ field, name, site: plainSite(site), signature: recorded(signature) }]);
    return byId.get(field.id) ?? [];
  };
  const runOf = ({ answers, requests, exports }: RunSummary<Live>): RunSummary<Recorded> => ({
    answers: answers.map((answer) => recorded(answer, true)),
    requests: recordedRequests(requests),
    exports: exports.flatMap(exportOf),
  });
  return {
    ...summary,
    contexts: new Map([...summary.contexts].map(([key, run]) => [key, runOf(run)])),
    alone: runOf(summary.alone),
    shownRequests: recordedRequests(summary.shownRequests),
  };
}
