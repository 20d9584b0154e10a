/** Places in the source, and the lines that stand there. */
import { posix } from "node:path";
import type { Estate } from "../../engine/layout/estate.js";
import type { Site } from "../../engine/model/site.js";
import { cut, type Location } from "../../grammar/index.js";
import {
  ELLIPSIS,
  excerptAt,
  pointerAt,
  textAt,
  type Excerpt,
} from "../../workspace/report/quote.js";
import { dim, type Doc } from "./doc.js";

const LONGEST_IN_A_ROW = 72;

export function excerptView(excerpt: Excerpt): Doc {
  return excerpt.map(({ line = "", text }) => {
    const gutter = `${String(line).padStart(6)} │ `;
    return text === ELLIPSIS ? [dim(gutter + text)] : [dim(gutter), text];
  });
}

export class Quoter {
  private readonly shared = new Set<string>();

  /** With `short`, a file goes by its name alone where no other has it. */
  constructor(
    private readonly estate: Estate,
    private readonly short = true,
  ) {
    const seen = new Set<string>();
    for (const name of [...estate.sources.keys()].map((path) => posix.basename(path)))
      (seen.has(name) ? this.shared : seen).add(name);
  }

  file(path: string): string {
    const name = posix.basename(path);
    return this.short && !this.shared.has(name) ? name : path;
  }

  place({ file, line }: Location): string {
    return `${this.file(file)}:${line}`;
  }

  /** A statement on one line. It is bounded whatever `longest` is. */
  text(site: Site, longest = LONGEST_IN_A_ROW): string {
    return cut(textAt(this.estate, site), longest);
  }

  excerpt(site: Site): Doc {
    return excerptView(excerptAt(this.estate, site));
  }

  pointer(at: Location): Doc {
    return excerptView(pointerAt(this.estate, at));
  }
}
