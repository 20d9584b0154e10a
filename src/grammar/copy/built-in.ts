/** The copybooks that IBM's products supply, which an estate copied off a mainframe often lacks. */
import type { SourceFile } from "../tree/source.js";

const range = (prefix: string, count: number): string =>
  Array.from({ length: count }, (_, index) => `${prefix}${index + 1}`).join(" ");

/** Fields of one byte each, whose names all start with DFH. */
function flags(names: string): string[] {
  return names.split(/\s+/).map((name) => `02 DFH${name} PIC X.`);
}

const SIZES: Readonly<Record<string, string>> = {
  packed: "S9(7) COMP-3",
  half: "S9(4) COMP",
  full: "S9(9) COMP",
};

/** Fields given as `NAME:size`, where the size is a count of characters or one of SIZES. */
function fields(level: string, list: string): string[] {
  return list.split(/\s+/).map((field) => {
    const [name, size = "1"] = field.split(":");
    return `${level} ${name} PIC ${SIZES[size] ?? `X(${size})`}.`;
  });
}

const TEXTS: Readonly<Record<string, readonly string[]>> = {
  DFHAID: [
    "01 DFHAID.",
    ...flags(`NULL ENTER CLEAR CLRP PEN OPID MSRE STRF TRIG ${range("PA", 3)} ${range("PF", 24)}`),
  ],
  DFHBMSCA: [
    "01 DFHBMSCA.",
    ...flags(`BMPEM BMPNL BMPFF BMPCR BMASK BMUNP BMUNN BMPRO BMBRY BMDAR BMFSE BMPRF BMASF BMASB
      BMEOF BMCUR BMEC BMDET BMPSO BMPSI SA COLOR PS HLT 3270 VAL OUTLN BKTRN ALL ERROR DFT DFCOL
      BLUE RED PINK GREEN TURQ YELLO NEUTR BASE DFHI BLINK REVRS UNDLN MFIL MENT MFE MT MFT MET
      MFET UNNOD UNIMD UNNUM UNNUB UNINT UNNON PROTI PROTN DFFR UNDER RIGHT OVER LEFT BOX SOSI
      TRANS OPAQ BMFLG`),
    "88 DFHERASE VALUES X'80' X'82'.",
    "88 DFHCURSR VALUES X'02' X'82'.",
  ],
  DFHEIBLK: [
    "01 DFHEIBLK.",
    ...fields(
      "02",
      `EIBTIME:packed EIBDATE:packed EIBTRNID:4 EIBTASKN:packed EIBTRMID:4 DFHEIGDI:half
      EIBCPOSN:half EIBCALEN:half EIBAID EIBFN:2 EIBRCODE:6 EIBDS:8 EIBREQID:8 EIBRSRCE:8 EIBSYNC
      EIBFREE EIBRECV EIBSEND EIBATT EIBEOC EIBFMH EIBCOMPL EIBSIG EIBCONF EIBERR EIBERRCD:4
      EIBSYNRB EIBNODAT EIBRESP:full EIBRESP2:full EIBRLDBK`,
    ),
  ],
  SQLCA: [
    "01 SQLCA.",
    ...fields("05", "SQLCAID:8 SQLCABC:full SQLCODE:full"),
    "05 SQLERRM.",
    ...fields("49", "SQLERRML:half SQLERRMC:70"),
    "05 SQLERRP PIC X(8).",
    "05 SQLERRD PIC S9(9) COMP OCCURS 6.",
    "05 SQLWARN.",
    ...fields("10", `SQLWARN0 ${range("SQLWARN", 7)}`),
    "05 SQLEXT.",
    ...fields("10", "SQLWARN8 SQLWARN9 SQLWARNA SQLSTATE:5"),
  ],
  SQLDA: [
    "01 SQLDA.",
    ...fields("05", "SQLDAID:8 SQLDABC:full SQLN:half SQLD:half"),
    "05 SQLVAR OCCURS 750.",
    ...fields("10", "SQLTYPE:half SQLLEN:half"),
    "10 SQLDATA POINTER.",
    "10 SQLIND POINTER.",
    "10 SQLNAME.",
    ...fields("49", "SQLNAMEL:half SQLNAMEC:30"),
  ],
  DLZDIB: [
    "01 DLZDIB.",
    ...fields(
      "02",
      `DIBVER:2 DIBSTAT:2 DIBSEGM:8 DIBFIL01 DIBFIL02 DIBSEGLV:2 DIBKFBL:half DIBDBDNM:8
      DIBDBORG:8 DIBFIL03:6`,
    ),
  ],
};

export const BUILT_INS: ReadonlyMap<string, SourceFile> = new Map(
  Object.entries(TEXTS).map(([name, lines]) => [
    name,
    { path: `<${name}>`, bytes: new Uint8Array(), encoding: "utf-8", format: "free", lines },
  ]),
);

export function builtInCopybook(name: string): SourceFile | undefined {
  return BUILT_INS.get(name.toUpperCase().replace(/\.\w+$/, ""));
}

/** Whether a path names a copybook that yearglass supplies, and so no file. */
export function isBuiltIn(path: string): boolean {
  return path[0] === "<" && BUILT_INS.has(path.slice(1, -1));
}
