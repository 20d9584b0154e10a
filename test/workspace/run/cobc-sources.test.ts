import t from "tap";
import { copybooksByName } from "../../../src/workspace/run/cobc-sources.js";
import { read } from "../../grammar/reading.js";

t.test("a copybook goes under the path by which each COPY asks for it", async (t) => {
  const text = `PROGRAM-ID. P. DATA DIVISION. WORKING-STORAGE SECTION.
COPY A OF lib.
*> COPY A OF other.
COPY SQLCA.
COPY "B".`;
  const file = read(text, { A: "01 X PIC X.", B: "01 Y PIC X." });
  t.same([...copybooksByName(file).keys()], ["A", "B", "lib/A"]);
});
