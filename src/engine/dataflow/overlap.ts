/**
 * Finds PERFORM ranges whose meaning depends on the compiler. IBM's compilers arm the end of each
 * range that is under way, so that whoever passes it returns. GnuCOBOL and Micro Focus keep a
 * stack, and look only at the newest range. They differ when control passes the end of an older one:
 * under `PERFORM A THRU B`, let A hold `PERFORM B THRU C`. At the end of B, IBM's code returns from
 * the first PERFORM, and GnuCOBOL's goes on into C.
 */
import { groupedBy } from "../base/grouped-by.js";
import { checkpoint } from "../base/progress.js";
import { useFrames, type Frame } from "../model/control/explore.js";
import { ParagraphOrder, stepsIn } from "../model/control/paragraphs.js";
import {
  isDeclarative,
  type Label,
  type Procedure,
  type Range,
} from "../model/control/procedure.js";
import type { Obstacle } from "../model/control/read.js";
import { rangesOf } from "../model/control/steps.js";
import {
  hasCycle,
  performedBy,
  returningMembers,
  returns,
  routinesOf,
  type Call,
  type Routine,
  type Routines,
} from "./routines.js";

export interface Overlap extends Obstacle {
  /**
   * The paragraphs to which the difference is confined: a jump out of a range with the ends that it
   * concerns, an end that two ranges share, or ranges that perform each other. Absent where one
   * range simply runs over the end of another.
   */
  readonly confinedTo?: ReadonlySet<Label>;
  /** What IBM's compilers run after such a jump, as far as the older range's end. */
  readonly strays?: readonly Range[];
}

/** A routine that runs while another is under way, and whether that other can still return. */
interface Nested {
  readonly routine: Routine;
  readonly call: Call;
  readonly isAwaited: boolean;
}

const DIFFER = "and compilers differ on what happens then";

class OverlapFinder extends ParagraphOrder {
  private readonly routines: Routines;
  private readonly rangesByEnd: Map<Label, Range[]>;

  private readonly performed = new Map<Routine, Set<Routine>>();

  /** `astray` holds the ends of ranges that jump out. Their PERFORMs out there are not followed. */
  constructor(
    procedure: Procedure,
    private readonly astray: ReadonlySet<Label | undefined>,
  ) {
    super(procedure);
    this.routines = routinesOf(procedure);
    const ranges = stepsIn(procedure.paragraphs).flatMap(rangesOf);
    this.rangesByEnd = groupedBy(ranges, ({ to }) => to);
  }

  ofRanges(): Overlap[] {
    const { routines } = this;
    const mayRecurse = hasCycle(routines);
    return routines.all.flatMap((outer) => {
      const { to } = outer;
      if (to === undefined) return [];
      // A search from every range costs the square of their number, and most have their end alone.
      const isShared = routines.reaching(to).some((each) => each !== outer && each.ends.has(to));
      if (!isShared && !mayRecurse) return [];
      const hasTwoEnds = this.hasTwoEnds(to);
      return this.nestedIn(outer)
        .filter(
          ({ routine, isAwaited }) =>
            routine.ends.has(to) && (routine.to !== to || isAwaited || hasTwoEnds),
        )
        .map((nested) => this.overlapOf(outer, nested));
    });
  }

  /**
   * Whether a section and its last paragraph each end some range. A new PERFORM takes over an end
   * that an abandoned one left armed, but to a compiler these are two ends.
   */
  private hasTwoEnds(label: Label): boolean {
    const written = this.rangesByEnd.get(label)?.flatMap((range) => range.written ?? []) ?? [];
    return new Set(written.map(({ from, through = from }) => through.name)).size > 1;
  }

  /** The overlaps of USE procedures and abend labels, which may run while any range is under way. */
  afterErrors(): Overlap[] {
    const { entries, program } = this.procedure;
    const { routines } = this;
    const isAbendLabel = (label: Label): boolean =>
      !this.paragraph(label).steps.some(({ statement }) => statement?.kind === "entry");
    const labels = entries.slice(1).filter(isAbendLabel);
    return [...useFrames(this.procedure), ...labels.map((from) => ({ from }))].flatMap((frame) => {
      const { ends, members } = routines.of(frame)!;
      const outer = routines.all.find(
        ({ to }) => to !== undefined && ends.has(to) && !isDeclarative(this.paragraph(to)),
      );
      if (!outer) return [];
      const { name, written } = this.paragraph(frame.from);
      const what = `after an error, ${name} reaches the end of ${this.spell(outer)}`;
      const reason = `${what}, which may be under way, ${DIFFER}`;
      const at = written?.name?.at ?? program.unit.name.at;
      return [{ at, reason, confinedTo: new Set(members.keys()) }];
    });
  }

  private isPassedOver(caller: Routine, { paragraph }: Call): boolean {
    return this.astray.has(caller.to) && !this.isWithin(caller, paragraph);
  }

  private isWithin({ from, to = from }: Frame, label: Label): boolean {
    const place = this.at(label);
    return this.at(from) <= place && place <= this.at(to);
  }

  private spell({ from, to = from }: Frame): string {
    const [first, last] = [this.paragraph(from).name, this.paragraph(to).name];
    return from === to ? first : `${first} THRU ${last}`;
  }

  private performedBy(routine: Routine): Set<Routine> {
    if (!this.performed.has(routine)) {
      const counts = (caller: Routine, call: Call): boolean => !this.isPassedOver(caller, call);
      this.performed.set(routine, performedBy(this.routines, routine, counts));
    }
    return this.performed.get(routine)!;
  }

  /** What runs under `outer`. The search ends: a routine is found once awaited, and once not. */
  private nestedIn(outer: Routine): Nested[] {
    const { routines } = this;
    const seen = new Map<Routine, boolean>();
    const found: Nested[] = [];
    const visit = (caller: Routine, isAwaited: boolean): void => {
      checkpoint();
      for (const call of caller.calls.filter((each) => !this.isPassedOver(caller, each))) {
        const routine = routines.of(call.callee)!;
        const awaited =
          isAwaited && returningMembers(caller).has(call.paragraph) && returns(routine);
        if (seen.get(routine) === true || seen.get(routine) === awaited) continue;
        seen.set(routine, awaited);
        found.push({ routine, call, isAwaited: awaited });
      }
    };
    visit(outer, true);
    for (const { routine, isAwaited } of found) visit(routine, isAwaited);
    return found;
  }

  private overlapOf(outer: Routine, { routine, call }: Nested): Overlap {
    const at = call.step.statement?.at ?? this.procedure.program.unit.name.at;
    const [older, newer] = [this.spell(outer), this.spell(routine)];
    const what =
      routine === outer
        ? `${older} is performed again while it is under way`
        : `${newer} is performed while ${older} is under way, and reaches its end`;
    const reason = `${what}, ${DIFFER}`;
    if (this.performedBy(routine).has(outer) && this.isWithin(routine, outer.to!)) {
      const cycle = [...this.performedBy(outer)].filter((each) =>
        this.performedBy(each).has(outer),
      );
      const members = cycle.flatMap((each) =>
        [...each.members.keys()].filter((label) => returningMembers(each).has(label)),
      );
      return { at, reason, confinedTo: new Set(members) };
    }
    if (routine.to === outer.to) return { at, reason, confinedTo: new Set([outer.to!]) };
    if (this.isWithin(routine, outer.to!)) return { at, reason };
    const isOutside = (label: Label): boolean => !this.isWithin(routine, label);
    const leaving = [...routine.members].filter(
      ([label, targets]) => !isOutside(label) && [...targets].some(isOutside),
    );
    const strays = leaving.flatMap(([, targets]) =>
      [...targets].filter(isOutside).map((from) => ({ from, to: outer.to! })),
    );
    const confinedTo = new Set([...leaving.map(([label]) => label), outer.to!, routine.to!]);
    return { at, reason, confinedTo, strays };
  }
}

/** The worst come first. What a range performs after jumping out is no further overlap. */
export function overlapsIn(procedure: Procedure): Overlap[] {
  const finder = new OverlapFinder(procedure, new Set());
  const all = finder.ofRanges();
  const escapes = all.filter(({ strays }) => strays);
  const astray = new Set(escapes.flatMap(({ confinedTo }) => [...confinedTo!]));
  const others = escapes.length > 0 ? new OverlapFinder(procedure, astray).ofRanges() : all;
  return [...others.filter(({ strays }) => !strays), ...escapes, ...finder.afterErrors()].toSorted(
    (one, other) => Number(!!one.confinedTo) - Number(!!other.confinedTo),
  );
}

/** The worst overlap, which is one that is not confined if there is any such. */
export const overlapIn = (procedure: Procedure): Overlap | undefined => overlapsIn(procedure)[0];
