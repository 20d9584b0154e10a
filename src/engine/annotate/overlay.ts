/** Annotations as the user now has them: those in the source, with uncommitted changes on top. */
import {
  type Annotated,
  getOrInsert,
  type Location,
  parseAnnotation,
  type ParsedAnnotation,
} from "../../grammar/index.js";

/** An annotation to be written above the entry or statement at a place. */
export interface Addition {
  readonly kind: "add";
  readonly at: Location;
  readonly text: string;
  /** What it is about, for the user. */
  readonly subject: string;
  /** Why no line can be written there, if none can. */
  readonly unwritable?: string;
}

/** An annotation of the source to be taken out. */
export interface Removal {
  readonly kind: "remove";
  readonly at: Location;
  readonly text: string;
  readonly subject: string;
  /** Its first line and those that continue it. */
  readonly lines: readonly number[];
}

export type Change = Addition | Removal;

export interface Annotation {
  readonly text: string;
  readonly parsed: ParsedAnnotation;
  /** Its own line; for one that is not committed, the line that it is about. */
  readonly at: Location;
  /** The lines that it takes in the source; none until it is committed. */
  readonly lines: readonly number[];
}

/** Starts a `*TS2K` line that carries on the one before. */
export const CONTINUATION = "+";

export const placeKey = ({ file, line, column }: Location): string => `${line}:${column}:${file}`;

function written({ annotations }: Annotated): Omit<Annotation, "parsed">[] {
  const joined: { text: string; at: Location; lines: number[] }[] = [];
  for (const { text, at } of annotations) {
    const last = joined.at(-1);
    if (last && text.startsWith(CONTINUATION)) {
      last.text += ` ${text.slice(CONTINUATION.length).trim()}`;
      last.lines.push(at.line);
    } else {
      joined.push({ text, at, lines: [at.line] });
    }
  }
  return joined;
}

export class Overlay {
  private readonly added = new Map<string, Addition[]>();
  /** The numbers of the lines that have additions, in whatever file. Few nodes need a key. */
  private readonly lines = new Set<number>();
  private readonly removed = new Set<string>();

  constructor(changes: readonly Change[]) {
    for (const change of changes) {
      const key = placeKey(change.at);
      this.lines.add(change.at.line);
      if (change.kind === "remove") this.removed.add(key);
      else getOrInsert(this.added, key, () => []).push(change);
    }
  }

  on(node: Annotated): Annotation[] {
    if (node.annotations.length === 0 && !this.lines.has(node.at.line)) return [];
    const kept = written(node).filter(({ at }) => !this.removed.has(placeKey(at)));
    const added = (this.added.get(placeKey(node.at)) ?? []).map(({ text }) => ({
      text,
      at: node.at,
      lines: [],
    }));
    return [...kept, ...added].map((each) => ({ ...each, parsed: parseAnnotation(each.text) }));
  }
}
