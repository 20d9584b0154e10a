/** Gives every item of a unit its offset and size. */
import {
  type DataEntry,
  type Expression,
  getOrInsert,
  type Reference,
  type Unit,
  type Usage,
} from "../../grammar/index.js";
import type { Problem } from "../base/problem.js";
import { checkpoint } from "../base/progress.js";
import { foldThrough, type Definitions } from "./fold.js";
import { ANY_LENGTH, extentOf, FILLER, isNamedBy, withDescendants, type Item } from "./item.js";
import type { Outline } from "./outline.js";
import { type Picture, readPicture } from "./picture.js";
import { bytes, sizeByPicture, sizeByUsage, type Sized } from "./sizes.js";

/** Beyond this, offsets stop being exact in a JavaScript number's products. */
const LARGEST_RECORD = 2 ** 40;
/** OCCURS UNBOUNDED has no greatest count; any count above one gives it the same type. */
const UNBOUNDED_COUNT = 32767;

type Draft = { -readonly [Key in keyof Item]: Item[Key] };

/** The clauses that a group passes down. */
interface Inherited {
  readonly usage: Usage;
  readonly unsigned: boolean;
  readonly sign?: DataEntry["sign"];
  readonly synchronized: boolean;
}

const roundUp = (offset: number, boundary: number): number =>
  Math.ceil(offset / boundary) * boundary;

const EMPTY_GROUP = bytes("group", 0);

function newItem({ entry, conditions }: Outline, parent: Item | undefined, offset: number): Draft {
  return {
    name: entry.name?.text ?? FILLER,
    entry,
    parent,
    children: [],
    conditions,
    offset,
    size: 0,
    count: 1,
    form: EMPTY_GROUP,
    redefines: undefined,
    renames: undefined,
    gapAt: undefined,
  };
}

function inherit({ usage, unsigned, sign, synchronized }: DataEntry, above?: Inherited): Inherited {
  return {
    usage: usage ?? above?.usage ?? "display",
    unsigned: (usage ? unsigned : above?.unsigned) === true,
    sign: sign ?? above?.sign,
    synchronized: synchronized === true || above?.synchronized === true,
  };
}

export class RecordBuilder {
  /** The items that are finished, by name, for LENGTH OF in a constant. */
  private readonly finished = new Map<string, Item>();
  private readonly pictures = new Map<string, Picture | string>();
  private readonly sizes = new Map<Outline, Sized | undefined>();
  private readonly definitions: Definitions = {
    definitionOf: ({ name }) => this.definitionOf(name),
    lengthOf: ({ name }) => this.finished.get(name)?.size,
  };

  constructor(
    private readonly unit: Unit,
    private readonly constants: ReadonlyMap<string, DataEntry>,
    private readonly problems: Problem[],
  ) {}

  layOut(outlines: readonly Outline[]): Item[] {
    const sharing = new Map(
      this.unit.sameRecordAreas.flatMap((files) => files.map(({ text }) => [text, files[0]!.text])),
    );
    const firstOfFile = new Map<string, Item>();
    const records: Item[] = [];
    for (const outline of outlines) {
      const record = this.place(outline, 0, undefined, undefined).item;
      const { file, section } = outline.entry;
      record.redefines = this.redefined(outline.entry, records);
      if (file !== undefined && section === "file") {
        const area = sharing.get(file) ?? file;
        record.redefines = firstOfFile.get(area);
        if (!record.redefines) firstOfFile.set(area, record);
      }
      if (extentOf(record) <= LARGEST_RECORD) records.push(record);
      else this.report("limit", outline.entry, `${record.name} is larger than a terabyte`);
    }
    return records;
  }

  private definitionOf(name: string): Expression | undefined {
    return this.constants.get(name)?.values[0]?.from;
  }

  private constant(name: string): number | undefined {
    const definition = this.definitionOf(name);
    return definition && foldThrough(definition, this.definitions);
  }

  private report(code: Problem["code"], { at }: Pick<DataEntry, "at">, message: string): void {
    // The missing copybook is reported already, and most likely declares the name.
    if (code === "undefined-name" && this.unit.missingCopybooks.length > 0) return;
    this.problems.push({ code, at, message });
  }

  private picture(text: string): Picture | string {
    const { decimalPointIsComma, currencySigns } = this.unit;
    const constant = (name: string): number | undefined => this.constant(name);
    return getOrInsert(this.pictures, text, () =>
      readPicture(text, { decimalPointIsComma, currencySigns, constant }),
    );
  }

  /** The size of an elementary item, or nothing where it cannot be told. */
  private measure(outline: Outline, { usage, unsigned, sign }: Inherited): Sized | undefined {
    const { picture, values, section, unread, typeName, sameAs, anyLength } = outline.entry;
    if (!picture) {
      const value = values[0]?.from;
      const size = value?.kind === "literal" ? value.value.length : 0;
      // Report and screen lines, and items of a missing type or copybook, may lack a PICTURE.
      const isShown = section === "report" || section === "screen";
      if (unread || typeName || sameAs) return undefined;
      return (
        sizeByUsage(usage, !unsigned) ??
        (size > 0 || isShown ? { size, boundary: 1, form: bytes("text", size) } : undefined)
      );
    }
    let read = this.picture(picture.text);
    if (anyLength && typeof read !== "string" && read.positions === 1) {
      const symbol = read.runs[0]?.symbol;
      if (symbol === "X" || symbol === "N") read = this.picture(`${symbol}(${ANY_LENGTH})`);
    }
    if (typeof read !== "string") return sizeByPicture(read, usage, sign);
    const code = read.endsWith("not a constant") ? "undefined-name" : "syntax";
    this.report(code, picture, `in the picture ${picture.text}, ${read}`);
    return undefined;
  }

  private sized(outline: Outline, inherited: Inherited): Sized | undefined {
    if (this.sizes.has(outline)) return this.sizes.get(outline);
    const sized = this.measure(outline, inherited);
    if (inherited.synchronized) this.sizes.set(outline, sized);
    return sized;
  }

  /** Slack bytes go before the groups that a synchronized item begins, not inside them. */
  private leadingBoundary(outline: Outline, above: Inherited): number {
    const inherited = inherit(outline.entry, above);
    const [first] = outline.children;
    if (first) return this.leadingBoundary(first, inherited);
    return inherited.synchronized ? (this.sized(outline, inherited)?.boundary ?? 1) : 1;
  }

  private countOf({ occurs }: DataEntry): number | undefined {
    if (!occurs?.times) return occurs ? UNBOUNDED_COUNT : 1;
    const count = foldThrough(occurs.times, this.definitions);
    if (count !== undefined && Number.isInteger(count) && count >= 0) return count;
    this.report("undefined-name", occurs, "the count of this OCCURS is not a whole constant");
    return undefined;
  }

  private redefined(entry: DataEntry, before: readonly Item[]): Item | undefined {
    if (!entry.redefines) return undefined;
    const { text } = entry.redefines;
    const named = before.findLast(({ name }) => name === text);
    if (!named) {
      this.report(
        "undefined-name",
        entry,
        `REDEFINES ${text}, which is not above it at this level`,
      );
    }
    return named?.redefines ?? named;
  }

  private place(
    outline: Outline,
    offset: number,
    parent: Item | undefined,
    above: Inherited | undefined,
  ): { item: Draft; boundary: number } {
    checkpoint();
    const { entry } = outline;
    const inherited = inherit(entry, above);
    const count = this.countOf(entry);
    const item = newItem(outline, parent, offset);
    item.count = count ?? 1;
    let boundary = 1;
    if (outline.children.some((child) => child.entry.level !== 66)) {
      boundary = this.fill(item, outline, inherited);
    } else {
      const sized = this.sized(outline, inherited);
      item.size = sized?.size ?? 0;
      item.form = sized?.form ?? EMPTY_GROUP;
      if (!sized) item.gapAt = offset;
      if (sized && inherited.synchronized) boundary = sized.boundary;
    }
    if (count === undefined) item.gapAt ??= offset + item.size;
    const renamings = outline.children.filter((child) => child.entry.level === 66);
    if (renamings.length > 0) {
      item.children = [...item.children, ...renamings.flatMap((child) => this.rename(child, item))];
    }
    this.finished.set(item.name, item);
    return { item, boundary };
  }

  /** Lays out a group's children, and gives the widest boundary among them. */
  private fill(group: Draft, outline: Outline, inherited: Inherited): number {
    const children: Item[] = [];
    let [end, widest] = [group.offset, 1];
    for (const child of outline.children) {
      if (child.entry.level === 66) continue;
      const redefines = this.redefined(child.entry, children);
      const start = redefines?.offset ?? roundUp(end, this.leadingBoundary(child, inherited));
      const { item, boundary } = this.place(child, start, group, inherited);
      item.redefines = redefines;
      if (!redefines) group.gapAt ??= child.afterGap ? end : item.gapAt;
      children.push(item);
      end = Math.max(end, start + extentOf(item));
      widest = Math.max(widest, boundary);
    }
    group.children = children;
    // Each occurrence must leave the next one's synchronized items on their boundaries.
    group.size = roundUp(end - group.offset, group.entry.occurs ? widest : 1);
    group.form = bytes("group", group.size);
    return widest;
  }

  private rename(outline: Outline, record: Item): Item[] {
    const { entry } = outline;
    if (!entry.renames) return [];
    const find = (reference: Reference): Item | undefined => {
      const found = withDescendants(record).find((item) => isNamedBy(item, reference));
      if (!found)
        this.report("undefined-name", reference, `${reference.name} is not in ${record.name}`);
      return found;
    };
    const from = find(entry.renames.from);
    const through = entry.renames.through && find(entry.renames.through);
    if (!from) return [];
    const size = through
      ? Math.max(through.offset + extentOf(through) - from.offset, 0)
      : from.size;
    const form = through ? bytes("group", size) : from.form;
    return [{ ...newItem(outline, record, from.offset), size, form, renames: { from, through } }];
  }
}
