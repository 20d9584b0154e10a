import t from "tap";
import { spell, statementOf, table } from "../reading.js";

const PLACES = /^(?:kind|verb|at|end|annotations|startsLine|terminator|handlers)$/;

/** The operands of a statement, without the fields that are empty. */
function operands(node) {
  if (Array.isArray(node)) return node.map(operands).join(" ");
  if (typeof node !== "object") return node || "";
  if (node.kind && node.at && !node.verb) return spell(node);
  if (!node.verb && node.at && (node.text || node.name)) return node.text ?? node.name;
  return Object.entries(node)
    .map(([key, value]) => [key, PLACES.test(key) ? "" : operands(value)])
    .flatMap(([key, value]) => (value === "" ? [] : `${key}(${value})`))
    .join(" ");
}

const read = (text) => operands(statementOf(text));

table(t, "COBOL 85", read, {
  "MOVE CORR A TO B, C": "corresponding(true) from(A) to(B C)",
  "SUBTRACT CORRESPONDING A FROM B": "operator(-) from(A) to(item(B))",
  "ACCEPT A FROM DAY YYYYDDD": "into(A) from(DAY YYYYDDD)",
  "INITIALIZE A REPLACING NUMERIC DATA BY 9": "items(A) replacing(category(NUMERIC) by(9))",
  "SET I J UP BY 1": "targets(I J) action(up) value(1)",
  "STRING '19' Y DELIMITED SIZE M DELIMITED BY '/' INTO D POINTER P":
    "parts(value('19') value(Y) value(M) delimiter('/')) into(D) pointer(P)",
  "UNSTRING D DELIMITED BY ALL '/' INTO M COUNT IN N Y":
    "from(D) delimiters(value('/') all(true)) into(item(M) count(N) item(Y))",
  "INSPECT D TALLYING N FOR ALL '0' REPLACING ALL ' ' BY '0' ALL A BY B":
    "subject(D) counters(N) replacements(from(' ') by('0') from(A) by(B)) patterns('0')",
  "READ F NEXT RECORD INTO A": "file(F) into(A) phrases(keyword(NEXT))",
  "WRITE R FROM A AFTER ADVANCING 2 LINES":
    "record(R) from(A) phrases(keyword(ADVANCING) reads(2))",
  "START F KEY IS NOT LESS THAN K": "file(F) key(relation(>=) item(K))",
  "START F USING KEY R EQUAL TO K": "file(F) key(relation(=) item(K))",
  "SORT S ASCENDING A DESCENDING KEY B INPUT PROCEDURE P THRU Q GIVING F":
    "subject(S) keys(item(A) item(B) descending(true)) giving(F) input(from(P) through(Q))",
  "CALL 'X' USING A BY CONTENT B C":
    "target('X') args(by(reference) isImplied(true) value(A) by(content) value(B) by(content) value(C))",
  "PERFORM P TEST AFTER VARYING Y FROM 0 BY 1 UNTIL Y > 99":
    "range(from(P)) loop(testAfter(true) levels(item(Y) from(0) by(1) until(Y > 99)))",
  "PERFORM P N TIMES": "range(from(P)) loop(count(N))",
  "GO TO P 20 DEPENDING ON N": "targets(P 20) dependingOn(N)",
  "ALTER P TO PROCEED TO Q": "changes(paragraph(P) to(Q))",
  "RECEIVE Q MESSAGE INTO A": "writes(A)",
  "SEND Q FROM A WITH EMI AFTER ADVANCING 1 LINE":
    "reads(A) phrases(keyword(WITH) keyword(ADVANCING) reads(1))",
});

table(t, "IBM", read, {
  "EXAMINE D REPLACING LEADING ' ' BY '0'": "subject(D) replacements(from(' ') by('0'))",
  "TRANSFORM D CHARACTERS FROM A TO B": "subject(D) replacements(from(A) by(B))",
  "EXHIBIT CHANGED NAMED A B": "reads(A B)",
  "WRITE R AFTER POSITIONING 2": "record(R) phrases(keyword(ADVANCING) reads(2))",
  "ENTRY 'DLITCBL' USING A": "name(DLITCBL) parameters(by(reference) item(A))",
  "SET ADDRESS OF A TO P": "targets(address-of A) action(to) value(P)",
  "XML GENERATE X FROM A COUNT IN N SUPPRESS EVERY NUMERIC WHEN ZERO":
    "from(A) into(X) phrases(keyword(COUNT) writes(N) keyword(SUPPRESS) reads(ZERO))",
  "XML PARSE X PROCESSING PROCEDURE IS P": "from(X) procedure(from(P))",
  "JSON PARSE X INTO A WITH DETAIL IGNORING JSON NULL FOR ALL":
    "from(X) into(A) phrases(keyword(DETAIL) keyword(IGNORING))",
  "JSON GENERATE X FROM A INDICATING B IS JSON NULL USING 'Y' IN C":
    "from(A) into(X) phrases(keyword(INDICATING) reads(B 'Y' C))",
});

table(t, "Micro Focus, GnuCOBOL and COBOL 2002", read, {
  "ACCEPT A LINE 1 COL (N + 1) PROMPT '_' WITH NO UPDATE AUTO":
    "into(A) phrases(keyword(LINE) reads(1) keyword(COL) reads([N + 1]) keyword(PROMPT) keyword(WITH) keyword(NO) keyword(AUTO))",
  "DISPLAY A AT 0101 WITH FOREGROUND-COLOR C ERASE EOL": "reads(A 0101 C)",
  "DISPLAY (1, 2) 'DUE' (2, 3) D":
    "reads('DUE' D) phrases(keyword(AT) reads(1 2) keyword(AT) reads(2 3))",
  "INSPECT D TALLYING N FOR ALL CHARACTERS": "subject(D) counters(N)",
  "READ F KEY IS K INTO A": "file(F) into(A) key(K)",
  "GOBACK WITH ERROR STATUS 8": "action(GOBACK) returning(8)",
  "INVOKE O 'due' USING VALUE A RETURNING B":
    "object(O) target('due') args(by(value) value(A)) returning(B)",
  "SET O TO P AS ACCOUNT": "targets(O) action(to) value(P)",
  "ALLOCATE N CHARACTERS RETURNING P": "reads(N P)",
});

table(t, "phrases keep the items that they name", read, {
  "ACCEPT A FROM ENVIRONMENT N": "into(A) from(ENVIRONMENT) phrases(keyword(ENVIRONMENT) reads(N))",
  "ACCEPT (R, C) A SIZE N CONTROL KEY K":
    "into(A) phrases(keyword(AT) reads(R C) keyword(SIZE) reads(N) keyword(CONTROL) reads(K) writes(K))",
  "READ F PREVIOUS RETRY N TIMES INTO A WITH NO LOCK":
    "file(F) into(A) phrases(keyword(PREVIOUS) keyword(RETRY) reads(N) keyword(LOCK))",
  "START F KEY = K WITH LENGTH N":
    "file(F) key(relation(=) item(K)) phrases(keyword(LENGTH) reads(N))",
  "OPEN INPUT F REVERSED G OUTPUT H":
    "files(file(F) mode(INPUT) file(G) mode(INPUT) file(H) mode(OUTPUT)) phrases(keyword(REVERSED))",
  "CLOSE F REEL G WITH LOCK": "files(file(F) file(G)) phrases(keyword(REEL) keyword(LOCK))",
  "DELETE FILE F G": "files(file(F) file(G))",
  "INITIALIZE A WITH FILLER ALL TO VALUE THEN TO DEFAULT":
    "items(A) phrases(keyword(FILLER) keyword(VALUE) keyword(DEFAULT))",
  "SET A TO TRUE B C TO FALSE": "targets(A) action(true) phrases(keyword(FALSE) writes(B C))",
  "SET P TO ENTRY N": "targets(P) action(to) value(ENTRY) phrases(keyword(ENTRY) reads(N))",
  "SERVICE RELOAD A": "phrases(keyword(RELOAD) writes(A))",
  "COMPUTE A ROUNDED MODE IS TRUNCATION B ROUNDED = 1":
    "assignments(item(A) rounded(true) roundingMode(TRUNCATION) value(1) item(B) rounded(true) value(1))",
});
