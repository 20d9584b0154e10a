/** SARIF 2.1.0, for code hosts and editors. */
import { isAbsolute, join, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { abridged, isBuiltIn } from "../grammar/index.js";
import { EXPLANATIONS } from "../engine/findings/catalogue.js";
import type { Explanation } from "../engine/findings/finding.js";
import { byPlace } from "../engine/findings/grouping.js";
import { relativeTo } from "../workspace/files/paths.js";
import type { Place } from "../workspace/report/quote.js";
import type { QuotedLine, ReportedFinding } from "../workspace/report/finding.js";
import { fingerprintOf } from "../workspace/report/fingerprint.js";
import type { Report } from "../workspace/report/report.js";
import { displayed } from "./text/doc.js";
import { gapText } from "./text/gaps.js";
import type { Renderer } from "./text/renderer.js";
import { jsonChunks, Streamed } from "./json-chunks.js";
import type * as Sarif from "sarif";
import manifest from "../../package.json" with { type: "json" };

const SCHEMA =
  "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const ROOT = "%SRCROOT%";

/** In a message, brackets would make a link and braces a placeholder. */
function messageOf(text: string): Sarif.Message {
  return {
    text: displayed(text)
      .replace(/[\\[\]]/g, "\\$&")
      .replace(/[{}]/g, "$&$&"),
  };
}

function ruleOf(explanation: Explanation): Sarif.ReportingDescriptor {
  const { code, severity, summary, meaning, example, remedy } = explanation;
  const fenced = ["```cobol", ...example, "```"].join("\n");
  return {
    id: code,
    name: code.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase()),
    shortDescription: { text: summary },
    fullDescription: { text: meaning },
    help: { text: `${meaning} ${remedy}`, markdown: [meaning, fenced, remedy].join("\n\n") },
    defaultConfiguration: { level: severity },
  };
}

/** Relative under the root, which a code host maps to its repository, and absolute outside it. */
function artifactOf(root: string, file: string): Sarif.ArtifactLocation {
  const full = resolve(root, file);
  const path = relativeTo(root, full);
  if (path.split("/")[0] === ".." || isAbsolute(path)) return { uri: uriOf(full) };
  return { uri: path.split("/").map(encodeURIComponent).join("/"), uriBaseId: ROOT };
}

/** A URL may hold a few characters that a URI may not. */
function uriOf(path: string): string {
  return pathToFileURL(path).href.replace(/[[\]^|]/g, encodeURIComponent);
}

function locationOf(root: string, { file, line }: Place, region?: Sarif.Region): Sarif.Location {
  // A copybook that yearglass supplies is no file that a viewer could open.
  if (isBuiltIn(file)) return { logicalLocations: [{ name: file, kind: "module" }] };
  return {
    physicalLocation: {
      artifactLocation: artifactOf(root, file),
      region: { startLine: line, ...region },
    },
  };
}

function statementOf(root: string, finding: ReportedFinding): Sarif.Location {
  const { character, endLine, program } = finding;
  return {
    ...(program !== undefined && {
      logicalLocations: [{ name: abridged(program), kind: "module" }],
    }),
    ...locationOf(root, finding, { startColumn: character, endLine }),
  };
}

function stepText({ text, note, omitted }: QuotedLine): string {
  const remarks = [note, omitted && `after ${gapText(omitted)}`].filter(Boolean);
  return remarks.length > 0 ? `${text} (${remarks.join("; ")})` : text;
}

function codeFlowsOf(root: string, { flow }: ReportedFinding): Sarif.CodeFlow[] | undefined {
  const locations = flow.map((line) => ({
    location: {
      ...locationOf(root, line),
      message: messageOf(stepText(line)),
    },
  }));
  return locations.length > 0 ? [{ threadFlows: [{ locations }] }] : undefined;
}

function relatedOf(root: string, { related, origins }: ReportedFinding): Sarif.Location[] {
  return [
    ...related.map((each) => ({ ...statementOf(root, each), message: messageOf(each.message) })),
    ...origins.map((origin) => ({
      ...locationOf(root, origin),
      message: messageOf(origin.kind === "copy" ? "Copied here" : "Replaced here"),
    })),
  ].map((location, index) => ({ id: index + 1, ...location }));
}

function resultsOf({ findings, baseline }: Report, root: string): Streamed<ReportedFinding> {
  const known = new Set(baseline?.known);
  const seen = new Map<string, number>();
  // A viewer takes results with one fingerprint for one result, so those alike are numbered.
  const numbered = (finding: ReportedFinding): string => {
    const fingerprint = fingerprintOf(finding);
    const key = `${fingerprint} ${finding.file}`;
    seen.set(key, (seen.get(key) ?? 0) + 1);
    return `${fingerprint}:${seen.get(key)}`;
  };
  const stateOf = (finding: ReportedFinding): Partial<Sarif.Result> =>
    known.has(finding)
      ? {
          baselineState: "unchanged",
          suppressions: [{ kind: "external", justification: "It is in the baseline." }],
        }
      : { baselineState: "new", suppressions: [] };
  return new Streamed([...known, ...findings].sort(byPlace), (finding): Sarif.Result => {
    const { code, severity, message, window } = finding;
    const related = relatedOf(root, finding);
    return {
      ruleId: code,
      ruleIndex: EXPLANATIONS.findIndex((each) => each.code === code),
      level: severity,
      message: messageOf(message),
      locations: [statementOf(root, finding)],
      partialFingerprints: { "yearglass/v1": numbered(finding) },
      codeFlows: codeFlowsOf(root, finding),
      relatedLocations: related.length > 0 ? related : undefined,
      ...(baseline && stateOf(finding)),
      properties: window && { window },
    };
  });
}

export const renderer: Renderer = {
  needs: {},
  render(report, { root }) {
    const { baseline } = report;
    const run = {
      tool: {
        driver: {
          name: "yearglass",
          version: manifest.version,
          rules: new Streamed(EXPLANATIONS, ruleOf),
        },
      },
      originalUriBaseIds: { [ROOT]: { uri: uriOf(join(root, sep)) } },
      columnKind: "utf16CodeUnits",
      results: resultsOf(report, root),
      properties: baseline && {
        baseline: { suppressed: baseline.known.length, gone: baseline.gone },
      },
    };
    return jsonChunks({ $schema: SCHEMA, version: "2.1.0", runs: [run] });
  },
  recognises: (head) =>
    /^\{\s*"\$schema": "[^"]*sarif[^]*"driver": \{\s*"name": "yearglass"/.test(head),
};
