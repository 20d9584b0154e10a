/** A sequential file is a table of records, with a length and a count of those read. */
import type { FileDeclaration } from "../../../grammar/index.js";
import { FILLER, lineage, withDescendants, type Item } from "../../layout/item.js";
import type { Program } from "../../layout/program.js";
import { modelOf } from "../../model/model.js";
import { atMost, equal } from "../logic/numbers.js";
import { numberShape, textShape, TRUTH, type Term, type Variable } from "../logic/term.js";
import { characters, PLAIN, sized } from "../logic/text.js";
import { and, implies } from "../logic/truth.js";
import { formatOf } from "./formats.js";
import { leavesOf, type Field, type Storage } from "./storage.js";
import { Unfollowed } from "./unfollowed.js";

const COUNT = numberShape(0n);
const MODE_SIZE = "OUTPUT".length;

export const modeOf = (word = ""): Term => sized(characters(word), MODE_SIZE);

export const hasOuterUse = ({ outer }: Program): boolean =>
  !!outer && (outer.unit.sections.some(({ use }) => use) || hasOuterUse(outer));

export class File {
  readonly name: string;
  readonly records: readonly Item[];
  /** How many records it has, and how many of them have been read. */
  readonly length: Variable;
  readonly position: Variable;
  /** Whether a READ has found its end. */
  readonly ended: Variable;
  /** INPUT, OUTPUT or I-O. Spaces, while it is closed. */
  readonly mode: Variable;

  constructor(
    private readonly storage: Storage,
    readonly declaration: FileDeclaration,
  ) {
    this.name = declaration.name.text;
    this.records = modelOf(storage.program).resolve.recordArea(declaration.name).records;
    this.length = storage.named(`LENGTH (${this.name})`, COUNT);
    this.position = storage.named(`POSITION (${this.name})`, COUNT);
    this.ended = storage.named(`ENDED (${this.name})`, TRUTH);
    this.mode = storage.named(`MODE (${this.name})`, textShape(MODE_SIZE));
  }

  /** What its position always satisfies. */
  get axiom(): Term {
    const { position, length, ended } = this;
    return and(atMost(position, length), implies(ended, equal(position, length)));
  }

  get fields(): Field[] {
    return this.records[0] ? leavesOf(this.storage.areaOf(this.records[0])) : [];
  }

  /** Whether the records have another description, under which a numeric field need hold no number. */
  isMixed({ item, record, format }: Field): boolean {
    const { storage } = this;
    const others = (item ? lineage(item) : [])
      .flatMap((own) => own.parent?.children.filter(({ redefines }) => redefines === own) ?? [])
      .flatMap((view) => withDescendants(view))
      .filter(({ name, children }) => name !== FILLER && children.length === 0);
    return (
      storage.recordsWith(record).length > 1 ||
      others.some((each) => format?.coding !== PLAIN || formatOf(each)?.coding !== PLAIN)
    );
  }

  /** A field in each of its records. */
  column(field: Field): Variable {
    if (this.isMixed(field)) this.storage.loosen(field);
    return this.storage.columnOf(field, this.name);
  }

  /** Throws Unfollowed, unless it is a plain sequence of records, each of one size. */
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
