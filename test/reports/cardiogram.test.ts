import t from "tap";
import { cardiogramView } from "../../src/reports/text/cardiogram.js";
import { plainText } from "../../src/reports/text/doc.js";

t.test("a few passes have a bar each", async (t) => {
  const passes = [
    { pass: "move-par", jumps: 3 },
    { pass: "elim-go", jumps: 0 },
  ];
  t.strictSame(plainText(cardiogramView(2, passes)).split("\n"), [
    "Jumps after each pass: 2 → 0 in 2 steps",
    "     at the start  2  ██",
    "  1  move-par      3  ███",
    "  2  elim-go       0",
    "",
  ]);
});

t.test("hundreds fit a screen, and are summed by pass", async (t) => {
  const passes = Array.from({ length: 300 }, (_, at) => ({
    pass: at % 3 === 0 ? "move-par" : "elim-go",
    jumps: 1196 - 4 * at,
  }));
  const lines = plainText(cardiogramView(1200, passes)).trimEnd().split("\n");
  t.strictSame(
    lines.filter(({ length }) => length > 78),
    [],
  );
  t.equal(lines.length, 12);
  t.match(lines[1], /^ {2}1,200 ┤█/);
  t.match(lines.slice(-2).join("\n"), /move-par +100 +-400\n +elim-go +200 +-800/);
});
