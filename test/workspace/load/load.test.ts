import t from "tap";
import { load } from "../../../src/workspace/load/load.js";
import { defaultSettings } from "../../../src/workspace/settings/settings.js";
import { TODAY } from "../../support/cobol.js";
import { memoryFiles } from "../../support/memory.js";

const loaded = (texts, paths = ["."]) => load(memoryFiles(texts), paths, defaultSettings(TODAY));
const pathsOf = ({ estate }) => estate.files.map(({ source }) => source.path).sort();
const PROGRAM = "PROGRAM-ID. P.\nPROCEDURE DIVISION.\nGOBACK.\n";
const BINARY = "\0\x01\x02\x03";

t.test("programs are found by content, and other files are passed over", async (t) => {
  const found = loaded({
    "src/PAYROLL": PROGRAM,
    "src/deep/a.txt": PROGRAM,
    ".git/a.cbl": PROGRAM,
    "job.jcl": "//A JOB\n",
    "empty.cbl": "",
    "object.cbl": BINARY,
    "record.cbl": "01 A PIC X.\n",
  });
  t.strictSame(pathsOf(found), ["src/PAYROLL", "src/deep/a.txt"]);
  t.strictSame([found.passedOver, found.estate.unreadable], [["record.cbl"], []]);
});

t.test("a file with a program's name is read wherever its header is, or with none", async (t) => {
  const job = `//A JOB\n//SYSIN DD *\n${PROGRAM}`;
  const found = loaded({
    "job.cbl": job,
    MEMBER: job,
    "bare.cob": "DISPLAY 'HELLO'.\n",
    "headless.cbl": "WORKING-STORAGE SECTION.\n01 A PIC X.\nPROCEDURE DIVISION.\nGOBACK.\n",
    "fragment.cbl": "MOVE A TO B.\n",
  });
  t.strictSame(pathsOf(found), ["bare.cob", "headless.cbl", "job.cbl"]);
  t.strictSame(found.passedOver, ["fragment.cbl", "MEMBER"]);
});

t.test("a file that is copied is no program of its own", async (t) => {
  const found = loaded({
    "a.cbl": "PROGRAM-ID. P.\nCOPY BODY.\n",
    "body.cbl": "PROCEDURE DIVISION.\nGOBACK.\n",
  });
  t.strictSame([pathsOf(found), found.passedOver], [["a.cbl"], []]);
});

t.test("a file that is named outright has its fault told", async (t) => {
  const texts = { "a.cbl": PROGRAM, empty: "", object: BINARY, "a.cpy": "01 A PIC X.\n" };
  t.throws(() => loaded(texts, ["empty"]), /empty/);
  t.throws(() => loaded(texts, ["object"]), /object: The file holds binary data/);
  t.throws(() => loaded(texts, ["a.cpy"]), /no COBOL program in a.cpy/);
  t.match(loaded(texts, ["a.cbl", "object"]).estate.unreadable, [{ at: { file: "object" } }]);
});
