/**
 * Makes one program twice: in COBOL, and in COBOL2000 with the padding and the operators that a
 * compiler's front end would put in. COBOL's operators are overloaded, so there is a text for each choice.
 */
import { TYPES } from "./calculus-programs.js";

const SUMS = ["+WN", "+YN", "+NN", "+NW", "+NY"];
const COMPARISONS = ["<WW", "<YY", "<NN"];

function declare(dice) {
  const field = (name, level, group) => {
    const type = dice.pick(TYPES).join("");
    const isSeeded = !dice.oneIn(3);
    return {
      type: isSeeded ? type : undefined,
      size: type.length,
      cobol: name,
      name: group ? `${name} IN ${group}` : name,
      entry: `${isSeeded ? `*TS2K ${type}\n` : ""}${level} ${name} PIC 9(${type.length}).`,
      declaration: `${name}: elem ${isSeeded ? type : `?(${type.length})`}`,
    };
  };
  const items = [];
  const records = dice.some(3, 5, (at) => {
    const name = `R${at}`;
    const inner = dice.oneIn(3)
      ? dice.some(1, 3, (each) => field(`F${at}${each}`, "05", name))
      : [];
    const record =
      inner.length === 0
        ? field(name, "01")
        : {
            name,
            cobol: name,
            isGroup: true,
            size: inner.reduce((total, { size }) => total + size, 0),
            entry: [`01 ${name}.`, ...inner.map(({ entry }) => entry)].join("\n"),
            declaration: `${name}: group(${inner.map(({ declaration }) => declaration).join(" ")})`,
          };
    items.push(record, ...inner);
    return record;
  });
  return { items, records };
}

/** COBOL aligns a group on the left, and a number on the right. */
function fitted({ name, size, isGroup }, room) {
  if (size === room) return name;
  if (isGroup)
    return size < room
      ? `padr(${size},${room - size})(${name})`
      : `takel(${room},${size - room})(${name})`;
  return size < room
    ? `padl(${room - size},${size})(${name})`
    : `taker(${size - room},${room})(${name})`;
}

function literal(dice) {
  const digits = dice.some(1, 4, () => dice.from(1, 9)).join("");
  return { name: digits, cobol: digits, size: digits.length, type: "N".repeat(digits.length) };
}

/** An item or a literal for which an ASSUME or a COERCE stands above the statement. */
function annotated(dice, operand) {
  const { name, cobol, size } = operand;
  const type = dice.pick(TYPES).join("");
  if (type.length === size && dice.oneIn(2))
    return {
      ...operand,
      name: `assume ${name} is ${type}`,
      annotation: `*TS2K ASSUME ${cobol} IS ${type}\n`,
    };
  if (size !== 4 || operand.isGroup || /^\d/.test(name) || !dice.oneIn(3)) return operand;
  const [by, to] = dice.pick([
    ["D4TO2", "WW"],
    ["D2TO4N2", "YYYYNN"],
  ]);
  return {
    cobol,
    size: to.length,
    name: `coerce ${name} by ${by}`,
    annotation: `*TS2K COERCE ${cobol} TO ${to} BY ${by}\n`,
  };
}

/** Each gives its COBOL, and its COBOL2000 for each choice of operator; or nothing, if the two cannot say the same. */
const STATEMENTS = [
  ...Array(3).fill((dice, items) => {
    const [own, to] = [dice.oneIn(5) ? literal(dice) : dice.pick(items), dice.pick(items)];
    const from = annotated(dice, own);
    // COBOL2000 cannot pad a number on the right, as COBOL does in a group. Parts of one record may overlap.
    if (
      (to.isGroup && !from.isGroup && from.size !== to.size) ||
      own.name.at(-1) === to.name.at(-1)
    )
      return undefined;
    return [
      `${from.annotation ?? ""}MOVE ${from.cobol} TO ${to.cobol}`,
      [`MOVE ${fitted(from, to.size)} TO ${to.name}`],
    ];
  }),
  (dice, items) => {
    const seeded = items.filter(({ type }) => type);
    const [to, ...operands] = [
      dice.pick(seeded),
      dice.pick(seeded),
      dice.oneIn(2) ? literal(dice) : dice.pick(seeded),
    ];
    if (!to) return undefined;
    const [left, right] = dice.oneIn(2) ? operands : operands.toReversed();
    const sum = (operator) => ({
      name: `${left.name} ${operator} ${right.name}`,
      size:
        operator === "+NN" ? 1 + Math.max(left.size, right.size) : operator.includes("W") ? 2 : 4,
    });
    return [
      `COMPUTE ${to.cobol} = ${left.cobol} + ${right.cobol}`,
      SUMS.map((each) => `COMPUTE ${to.name} = ${fitted(sum(each), to.size)}`),
    ];
  },
  (dice, items) => {
    // Type System 2000 for full COBOL compares whole dates too, which the small language cannot.
    const simple = items.filter(({ type }) => /^(WW|YYYY|N+)$/.test(type));
    const [left, right] = [dice.pick(simple), dice.oneIn(4) ? literal(dice) : dice.pick(simple)];
    if (!left) return undefined;
    return [
      `IF ${left.cobol} < ${right.cobol} CONTINUE END-IF`,
      COMPARISONS.map((each) => `IF ${left.name} ${each} ${right.name} ELSE ENDIF`),
    ];
  },
];

export function twins(dice) {
  const { items, records } = declare(dice);
  const statements = dice.some(1, 3, () => dice.pick(STATEMENTS)(dice, items)).filter(Boolean);
  const start = records.map(({ declaration }) => declaration).join("\n");
  return {
    cobol: [...records.map(({ entry }) => entry), ...statements.map(([cobol]) => cobol)].join("\n"),
    choices: statements.reduce(
      (texts, [, ways]) => texts.flatMap((text) => ways.map((way) => `${text}\n${way}`)),
      [start],
    ),
  };
}
