/** The phrases that hold statements: AT END, ON SIZE ERROR, INVALID KEY and the like. */
import { kindAt, type Token } from "../token/token.js";
import { wordSet } from "../token/words.js";
import type { Handler } from "../tree/statement.js";
import { startsStatement } from "./boundaries.js";
import { startsSection } from "./headers.js";

const VERBS_BY_EVENT: Readonly<Record<Handler["event"], ReadonlySet<string>>> = {
  end: wordSet("READ RETURN SEARCH"),
  "end-of-page": wordSet("WRITE"),
  "size-error": wordSet("ADD SUBTRACT MULTIPLY DIVIDE COMPUTE"),
  "invalid-key": wordSet("READ WRITE REWRITE DELETE START"),
  overflow: wordSet("STRING UNSTRING CALL"),
  exception: wordSet("CALL CHAIN INVOKE ACCEPT DISPLAY XML JSON DELETE SET"),
  data: wordSet("RECEIVE"),
};

export interface HandlerStart extends Pick<Handler, "event" | "negated"> {
  /** How many tokens it has. */
  readonly length: number;
}

const HANDLER_WORDS = wordSet(
  "NOT AT ON END END-OF-PAGE EOP SIZE INVALID OVERFLOW EXCEPTION NO WITH",
);

/** The words after which END and EXCEPTION start no phrase. */
const BEFORE_OTHER_USE = wordSet("FROM RAISE RAISING LAST TO ERASE");

export function handlerAt(tokens: readonly Token[], from: number): HandlerStart | undefined {
  if (!HANDLER_WORDS.has(kindAt(tokens, from))) return undefined;
  let index = from;
  const skip = (...kinds: string[]): boolean =>
    kinds.includes(kindAt(tokens, index)) && ++index > 0;
  const negated = skip("NOT", "NO");
  const found = (event: Handler["event"]): HandlerStart => ({
    event,
    negated,
    length: index - from,
  });
  if (kindAt(tokens, from) === "NO" || skip("WITH")) {
    return skip("DATA") ? found("data") : undefined;
  }
  const isBare = !skip("AT", "ON") && !negated;
  if (isBare && BEFORE_OTHER_USE.has(kindAt(tokens, from - 1))) return undefined;
  if (skip("END")) {
    const isOther = isBare && /^(?:OF|DECLARATIVES)$/.test(kindAt(tokens, index));
    return isOther || startsSection(tokens, index - 1) ? undefined : found("end");
  }
  if (skip("END-OF-PAGE", "EOP")) return found("end-of-page");
  if (skip("SIZE")) return skip("ERROR") ? found("size-error") : undefined;
  if (skip("INVALID")) {
    skip("KEY");
    return found("invalid-key");
  }
  if (isBare && !startsStatement(tokens, index + 1)) return undefined;
  if (skip("OVERFLOW")) return found("overflow");
  return skip("EXCEPTION", "ESCAPE") ? found("exception") : undefined;
}

/** Whether a statement that has these handlers so far can take this one. */
export function takesHandler(
  { verb, handlers }: { readonly verb: string; readonly handlers: readonly Handler[] },
  { event, negated }: HandlerStart,
): boolean {
  const isSecond = handlers.some((each) => each.event === event && each.negated === negated);
  return VERBS_BY_EVENT[event].has(verb) && !isSecond;
}
