/** A sequential file is a table of records, with a length and a count of those read. */
import type { FileDeclaration } from "../../../grammar/index.js";
import { FILLER, lineage, withDescendants, type Item } from "../../layout/item.js";
import type { Program } from "../../layout/program.js";
import { atMost, equal } from "../logic/numbers.js";
import { numberShape, textShape, TRUTH, type Term, type Variable } from "../logic/term.js";
import { PLAIN } from "../logic/text.js";
import { and, implies } from "../logic/truth.js";
import { formatOf, kindOf } from "./formats.js";
import { leavesOf, type Field, type Storage } from "./storage.js";
import { Unfollowed } from "./unfollowed.js";

const COUNT = numberShape(0n);
export const MODE_SIZE = "OUTPUT".length;

export const hasOuterUse = ({ outer }: Program): boolean =>
  !!outer && (outer.unit.sections.some(({ use }) => use) || hasOuterUse(outer));

export class File {
  readonly name: string;
  readonly records: readonly Item[];

  constructor(
    private readonly storage: Storage,
    readonly declaration: FileDeclaration,
  ) {
    const { records, inherited } = storage.program;
    this.name = declaration.name.text;
    this.records = [...records, ...inherited].filter(({ entry }) => entry.file === this.name);
  }

  get length(): Variable {
    return this.storage.named(`LENGTH (${this.name})`, COUNT);
  }

  get position(): Variable {
    return this.storage.named(`POSITION (${this.name})`, COUNT);
  }

  /** Whether a READ has found its end. */
  get ended(): Variable {
    return this.storage.named(`ENDED (${this.name})`, TRUTH);
  }

  /** What its position always satisfies. */
  get law(): Term {
    const { position, length, ended } = this;
    return and(atMost(position, length), implies(ended, equal(position, length)));
  }

  /** INPUT, OUTPUT or I-O. Spaces, while it is closed. */
  get mode(): Variable {
    return this.storage.named(`MODE (${this.name})`, textShape(MODE_SIZE));
  }

  get fields(): Field[] {
    return this.records[0] ? leavesOf(this.storage.areaOf(this.records[0])) : [];
  }

  /** Whether the records have another description, under which a numeric field need hold no number. */
  isMixed({ item, record, format }: Field): boolean {
    const { storage } = this;
    const isDigits = (each: Item): boolean =>
      kindOf(each) === "number" && formatOf(each).coding === PLAIN;
    const others = (item ? lineage(item) : [])
      .flatMap((own) => own.parent?.children.filter(({ redefines }) => redefines === own) ?? [])
      .flatMap((view) => withDescendants(view))
      .filter(({ name, children }) => name !== FILLER && children.length === 0);
    return (
      storage.recordsWith(record).length > 1 ||
      others.some((each) => format?.coding !== PLAIN || !isDigits(each))
    );
  }

  /** The field in each record. */
  column(field: Field): Variable {
    if (this.isMixed(field)) this.storage.loosen(field);
    return this.storage.columnOf(field, this.name);
  }

  /** Whether it is a plain sequence of records, each of one size. */
  checkFollowed(): void {
    const { kind, organization = "", recordSize } = this.declaration;
    if (kind !== "file" || /INDEXED|RELATIVE/.test(organization) || this.records.length === 0)
      throw new Unfollowed(`${this.name} is not a sequential file`);
    if (recordSize?.dependingOn) throw new Unfollowed(`the records of ${this.name} vary in length`);
    if (hasOuterUse(this.storage.program))
      throw new Unfollowed("a USE procedure of an outer program is not followed");
  }
}

export const isShared = ({ unit }: Program, file: FileDeclaration): boolean =>
  file.external || file.global || !unit.files.includes(file);

export function fileNamed(storage: Storage, name: string | undefined): File | undefined {
  const [meaning] =
    name === undefined ? [] : storage.program.scope.lookUp({ name, qualifiers: [] });
  return meaning?.kind === "file" ? new File(storage, meaning.file) : undefined;
}
