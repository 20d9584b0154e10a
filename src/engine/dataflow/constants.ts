/** Which values an item can have, where only literals and other such items are ever put in it. */
import { getOrInsert, type Expression, type Literal, type Statement } from "../../grammar/index.js";
import { memoised } from "../base/memo.js";
import { fold } from "../layout/fold.js";
import { recordOf, storageOf, type Item } from "../layout/item.js";
import { isGlobal } from "../layout/program.js";
import type { ProgramModel } from "../model/model.js";
import { constantIn, literalIn, type Rvalue } from "../model/place.js";
import { ReachingDefinitions, writesTo, type Write } from "./reaching.js";

export interface Values {
  readonly literals: readonly Literal[];
  /** Whether it can have no value but these. */
  readonly only: boolean;
}

/** The texts that an operand may hold, such as the names of the programs that a CALL may reach. */
export interface Names {
  readonly names: readonly string[];
  /** Whether it can hold no other. */
  readonly only: boolean;
}

/** A constant that is defined through more others is taken for a number that varies. */
const DEEPEST_CONSTANT = 200;

/** The literal or the whole item that a value is. */
function sourceOf(value: Rvalue | undefined): Literal | Item | undefined {
  if (value?.kind === "temporary") return sourceOf(value.value);
  return value?.kind === "place" && !value.modifier ? value.item : literalIn(value);
}

/** What a write moves to the whole of an item. Nothing, if it changes the item in another way. */
function movedTo(item: Item, { operation, access }: Write): Rvalue | undefined {
  const isWhole = sourceOf(access.target) === item && access.mode === "must-write";
  return isWhole && operation.kind === "copy" ? operation.from : undefined;
}

/** The statements that take a name from an item: CALL, and the commands of CICS. */
const isTransfer = ({ kind }: Statement): boolean => kind === "call" || kind === "exec";

export class Constants {
  private readonly found = new Map<Item, Values>();
  private readonly reaching = new Map<Item, ReachingDefinitions>();

  constructor(private readonly model: ProgramModel) {}

  /** The one value that an item has from its VALUE clause and keeps. */
  valueOf(item: Item): Literal | undefined {
    if (item.entry.values.length === 0) return undefined;
    const { literals, only } = this.valuesOf(item);
    return only && literals.every(({ value }) => value === literals[0]!.value)
      ? literals[0]
      : undefined;
  }

  valuesOf(start: Item): Values {
    let values = this.found.get(start);
    if (!values) this.found.set(start, (values = this.gather(start)));
    return values;
  }

  /**
   * The number that a value always is: a literal, a length, or an item that never changes. It ends,
   * since each constant is worked out once, and has no value while that is under way.
   */
  numberOf(
    value: Rvalue,
    known = new Map<Expression, number | undefined>(),
    depth = 0,
  ): number | undefined {
    return fold<Rvalue>(value, {
      lengthOf: (of) =>
        of.kind === "place" && !of.item.entry.anyLength ? of.item.size : undefined,
      valueOf: (name) => {
        const definition =
          name.kind === "place" ? this.valueOf(name.item) : constantIn(name)?.values[0]?.from;
        if (!definition || depth >= DEEPEST_CONSTANT) return undefined;
        if (!known.has(definition)) {
          known.set(definition, undefined);
          const resolved = this.model.resolve.value(definition);
          known.set(definition, this.numberOf(resolved, known, depth + 1));
        }
        return known.get(definition);
      },
    });
  }

  /** What it may hold anywhere in the program. */
  namesIn(value: Rvalue | undefined): Names {
    const source = sourceOf(value);
    if (!source) return { names: [], only: false };
    const { literals, only } =
      "kind" in source ? { literals: [source], only: true } : this.valuesOf(source);
    const names = literals
      .filter(({ category }) => category === "text")
      .map(({ value }) => value.trim());
    return { names: [...new Set(names)].filter((name) => name !== ""), only };
  }

  /** What it may hold just before a CALL or a command, where the writes that reach there settle that. */
  namesAt(statement: Statement, value: Rvalue | undefined): Names {
    const anywhere = this.namesIn(value);
    if (anywhere.only || value?.kind !== "place" || value.modifier) return anywhere;
    const { item, subscripts } = value;
    if (subscripts.length > 0 || !this.isPrivate(item)) return anywhere;
    const reaching = getOrInsert(
      this.reaching,
      item,
      () => new ReachingDefinitions(this.model, value, isTransfer),
    );
    const definitions = [...reaching.at(statement)];
    const writes = definitions.filter((each) => each !== "unknown");
    if (writes.length === 0 || writes.length < definitions.length) return anywhere;
    const sources = writes
      .toSorted((one, other) => one.operation.id - other.operation.id)
      .map((write) => this.namesIn(movedTo(item, write)));
    if (!sources.every(({ only }) => only)) return anywhere;
    return { names: [...new Set(sources.flatMap(({ names }) => names))], only: true };
  }

  /** It ends, since each item is looked at once. */
  private gather(start: Item): Values {
    const literals: Literal[] = [];
    const items = new Set([start]);
    let only = true;
    for (const item of items) {
      const initial = this.model.resolve.values(item.entry.values.map(({ from }) => from));
      const moved = writesTo(this.model, item).map((write) => movedTo(item, write));
      only &&= this.isPrivate(item) && initial.length + moved.length > 0;
      for (const source of [...initial, ...moved].map(sourceOf)) {
        if (!source) only = false;
        else if ("kind" in source) literals.push(source);
        else items.add(source);
      }
    }
    return { literals, only };
  }

  /** Whether no other program and no file can change it. */
  private isPrivate(item: Item): boolean {
    const { entry } = storageOf(item);
    const isOwn = entry.section === "working-storage" || entry.section === "local-storage";
    return isOwn && !entry.external && !isGlobal(this.model.program, recordOf(item));
  }
}

export const constantsOf = memoised((model: ProgramModel): Constants => new Constants(model));
