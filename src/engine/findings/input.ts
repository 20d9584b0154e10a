/** The findings that say the input could not be read in full. */
import type { Explanation } from "./finding.js";

export const INPUT_ERRORS = [
  {
    code: "syntax",
    severity: "error",
    summary: "A statement or entry could not be read",
    meaning:
      "The message gives the place and what was expected there. That statement or entry is left out and the rest is analysed, so a date that passes through it may be missed. A file that cannot be decoded is reported in the same way.",
    example: ["01 TOTAL PIC 99.", "    MOVE TO TOTAL"],
    remedy: "Mend the source. If your compiler accepts it, try `--source-format` or `--encoding`.",
  },
  {
    code: "missing-copybook",
    severity: "error",
    summary: "A copybook was not found",
    meaning:
      "The message says where it was sought. Names that it would have declared are not reported, and no year is followed through them.",
    example: ["COPY NOWHERE."],
    remedy: "Name its folder with `-I`.",
  },
  {
    code: "undefined-name",
    severity: "error",
    summary: "A name is not declared, or is ambiguous",
    meaning:
      "A statement or clause names an item that the program does not declare, or one that several items may be. No year is followed through it. Each name is reported once in a program.",
    example: ["01 TOTAL PIC 99.", "    MOVE 0 TO TOTL"],
    remedy:
      "Declare the item or qualify its name. Check that the right version of each copybook is found.",
  },
  {
    code: "bad-annotation",
    severity: "error",
    summary: "An annotation cannot be used",
    meaning:
      "A `*TS2K` line does not parse, has another size than its item, names an operand that its statement does not have, or stands above nothing that it could be about. It is ignored.",
    example: ["*TS2K WWNNNN", "01 POSTED-ON PIC X(8)."],
    remedy: "Mend the line, or replace it with `seed`.",
  },
  {
    code: "limit",
    severity: "error",
    summary: "The input is past a stated limit",
    meaning:
      "A file is too large, nesting or COPY expansion goes too far, or a program takes longer than --time-limit. An interrupted check has this error too. The limits lie well above real use, and docs/reading.md lists them.",
    example: ["01 VAST.", "   05 PLANE OCCURS 9999999.", "      10 ROW PIC X(9999999)."],
    remedy:
      "Look for a mistake at that place, or split the file. For a program that is only slow, raise --time-limit.",
  },
] as const satisfies readonly Explanation[];
