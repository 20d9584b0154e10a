import t from "tap";
import { cases, numbered } from "../../support/cobol.js";

const TRIPLED = numbered(40, (n) => `78 K${n + 1} VALUE K${n} * K${n} * K${n}.`);

cases(t, {
  "a position is worked out through constants that each name the last three times": `
    78 K0 VALUE 1.
    ${TRIPLED}
    01 NOW PIC X(6).
    01 YEAR-PART PIC XX. *> WW
    ACCEPT NOW FROM DATE
    MOVE NOW (K40:2) TO YEAR-PART`,
});
