import { settled } from "../build/assign.js";
import type { Declaration, ProcedureHeader, Selection, UnitHeader } from "../build/declarations.js";
import { INTRINSICS } from "../token/words.js";
import type { AssertionBlock } from "../tree/assertion.js";
import type { DataEntry, FileDeclaration, Half, SqlTable } from "../tree/data.js";
import type { ExecSql } from "../tree/embedded.js";
import type { Extent, Name } from "../tree/location.js";
import type { MissingCopybook, Section, Unit } from "../tree/program.js";

/** A unit while it is being read. */
export class UnitDraft {
  readonly declarations: Declaration[] = [];
  readonly entries: DataEntry[] = [];
  readonly sqlTables: SqlTable[] = [];
  readonly sqlCursors: ExecSql[] = [];
  readonly sqlWhenevers: ExecSql[] = [];
  readonly sections: Section[] = [];
  readonly headers: Name[] = [];
  fileControl?: Extent;
  endDeclaratives?: Extent;
  afterProcedures?: Extent;
  readonly assertions: AssertionBlock[] = [];
  readonly nested: UnitDraft[] = [];
  readonly missingCopybooks: MissingCopybook[] = [];
  /** In a class, the paragraph that is being read. */
  openHalf?: Half;
  procedure: ProcedureHeader = { parameters: [] };
  /** Whether its END PROGRAM or the like was read. */
  closed = false;
  private names?: Set<string>;
  private entriesNamed = 0;

  constructor(
    readonly header: UnitHeader,
    readonly outer: UnitDraft | undefined,
  ) {}

  /** Its own declarations, and those of the units around it, which hold in it too. */
  private inForce(): Declaration[] {
    return [...(this.outer?.inForce() ?? []), ...this.declarations];
  }

  /** The names of the data that it or a unit around it declares. */
  dataNames(): ReadonlySet<string> {
    const names = (this.names ??= new Set(this.outer?.dataNames()));
    for (; this.entriesNamed < this.entries.length; this.entriesNamed++) {
      const { name, occurs } = this.entries[this.entriesNamed] as DataEntry;
      if (name) names.add(name.text);
      if (occurs) for (const index of occurs.indexes) names.add(index.text);
    }
    return names;
  }

  /** The functions that REPOSITORY lets it call by their names alone. */
  functions(): Set<string> {
    return new Set(
      this.inForce().flatMap((each) => {
        if (each.kind === "all-intrinsics") return [...INTRINSICS];
        return each.kind === "function" ? [each.name] : [];
      }),
    );
  }

  private files(): FileDeclaration[] {
    const selected = new Map<string, Selection>();
    const files: FileDeclaration[] = [];
    for (const each of this.declarations) {
      if (each.kind === "select") {
        const { name, assign } = each.file;
        selected.set(name.text, {
          ...each.file,
          assign: assign && settled(assign, this.dataNames()),
        });
      } else if (each.kind === "description") {
        files.push({ keys: [], ...selected.get(each.file.name.text), ...each.file });
        selected.delete(each.file.name.text);
      }
    }
    for (const file of selected.values()) {
      files.push({ ...file, kind: "file", external: false, global: false });
    }
    return files;
  }

  private otherNames(inForce: readonly Declaration[]): string[] {
    const files = new Set(
      inForce.flatMap((each) => (each.kind === "select" ? each.file.name.text : [])),
    );
    const isDeclared = (name: string): boolean => files.has(name) || this.dataNames().has(name);
    return inForce.flatMap((each) => {
      if (each.kind === "assigned") return isDeclared(each.name) ? [] : [each.name];
      return each.kind === "name" || each.kind === "function" ? [each.name] : [];
    });
  }

  /** The unit. Programs that follow one with no END PROGRAM are not in it, but beside it. */
  finish(): Unit[] {
    const inForce = this.inForce();
    const within = this.nested.flatMap((draft) => draft.finish());
    const holdsThem = this.closed || this.header.kind === "class";
    const unit: Unit = {
      ...this.header,
      ...this.procedure,
      parents: [
        ...this.header.parents,
        ...this.declarations.flatMap((each) => (each.kind === "interfaces" ? each.names : [])),
      ],
      repository: inForce.flatMap((each) => (each.kind === "name" && each.specifier) || []),
      decimalPointIsComma: inForce.some(({ kind }) => kind === "decimal-comma"),
      currencySigns: inForce.flatMap((each) => (each.kind === "currency" ? [each.sign] : [])),
      hasCollatingSequence: inForce.some(({ kind }) => kind === "collating-sequence"),
      roundingMode: inForce.findLast((each) => each.kind === "rounding")?.mode,
      terminalItems: inForce.flatMap((each) => (each.kind === "terminal-item" ? each.item : [])),
      otherNames: this.otherNames(inForce),
      files: this.files(),
      sameRecordAreas: this.declarations.flatMap((each) =>
        each.kind === "same-record-area" ? [each.files] : [],
      ),
      entries: this.entries,
      sqlTables: this.sqlTables,
      sqlCursors: this.sqlCursors,
      sqlWhenevers: this.sqlWhenevers,
      sections: this.sections,
      headers: this.headers,
      fileControl: this.fileControl,
      endDeclaratives: this.endDeclaratives,
      afterProcedures: this.afterProcedures,
      assertions: this.assertions,
      nested: holdsThem ? within : [],
      missingCopybooks: this.missingCopybooks,
    };
    return holdsThem ? [unit] : [unit, ...within];
  }
}
