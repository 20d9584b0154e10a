/** Reads a program's control flow, and marks the text that restructuring must not touch. */
import { copyOf } from "../layout/own-text.js";
import type { Program } from "../layout/program.js";
import {
  isDeclarative,
  type Paragraph,
  type Procedure,
  type Step,
} from "../model/control/procedure.js";
import { readProcedure } from "../model/control/read.js";
import { allSteps, bodyArm } from "../model/control/steps.js";
import { applyPass } from "./coordinate.js";
import { setCopyAside } from "./passes/set-copy-aside.js";
import { fixedTextOf, type FixedText } from "./source/fixed-text.js";
import { checkText, directivesIn, replacesIn } from "./source/obstacles.js";
import { outlineOf, type Outline } from "./source/outline.js";
import { refuseFor } from "./source/rewrite.js";
import {
  has,
  hasJumps,
  isDeclaration,
  isEntry,
  isJump,
  isJumpOrLeave,
} from "./transform/step-filters.js";

export interface Prepared {
  /** The program as its text stands. Edits are made against this. */
  readonly before: Procedure;
  /** What the passes start from: `before` itself, unless set-copy-aside has changed it. */
  readonly procedure: Procedure;
  /** Whether paragraphs may change their order. */
  readonly canMove: boolean;
}

/** Where each sentence starts among the steps, and then where the last ends. */
const sentenceStarts = (steps: readonly Step[]): number[] => [
  0,
  ...steps.flatMap(({ kind }, at) => (kind === "period" ? at + 1 : [])),
];

/** The steps with each fixed text as one, if each could be performed from elsewhere. */
function wrapped(steps: readonly Step[], texts: readonly FixedText[]): Step[] | undefined {
  const starts = sentenceStarts(steps);
  const isBound = (step: Step): boolean =>
    isJump(step) || isEntry(step) || isDeclaration(step) || /^(?:leave|alter)$/.test(step.kind);
  const result = [...steps];
  for (const { from, to, lines } of texts.toReversed()) {
    const own = steps.slice(starts[from], starts[to]);
    if (!lines || has(own, isBound)) return undefined;
    result.splice(starts[from]!, own.length, { kind: "verbatim", ...lines, arms: [bodyArm(own)] });
  }
  return result;
}

function reasonOfHeader({ listing }: Outline, { written }: Paragraph): string | undefined {
  const at = written?.name?.at;
  if (!at) return undefined;
  if (copyOf(at)) return "its paragraph starts in a copybook";
  if (at.origin) return "REPLACE makes the name of its paragraph";
  return listing.debugging.has(at.line) ? "its paragraph starts on a debugging line" : undefined;
}

/** What a jump skips is nested or dropped, and neither can be done to an ENTRY. */
function reasonOfEntry({ steps }: Paragraph): string | undefined {
  const all = allSteps(steps);
  const first = all.findIndex(isJumpOrLeave);
  const isSkipped = first >= 0 && all.slice(first).some(isEntry);
  return isSkipped ? "an ENTRY stands after a jump in its paragraph" : undefined;
}

function isGlued({ chunks }: Outline, { written, section }: Paragraph): boolean {
  const isFirst = (section.written!.paragraphs[0] ?? written) === written;
  const [own, header] = [chunks.get(written!), isFirst ? chunks.get(section.written!) : undefined];
  // A paragraph is parted from its section's header readily, but for a COPY that holds both.
  return !!(own?.sharesCopy || header?.sharesCopy || (isFirst ? header : own)?.sharesLine);
}

/** A paragraph as it stands, and as the passes may take it. */
function marked(outline: Outline, read: Paragraph, canMove: boolean): [Paragraph, Paragraph] {
  const paragraph = isGlued(outline, read) ? { ...read, glued: true } : read;
  const whole = reasonOfHeader(outline, paragraph) ?? reasonOfEntry(paragraph);
  const hasText = !whole && outline.chunks.has(read.written!);
  const texts = hasText ? fixedTextOf(outline, read.written!) : [];
  const frozen = whole ?? texts[0]?.reason;
  if (!frozen) return [paragraph, paragraph];
  const fixed = { ...paragraph, frozen };
  const hasRoom = canMove && !whole && !isDeclarative(read) && hasJumps(read.steps);
  const steps = hasRoom ? wrapped(read.steps, texts) : undefined;
  return [fixed, steps ? { ...paragraph, steps } : fixed];
}

/** REPLACE and directives act on the text that follows them, so nothing may move past one. */
const hasPositionalText = (program: Program): boolean =>
  directivesIn(program).length > 0 || replacesIn(program).length > 0;

/** Throws a Refusal if nothing in the procedure division may be touched. */
export function prepare(program: Program): Prepared {
  const { procedure: read, gaps } = readProcedure(program);
  checkText(program);
  refuseFor(gaps[0]);
  const outline = outlineOf(program);
  const canMove = !hasPositionalText(program);
  const pairs = read.paragraphs.map((paragraph) => marked(outline, paragraph, canMove));
  const before = { ...read, paragraphs: pairs.map(([asRead]) => asRead) };
  if (pairs.every(([asRead, taken]) => asRead === taken))
    return { before, procedure: before, canMove };
  const taken = { ...read, paragraphs: pairs.map(([, each]) => each) };
  return { before, procedure: applyPass(setCopyAside, taken, canMove), canMove };
}
