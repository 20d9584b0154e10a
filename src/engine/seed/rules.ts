/** The rules by which seeds are guessed from names. docs/seeding.md gives their file's format. */

export interface Inclusion {
  readonly patterns: readonly string[];
  /** Date pictures such as YYMMDD, or types. The first that suits the item is suggested. */
  readonly types: readonly string[];
}

export interface Rejection {
  readonly file: string;
  /** With the groups around it: `YY OF DUE-DATE`. */
  readonly item: string;
}

export const isAmong = (all: readonly Rejection[], { file, item }: Rejection): boolean =>
  all.some((each) => each.file === file && each.item === item);

export interface SeedingRules {
  /** Tried in order. */
  readonly include: readonly Inclusion[];
  /** A name that matches one of these is passed over. */
  readonly exclude: readonly string[];
  /** Words that look like a date and are not. The rest of the name still counts. */
  readonly ignore: readonly string[];
  /** The last words of the fields of a group that is a date. */
  readonly parts: Readonly<Record<"century" | "year" | "month" | "day", readonly string[]>>;
  readonly rejected: readonly Rejection[];
}

const words = (text: string): string[] => text.trim().split(/\s+/);
const rule = (patterns: string, types: string): Inclusion => ({
  patterns: words(patterns),
  types: words(types),
});

export const DEFAULT_RULES: SeedingRules = {
  include: [
    rule("*CCYYMMDD* *YYYYMMDD* CCYY-MM-DD YYYY-MM-DD CYMD", "YYYYMMDD YYYY-MM-DD"),
    rule(
      "*MMDDCCYY* *MMDDYYYY* *DDMMCCYY* *DDMMYYYY* MM-DD-CCYY MM-DD-YYYY DD-MM-YYYY",
      "MMDDYYYY MM/DD/YYYY",
    ),
    rule("*CCYYDDD* *YYYYDDD*", "YYYYDDD YYYY/DDD"),
    rule("*CCYYMM *YYYYMM", "YYYYMM YYYY-MM"),
    rule("*MMCCYY *MMYYYY", "MMYYYY MM/YYYY"),
    rule("CYYMMDD", "CYYMMDD"),
    rule("CYYDDD", "CYYDDD"),
    rule("*YYMMDD* *YYDDMM* YY-MM-DD YMD", "YYMMDD YY/MM/DD"),
    rule("*MMDDYY* *DDMMYY* MM-DD-YY DD-MM-YY MDY DMY", "MMDDYY MM/DD/YY"),
    rule("*YYDDD*", "YYDDD YY/DDD"),
    rule("*YYMM", "YYMM YY/MM"),
    rule("*MMYY", "MMYY MM/YY"),
    rule("*CCYY *YYYY", "YYYY"),
    rule("YY", "YY"),
    rule("YEAR YR FY", "YY YYYY"),
    rule("JULIAN JUL JULDATE JDATE", "YYDDD YYYYDDD"),
    rule("TIMESTAMP TS$", "YYYY-MM-DD-hh.mm.ss.uuuuuu"),
    rule(
      "*DATE DT DTE DAT DOB",
      "YYMMDD MMDDYY YYYYMMDD MMDDYYYY MM/DD/YY YY/MM/DD YYYY-MM-DD MM/DD/YYYY YYDDD",
    ),
  ],
  exclude: words(`
    YEARS YRS YTD YEAR-TO-DATE YR-TO-DATE MONTH-TO-DATE PER-YEAR PER-YR IN-YEAR OF-YEAR OF-YR IN-YR
    NO-OF NUM-OF NBR-OF LEAP BLEND-YEAR MMDD MM$ DD$ MO$ DA$ MONTH$ MON$ DAY$ DAYS$ CC$ CENTURY$ TIME$
    AGE$ AGO$ COUNT$ CNT$ CTR$ DIFF$ SPAN$ TERM$ OFFSET$ REM$ REMAINDER$ QUOT$ QUOTIENT$
    LEN$ LENGTH$ SUB$ IDX$ INDEX$ IX$ PTR$ FLAG$ FLG$ SW$ SWITCH$ IND$ STATUS$ CODE$ CD$ RC$ TYPE$
    FORMAT$ FMT$ MASK$ MSG$ MESSAGE$ ERROR$ ERR$ RESULT$ NAME$ DESC$ LABEL$ LIT$ HDR$ TITLE$
    AMT$ AMOUNT$ TOTAL$ TOT$ BAL$ BALANCE$ PAY$ RATE$ PCT$ FACTOR$ ID$ NO$
  `),
  ignore: words("*UPDATE *VALIDATE MANDATE CANDIDATE CONSOLIDATE ACCOMMODATE LIQUIDATE"),
  parts: {
    century: words("CC CENT CENTURY CN C"),
    year: words("YY YR YEAR CCYY YYYY Y"),
    month: words("MM MO MON MTH MONTH M"),
    day: words("DD DA DY DAY DDD D"),
  },
  rejected: [],
};
