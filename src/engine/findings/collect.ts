/** Runs the checks, and makes one plain finding of all that have one place or one cause. */
import { abridged, type Location } from "../../grammar/index.js";
import { memoised, once } from "../base/memo.js";
import type { Problem } from "../base/problem.js";
import { mapWithProgress } from "../base/progress.js";
import { breachesIn } from "../conformance/conformance.js";
import { pathOf } from "../layout/program.js";
import type { EstateTypes } from "../query/estate.js";
import type { EvidenceTable } from "../query/evidence.js";
import type { ProgramTypes } from "../query/program.js";
import { CHECKS } from "./catalogue.js";
import { codeLeftOut } from "./code-left-out.js";
import type { Check, Finding, Observation } from "./finding.js";
import { grouped } from "./grouping.js";
import { nonconforming } from "./nonconforming.js";
import { unknownOperand } from "./unknown-operand.js";

type Kind = Pick<Finding, "code" | "severity">;
type Observed = Observation & Kind & { readonly types?: ProgramTypes };

/** A message quotes names and literals, which may be of any length, so each is bounded here. */
function runCheck(check: Check & Kind, types: ProgramTypes, thisYear: number): Observed[] {
  return check.find(types, thisYear).map((each) => ({
    ...each,
    types,
    code: check.code,
    severity: each.severity ?? check.severity,
    message: abridged(each.message),
    causes: each.causes && once(each.causes),
  }));
}

const observedIn = memoised((types: ProgramTypes, thisYear: number, listsUnknown: boolean) => {
  const checks = CHECKS.filter((each) => (each === unknownOperand ? listsUnknown : types.isDated));
  return checks.flatMap((check) => runCheck(check, types, thisYear));
});

/** A finding about the text, on one line. */
function onLine({ code, severity }: Kind, at: Location, message: string): Observed {
  return {
    code,
    severity,
    site: { at, endLine: at.line },
    message: abridged(message),
    subjects: [],
  };
}

function ofProblem({ code, at, message }: Problem): Observed {
  const found = onLine({ code, severity: "error" }, at, message);
  if (code !== "missing-copybook") return found;
  // A copybook is missing once, however often a file copies it.
  return { ...found, causes: () => ({ inEstate: `${at.file} ${message}` }) };
}

/** The location in a syntax tree is a whole token. */
function plainLocation({ file, line, column, origin }: Location): Location {
  return {
    file,
    line,
    column,
    origin: origin && { kind: origin.kind, at: plainLocation(origin.at) },
  };
}

/** The findings, in the order of the source. What each rests on is put in `table`. */
export function findingsOf(estateTypes: EstateTypes, table: EvidenceTable): Finding[] {
  const { estate, options, problems, contexts } = estateTypes;
  const { unreadable, files } = estate;
  const breaches = options.conformance ? breachesIn(estateTypes) : [];
  const all = [
    ...[...unreadable, ...files.flatMap(({ errors }) => errors), ...problems].map(ofProblem),
    ...files
      .flatMap(({ omissions }) => omissions)
      .map(({ at, message }) => onLine(codeLeftOut, at, message)),
    ...breaches.map(({ at, fact, rule }) => onLine(nonconforming, at, `${fact}: ${rule}`)),
    ...mapWithProgress(
      "checking",
      contexts(),
      (types) => observedIn(types, options.thisYear, options.unknown || options.strict),
      ({ program }) => pathOf(program),
    ).flat(),
  ];
  const plain = (each: Observed & { related?: Observed[] }): Finding => {
    const { code, severity, message, site, types, window, causes, related = [] } = each;
    return {
      code,
      severity,
      message,
      site: { at: plainLocation(site.at), endLine: site.endLine },
      program: types && { name: types.program.name, file: pathOf(types.program) },
      evidence: types && table.idsOf({ ...each, types }),
      window: window && { first: window.first, last: window.last },
      causes: causes?.() ?? {},
      related: related.map(plain),
    };
  };
  return grouped(all, ({ code, site, message, types, causes }) => {
    return { code, at: site.at, message, programFile: types && pathOf(types.program), causes };
  }).map(plain);
}
