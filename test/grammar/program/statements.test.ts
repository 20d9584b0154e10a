import t from "tap";
import {
  errorsOf,
  inData,
  inProcedure,
  outline,
  read,
  spell,
  statementsOf,
  table,
  unitOf,
} from "../reading.js";

const shape = (text) => outline(unitOf(inProcedure(text)));

table(t, "nesting", shape, {
  "IF A IF B STOP RUN ELSE GO P ELSE EXIT. EXIT": "IF{IF{STOP} else{GO}} else{EXIT}. EXIT",
  "IF A THEN IF B GO P END-IF EXIT END-IF GOBACK": "IF{IF{GO} EXIT} GOBACK",
  "IF A NEXT SENTENCE OTHERWISE GO P": "IF{NEXT} else{GO}",
  "IF A READ F AT END GO P ELSE EXIT": "IF{READ end{GO}} else{EXIT}",
  "READ F AT END READ G END GO P END-READ NOT AT END EXIT END-READ GOBACK":
    "READ end{READ end{GO}} not-end{EXIT} GOBACK",
  "CALL X ON EXCEPTION DISPLAY A NOT ON EXCEPTION GO P":
    "CALL exception{DISPLAY} not-exception{GO}",
  "ADD 1 TO A SIZE ERROR GO P END-ADD WRITE R AT EOP GO P":
    "ADD size-error{GO} WRITE end-of-page{GO}",
  "RECEIVE Q MESSAGE INTO A NO DATA GO P WITH DATA EXIT": "RECEIVE not-data{GO} data{EXIT}",
  "EVALUATE A WHEN 1 WHEN 2 IF B GO P WHEN OTHER EXIT END-EVALUATE GOBACK":
    "EVALUATE when{IF{GO}} when{EXIT} GOBACK",
  "EVALUATE A WHEN 1 SEARCH T AT END GO P WHEN B EXIT END-SEARCH WHEN 2 GO P":
    "EVALUATE when{SEARCH end{GO} when{EXIT}} when{GO}",
  "EVALUATE A WHEN 1 XML GENERATE X FROM A SUPPRESS B WHEN 2 GO P": "EVALUATE when{XML} when{GO}",
  "PERFORM 2 TIMES PERFORM P EXIT PERFORM END-PERFORM GO P": "PERFORM{PERFORM EXIT} GO",
  "PERFORM UNTIL EXIT PERFORM P END-PERFORM": "PERFORM{PERFORM}",
  "IF A EXIT\nPERFORM P END-IF": "IF{EXIT PERFORM}",
  "ON 1 AND EVERY 3 GO P ELSE EXIT": "ON{GO}{EXIT}",
});

table(t, "procedures", shape, {
  "S SECTION 50. P. EXIT. 0100. GOBACK. T SECTION. EXIT SECTION.":
    "S:: P: EXIT 0100: GOBACK T:: EXIT",
  "DECLARATIVES. D SECTION. USE AFTER ERROR PROCEDURE ON F. P. EXIT. END DECLARATIVES. Q. GOBACK.":
    "D:: P: EXIT Q: GOBACK",
  "    DISPLAY A\nP.\n    GOBACK\nS SECTION\n    EXIT": "DISPLAY P: GOBACK S:: EXIT",
  "P. EXIT. NOTE MOVE IT. GOBACK.\nQ. NOTE ALL OF. THIS.\nR. EXIT.": "P: EXIT. GOBACK Q: R: EXIT",
  "PERFORM COMMIT.\nCOMMIT.\n    EXIT.": "PERFORM COMMIT: EXIT",
  "EXIT.\nCOMMIT.\nROLLBACK.": "EXIT. COMMIT. ROLLBACK",
  "PERFORM VALIDATE GO TO RESET.\nVALIDATE. EXIT.\nRESET. EXIT.":
    "PERFORM GO VALIDATE: EXIT RESET: EXIT",
});

t.test("a word that one dialect reserves is a name in the others", async (t) => {
  const words = `CLASS-ID METHOD-ID FUNCTION-ID INTERFACE-ID OBJECT METHOD FUNCTION TYPE FREE
    ALLOCATE RAISE RESUME VALIDATE INVOKE XML JSON COMMIT CHAIN ENTRY EXAMINE TRANSFORM NOTE ID
    SCREEN CURSOR COL AUTO FULL BASED CONSTANT DEFAULT NATIONAL BIT POINTER SELF NULL OPTIONS
    BINARY-CHAR FLOAT-LONG END-READ EVALUATE TRUE OTHER ANY CONTENT LENGTH ADDRESS REPLACE EXEC`;
  for (const word of words.split(/\s+/)) {
    const unit = unitOf(
      inData(`01 G. 05 ${word} PIC 99. PROCEDURE DIVISION.
        MOVE ${word} TO A ${word} IF A > ${word} OF G ADD 1 TO
        ${word}.`),
    );
    const [move, test] = statementsOf(unit);
    const used = [move.from, move.to[1], test.condition.right, test.then[0].assignments[0].item];
    t.strictSame(
      [unit.entries[1].name.text, ...used.map(spell)],
      [word, word, word, `${word} OF G`, word],
    );
  }
});

function recovered(text) {
  const file = read(inProcedure(text));
  return [outline(file.units[0]), ...errorsOf(file)];
}

table(t, "a bad statement costs that one alone", recovered, {
  "IF A MOVE 1 TO ELSE GO P END-IF EXIT": [
    "IF{MOVE?} else{GO} EXIT",
    'syntax 2:15 Expected a name, but found "ELSE".',
  ],
  "IF A = GO P ELSE EXIT END-IF GOBACK": [
    "IF?{GO EXIT} GOBACK",
    'syntax 2:7 Expected a number, a name, a quoted literal or TO, but found "GO".',
  ],
  "MOVE 1 TO A\nMOEV 2 TO B\nGO P": [
    "MOVE MOEV? GO",
    'syntax 3:1 Expected a statement, such as MOVE or IF, but found "MOEV".',
  ],
  "MOVE 'A TO B\nGO P": [
    "MOVE? GO",
    "syntax 2:6 Expected a number, a name, a quoted literal, CORR or CORRESPONDING, " +
      "but found a literal with no closing quote.",
  ],
  "IF A GO P. END-IF EXIT": [
    "IF{GO}. EXIT",
    "syntax 2:12 Expected a statement, but found END-IF, which belongs to no open statement. " +
      "Look for a period before it.",
  ],
  "EVALUATE A WHEN 1 THRU GO P WHEN 2 EXIT": [
    "EVALUATE when{GO} when{EXIT}",
    'syntax 2:23 Expected a number, a name or a quoted literal, but found "GO".',
  ],
  "EXEC SQL COMMIT\nMOVE 1 TO A.\nEXEC CICS RETURN END-EXEC": [
    "EXEC? MOVE. EXEC",
    "syntax 2:1 Expected END-EXEC to close this EXEC, but found none.",
  ],
});
