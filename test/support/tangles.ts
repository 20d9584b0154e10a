/**
 * Generates tangled programs. Each prints the path that it takes, which a seed in its parameter
 * decides, and goes back to its caller after so many paragraphs.
 */
import fc from "fast-check";

const HEAD = (name) => `IDENTIFICATION DIVISION.
PROGRAM-ID. ${name} IS INITIAL.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 R PIC 9(4).
01 D PIC 9.
01 FUEL PIC 999 VALUE 0.
01 I PIC 99 VALUE 0.
01 J PIC 99 VALUE 0.
01 SMALL PIC 9 VALUE 0.
01 SHORT PIC X(2).
01 DIGITS VALUE '0246'.
05 DIGIT PIC 9 OCCURS 4 INDEXED BY X.
LINKAGE SECTION.
01 SEED PIC 9(4).
PROCEDURE DIVISION USING SEED.`;

const ROLL = `ROLL.
ADD 1 TO FUEL
IF FUEL > 120 GOBACK END-IF
COMPUTE R = FUNCTION MOD (R * 421 + 1663, 7875)
COMPUTE D = FUNCTION MOD (R, 11) * 0.9.`;

class Tangler {
  marks = 0;

  constructor(numbers) {
    let at = 0;
    this.below = (count) => numbers[at++ % numbers.length] % count;
    this.hasSections = this.below(3) === 0;
    this.regions = Array.from({ length: 1 + this.below(4) }, (_, region) =>
      Array.from({ length: 1 + this.below(region ? 4 : 7) }, (_, place) => `P${region}-${place}`),
    );
    this.altered = this.regions.flat().filter((name) => name !== "P0-0" && this.below(20) === 0);
  }

  pick = (choices) => choices[this.below(choices.length)];

  /** Mostly within the region, as in real programs. */
  target = (region) =>
    this.pick(this.below(9) === 0 ? this.pick(this.regions) : this.regions[region]);

  /** An altered GO TO burns no fuel, so it must not lead straight to another. */
  onward(region) {
    const found = this.target(region);
    return this.altered.includes(found) ? "P0-0" : found;
  }

  test = () =>
    this.pick([`D < ${1 + this.below(8)}`, `D = 1 OR 4 OR 7`, `NOT D > ${this.below(8)}`]);

  mark = () => `DISPLAY '${(this.marks += 1)}' I J`;

  range(region) {
    const later = this.regions.slice(region + 1);
    if (later.length === 0) return "ROLL";
    const names = this.pick(later);
    if (this.hasSections && this.below(2)) return `S${this.regions.indexOf(names)}`;
    const first = this.below(4) ? 0 : this.below(names.length);
    const last = this.below(4) ? names.length - 1 : first + this.below(names.length - first);
    return first === last ? names[first] : `${names[first]} THRU ${names[last]}`;
  }

  loop = () =>
    this.pick([
      "2 TIMES",
      `UNTIL ${this.test()} OR FUEL > 60`,
      `WITH TEST AFTER UNTIL FUEL > 9`,
      "VARYING I FROM 1 BY 1 UNTIL I > 2",
      "TEST AFTER VARYING I FROM 1 BY 2 UNTIL I > 2",
    ]);

  nestedLoop = () =>
    `${this.pick(["", "TEST AFTER "])}VARYING I FROM 1 BY 1 UNTIL I > 2\nAFTER J FROM I BY 1 UNTIL J > 2`;

  ending(region, inLoop) {
    const others = ["EXIT PARAGRAPH", "GOBACK", ...(this.hasSections ? ["EXIT SECTION"] : [])];
    if (inLoop) others.push("EXIT PERFORM", "EXIT PERFORM CYCLE");
    return this.below(8) ? `GO TO ${this.target(region)}` : this.pick(others);
  }

  block(region, depth, inLoop) {
    const lines = Array.from({ length: this.below(3) }, () => this.one(region, depth, inLoop));
    if (this.below(2)) lines.push(this.ending(region, inLoop));
    return lines.join("\n") || "CONTINUE";
  }

  one(region, depth, inLoop) {
    const block = (looping = inLoop) => this.block(region, depth + 1, looping);
    const phrases = (phrase) =>
      `ON ${phrase}\n${block()}${this.below(2) ? `\nNOT ON ${phrase}\n${block()}` : ""}`;
    const target = () => this.target(region);
    const simple = [
      this.mark,
      this.mark,
      () => "PERFORM ROLL",
      () => `PERFORM ${this.range(region)}`,
    ];
    if (this.altered.length > 0)
      simple.push(() => `ALTER ${this.pick(this.altered)} TO PROCEED TO ${this.onward(region)}`);
    const nested = [
      () => `IF ${this.test()}\n${block()}\nEND-IF`,
      () => `IF ${this.test()}\nGO TO ${target()}\nEND-IF`,
      () => `IF ${this.test()}\n${block()}\nELSE\n${block()}\nEND-IF`,
    ];
    const rare = [
      () => `GO TO ${target()} ${target()} ${target()} DEPENDING ON D`,
      () => `EVALUATE D\nWHEN 1 THRU 3\n${block()}\nWHEN 5\nWHEN 6\n${block()}\nEND-EVALUATE`,
      () => `ADD D TO SMALL ${phrases("SIZE ERROR")}\nEND-ADD`,
      () =>
        `STRING R (1:D / 3 + 1) DELIMITED BY SIZE INTO SHORT\n${phrases("OVERFLOW")}\nEND-STRING`,
      () => `CALL 'ABSENT' ON EXCEPTION\n${block()}\nEND-CALL`,
      () => `SET X TO 1\nSEARCH DIGIT WHEN DIGIT (X) = D\n${block()}\nEND-SEARCH`,
      () => `PERFORM ${this.loop()}\nPERFORM ROLL\n${block(true)}\nEND-PERFORM`,
      () => `PERFORM ${this.nestedLoop()}\nPERFORM ROLL\n${block(true)}\nEND-PERFORM`,
      () => `PERFORM ${this.range(region)} ${this.loop()}`,
    ];
    const kinds = depth > 2 ? [simple] : [simple, simple, simple, nested, nested, rare];
    return this.pick(this.pick(kinds))();
  }

  sentence(region) {
    const jump = () => this.pick([`GO TO ${this.target(region)}`, "NEXT SENTENCE", this.mark()]);
    if (this.below(5)) return `${this.one(region, 0, false)}.`;
    return `IF ${this.test()}\n${jump()}\nELSE\nIF ${this.test()}\n${jump()}.`;
  }

  paragraph(name, region) {
    if (this.altered.includes(name)) return `${name}.\nGO TO ${this.onward(region)}.`;
    const lines = [`${name}.`, ...(name === "P0-0" ? ["IF FUEL = 0 MOVE SEED TO R."] : [])];
    lines.push(`*> About ${name}`, `PERFORM ROLL ${this.mark()}.`);
    for (let count = this.below(4); count > 0; count -= 1) lines.push(this.sentence(region));
    if (this.below(4) === 0) lines.push(`GO TO ${this.target(region)}.`);
    return lines.join("\n");
  }

  text(name) {
    const section = (title) => (this.hasSections ? [`${title} SECTION.`] : []);
    const regions = this.regions.flatMap((names, region) => [
      ...section(`S${region}`),
      ...names.map((each) => this.paragraph(each, region)),
      ...(region === 0 && this.below(4) ? ["FINISH.", "GOBACK."] : []),
    ]);
    return [HEAD(name), ...regions, ...section("TOOLS"), "LAST-ONE.\nGOBACK.", ROLL, ""].join("\n");
  }
}

/** Gives a function from a program's name to its text, in free format. */
export const tangle = fc
  .array(fc.noBias(fc.nat(9999)), { minLength: 600, maxLength: 600 })
  .map((numbers) => (name) => new Tangler(numbers).text(name));
