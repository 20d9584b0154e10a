/** OPEN, READ, WRITE, REWRITE and CLOSE, on files that are tables of records. */
import type { FileUse, Plain, Read, Statement, Write } from "../../../grammar/index.js";
import { held } from "../data/datum.js";
import { fileNamed, modeOf, type File } from "../data/files.js";
import { partOf, regionOf, type Changes, type Region } from "../data/regions.js";
import { offsetOf } from "../data/slices.js";
import { Unfollowed } from "../data/unfollowed.js";
import { add, atMost, equal, less, number } from "../logic/numbers.js";
import { select, tabulate } from "../logic/rebuild.js";
import { anyValue, bound, boundSubscripts, numberShape, type Term } from "../logic/term.js";
import { characters, digits, sameText } from "../logic/text.js";
import { and, anyOf, choice, FALSE, not, or, TRUE } from "../logic/truth.js";
import { assign, branch, chance, handler, type Actions, type Reducer } from "./actions.js";
import { moving } from "./moves.js";

const ONE = number(1);

/** One statement on one file. */
class Transfer {
  readonly file: File;

  constructor(
    private readonly reducer: Reducer,
    name: string | undefined,
  ) {
    const file = fileNamed(reducer.storage, name);
    if (!file) throw new Unfollowed(`${name ?? "its record"} is not that of a file`);
    file.checkFollowed();
    this.file = file;
  }

  /** The whole record area, from a byte on. */
  area(from = 0): Region {
    const { storage } = this.reducer;
    const record = this.file.records[0]!;
    return partOf(regionOf(record), offsetOf(from), storage.areaOf(record).size - from);
  }

  /** COBOL leaves the record area undefined, from a byte on. */
  havoc(when: string, from = 0): Actions {
    const reason = `the record area of ${this.file.name} holds nothing certain ${when}`;
    const gap = { ...this.reducer.gap(reason), isUndefined: true };
    const region = this.area(from);
    return region.size > 0
      ? this.reducer.changing((changes) => changes.havoc(region, gap, true))
      : [];
  }

  status(code: Term): Actions {
    const { reducer } = this;
    const [item, ...others] = reducer.resolve.values(this.file.declaration.status ?? []);
    const detail = reducer.gap("a second FILE STATUS item is not followed");
    return [
      ...(item ? moving(reducer, { kind: "text", term: code }, reducer.region(item)) : []),
      ...reducer.changing((changes) => {
        for (const each of others) changes.havoc(reducer.region(each), detail);
      }),
    ];
  }

  /** A program that has a FILE STATUS or a USE procedure goes on after a failure. */
  get isWatched(): boolean {
    const { sections } = this.reducer.storage.program.unit;
    return !!this.file.declaration.status?.length || sections.some(({ use }) => use);
  }

  /**
   * On a file that is watched any statement may fail, and then does `failed`. On any other a
   * failure is the end, and the file must be open as it is used.
   */
  guarded(
    modes: readonly string[],
    work: Actions,
    isHopeless = FALSE,
    failed: Actions = [],
  ): Actions {
    const { reducer, file } = this;
    const isOpen = anyOf(modes.map((mode) => sameText(file.mode, modeOf(mode))));
    const done = [...this.status(characters("00")), ...work];
    if (!this.isWatched) {
      if (modes[0]) reducer.need("file", `${file.name} is open as ${modes.join(" or ")}`, isOpen);
      return [...reducer.pending(), ...branch(isHopeless, [{ kind: "stop" }], done)];
    }
    const code = digits(anyValue("THE-STATUS", numberShape(30n, 99n)), 2);
    const fails = or(not(isOpen), isHopeless, chance(`FAILS (${file.name})`));
    return branch(fails, [...failed, ...this.status(code), { kind: "declaratives" }], done);
  }

  /** Puts the record area in the file, as the record with this number. */
  put(changes: Changes, at: Term): void {
    for (const field of this.file.fields) {
      const column = this.file.column(field);
      const [record, names] = [bound("N"), boundSubscripts(field.rank)];
      const own = select(this.reducer.storage.cellOf(field), names);
      const body = choice(equal(record, at), own, select(column, [record, ...names]));
      changes.set(column, tabulate([record, ...names], body));
    }
  }
}

function checkPlain({ verb, phrases }: Statement, keywords: RegExp): void {
  const phrase = phrases?.find(({ keyword }) => keywords.test(keyword));
  if (phrase) throw new Unfollowed(`${verb} with ${phrase.keyword} is not followed`);
}

function openOrClose(reducer: Reducer, { file: name, mode }: FileUse): Actions {
  const transfer = new Transfer(reducer, name.text);
  const { file } = transfer;
  if (!mode) return transfer.guarded(["INPUT", "OUTPUT", "I-O"], assign([file.mode, modeOf()]));
  const isAbsent = and(equal(file.length, number(0)), chance(`ABSENT (${file.name})`));
  const work = [
    ...assign(
      [file.mode, modeOf(mode === "EXTEND" ? "OUTPUT" : mode)],
      [file.position, number(0)],
      [file.ended, FALSE],
    ),
    ...(mode === "OUTPUT" ? assign([file.length, number(0)]) : []),
    ...(mode !== "OUTPUT" && file.declaration.optional
      ? branch(isAbsent, transfer.status(characters("05")))
      : []),
  ];
  return transfer.guarded([""], work);
}

export function opening(reducer: Reducer, statement: Plain): Actions {
  checkPlain(statement, /^(?:REVERSED|REEL|UNIT)$/);
  return statement.files!.flatMap((use) => openOrClose(reducer, use));
}

export function read(reducer: Reducer, statement: Read): Actions {
  checkPlain(statement, /^(?:PREVIOUS|PRIOR|FIRST|LAST)$/);
  if (statement.key) throw new Unfollowed("READ with KEY is not followed");
  const transfer = new Transfer(reducer, statement.file.text);
  const { storage } = reducer;
  const { file } = transfer;
  const next = add(file.position, ONE);
  const taken = reducer.changing((changes) => {
    changes.set(file.position, next);
    for (const field of file.fields) {
      const names = boundSubscripts(field.rank);
      const value = tabulate(names, select(file.column(field), [next, ...names]));
      changes.set(storage.cellOf(field), value);
    }
  });
  if (statement.into && new Set(file.records.map(({ size }) => size)).size > 1)
    throw new Unfollowed(`the records of ${file.name} differ in size`);
  const record =
    file.records.length > 1
      ? { ...transfer.area(), kind: "group" as const }
      : regionOf(file.records[0]!);
  const moved = statement.into
    ? moving(reducer, held(record), reducer.region(reducer.resolve.name(statement.into)))
    : [];
  const hasPhrase = statement.handlers.some(({ event, negated }) => event === "end" && !negated);
  const isFatal = !transfer.isWatched && statement.handlers.length === 0;
  const ended: Actions = [
    ...assign([file.ended, TRUE]),
    ...transfer.havoc("at the end of the file"),
    ...transfer.status(characters("10")),
    ...(hasPhrase ? handler("end") : [{ kind: "declaratives" } as const]),
  ];
  const work: Actions = [
    { kind: "assume", claim: atMost(file.position, file.length) },
    ...branch(
      less(file.position, file.length),
      [...taken, ...moved, ...handler("end", true)],
      isFatal ? [{ kind: "stop" }] : ended,
    ),
  ];
  const failed = transfer.havoc("after a READ that fails");
  return transfer.guarded(["INPUT", "I-O"], work, file.ended, failed);
}

export function write(reducer: Reducer, statement: Write): Actions {
  const { record, from, verb, handlers } = statement;
  if (handlers.length > 0) throw new Unfollowed("the end of a page, or a key, is not followed");
  const region = reducer.region(reducer.resolve.name(record));
  const transfer = new Transfer(reducer, region.item.entry.file);
  const { file } = transfer;
  const moved = from ? moving(reducer, reducer.datum(reducer.resolve.value(from)), region) : [];
  const isNew = verb === "WRITE";
  const work = [
    ...transfer.havoc("past the end of a short record", region.size),
    ...reducer.changing((changes) => {
      transfer.put(changes, isNew ? add(file.length, ONE) : file.position);
      if (isNew) changes.set(file.length, add(file.length, ONE));
    }),
    ...transfer.havoc(`after a ${verb}`),
  ];
  const isUnread = isNew ? FALSE : or(file.ended, equal(file.position, number(0)));
  return [...moved, ...transfer.guarded([isNew ? "OUTPUT" : "I-O"], work, isUnread)];
}
