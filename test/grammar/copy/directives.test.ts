import t from "tap";
import { errorsOf, inData, namesOf, read, table, unitOf } from "../reading.js";

const program = (text) => inData(text.replaceAll(" | ", "\n"));

table(t, "conditional compilation", (text) => namesOf(unitOf(program(text))).join(" "), {
  ">>IF X DEFINED | 01 A. | >>ELSE | 01 B. | >>END-IF": "B",
  ">>DEFINE X AS 2 | >>IF X > 2 | 01 A. | >>ELIF X + 1 = 3 | 01 B. | >>ELSE | 01 C. | >>END-IF":
    "B",
  ">>IF 1 = 2 | >>IF 1 = 1 | 01 A. | >>ELSE | COPY GONE. | >>END-IF | >>END-IF | 01 C.": "C",
  ">>DEFINE USAGE 'A' | >> IF USAGE IS NOT = 'B' | 01 A. | >> END-IF": "A",
  ">>DEFINE X 5 | >>EVALUATE X | >>WHEN 1 THRU 9 | 01 A. | >>WHEN OTHER | 01 B. | >>END-EVALUATE":
    "A",
  ">>DEFINE X 1 | >>DEFINE X OFF | >>IF X IS NOT DEFINED | 01 A. | >>END-IF": "A",
  "78 X VALUE 1. | $IF X = 1 | 01 A. | $ELSE | 01 B. | $END": "X A",
  "$SET ANS85 | >>TURN EC-ALL CHECKING ON | 01 A.": "A",
});

t.test("a constant stands for its value", async (t) => {
  const [entry] = unitOf(program("$SET CONSTANT WIDTH 6 | 01 A PIC 9(WIDTH).")).entries;
  t.equal(entry.picture.text, "9(6)");
});

table(t, "faults", (text) => errorsOf(read(program(text))), {
  ">>IF 1 = 2 | 01 A.": ["syntax 2:1 Expected an END-IF directive to close this one."],
  ">>ELSE": ["syntax 2:1 Expected an IF directive before this one."],
});
