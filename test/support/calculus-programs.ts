/** Makes COBOL2000 programs that are well typed by construction, but for the slips that are asked for. */

/** A type is a list of WW, YYYY and N. */
export const TYPES = [
  "WW",
  "WW",
  "WW",
  "YYYY",
  "N",
  "N N",
  "WW N N",
  "N N WW",
  "YYYY N N",
  "WW WW",
  "N N N N",
].map((each) => each.split(" "));

const sizeOf = (type) => type.join("").length;
const nonyears = (size) => Array(size).fill("N");
const spelt = (type) => type.join("");
const isNonyear = (type) => type.every((each) => each === "N");
const OTHER_YEAR = { WW: "YYYY", YYYY: "WW" };

class Writer {
  items = [];

  /** One choice in `slipEvery` is made with no regard to types. */
  constructor(dice, slipEvery) {
    this.dice = dice;
    this.slips = () => slipEvery > 0 && dice.oneIn(slipEvery);
  }

  /** Some types are left to be inferred, and some items are marked to grow. */
  declaration(name, around, depth) {
    const { dice, items } = this;
    const path = [name, ...around];
    if (depth < 2 && dice.oneIn(4)) {
      const inner = dice.some(1, 3, (at) =>
        this.declaration(`${name}${"PQR"[at]}`, path, depth + 1),
      );
      const type = inner.flatMap((each) => each.type);
      items.push({ name: path.join(" IN "), type, isGroup: true });
      return { type, text: `${name}: group(\n${inner.map(({ text }) => text).join("\n")})` };
    }
    const type = dice.pick(TYPES);
    items.push({ name: path.join(" IN "), type, isGroup: false });
    const written = dice.pick([
      spelt(type),
      spelt(type),
      `?(${sizeOf(type)})`,
      `a${TYPES.indexOf(type)}(${sizeOf(type)})`,
    ]);
    const grows = type.includes("WW") && dice.oneIn(3);
    const seed = grows ? `*>TS2K ${spelt(type)} -> ${spelt(type).replace("WW", "YYYY")}\n` : "";
    return { type, text: `${seed}${name}: elem ${written}` };
  }

  literal(type) {
    const { dice } = this;
    const digits = (each) =>
      ({
        N: `${dice.below(10)}`,
        WW: `${dice.from(10, 99)}`,
        YYYY: `${dice.pick([19, 19, 20, 99])}${dice.from(10, 99)}`,
      })[each];
    const text = type.map(digits).join("");
    return isNonyear(type) ? text : `assume ${text} is ${spelt(type)}`;
  }

  /** `kind` is `e`, `g` or `any`. Nothing, if no group will do. */
  expression(wanted, kind, depth = 0) {
    const { dice } = this;
    const type = this.slips() ? dice.pick(TYPES) : wanted;
    const ofKind = this.items.filter(
      ({ isGroup }) => kind === "any" || isGroup === (kind === "g") || this.slips(),
    );
    const same = ofKind.filter((item) => spelt(item.type) === spelt(type));
    const sameSize = ofKind.filter((item) => sizeOf(item.type) === sizeOf(type));
    const inner = (of, innerKind = "e") => this.expression(of, innerKind, depth + 1);
    const ways = same.flatMap(({ name }) => [() => name, () => name]);
    if (sameSize.length > 0 && dice.oneIn(6))
      ways.push(() => `assume ${dice.pick(sameSize).name} is ${spelt(type)}`);
    if (kind !== "g") ways.push(() => this.literal(type));
    if (kind !== "g" && depth < 2) {
      const letter = type.length === 1 && type[0] !== "N" && type[0][0];
      const count = () => inner(nonyears(dice.pick([1, 1, 2])));
      if (letter)
        ways.push(
          () => `(${inner(type)} +${letter}N ${count()})`,
          () => `(${count()} +N${letter} ${inner(type)})`,
        );
      if (isNonyear(type) && type.length > 1)
        ways.push(() => `(${inner(type.slice(1))} +NN ${inner(["N"])})`);
      if (!isNonyear(type)) ways.push(() => this.coercion(type, (of) => inner(of, "any")));
    }
    return ways.length > 0 ? dice.pick(ways)() : undefined;
  }

  coercion(type, inner) {
    const from = type.map((each) => (this.dice.oneIn(4) ? each : (OTHER_YEAR[each] ?? each)));
    const part = (each, at) =>
      each === "N" ? "N1" : `D${each.length}${each === type[at] ? "" : `TO${type[at].length}`}`;
    return `coerce ${inner(from)} by ${from.map(part).join("")}`;
  }

  sender(type) {
    const { dice } = this;
    const cut = dice.from(0, type.length - 1);
    const [left, right, spare] = [type.slice(0, cut), type.slice(cut), dice.pick(TYPES)];
    const groups = this.items.filter(
      (each) => each.isGroup && spelt(each.type.slice(0, type.length)) === spelt(type),
    );
    const rest = groups.length > 0 ? dice.pick(groups).type.slice(type.length) : spare;
    const resized = (verb, one, other, of) =>
      of && `${verb}(${sizeOf(one) + Number(this.slips())},${sizeOf(other)})(${of})`;
    const ways = [
      () => cut > 0 && resized("padl", left, right, this.expression(right, "e")),
      () => cut > 0 && resized("padr", left, right, this.expression(left, "g")),
      () => resized("takel", type, rest, this.expression([...type, ...rest], "g")),
      () => resized("taker", spare, type, this.expression([...spare, ...type], "e")),
    ];
    return (dice.oneIn(2) && dice.pick(ways)()) || this.expression(type, "any");
  }

  condition() {
    const [operator, type] = this.dice.pick([
      ["<WW", ["WW"]],
      ["<WW", ["WW"]],
      ["<YY", ["YYYY"]],
      ["<NN", ["N", "N"]],
    ]);
    return `${this.expression(type, "e")} ${operator} ${this.expression(type, "e")}`;
  }

  statements(most, depth = 0) {
    const { dice } = this;
    const inner = () => this.statements(2, depth + 1);
    return dice
      .some(depth === 0 ? 1 : 0, most, () => {
        if (depth < 2 && dice.oneIn(5))
          return `IF ${this.condition()}\n${inner()}\nELSE ${inner()} ENDIF`;
        if (depth < 2 && dice.oneIn(10)) return `PERFORM ${inner()}\nUNTIL ${this.condition()}`;
        const { name, type } = dice.pick(this.items);
        const plain = nonyears(sizeOf(type));
        if (dice.oneIn(15))
          return `MOVE ${this.sender(plain)} TO assume ${name} is ${spelt(plain)}`;
        const to = this.slips() ? name.split(" ")[0] : name;
        return dice.oneIn(4)
          ? `COMPUTE ${to} = ${this.sender(type)}`
          : `MOVE ${this.sender(type)} TO ${to}`;
      })
      .join("\n");
  }
}

export function calculusProgram(dice, slipEvery = 0) {
  const writer = new Writer(dice, slipEvery);
  const declarations = dice.some(2, 7, (at) => writer.declaration("BCDEFGH"[at], [], 0).text);
  return `${declarations.join("\n")}\n${writer.statements(6)}\n`;
}
