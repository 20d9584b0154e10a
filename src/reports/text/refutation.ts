/** The counterexample behind a refutation: where it starts, its route, and what it ends with. */
import { groupedBy } from "../../engine/base/grouped-by.js";
import type { RouteLine, Reading, Refutation } from "../../engine/verify/prove/refutation.js";
import { counted, dim, figure, indent, prose, table, type Doc } from "./doc.js";
import { shortened, WIDTH, type Lines } from "./lines.js";

const LONGEST_STATEMENT = 34;
const [MOST_READINGS, MOST_MOVES, MOST_VISITS] = [20, 20, 3];

/** A line breaks between two values, and never inside one. */
function readingsView(lead: string, all: readonly Reading[], lines: Lines, isWhole: boolean): Doc {
  const readings = isWhole ? all : all.slice(0, MOST_READINGS);
  const more = all.length - readings.length;
  const texts = readings.map(({ name, value, site }, at) => {
    const from = site ? ` (from ${lines.phrase(site)})` : "";
    return `${name} = ${value}${from}${at < all.length - 1 ? "," : "."}`;
  });
  if (more > 0) texts.push(`and ${figure(more)} more.`);
  const rows = texts.length > 0 ? [lead] : [];
  for (const text of texts)
    rows.push(rows.at(-1)!.length + text.length < WIDTH ? `${rows.pop()} ${text}` : `  ${text}`);
  return rows.map((row) => [row]);
}

const briefly = (texts: readonly string[]): readonly string[] =>
  texts.length > 2 ? ["…", texts.at(-1)!] : texts;

/** Unless it is shown whole, a statement that a loop repeats stands once, as it last ran. */
function routeView(route: readonly RouteLine[], lines: Lines, isWhole: boolean): Doc {
  const visits = groupedBy(route, ({ site }) => site.at);
  const isFolded = (move: RouteLine): boolean =>
    !isWhole && visits.get(move.site.at)!.length > MOST_VISITS;
  const kept = route.filter((move) => !isFolded(move) || visits.get(move.site.at)!.at(-1) === move);
  const shown = isWhole ? kept : kept.slice(-MOST_MOVES);
  const rows = shown.map((move) => {
    const { site, events } = move;
    const texts = events.map((each) =>
      shortened(typeof each === "string" ? each : `${each.name} := ${each.value}`),
    );
    return [
      dim(`${lines.number(site)} │`),
      lines.quoter.text({ ...site, endLine: site.at.line }, LONGEST_STATEMENT),
      [
        (isWhole ? texts : briefly(texts)).join("; "),
        dim(isFolded(move) ? ` (last of ${visits.get(site.at)!.length})` : ""),
      ],
    ];
  });
  const earlier = kept.length - shown.length;
  return indent([
    ...(earlier > 0 ? [[dim(`… ${counted(earlier, "earlier step")}`)]] : []),
    ...table(rows, [0]),
  ]);
}

export function refutationView(
  { origin, given, route, ending }: Refutation,
  lines: Lines,
  isWhole: boolean,
): Doc {
  const opening =
    origin.kind === "entry"
      ? "This run starts at the program's entry."
      : `This starts at ${lines.origin(origin)}, which may be too weak: it allows these values, though no run may reach them.`;
  return [
    ...prose(opening, WIDTH),
    ...readingsView("It starts with", given, lines, isWhole),
    ...routeView(route, lines, isWhole),
    ...readingsView("It fails with", ending, lines, isWhole),
  ];
}
