/** Places in the source, and the lines that stand there. */
import { posix } from "node:path";
import { groupedBy } from "../../engine/base/grouped-by.js";
import type { Estate } from "../../engine/layout/estate.js";
import type { Site } from "../../engine/model/site.js";
import { cut } from "../../grammar/index.js";
import {
  ELLIPSIS,
  type Excerpt,
  excerptAt,
  type Place,
  type Quotation,
  textAt,
} from "../../workspace/report/quote.js";
import { dim, type Doc } from "./doc.js";

export const LONGEST_IN_A_ROW = 72;

export function excerptView(excerpt: Excerpt): Doc {
  return excerpt.map(({ line = "", text }) => {
    const gutter = `${String(line).padStart(6)} │ `;
    return text === ELLIPSIS ? [dim(gutter + text)] : [dim(gutter), text];
  });
}

export type Placer = (place: Place) => string;

export const fullPlace: Placer = ({ file, line }) => `${file}:${line}`;

export const originText = (origin: Quotation["origins"][number], place: Placer): string =>
  `${origin.kind === "copy" ? "copied" : "replaced"} at ${place(origin)}`;

export const quotationView = ({ excerpt, origins }: Quotation, place: Placer): Doc => [
  ...excerptView(excerpt),
  ...origins.map((origin) => [dim(`       │ ${originText(origin, place)}`)]),
];

/** A file goes by its name alone where no other of these has it. */
export class ShortNames {
  private readonly byName: ReadonlyMap<string, readonly string[]>;

  constructor(paths: Iterable<string>) {
    this.byName = groupedBy(paths, (path) => posix.basename(path));
  }

  file(path: string): string {
    const name = posix.basename(path);
    return (this.byName.get(name)?.length ?? 0) > 1 ? path : name;
  }

  readonly place: Placer = ({ file, line }) => `${this.file(file)}:${line}`;
}

export class Quoter extends ShortNames {
  /** Without `short`, a file goes by its whole path. */
  constructor(
    readonly estate: Estate,
    private readonly short = true,
  ) {
    super(estate.sources.keys());
  }

  override file(path: string): string {
    return this.short ? super.file(path) : path;
  }

  /** A statement on one line. It is bounded whatever `longest` is. */
  text(site: Site, longest = LONGEST_IN_A_ROW): string {
    return cut(textAt(this.estate, site), longest);
  }

  excerpt(site: Site): Doc {
    return excerptView(excerptAt(this.estate, site));
  }
}
