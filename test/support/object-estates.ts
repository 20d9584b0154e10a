/** Estates in which years pass through INVOKE and ANY LENGTH, with their right answers marked. */
import { classOf, client, interfaceOf, method, subprogram } from "./objects.js";

const dated = (mark = "*> WWNNNN") => method("KEEP", "USING GIVEN", `01 GIVEN PIC 9(6). ${mark}`);
const undated = method("KEEP", "USING GIVEN", "01 GIVEN PIC 9(6). *> ??????");
const sending = (repository, object, target = "IT") =>
  client(
    repository,
    `01 IT OBJECT REFERENCE ${object}.
    01 TODAY PIC 9(6).
    ACCEPT TODAY FROM DATE
    INVOKE ${target} "keep" USING TODAY`,
  );

export const OBJECT_ESTATES = {
  "the method of the object's class, and not another of its name": {
    "a.cbl": classOf("AMOUNT", { object: [undated] }),
    "b.cbl": classOf("LOAN", { factory: [undated], object: [dated()] }),
    "c.cbl": sending("CLASS LOAN", "LOAN"),
  },
  "the factory's method, for the name of a class": {
    "b.cbl": classOf("LOAN", { factory: [dated()], object: [undated] }),
    "c.cbl": sending('CLASS DEBT AS "Loan"', "DEBT", "DEBT"),
  },
  "an inherited method, and each that overrides it": {
    "a.cbl": classOf("DEAL", { object: [dated()] }),
    "b.cbl": classOf("LOAN INHERITS DEAL", {}),
    "c.cbl": sending("CLASS LOAN", "LOAN"),
    "d.cbl": classOf("MORTGAGE INHERITS LOAN", { object: [dated()] }),
    "e.cbl": classOf("SALE INHERITS DEAL", { object: [undated] }),
  },
  "no subclass, for an object of one class ONLY": {
    "b.cbl": classOf("LOAN", { object: [dated()] }),
    "c.cbl": sending("CLASS LOAN", "LOAN ONLY"),
    "d.cbl": classOf("MORTGAGE INHERITS LOAN", { object: [undated] }),
  },
  "each class that implements an interface": {
    "a.cbl": interfaceOf("DATED", [undated]),
    "b.cbl": classOf("LOAN", { opening: "OBJECT. IMPLEMENTS DATED", object: [dated()] }),
    "c.cbl": sending("INTERFACE DATED", "DATED"),
    "d.cbl": classOf("AMOUNT", { object: [undated] }),
  },
  "every method of the name, for a universal object": {
    "a.cbl": classOf("DEAL", { object: [dated()] }),
    "b.cbl": classOf("LOAN", { object: [dated()] }),
    "c.cbl": sending("CLASS LOAN", ""),
  },
  "SELF in its own file and in a subclass's, and SUPER": {
    "a.cbl": classOf("DEAL", {
      object: [
        dated(),
        method("START-IT", "", '01 D PIC 9(6).\nACCEPT D FROM DATE\nINVOKE SELF "keep" USING D'),
      ],
    }),
    "b.cbl": classOf("LOAN INHERITS DEAL", {
      object: [
        method(
          "KEEP",
          "USING GIVEN",
          '01 GIVEN PIC 9(6). *> WWNNNN\nINVOKE SUPER "keep" USING GIVEN',
        ),
      ],
    }),
  },
  "a result, and digits that a method takes in another usage": {
    "b.cbl": classOf("LOAN", {
      object: [
        method(
          "ECHO",
          "USING GIVEN RETURNING BACK",
          "01 GIVEN PIC 9(7) COMP-3.\n01 BACK PIC 9(6). *> WWNNNN\nMOVE GIVEN TO BACK",
        ),
      ],
    }),
    "c.cbl": client(
      "CLASS LOAN",
      `01 IT OBJECT REFERENCE LOAN.
      01 TODAY PIC 9(6).
      01 COPIED PIC 9(6). *> WWNNNN
      ACCEPT TODAY FROM DATE
      INVOKE IT "echo" USING BY CONTENT TODAY RETURNING COPIED
      IF COPIED < TODAY CONTINUE END-IF *> year-order`,
    ),
  },
  "the result of a function and of an inline invocation": {
    "a.cbl": method(
      "TODAYS",
      "RETURNING BACK",
      "01 BACK PIC 9(6).\nACCEPT BACK FROM DATE",
      "FUNCTION",
    ),
    "b.cbl": classOf("LOAN", {
      object: [
        method(
          "ECHO",
          "USING GIVEN RETURNING BACK",
          "01 GIVEN PIC 9(6).\n01 BACK PIC 9(6).\nMOVE GIVEN TO BACK",
        ),
      ],
    }),
    "c.cbl": client(
      "CLASS LOAN FUNCTION TODAYS",
      `01 IT OBJECT REFERENCE LOAN.
      01 TODAY PIC 9(7). *> ?WWNNNN
      01 COPIED PIC 9(6). *> WWNNNN
      MOVE FUNCTION TODAYS TO TODAY
      MOVE IT::"echo" (TODAY) TO COPIED
      IF COPIED < FUNCTION TODAYS CONTINUE END-IF *> year-order
      DISPLAY FUNCTION TODAYS *> untracked-flow`,
    ),
  },
  "a property, in and out": {
    "b.cbl": classOf("LOAN", {
      opening: "OBJECT.\nDATA DIVISION.\nWORKING-STORAGE SECTION.\n01 EXPIRES PIC 9(6) PROPERTY",
      object: [
        method("SHOW", "", "01 SHOWN PIC 9(6). *> WWNNNN\nMOVE EXPIRES TO SHOWN"),
        method(
          "GET PROPERTY OPENED",
          "RETURNING BACK",
          "01 BACK PIC 9(5).\nACCEPT BACK FROM DAY",
        ).replace("END METHOD GET", "END METHOD"),
      ],
    }),
    "c.cbl": client(
      "CLASS LOAN PROPERTY EXPIRES PROPERTY OPENED",
      `01 IT OBJECT REFERENCE LOAN.
      01 TODAY PIC 9(6).
      01 JULIAN PIC 9(5). *> WWNNN
      ACCEPT TODAY FROM DATE
      MOVE TODAY TO EXPIRES OF IT
      MOVE OPENED OF IT TO JULIAN`,
    ),
  },
  "a method, through a view of the object": {
    "b.cbl": classOf("LOAN", { object: [dated()] }),
    "c.cbl": sending("CLASS LOAN", "", "IT AS LOAN"),
  },
  "a method of a class that is not loaded": {
    "a.cbl": classOf("AMOUNT", { object: [undated] }),
    "c.cbl": sending("CLASS LOAN", "LOAN").replace("USING TODAY", "$& *> year-call"),
  },
  "the program behind a prototype": {
    "b.cbl": subprogram("KEEPER", "USING GIVEN", "01 GIVEN PIC 9(6). *> WWNNNN"),
    "c.cbl":
      subprogram("KEEPER IS PROTOTYPE", "USING GIVEN", "01 GIVEN PIC 9(6).") +
      client(
        'PROGRAM KEEP-IT AS "KEEPER"',
        "01 TODAY PIC 9(6).\nACCEPT TODAY FROM DATE\nCALL KEEP-IT USING TODAY",
      ),
  },
  "a program in another file, where the nested one of its name is out of reach": {
    "b.cbl": subprogram("KEEPER", "USING GIVEN", "01 GIVEN PIC 9(6). *> WWNNNN"),
    "c.cbl":
      subprogram("OTHER-ONE", "", "CONTINUE").replace(
        "END PROGRAM",
        `${subprogram("KEEPER", "USING GIVEN", "01 GIVEN PIC 9(6). *> ??????")}$&`,
      ) +
      client("CLASS LOAN", "01 TODAY PIC 9(6).\nACCEPT TODAY FROM DATE\nCALL 'KEEPER' USING TODAY"),
  },
  "into ANY LENGTH, on to another, and out of its parts": {
    "a.cbl": subprogram(
      "INNER",
      "USING GIVEN",
      `WORKING-STORAGE SECTION.
      01 WHOLE PIC X(6). *> WWNNNN
      01 YEAR-PART PIC XX. *> WW
      LINKAGE SECTION.
      01 GIVEN PIC X ANY LENGTH.
      MOVE GIVEN TO WHOLE
      MOVE GIVEN (1:2) TO YEAR-PART
      IF GIVEN < WHOLE CONTINUE END-IF *> year-order`,
    ),
    "b.cbl": subprogram(
      "OUTER",
      "USING GIVEN",
      "01 GIVEN PIC X ANY LENGTH.\nCALL 'INNER' USING GIVEN",
    ),
    "c.cbl": client(
      "CLASS LOAN",
      "01 TODAY PIC 9(6).\nACCEPT TODAY FROM DATE\nCALL 'OUTER' USING TODAY",
    ),
  },
  "out of ANY LENGTH, and never from one caller to another": {
    "a.cbl": subprogram(
      "STAMP",
      "USING GIVEN",
      "01 GIVEN PIC X ANY LENGTH.\nMOVE FUNCTION CURRENT-DATE (3:6) TO GIVEN *> century-dropped",
    ),
    "b.cbl": subprogram(
      "COPIER",
      "USING ONE TWO",
      "01 ONE PIC X ANY LENGTH.\n01 TWO PIC X ANY LENGTH.\nMOVE ONE TO TWO",
    ),
    "c.cbl": client(
      "CLASS LOAN",
      `01 STAMPED PIC X(6).
      01 COPIED PIC X(6). *> WWNNNN
      01 SURNAME PIC X(30).
      01 INITIALS PIC X(4). *> ????
      CALL 'STAMP' USING STAMPED
      CALL 'COPIER' USING STAMPED COPIED
      CALL 'COPIER' USING SURNAME INITIALS`,
    ),
  },
  "ANY LENGTH that is moved to a number, if it is as long": {
    "b.cbl": subprogram(
      "DIGITS",
      "USING GIVEN",
      `WORKING-STORAGE SECTION.
      01 NUMBERED PIC 9(6). *> WWNNNN
      LINKAGE SECTION.
      01 GIVEN PIC X ANY LENGTH.
      MOVE GIVEN TO NUMBERED`,
    ),
    "c.cbl": client(
      "CLASS LOAN",
      `01 TODAY PIC X(6).
      01 JULIAN PIC X(5).
      ACCEPT TODAY FROM DATE
      ACCEPT JULIAN FROM DAY
      CALL 'DIGITS' USING TODAY
      CALL 'DIGITS' USING JULIAN *> untracked-flow`,
    ),
  },
};
