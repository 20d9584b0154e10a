/** The conditions and attention keys of CICS, and the commands that can raise them. */
import type { ExecCommand } from "../../../grammar/index.js";

export interface CicsCondition {
  /** Its value in EIBRESP. */
  readonly response: number;
  /** The code of its abend. Absent if by default the program goes on, or waits. */
  readonly abend?: string;
}

const words = (text: string): string[] => text.split(/\s+/).filter(Boolean);

/** Each is `NAME:response:abend code`. One whose own code is not known here has that of ERROR. */
export const CONDITIONS: ReadonlyMap<string, CicsCondition> = new Map(
  words(`ERROR:1:AEIA RDATT:2 WRBRK:3 EOF:4:AEID EODS:5:AEIE EOC:6 INBFMH:7:AEIG ENDINPT:8:AEIH
    NONVAL:9:AEII NOSTART:10:AEIJ TERMIDERR:11:AEIK FILENOTFOUND:12:AEIL NOTFND:13:AEIM
    DUPREC:14:AEIN DUPKEY:15:AEIO INVREQ:16:AEIP IOERR:17:AEIQ NOSPACE:18:AEIR NOTOPEN:19:AEIS
    ENDFILE:20:AEIT ILLOGIC:21:AEIU LENGERR:22:AEIV QZERO:23:AEIW SIGNAL:24 QBUSY:25
    ITEMERR:26:AEIZ PGMIDERR:27:AEI0 TRANSIDERR:28:AEI1 ENDDATA:29:AEI2 INVTSREQ:30:AEI3 EXPIRED:31
    RETPAGE:32 RTEFAIL:33 RTESOME:34 TSIOERR:35:AEI8 MAPFAIL:36:AEI9 INVERRTERM:37:AEYA
    INVMPSZ:38:AEYB IGREQID:39:AEYC OVERFLOW:40 INVLDC:41:AEYE NOSTG:42 JIDERR:43:AEYG
    QIDERR:44:AEYH NOJBUFSP:45 DSSTAT:46:AEYJ SELNERR:47:AEYK FUNCERR:48:AEYL UNEXPIN:49:AEYM
    NOPASSBKRD:50:AEYN NOPASSBKWR:51:AEYO SEGIDERR:52:AEYP SYSIDERR:53:AEYQ ISCINVREQ:54:AEYR
    ENQBUSY:55 ENVDEFERR:56:AEYT IGREQCD:57:AEYU SESSIONERR:58:AEYV SYSBUSY:59 SESSBUSY:60
    NOTALLOC:61:AEIA CBIDERR:62:AEYZ INVEXITREQ:63:AEY0 INVPARTNSET:64:AEY1 INVPARTN:65:AEY2
    PARTNFAIL:66:AEY3 USERIDERR:69:AEYX NOTAUTH:70:AEY7 VOLIDERR:71:AEXV SUPPRESSED:72:AEIA
    RESIDERR:75:AEXC NOSPOOL:80:AEIA TERMERR:81:AEXI ROLLEDBACK:82:AEXJ END:83:AEXK
    DISABLED:84:AEXL ALLOCERR:85:AEIA STRELERR:86:AEIA OPENERR:87:AEIA SPOLBUSY:88:AEIA
    SPOLERR:89:AEIA NODEIDERR:90:AEIA TASKIDERR:91:AEXW TCIDERR:92:AEIA DSNNOTFOUND:93:AEX1
    LOADING:94:AEX2 MODELIDERR:95:AEX3 OUTDESCRERR:96:AEIA PARTNERIDERR:97:AEX5
    PROFILEIDERR:98:AEX6 NETNAMEIDERR:99:AEX7 LOCKED:100:AEX8 RECORDBUSY:101:AEX9
    UOWNOTFOUND:102:AEX4 UOWLNOTFOUND:103:AEXG CHANGED:105:AEZE PROCESSBUSY:106:AEZF
    ACTIVITYBUSY:107:AEZG PROCESSERR:108:AEZH ACTIVITYERR:109:AEZI CONTAINERERR:110:AEZJ
    EVENTERR:111:AEZK TOKENERR:112:AEZL NOTFINISHED:113:AEZM POOLERR:114:AEZN TIMERERR:115:AEZO
    SYMBOLERR:116:AEZP TEMPLATERR:117:AEZQ NOTSUPERUSER:118:AEZR CSDERR:119:AEZS DUPRES:120:AEZT
    RESUNAVAIL:121:AEZU CHANNELERR:122:AEZV CCSIDERR:123:AEZW TIMEDOUT:124:AEZX
    CODEPAGEERR:125:AEZY INCOMPLETE:126:AEZZ APPNOTFOUND:127:AEZ1`).map((entry) => {
    const [name, response, abend] = entry.split(":");
    return [name!, { response: Number(response), abend }];
  }),
);

/** DSIDERR is the old name of FILENOTFOUND. */
export const currentName = (name: string): string => (name === "DSIDERR" ? "FILENOTFOUND" : name);

const numbered = (prefix: string, count: number): string[] =>
  Array.from({ length: count }, (_, index) => `${prefix}${index + 1}`);

/** The keys that ANYKEY stands for. */
export const ANY_KEYS: readonly string[] = ["CLEAR", ...numbered("PA", 3), ...numbered("PF", 24)];

/** The options of HANDLE AID but ANYKEY, each with its names in DFHAID. */
export const KEYS: ReadonlyMap<string, readonly string[]> = new Map([
  ...["ENTER", ...ANY_KEYS].map((key): [string, string[]] => [key, [`DFH${key}`]]),
  ["CLRPARTN", ["DFHCLRP"]],
  ["LIGHTPEN", ["DFHPEN"]],
  ["OPERID", ["DFHOPID", "DFHMSRE"]],
  ["TRIGGER", ["DFHTRIG"]],
]);

const REMOTE = "INVREQ IOERR ISCINVREQ NOTAUTH SYSIDERR";
const FILE = `${REMOTE} DISABLED FILENOTFOUND ILLOGIC LOADING NOTOPEN`;
const RECORD = `${FILE} LOCKED RECORDBUSY`;
const QUEUE = `${REMOTE} LOCKED QIDERR`;
const TERMINAL = "INVREQ LENGERR NOTALLOC SIGNAL TERMERR";
const INPUT = `${TERMINAL} ENDINPT EOC EODS EOF INBFMH NOPASSBKRD RDATT`;
const OUTPUT = `${TERMINAL} CBIDERR IGREQCD NOPASSBKWR WRBRK`;
const PAGE = "IGREQCD IGREQID INVLDC INVPARTN INVREQ LENGERR RETPAGE TSIOERR WRBRK";
const PROGRAM = "INVREQ LENGERR NOTAUTH PGMIDERR";
const CONTAINER = "ACTIVITYERR CHANNELERR CONTAINERERR INVREQ IOERR LOCKED PROCESSBUSY";

/**
 * A command is known by its first word and by other options that it has; the first row that fits
 * counts. A condition that is marked `+` makes the command wait.
 */
const COMMANDS = Object.entries({
  "WRITE JOURNALNAME": "INVREQ IOERR JIDERR LENGERR NOTAUTH NOTOPEN +NOJBUFSP",
  "WRITE JOURNALNUM": "INVREQ IOERR JIDERR LENGERR NOTAUTH NOTOPEN +NOJBUFSP",
  JOURNAL: "INVREQ IOERR JIDERR LENGERR NOTAUTH NOTOPEN +NOJBUFSP",
  "WRITE OPERATOR": "EXPIRED INVREQ LENGERR",
  ...Object.fromEntries(
    ["FILE", "DATASET"].flatMap((file) => [
      [`READ ${file}`, `${RECORD} DUPKEY LENGERR NOTFND`],
      [`WRITE ${file}`, `${RECORD} DUPREC LENGERR NOSPACE NOTFND SUPPRESSED`],
      [`REWRITE ${file}`, `${RECORD} CHANGED DUPREC LENGERR NOSPACE NOTFND`],
      [`DELETE ${file}`, `${RECORD} CHANGED DUPKEY NOTFND`],
    ]),
  ),
  READNEXT: `${RECORD} DUPKEY ENDFILE LENGERR NOTFND`,
  READPREV: `${RECORD} DUPKEY ENDFILE LENGERR NOTFND`,
  STARTBR: `${FILE} NOTFND`,
  RESETBR: `${FILE} NOTFND`,
  ENDBR: FILE,
  UNLOCK: FILE,
  "READQ TD": `${QUEUE} DISABLED LENGERR NOTOPEN QZERO +QBUSY`,
  "WRITEQ TD": `${QUEUE} DISABLED LENGERR NOSPACE NOTOPEN`,
  READQ: `${QUEUE} ITEMERR LENGERR`,
  WRITEQ: `${QUEUE} ITEMERR LENGERR +NOSPACE`,
  DELETEQ: `${QUEUE} DISABLED`,
  "RECEIVE MAP": "EOC EODS INVMPSZ INVPARTN INVREQ MAPFAIL PARTNFAIL RDATT UNEXPIN",
  RECEIVE: `${INPUT} INVPARTN`,
  CONVERSE: `${INPUT} ${OUTPUT}`,
  "SEND MAP ACCUM": `${PAGE} INVMPSZ OVERFLOW`,
  "SEND MAP": `${PAGE} INVMPSZ`,
  "SEND TEXT": PAGE,
  "SEND CONTROL": PAGE,
  "SEND PAGE": PAGE,
  "SEND PARTNSET": "INVPARTNSET INVREQ",
  SEND: OUTPUT,
  LINK: `${PROGRAM} CHANNELERR RESUNAVAIL ROLLEDBACK SYSIDERR TERMERR`,
  XCTL: `${PROGRAM} CHANNELERR`,
  RETURN: "CHANNELERR INVREQ LENGERR",
  LOAD: PROGRAM,
  RELEASE: PROGRAM,
  "HANDLE ABEND PROGRAM": "NOTAUTH PGMIDERR",
  "START TRANSID": `${REMOTE} CHANNELERR LENGERR PGMIDERR RESUNAVAIL TERMIDERR TRANSIDERR USERIDERR`,
  "RETRIEVE SUBEVENT": "END EVENTERR INVREQ",
  "RETRIEVE REATTACH": "END INVREQ",
  RETRIEVE: "ENDDATA ENVDEFERR INVREQ INVTSREQ IOERR LENGERR NOTFND",
  "CANCEL REQID": `${REMOTE} NOTFND`,
  DELAY: "EXPIRED INVREQ",
  POST: "EXPIRED INVREQ",
  ENQ: "INVREQ LENGERR +ENQBUSY",
  DEQ: "INVREQ LENGERR",
  GETMAIN: "INVREQ LENGERR +NOSTG",
  FREEMAIN: "INVREQ",
  "ALLOCATE SESSION": "CBIDERR EOC INVREQ SESSIONERR SYSIDERR +SESSBUSY",
  ALLOCATE: "CBIDERR EOC INVREQ NETNAMEIDERR PARTNERIDERR SESSIONERR SYSIDERR +SYSBUSY",
  "GET CONTAINER": `${CONTAINER} CCSIDERR CODEPAGEERR LENGERR PROCESSERR`,
  "PUT CONTAINER": `${CONTAINER} CCSIDERR CODEPAGEERR LENGERR PROCESSERR`,
  "DELETE CONTAINER": `${CONTAINER} PROCESSERR`,
  SYNCPOINT: "INVREQ ROLLEDBACK",
  ASSIGN: "INVREQ",
  FORMATTIME: "INVREQ",
  "BIF DEEDIT": "LENGERR",
  POP: "INVREQ",
  ...Object.fromEntries(
    words("ABEND ADDRESS ASKTIME HANDLE IGNORE PUSH SUSPEND").map((name) => [name, ""]),
  ),
} as Record<string, string>).map(([command, list]) => ({
  needs: words(command),
  list: words(list),
}));

/** What can take control away from a command. */
export interface CommandEvents {
  /** The conditions that it can raise. If there are any, ERROR is one. */
  readonly conditions: readonly string[];
  /** The condition for which the command waits, unless it is handled or NOSUSPEND is given. */
  readonly awaited?: string;
  /** A command that is not known is taken to raise every condition. */
  readonly isKnown: boolean;
  readonly readsKey: boolean;
}

export const hasOption = ({ options }: ExecCommand, ...names: string[]): boolean =>
  options.some(({ name }) => names.includes(name));

/** The options that concern a command's response, and not its work. */
export const isResponseOption = (name: string): boolean => /^(?:RESP2?|NOHANDLE)$/.test(name);

/** The program tests the response itself, so no handler is run. */
export const isUnhandled = (command: ExecCommand): boolean =>
  hasOption(command, "RESP", "NOHANDLE");

export function eventsOf(command: ExecCommand): CommandEvents {
  const verb = command.options[0]!.name;
  const row = COMMANDS.find(
    ({ needs }) => needs[0] === verb && needs.every((name) => hasOption(command, name)),
  );
  const cannotFail = row?.list.length === 0 || (verb === "RETURN" && command.options.length === 1);
  if (cannotFail || isUnhandled(command)) return { conditions: [], isKnown: true, readsKey: false };
  if (!row) return { conditions: [...CONDITIONS.keys()], isKnown: false, readsKey: false };
  return {
    conditions: [...new Set(["ERROR", ...row.list.map((name) => name.replace("+", ""))])],
    awaited: row.list.find((name) => name.startsWith("+"))?.slice(1),
    isKnown: true,
    readsKey: /^(?:RECEIVE|CONVERSE)$/.test(verb) && !hasOption(command, "CONVID", "SESSION"),
  };
}
