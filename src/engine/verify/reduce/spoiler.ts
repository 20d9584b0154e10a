/** Leaves anything at all in an item, a record or a file. */
import { type Node, type Reference, statementsOf } from "../../../grammar/index.js";
import { nodesIn } from "../../model/uses.js";
import { lineage, withDescendants, type Item } from "../../layout/item.js";
import { sharedRecords, type Program } from "../../layout/program.js";
import { File, isShared } from "../data/files.js";
import { anyContent, tablesAround, type Changes } from "../data/places.js";
import { leavesOf } from "../data/storage.js";
import { Unfollowed } from "../data/unfollowed.js";
import { anyValue, type Gap, type Variable } from "../logic/term.js";
import type { Actions, Actor } from "./actions.js";

export function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Unfollowed) return undefined;
    throw error;
  }
}

export const itemsMeant = (
  { scope }: Program,
  name: Pick<Reference, "name" | "qualifiers">,
): Item[] => scope.lookUp(name).flatMap((meaning) => ("item" in meaning ? meaning.item : []));

export const named = (name: string, { at, end }: Node): Reference => ({
  kind: "reference",
  name,
  qualifiers: [],
  subscripts: [],
  at,
  end,
});

const isRecursive = ({ unit, outer }: Program): boolean =>
  unit.recursive || (!!outer && isRecursive(outer));

const addressed = new WeakMap<Program, Item[]>();

/** The records that another program can reach without being passed them. */
function exposedIn(program: Program): Item[] {
  if (!addressed.has(program)) {
    const pointed = statementsOf(program.unit)
      .flatMap((statement) => nodesIn(statement, "address-of"))
      .flatMap(({ of }) => (of.kind === "reference" ? itemsMeant(program, of) : []));
    const outside = program.records.filter(
      ({ entry }) => entry.external || entry.based || entry.section === "linkage",
    );
    // A program that is entered again finds its own storage.
    const own = isRecursive(program)
      ? program.records.filter(({ entry }) => entry.section !== "local-storage")
      : [];
    addressed.set(program, [...pointed, ...outside, ...own, ...sharedRecords(program)]);
  }
  return addressed.get(program)!;
}

class Spoiler {
  private readonly program: Program;

  constructor(
    private readonly actor: Actor,
    private readonly changes: Changes,
    private readonly gap: Gap,
  ) {
    this.program = actor.storage.program;
  }

  variable(variable: Variable): void {
    this.changes.set(variable, anyValue(variable.name, variable.shape, variable.rank, this.gap));
  }

  record(item: Item): void {
    const { storage } = this.actor;
    for (const field of leavesOf(storage.areaOf(item))) {
      storage.loosen(field);
      this.variable(storage.cellOf(field));
    }
  }

  /**
   * Any occurrence may be meant, since the statement may change its own subscripts. A screen fills
   * other items, and may name itself among them, so each of those is followed once.
   */
  reference(reference: Reference, isValid: boolean, filled = new Set<Reference>()): void {
    const { actor, changes, gap } = this;
    const register = attempt(() => actor.itemNamed(reference));
    for (const item of register ? [register] : itemsMeant(this.program, reference)) {
      const around = tablesAround(item).length > 0 ? tablesAround(item)[0]!.parent : item;
      const whole = { ...reference, subscripts: [], modifier: undefined };
      const place = around && attempt(() => actor.place(whole, around));
      const isNumber =
        (isValid && lineage(item).every(({ redefines, renames }) => !redefines && !renames)) ||
        (!!register && item.entry.level === 77 && !this.program.records.includes(item));
      if (!place || !attempt(() => changes.write(place, anyContent(gap, isNumber))))
        this.record(item);
      for (const { entry } of withDescendants(item))
        for (const field of entry.fills ?? [])
          if (!filled.has(field)) this.reference(field, false, filled.add(field));
    }
  }

  /** All that another program can reach. */
  exposed(): void {
    const { program } = this;
    for (const item of exposedIn(program)) {
      this.record(item);
      for (const { entry } of withDescendants(item))
        for (const { text } of entry.occurs?.indexes ?? [])
          this.reference(named(text, entry), true);
    }
    for (let each: Program | undefined = program; each; each = each.outer)
      for (const file of each.unit.files.filter((own) => isShared(program, own)))
        this.file(new File(this.actor.storage, file));
  }

  file(file: File): void {
    const { status = [], recordSize, relativeKey } = file.declaration;
    for (const record of file.records) this.record(record);
    for (const each of [file.length, file.position, file.ended, file.mode]) this.variable(each);
    for (const field of file.fields) this.variable(file.column(field));
    for (const each of [...status, ...(recordSize?.dependingOn ? [recordSize.dependingOn] : [])])
      this.reference(each, false);
    if (relativeKey) this.reference(relativeKey, false);
  }
}

export function spoiling(actor: Actor, gap: Gap, work: (spoiler: Spoiler) => void): Actions {
  return actor.changing((changes) => {
    work(new Spoiler(actor, changes, gap));
    actor.needs.length = 0;
  });
}
