/** Generates trials of whole programs. Each ends, and keeps its subscripts in range and its digits valid. */

const entriesOf = (dice, digits) => `01 T1# PIC X(${dice.from(1, 7)}).
01 T2# PIC X(${dice.from(1, 5)}) JUSTIFIED.
01 FLAG# PIC X(2).
88 IS-ON# VALUE 'Y' 'AB' FALSE 'N'.
88 IS-LATE# VALUE 'M' THRU 'Z'.
01 LABEL#.
05 L1# PIC X(2).
05 FILLER PIC X VALUE '-'.
05 L2# PIC X(3)${dice.pick(["", " JUSTIFIED"])}.
01 MIXED#.
05 M1# PIC X(2) VALUE ${dice.pick(["SPACES", "ALL 'XY'", "'Q'", "ZERO"])}.
05 M2# PIC S9(3)V9 COMP-3.
05 M3# PIC S99.
05 M4# PIC 9(4) COMP VALUE ${digits(3)}.
01 SAVED# PIC X(9).
01 TWIN#.
05 W1# PIC X(2) VALUE 'TW'.
05 W2# PIC S9(3)V9 COMP-3 VALUE -1.5.
05 W3# PIC S99 VALUE ZERO.
05 W4# PIC 9(4) COMP VALUE 7.
01 N1# PIC 9(${dice.from(1, 4)}).
88 IS-LOW# VALUE 3 0 THRU 1.
01 N2# PIC S9(3)${dice.pick(["", " COMP-3"])}.
01 DATED#.
05 YY# PIC 99.
05 MMDD#.
10 MM# PIC 99.
10 DD# PIC 99.
01 WHOLE# REDEFINES DATED# PIC 9(6).
01 SPLIT# REDEFINES DATED#.
05 DIGIT# PIC 9 OCCURS 6 INDEXED BY X#.
01 GRID# VALUE '${digits(15)}'.
05 ROW# OCCURS 3 INDEXED BY Y#.
10 HEAD# PIC 9.
88 IS-ODD# VALUE 1 3 5 7 9.
10 CELL# PIC 99 OCCURS 2.
01 BANDS# REDEFINES GRID#.
05 BAND# PIC 9(3) OCCURS 5.
01 SPARE#.
05 ENTRY# OCCURS ${dice.from(3, 4)}.
10 E1# PIC 9 VALUE ${digits(1)}.
10 E2# PIC 9(4) VALUE ${digits(2)}.
01 WORDS#.
05 WORD# PIC X(2) OCCURS 3 VALUE 'W'.
01 I# PIC 9.
01 J# PIC 9.
01 TRAIL# PIC 9(4) VALUE 0.`;

const FILE = {
  selects: ["SELECT LOG# ASSIGN TO 'log#'."],
  records: ["FD LOG#.", "01 LINE#.", "05 F1# PIC 99.", "05 F2# PIC 9(3)."],
};

const NUMBERS = ["N1#", "N2#", "M2#", "M3#", "M4#", "W2#", "W3#", "W4#", "I#", "J#", "TRAIL#"];
const TEXTS = [
  "T1#",
  "T2#",
  "FLAG#",
  "LABEL#",
  "M1#",
  "W1#",
  "DATED#",
  "GRID#",
  "SPARE#",
  "WORDS#",
];

class Author {
  counters = [];
  routines = [];
  hasFile = false;

  constructor(dice) {
    this.dice = dice;
    this.pick = dice.pick;
  }

  any = (...makers) => this.pick(makers)();
  digits = (count) => this.dice.some(count, count, () => this.dice.below(10)).join("");
  word = (most) => `'${this.dice.some(1, most, () => this.pick([..."ABMYZ 019"])).join("")}'`;

  counter() {
    this.counters.push(`C${this.counters.length}-#`);
    return this.counters.at(-1);
  }

  /** I is from 1 to 3, and J from 1 to 2. */
  toThree = () => this.pick(["1", "3", "I#", "I#", "J#", "J# + 1"]);
  toTwo = () => this.pick(["1", "2", "J#", "J#"]);

  /** Every byte of these and of the next is a digit. */
  plain = () =>
    this.pick([
      ...["N1#", "YY#", "MM#", "DD#", "WHOLE#", `DIGIT# (${this.pick(["I# + 3", "J#", "6"])})`],
      ...[`HEAD# (${this.toThree()})`, `CELL# (${this.toThree()}, ${this.toTwo()})`],
      ...[`BAND# (${this.pick(["I# + 2", "J#", "4"])})`, `E2# (${this.toThree()})`],
    ]);

  digitsOf = (size) =>
    this.pick([
      `GRID# (${this.pick(["I#", "J# + 4", "7"])}:${size})`,
      `SPARE# (${this.pick(["I#", "3"])}:${size})`,
      { 4: "MMDD#", 5: `ROW# (${this.toThree()})`, 6: "DATED#" }[size] ?? `WHOLE# (I#:${size})`,
      size === 5 ? `ENTRY# (${this.toThree()})` : `DATED# (${7 - size}:)`,
    ]);

  whole = () => (this.dice.oneIn(4) ? this.pick(["N2#", "M3#", "M4#"]) : this.plain());
  number = () => (this.dice.oneIn(8) ? "M2#" : this.whole());
  amount = () => (this.dice.oneIn(3) ? this.digits(this.dice.from(1, 2)) : this.number());

  text = () =>
    this.pick([
      ...["T1#", "T2#", "FLAG#", "LABEL#", "L1#", "L2#", "M1#", "WORDS#"],
      ...[`WORD# (${this.toThree()})`, `LABEL# (${this.toThree()}:${this.dice.from(1, 4)})`],
      ...[`WORDS# (${this.dice.from(2, 6)}:)`, `WORD# (${this.toThree()}) (${this.toTwo()}:1)`],
    ]);

  /** cobc 3.1.2 takes no notice of JUSTIFIED when it moves a number, and heeds it in a part. */
  unjustified = () => this.text().replace(/^[TL]2#$/, "T1#");

  constant = () =>
    this.pick([this.word(2), this.word(8), "SPACES", "ZEROS", `ALL ${this.word(3)}`]);
  relation = () => this.pick(["=", "NOT =", "<", ">", ">=", "<="]);

  /** The standard leaves a move between items that overlap undefined. */
  move(from, to) {
    const areas = [/YY|MM|DD|WHOLE|DIGIT|DATED/, /GRID|ROW|HEAD|CELL|BAND/, /SPARE|ENTRY|E2/];
    const overlap = [...areas, /L\d|LABEL/, /WORD/].some(
      (area) => area.test(from) && area.test(to),
    );
    return overlap ? "CONTINUE" : `MOVE ${from} TO ${to}`;
  }

  test(depth = 0) {
    const { dice } = this;
    if (depth < 2 && dice.oneIn(4))
      return `${this.pick(["", "NOT "])}(${this.test(depth + 1)}\n${this.pick(["AND", "OR"])} ${this.test(depth + 1)})`;
    return this.any(
      () => `${this.number()} ${this.relation()} ${this.amount()}`,
      () => `${this.number()} + ${this.amount()} ${this.relation()} ${this.amount()} * 2`,
      () => `${this.number()} > ${this.digits(1)} AND < ${this.digits(2)}`,
      () => `${this.text()} ${this.relation()} ${this.any(this.text, this.constant, this.plain)}`,
      () =>
        `${this.digitsOf(dice.from(1, 6))} ${this.relation()} ${this.any(this.text, this.plain)}`,
      () => `${this.text()} ${this.pick(["", "NOT "])}NUMERIC`,
      // cobc 3.1.2 cannot read ZERO as a test after WHEN.
      () =>
        `${this.number()} ${this.pick(["POSITIVE", "NEGATIVE", "NUMERIC", depth ? "= 0" : "ZERO"])}`,
      () => this.pick(["IS-ON#", "IS-LATE#", "IS-LOW#", `IS-ODD# (${this.toThree()})`]),
    );
  }

  /** TRAIL tells the routes through a program apart. */
  mark = () => `COMPUTE TRAIL# = TRAIL# * 3 + ${this.dice.from(1, 9)}`;

  change() {
    const { dice } = this;
    const size = dice.from(1, 6);
    const cleared = () =>
      this.any(this.text, this.number, () => this.pick(["MIXED#", "DATED#", "GRID#", "ROW# (I#)"]));
    return this.any(
      () => this.move(this.any(this.plain, this.whole), this.unjustified()),
      () => this.move(this.any(this.text, this.constant), this.text()),
      () => this.move(this.any(this.text, this.constant), this.pick(["T2#", "L2#"])),
      () => this.move(this.digitsOf(dice.from(1, 6)), this.text()),
      () => this.move(this.digitsOf(size), this.digitsOf(size)),
      () => this.move(`GRID# (I#:${size})`, this.number()),
      () => this.move(this.amount(), this.number()),
      () => this.move(this.pick(["ZEROS", "ALL '12'"]), this.digitsOf(size)),
      () => this.pick(["MOVE SPARE# TO GRID#", "MOVE BANDS# TO SPARE# (1:15)"]),
      () => this.pick(["MOVE MIXED# TO TWIN#", "MOVE TWIN# TO SAVED# MOVE SAVED# TO MIXED#"]),
      () =>
        `ADD ${this.pick(["N1#", "N2#", "M2#"])} TO ${this.plain()} ON SIZE ERROR ${this.mark()} END-ADD`,
      () => `COMPUTE I# = FUNCTION MOD (${this.whole()}, 3) + 1`,
      () => "COMPUTE J# = 3 - J#",
      () => `SET ${this.pick(["IS-ON#", "IS-LATE#", "IS-LOW#", "IS-ODD# (I#)"])} TO TRUE`,
      () => "SET IS-ON# TO FALSE",
      () => `INITIALIZE ${cleared()}`,
      () =>
        `INITIALIZE ${this.pick(["MIXED#", "LABEL#", "SPARE#", "WORDS#", "SPLIT#"])} REPLACING ${this.pick([`NUMERIC BY ${this.digits(1)}`, `ALPHANUMERIC BY ${this.word(3)}`])}`,
    );
  }

  block = (depth) => [this.mark(), this.statement(depth + 1)].join("\n");

  evaluate(depth) {
    const range = () => `${this.pick(["", "NOT "])}${this.digits(1)} THRU ${this.digits(2)}`;
    const [subject, object] = this.pick([
      ["TRUE", () => this.test(1)],
      [this.number(), () => this.pick([range(), this.digits(1), `> ${this.amount()}`])],
      [this.text(), () => this.pick([this.word(2), "'A' THRU 'N'", "SPACES"])],
      ["IS-LOW# ALSO I#", () => `${this.pick(["TRUE", "FALSE", "ANY"])} ALSO ${this.toThree()}`],
    ]);
    const whens = () => this.dice.some(1, 2, () => `WHEN ${object()}`).join("\n");
    const branches = this.dice.some(1, 2, () => `${whens()}\n${this.block(depth)}`);
    const other = this.dice.oneIn(2) ? [`WHEN OTHER ${this.mark()}`] : [];
    return [`EVALUATE ${subject}`, ...branches, ...other, "END-EVALUATE"].join("\n");
  }

  search(depth) {
    const [table, index, element] = this.pick([
      ["DIGIT#", "X#", "DIGIT# (X#)"],
      ["ROW#", "Y#", "HEAD# (Y#)"],
    ]);
    const [start, counter] = [this.dice.oneIn(12) ? "I#" : this.dice.from(1, 3), this.counter()];
    const varying = this.dice.oneIn(3) ? ` VARYING ${counter}` : "";
    const when = () => `WHEN ${element} ${this.relation()} ${this.digits(1)}`;
    return [
      // cobc 3.1.2 sets the VARYING item to the index, and does not add 1 to it. So they start alike.
      `MOVE ${start} TO ${counter} SET ${index} TO ${start} SEARCH ${table}${varying}`,
      ...(this.dice.oneIn(3) ? [] : [`AT END ${this.mark()}`]),
      ...[`${when()} SET N2# TO ${index}`, when(), this.block(depth + 1), "END-SEARCH"],
    ].join("\n");
  }

  routine(depth) {
    const at = this.routines.push("") - 1;
    const [first, last] = [`R${at}-#`, `Z${at}-#`];
    const early = this.pick([`GO TO ${last}`, "EXIT PARAGRAPH", "NEXT SENTENCE"]);
    const isRange = this.dice.oneIn(2);
    const leaving = isRange ? `IF ${this.test()} ${early} END-IF ${this.mark()}.` : "";
    const lines = [`${first}.`, leaving, `${this.block(depth)}.`, `${last}.`, `${this.mark()}.`];
    this.routines[at] = lines.join("\n");
    return isRange ? `${first} THRU ${last}` : first;
  }

  perform(depth) {
    const { dice } = this;
    const [outer, inner] = [this.counter(), this.counter()];
    const when = this.pick(["", "WITH TEST AFTER "]);
    const [up, down] = [`FROM ${dice.from(0, 3)} BY 1`, `FROM ${dice.from(0, 4)} BY -2`];
    const phrase = this.pick([
      "",
      `${this.pick(["0", "2", "I#"])} TIMES`,
      `${when}UNTIL ${outer} > ${dice.below(2)}`,
      `${when}VARYING ${outer} ${up} UNTIL ${outer} > 2 OR ${this.test(2)}`,
      `${when}VARYING ${outer} ${down} UNTIL ${outer} < 1`,
      `${when}VARYING ${outer} ${up} UNTIL ${outer} > 1 AFTER ${inner} FROM ${this.pick(["1", outer])} BY 1 UNTIL ${inner} > 1`,
    ]);
    if (!/^(WITH TEST AFTER )?UNTIL/.test(phrase) && dice.oneIn(2))
      return `PERFORM ${this.routine(depth)} ${phrase}`;
    const step = phrase.includes("VARYING") ? "" : `ADD 1 TO ${outer}`;
    const exit = dice.oneIn(3)
      ? `IF ${this.test()} EXIT PERFORM ${this.pick(["", "CYCLE"])} END-IF`
      : "";
    return [`PERFORM ${phrase}`, step, exit, this.block(depth), "END-PERFORM"].join("\n");
  }

  statement(depth) {
    if (depth > 1 || this.dice.below(depth + 2) > 0) return this.change();
    const otherwise = () => (this.dice.oneIn(2) ? `ELSE ${this.block(depth)}\n` : "");
    return this.any(
      () => `IF ${this.test()}\n${this.block(depth)}\n${otherwise()}END-IF`,
      () => `IF ${this.test()}\n${this.block(depth)}\n${otherwise()}END-IF`,
      () => this.evaluate(depth),
      () => this.search(depth),
      () => this.perform(depth),
      () => this.perform(depth),
    );
  }

  filing() {
    const { dice } = this;
    this.hasFile = true;
    const write = () =>
      this.any(
        () => `WRITE LINE# FROM ${this.digitsOf(5)}`,
        () => `MOVE ${this.amount()} TO F1# F2# WRITE LINE#`,
        () => `IF ${this.test()} WRITE LINE# FROM ROW# (I#) END-IF`,
      );
    const writing = (mode) => [`OPEN ${mode} LOG#`, ...dice.some(0, 2, write), "CLOSE LOG#"];
    const [turn, ended] = [this.counter(), this.counter()];
    const reading = (mode, then) => [
      `OPEN ${mode} LOG# MOVE 0 TO ${ended}`,
      `PERFORM VARYING ${turn} FROM 1 BY 1 UNTIL ${turn} > 4 OR ${ended} = 1`,
      `READ LOG# ${this.pick(["", "INTO ENTRY# (J#)", "INTO T1#"])} AT END MOVE 1 TO ${ended}`,
      `NOT AT END ${then} END-READ END-PERFORM CLOSE LOG#`,
    ];
    return [
      ...writing("OUTPUT"),
      ...(dice.oneIn(3) ? writing("EXTEND") : []),
      ...(dice.oneIn(3) ? reading("I-O", `MOVE ${turn} TO F1# REWRITE LINE#`) : []),
      ...reading("INPUT", "COMPUTE TRAIL# = TRAIL# * 2 + F1# + F2#"),
    ].join("\n");
  }

  /** It jumps forward, or else back to its own top a few times. */
  paragraph(at, count) {
    const later = () => `P${this.dice.from(at + 1, count)}-#`;
    const again = (turns) => `ADD 1 TO ${turns} IF ${turns} < 3 GO TO P${at}-# END-IF`;
    const work = this.dice.oneIn(10)
      ? [this.filing()]
      : this.dice.some(1, 3, () => this.statement(0));
    const ending = this.any(
      this.mark,
      () => `IF ${this.test()} GO TO ${later()} END-IF ${this.mark()}`,
      () => `GO TO ${later()} ${later()} DEPENDING ON ${this.pick(["I#", "N1#", "N2#"])}`,
      () => again(this.counter()),
    );
    return [`P${at}-#.`, ...work, `${ending}.`];
  }

  trial() {
    const { dice } = this;
    const count = dice.from(1, 3);
    const main = dice.some(count, count, (at) => this.paragraph(at, count)).flat();
    const body = [
      ".",
      ...main,
      `GO TO P${count}-#.`,
      ...this.routines,
      `P${count}-#.`,
      "CONTINUE.",
    ];
    const signed = (count) => this.pick(["", "-"]) + (Number(this.digits(count)) || 1);
    const given = {
      ...{ "T1#": this.word(1), "FLAG#": this.word(2), "L1#": this.word(2) },
      ...{
        "T2#": "SPACES",
        "L2#": `'${this.digits(2)}A'`,
        "N1#": this.digits(1),
        "N2#": signed(1),
      },
      ...{ "M2#": `${signed(2)}.5`, "M3#": signed(2), "WHOLE#": this.digits(6) },
      ...{ "I#": dice.from(1, 3), "J#": dice.from(1, 2) },
    };
    const counters = this.counters.map((name) => `01 ${name} PIC S99 VALUE 0.`);
    return {
      ...(this.hasFile ? FILE : {}),
      entries: [entriesOf(dice, this.digits), ...counters],
      given: Object.entries(given),
      body,
      numbers: [...NUMBERS, ...this.counters],
      texts: TEXTS,
    };
  }
}

export const programTrial = (dice) => new Author(dice).trial();
