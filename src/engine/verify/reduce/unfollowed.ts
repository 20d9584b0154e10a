/** A statement that is not followed may leave anything in all that it can change. */
import { printExpression, type Reference, type Statement } from "../../../grammar/index.js";
import { nodesIn, usesOf } from "../../flow/uses.js";
import { wordsOn } from "../../flow/wording.js";
import { statementsOf } from "../../infer/walk.js";
import { withDescendants, type Item } from "../../layout/item.js";
import { sharedRecords, type Program } from "../../layout/program.js";
import { File, fileNamed, isShared } from "../data/files.js";
import { anyContent, tablesAround, type Changes } from "../data/places.js";
import { leavesOf } from "../data/storage.js";
import { Unfollowed } from "../data/unfollowed.js";
import { anyValue, type Gap, type Variable } from "../logic/term.js";
import { chance, type Actions, type Actor } from "./actions.js";

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Unfollowed) return undefined;
    throw error;
  }
}

const itemsMeant = ({ scope }: Program, name: Pick<Reference, "name" | "qualifiers">): Item[] =>
  scope.lookUp(name).flatMap((meaning) => ("item" in meaning ? meaning.item : []));

/** The subscripts in some part of the tree must be in range, whatever is done with the items. */
export function checkSubscripts(actor: Actor, part: unknown, gap?: Gap): void {
  for (const reference of nodesIn(part, "reference")) {
    const { subscripts, modifier } = reference;
    if (subscripts.length === 0 && !modifier) continue;
    const before = actor.needs.length;
    const isRead = attempt(() => actor.place(reference));
    // Of a part whose length varies, the bounds are known although the bytes are not.
    if (isRead || actor.needs.slice(before).some(({ kind }) => kind === "part")) continue;
    const text = `${printExpression(reference)} lies within its item`;
    actor.need(
      "subscript",
      text,
      chance("WITHIN", gap ?? actor.gap("its subscripts are not followed")),
    );
  }
}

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
    addressed.set(program, [...pointed, ...outside, ...sharedRecords(program)]);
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

  /** Any occurrence may be meant, since the statement may change its own subscripts. */
  reference(reference: Reference, isValid: boolean): void {
    const { actor, changes, gap } = this;
    const register = attempt(() => actor.itemNamed(reference));
    for (const item of register ? [register] : itemsMeant(this.program, reference)) {
      const around = tablesAround(item).length > 0 ? tablesAround(item)[0]!.parent : item;
      const whole = { ...reference, subscripts: [], modifier: undefined };
      const place = around && attempt(() => actor.place(whole, around));
      const isNumber =
        isValid || (!!register && item.entry.level === 77 && !this.program.records.includes(item));
      if (!place || !attempt(() => changes.write(place, anyContent(gap, isNumber))))
        this.record(item);
      for (const { entry } of withDescendants(item))
        for (const field of entry.fills ?? []) this.reference(field, false);
    }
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

function filesIn({ storage }: Actor, statement: Statement): File[] {
  const { program } = storage;
  if (!/^(?:read|write|start|sort|plain)$/.test(statement.kind)) return [];
  const written = statement.kind === "write" ? itemsMeant(program, statement.record) : [];
  const names = [...wordsOn(program.file, statement), ...written.map(({ entry }) => entry.file)];
  const reported = /^(?:GENERATE|INITIATE|TERMINATE)$/.test(statement.verb)
    ? program.unit.files.map(({ name }) => name.text)
    : [];
  return [...new Set([...names, ...reported])].flatMap((name) => fileNamed(storage, name) ?? []);
}

export function unfollowed(actor: Actor, statement: Statement, gap: Gap): Actions {
  const { storage } = actor;
  const { program } = storage;
  const { kind, at, end } = statement;
  actor.needs.length = 0;
  checkSubscripts(actor, statement, gap);
  const checks = actor.checks();
  const files = filesIn(actor, statement);
  const named = (name: string): Reference => ({
    kind: "reference",
    name,
    qualifiers: [],
    subscripts: [],
    at,
    end,
  });
  const spoilt = actor.changing((changes) => {
    const spoiler = new Spoiler(actor, changes, gap);
    const isValid = kind.startsWith("arithmetic") || kind === "search" || kind === "perform";
    for (const { access, reference } of usesOf(program, statement))
      if (access !== "read" && access !== "mention") spoiler.reference(reference, isValid);
    if (kind === "plain")
      for (const word of wordsOn(program.file, statement)) spoiler.reference(named(word), false);
    for (const file of files) spoiler.file(file);
    if (kind === "exec")
      for (const name of ["DFHEIBLK", "DLZDIB"]) spoiler.reference(named(name), false);
    if (
      kind !== "call" &&
      kind !== "exec" &&
      !nodesIn(statement, "function").some(({ name }) => program.unit.otherNames.includes(name))
    )
      return;
    for (const item of exposedIn(program)) spoiler.record(item);
    for (let each: Program | undefined = program; each; each = each.outer)
      for (const file of each.unit.files.filter((own) => isShared(program, own)))
        spoiler.file(new File(storage, file));
  });
  actor.needs.length = 0;
  return [...checks, ...spoilt, ...(files.length > 0 ? [{ kind: "declaratives" } as const] : [])];
}
