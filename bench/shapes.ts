/**
 * Growth shapes: small patterns of COBOL, repeated. Each tempts some search of the analysis to cost
 * the square of the text, or a power of it. Ten times the size should cost about ten times as much.
 */
import { cards, program, times, type Texts } from "./cobol.js";

export interface Shape {
  /** The smaller of the two sizes that are timed. */
  readonly size: number;
  /** What the size counts. */
  readonly counts: string;
  readonly write: (size: number) => Texts;
}

const SHORT_CLOCK = "    ACCEPT CLOCK-6 FROM DATE";
const LONG_CLOCK = "    ACCEPT CLOCK-8 FROM DATE YYYYMMDD";
const CLOCKS = ["01  CLOCK-6 PIC 9(6).", "01  CLOCK-8 PIC 9(8)."];

const ordering = (left: string, right: string): string =>
  `    IF ${left} < ${right} DISPLAY 'EARLY' END-IF`;

const fields = (name: string, count: number): string[] =>
  times(count, (at) => `    05  ${name}-${at} PIC 9(6).`);

const file = (name: string, data: string[], body: string[], using?: string): [string, string] => [
  `${name}.cbl`,
  program(name, data, [...body, "    GOBACK."], using),
];

/** A date is handed down a line of items, and each is put in order with a limit of its own. */
function* compares(links: number): Texts {
  const data = times(links, (at) => [`01  HELD-${at} PIC 9(6).`, `01  LIMIT-${at} PIC 9(6).`]);
  const body = times(links, (at) => [
    `    MOVE ${at > 0 ? `HELD-${at - 1}` : "CLOCK-6"} TO HELD-${at}`,
    ordering(`HELD-${at}`, `LIMIT-${at}`),
  ]);
  yield file("COMPARES", [...CLOCKS, ...data], [SHORT_CLOCK, ...body]);
}

/** A short and a long date go down two lines of items, which are compared at each link. */
function* conflicts(links: number): Texts {
  const data = times(links, (at) => [`01  NEAR-${at} PIC X(6).`, `01  FAR-${at} PIC X(6).`]);
  const moves = times(links, (at) => [
    `    MOVE ${at > 0 ? `NEAR-${at - 1}` : "CLOCK-6"} TO NEAR-${at}`,
    `    MOVE ${at > 0 ? `FAR-${at - 1}` : "CLOCK-8 (1:6)"} TO FAR-${at}`,
  ]);
  const tests = times(links, (at) => `    IF NEAR-${at} = FAR-${at} DISPLAY 'SAME' END-IF`);
  yield file("CONFLICTS", [...CLOCKS, ...data], [SHORT_CLOCK, LONG_CLOCK, ...moves, ...tests]);
}

/** Nothing reads a clock. Every name suggests a seed, and each seed reaches all the other items. */
function* names(count: number): Texts {
  const nameOf = (at: number): string => `STAGE-${at % count}-YYMMDD`;
  const data = times(count, (at) => `01  ${nameOf(at)} PIC 9(6).`);
  const moves = times(count, (at) => `    MOVE ${nameOf(at)} TO ${nameOf(at + 1)}`);
  yield file("NAMES", data, [...moves, ordering(nameOf(0), nameOf(1))]);
}

const COMMON_FIELDS = 48;

/** All programs have one EXTERNAL record. Each dates a field, and orders the one that the next dates. */
function* external(programs: number): Texts {
  const fieldOf = (at: number): string => `POOL-${(at % programs) % COMMON_FIELDS}`;
  yield ["POOL.cpy", cards(["01  POOL EXTERNAL.", ...fields("POOL", COMMON_FIELDS)])];
  for (let at = 0; at < programs; at++) {
    const body = [`    ACCEPT ${fieldOf(at)} FROM DATE`, ordering(fieldOf(at + 1), "CUTOFF")];
    yield file(`MEMBER${at}`, ["    COPY POOL.", "01  CUTOFF PIC 9(6)."], body);
  }
}

const PASSED_FIELDS = 32;

/**
 * Each program passes its parameter to the next twice, with a short date in one field and then with a
 * long one. So the calling contexts double at each level.
 */
function* calls(depth: number): Texts {
  const data = [
    ...CLOCKS,
    ...["ONCE", "TWICE"].flatMap((name) => [`01  ${name}.`, ...fields(name, PASSED_FIELDS)]),
    "LINKAGE SECTION.",
    "01  GIVEN.",
    ...fields("GIVEN", PASSED_FIELDS),
  ];
  for (let level = 0; level < depth; level++) {
    const own = level % PASSED_FIELDS;
    const passing = (record: string, date: string): string[] => [
      ...times(own, (at) => `    MOVE GIVEN-${at} TO ${record}-${at}`),
      `    MOVE ${date} TO ${record}-${own}`,
      ...(level + 1 < depth ? [`    CALL 'LEVEL${level + 1}' USING ${record}`] : []),
    ];
    const body = [
      SHORT_CLOCK,
      LONG_CLOCK,
      ...passing("ONCE", "CLOCK-6"),
      ...passing("TWICE", "CLOCK-8 (1:6)"),
      ordering(`ONCE-${own}`, "CLOCK-6"),
    ];
    yield file(`LEVEL${level}`, data, body, " USING GIVEN");
  }
}

/** Each paragraph performs the next twice, with dates of two forms in a work field of its own. */
function* performs(depth: number): Texts {
  const data = times(depth, (level) => `01  WORK-${level} PIC X(6).`);
  const paragraphs = times(depth, (level) => [
    `TIER-${level}.`,
    `    MOVE CLOCK-8 (1:6) TO WORK-${level}`,
    `    PERFORM TIER-${level + 1}`,
    `    MOVE CLOCK-6 TO WORK-${level}`,
    `    PERFORM TIER-${level + 1}.`,
  ]);
  const start = ["OPENING.", SHORT_CLOCK, LONG_CLOCK, "    PERFORM TIER-0", "    GOBACK."];
  const last = [`TIER-${depth}.`, "    EXIT.", "CLOSING."];
  yield file("PERFORMS", [...CLOCKS, ...data], [...start, ...paragraphs, ...last]);
}

/** One annotation gives every year of a flat record. Only free format has room for it. */
function* annotation(years: number): Texts {
  const data = [
    `*>TS2K ${"NNNWW".repeat(years)}`,
    `01  HISTORY PIC X(${5 * years}).`,
    "01  CUTOFF PIC XX.",
  ];
  const [path, text] = file("HISTORY", data, [ordering(`HISTORY (${5 * years - 1}:2)`, "CUTOFF")]);
  yield [path, cards([">>SOURCE FORMAT FREE"]) + text];
}

/** Group moves go round packed items of six and seven digits, whose bytes line up and digits do not. */
function* packed(count: number): Texts {
  const data = times(count, (at) => [
    `01  CELL-${at}.`,
    `    05  CELL-${at}-${at === 0 ? "YYMMDD" : "VALUE"} PIC 9(${6 + (at % 2)}) COMP-3.`,
  ]);
  const moves = times(count, (at) => `    MOVE CELL-${at} TO CELL-${(at + 1) % count}`);
  const body = [...moves, ordering("CELL-0-YYMMDD", `CELL-${count - 1}-VALUE`)];
  yield file("PACKED", data, body);
}

/** One record has many views, and each is compared with the next. */
function* views(count: number): Texts {
  const data = times(count, (at) => [
    `01  VIEW-${at} REDEFINES BUFFER.`,
    `    05  FRONT-${at} PIC 9(6).`,
    "    05  FILLER PIC X(74).",
  ]);
  const tests = times(count, (at) => ordering(`FRONT-${at}`, `FRONT-${(at + 1) % count}`));
  yield file(
    "VIEWS",
    ["01  BUFFER PIC X(80).", ...data],
    ["    ACCEPT FRONT-0 FROM DATE", ...tests],
  );
}

/** Many hand-coded windows take their year from one item, and share one pivot. */
function* windows(count: number): Texts {
  const data = times(count, (at) => [
    `01  WIDE-${at}.`,
    `    05  HIGH-${at} PIC 99.`,
    `    05  LOW-${at} PIC 99.`,
  ]);
  const body = times(count, (at) => [
    `    MOVE CLOCK-6 (1:2) TO LOW-${at}`,
    `    IF LOW-${at} < PIVOT MOVE 20 TO HIGH-${at}`,
    `    ELSE MOVE 19 TO HIGH-${at} END-IF`,
  ]);
  yield file("WINDOWS", [...CLOCKS, "01  PIVOT PIC 99 VALUE 20.", ...data], [SHORT_CLOCK, ...body]);
}

/** Every program calls one utility, and orders the date that comes back. */
function* callers(programs: number): Texts {
  const pair = ["01  SENT PIC 9(6).", "01  BACK PIC 9(6)."];
  yield file("ECHO", ["LINKAGE SECTION.", ...pair], ["    MOVE SENT TO BACK"], " USING SENT BACK");
  const body = [
    "    ACCEPT SENT FROM DATE",
    "    CALL 'ECHO' USING SENT BACK",
    ordering("BACK", "CUTOFF"),
  ];
  for (let at = 0; at < programs; at++)
    yield file(`CALLER${at}`, [...pair, "01  CUTOFF PIC 9(6)."], body);
}

export const SHAPES: Readonly<Record<string, Shape>> = {
  compares: { size: 400, counts: "links", write: compares },
  conflicts: { size: 400, counts: "links", write: conflicts },
  names: { size: 400, counts: "items", write: names },
  external: { size: 25, counts: "programs", write: external },
  calls: { size: 5, counts: "levels", write: calls },
  performs: { size: 50, counts: "levels", write: performs },
  annotation: { size: 1000, counts: "years", write: annotation },
  packed: { size: 200, counts: "items in a ring", write: packed },
  views: { size: 200, counts: "views of a record", write: views },
  windows: { size: 200, counts: "windows", write: windows },
  callers: { size: 100, counts: "programs", write: callers },
};
