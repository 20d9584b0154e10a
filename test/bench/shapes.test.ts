/** A growth shape measures nothing unless it is read in full, and has the findings that it is for. */
import t from "tap";
import { writeAll } from "../../bench/estate.js";
import { SHAPES } from "../../bench/shapes.js";
import { scratch, yearglass } from "../support/host.js";

const SIZE = 4;

/** How many places have each finding. */
const PLACES = {
  compares: { "year-order": SIZE },
  conflicts: { "type-conflict": SIZE },
  names: { "year-order": 1 },
  external: { "year-order": SIZE },
  calls: { "year-order": SIZE },
  performs: { "type-conflict": SIZE },
  annotation: { "year-order": 1 },
  packed: { "year-order": 1 },
  views: { "year-order": SIZE },
  windows: { "window-expiry": SIZE },
  callers: { "year-order": SIZE },
};

for (const [name, { write }] of Object.entries(SHAPES)) {
  t.test(name, async (t) => {
    const cwd = scratch(t);
    writeAll(cwd, write(SIZE));
    const { stdout } = yearglass(["check", ".", "--accept-suggestions", "--format", "json"], {
      cwd,
    });
    const { programs, diagnostics } = JSON.parse(stdout);
    t.ok(programs.length > 0 && programs.every(({ complete }) => complete), "it is read in full");
    const places = {};
    for (const { code, related = [] } of diagnostics)
      places[code] = (places[code] ?? 0) + 1 + related.length;
    t.strictSame(places, PLACES[name]);
  });
}
