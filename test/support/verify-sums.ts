/** Generates trials of one arithmetic statement, on pictures and values near their edges. */

const USAGES = [
  ...["", "", "", "", " COMP-3", " COMP-3", " COMP-3", " COMP", " COMP", " COMP-5"],
  ...[" SIGN LEADING", " SIGN TRAILING SEPARATE"],
];

/** cobc 3.1.2 spoils a packed or binary item that has a P, and may hang as it moves a P item to one. */
function pictureOf(dice, mayScale, mayBeLong = true) {
  const digits = mayBeLong && dice.oneIn(8) ? dice.from(7, 18) : dice.from(1, 5);
  const usage = mayScale ? "" : dice.pick(USAGES);
  const signed = usage.includes("SIGN") || !dice.oneIn(3);
  const nines = (count) => (count > 0 ? `9(${count})` : "");
  const sized = (scale, text) => ({
    digits,
    scale,
    signed,
    text: `${signed ? "S" : ""}${text}${usage}`,
  });
  const zeros = dice.from(1, 2);
  if (digits < 7 && mayScale && dice.oneIn(2))
    return dice.oneIn(2)
      ? sized(-zeros, `${nines(digits)}P(${zeros})`)
      : sized(digits + zeros, `VP(${zeros})${nines(digits)}`);
  const scale = dice.oneIn(2) ? 0 : dice.from(1, Math.min(digits, 6));
  return sized(scale, `${nines(digits - scale)}${scale > 0 ? "V" : ""}${nines(scale)}`);
}

function valueOf(dice, { digits, scale, signed }) {
  const any = (count) => dice.some(count, count, () => dice.below(10)).join("");
  const units = dice.pick([
    ...["0", "1", "5", "9".repeat(digits), "5".padEnd(digits, "0"), "5".padStart(digits, "9")],
    ...[any(1), any(digits), any(digits), any(dice.from(1, digits)), `${any(digits - 1)}5`],
  ]);
  const spelt = `${units}${"0".repeat(Math.max(-scale, 0))}`.padStart(scale + 1, "0");
  const text = scale > 0 ? `${spelt.slice(0, -scale)}.${spelt.slice(-scale)}` : spelt;
  return `${signed && /[1-9]/.test(units) && dice.oneIn(2) ? "-" : ""}${text}`;
}

class Sum {
  entries = ["01 WAY# PIC 9 VALUE 0."];
  given = [];
  numbers = ["WAY#"];

  constructor(dice) {
    this.dice = dice;
    this.mayScale = dice.oneIn(6);
  }

  item(level = "01", name = `N${this.entries.length}-#`, qualifier = "") {
    const { dice } = this;
    const picture = pictureOf(dice, this.mayScale);
    const [value, hasValue] = [valueOf(dice, picture), dice.oneIn(6)];
    this.entries.push(`${level} ${name} PIC ${picture.text}${hasValue ? ` VALUE ${value}` : ""}.`);
    if (!hasValue) this.given.push([name + qualifier, value]);
    this.numbers.push(name + qualifier);
    return name + qualifier;
  }

  /** cobc 3.1.2 works out a formula of literals in 64 bits, which long ones overflow. */
  literal = () => valueOf(this.dice, pictureOf(this.dice, false, false));
  operand = () => (this.dice.oneIn(4) ? this.literal() : this.item());
  operands = () => this.dice.some(1, this.dice.pick([1, 3]), this.operand).join(" ");
  rounded = () => (this.dice.oneIn(3) ? " ROUNDED" : "");
  receiver = () => this.item() + this.rounded();

  /** The one operand may be among the receivers, which must not change what the others are given. */
  receivers(operand = "") {
    const { dice } = this;
    const own = /^\S+#$/.test(operand) && dice.oneIn(8) ? [operand] : [];
    return [...own, ...dice.some(1, dice.pick([1, 1, 3]), this.receiver)].join(" ");
  }

  call() {
    const { dice } = this;
    const ofOne = () => `${dice.pick(["ABS", "INTEGER", "INTEGER-PART"])} (${this.item()})`;
    const divisor = dice.pick(["7", "100", "-3"]);
    const ofTwo = () => `${dice.pick(["MOD", "REM", "MAX", "MIN"])} (${this.item()}, ${divisor})`;
    return `FUNCTION ${dice.pick([ofOne, ofTwo])()}`;
  }

  formula(depth) {
    const { dice } = this;
    if (depth === 0 || dice.oneIn(5)) return this.operand();
    const inner = () => this.formula(depth - 1);
    if (dice.oneIn(12)) return `(- ${this.item()})`;
    if (dice.oneIn(12)) return `(${this.item()} ** ${dice.from(1, 3)})`;
    if (dice.oneIn(8)) return this.call();
    const text = `${inner()} ${dice.pick(["+", "-", "*", "/"])} ${inner()}`;
    return dice.oneIn(2) ? `(${text})` : text;
  }

  group(name) {
    this.entries.push(`01 ${name}.`);
    for (const field of ["F#", this.dice.pick(["G#", "H#"])]) this.item("05", field, ` OF ${name}`);
    return name;
  }

  /**
   * In `ADD A TO A B`, cobc 3.1.2 adds the new A to B, where the standard adds the old. It also
   * cuts an operand short before it adds it to an item whose PICTURE ends in P.
   */
  withOne(verb, word, operand = this.operand()) {
    this.mayScale &&= !/ADD|SUBTRACT/.test(verb);
    return `${verb} ${operand} ${word} ${this.receivers()}`;
  }

  giving(verb, word, first = this.operand()) {
    return `${verb} ${first} ${word} ${this.operand()} GIVING ${this.receivers(first)}`;
  }

  withGroups(verb, word) {
    this.mayScale &&= verb === "MOVE";
    return `${verb} CORRESPONDING ${this.group("ONE#")} ${word} ${this.group("OTHER#")}`;
  }

  withRemainder(word) {
    const division = `DIVIDE ${this.operand()} ${word} ${this.operand()}`;
    return `${division} GIVING ${this.receiver()} REMAINDER ${this.item()}`;
  }

  statement() {
    const { dice } = this;
    return dice.pick([
      () => this.withOne("ADD", "TO", this.operands()),
      () => this.giving("ADD", "TO", this.operands()),
      () => this.withOne("SUBTRACT", "FROM", this.operands()),
      () => this.giving("SUBTRACT", "FROM", this.operands()),
      () => this.withOne("MULTIPLY", "BY"),
      () => this.giving("MULTIPLY", "BY"),
      () => this.withOne("DIVIDE", "INTO"),
      () => this.giving("DIVIDE", dice.pick(["INTO", "BY"])),
      () => this.withRemainder("INTO"),
      () => this.withRemainder("BY"),
      () => `COMPUTE ${this.receivers()} = ${this.formula(1)}`,
      () => `COMPUTE ${this.receivers()} = ${this.formula(2)}`,
      () => `COMPUTE ${this.receivers()} = ${this.formula(2)}`,
      () =>
        this.withGroups(
          ...dice.pick([
            ["ADD", "TO"],
            ["SUBTRACT", "FROM"],
          ]),
        ) + this.rounded(),
      () => `MOVE ${this.operand()} TO ${this.item()} ${this.item()}`,
      () => this.withGroups("MOVE", "TO"),
      () =>
        `IF ${this.item()} ${dice.pick(["/ 3", "* 0.5", "- 1", ""])} ${dice.pick(["<", "=", ">="])} ${this.item()} MOVE 3 TO WAY#`,
    ])();
  }

  trial() {
    const statement = this.statement();
    const [on, not] = ["ON SIZE ERROR MOVE 1 TO WAY#", "NOT ON SIZE ERROR MOVE 2 TO WAY#"];
    const phrases = /^(MOVE|IF)/.test(statement)
      ? []
      : this.dice.pick([[], [], [], [on], [on, not], [on, not], [not]]);
    const { entries, given, numbers } = this;
    return { entries, given, numbers, body: [statement, ...phrases, "."] };
  }
}

export const sumTrial = (dice) => new Sum(dice).trial();
