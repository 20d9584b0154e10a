import t from "tap";
import { load } from "../../../src/workspace/load/load.js";
import { defaultSettings } from "../../../src/workspace/settings/settings.js";
import { TODAY } from "../../support/cobol.js";
import { memoryFiles } from "../../support/memory.js";

/** The path that `COPY name` in app/src/p.cbl takes among these files, or the error. */
function sought(name, paths, others = {}) {
  const files = memoryFiles({
    "app/src/p.cbl": `PROGRAM-ID. P.\nDATA DIVISION.\nCOPY ${name}.\n`,
    "lib/other.cpy": "01 B PIC X.\n",
    ...Object.fromEntries(paths.map((path) => [path, "01 A PIC X.\n"])),
    ...others,
  });
  const { estate } = load(files, ["app"], { ...defaultSettings(TODAY), include: ["lib"] });
  const { copybooks, errors } = estate.files.find(({ source }) => source.path === "app/src/p.cbl");
  return copybooks[0]?.path ?? errors[0].message;
}

t.test("beside the program, then under -I, then under the folders loaded", async (t) => {
  const paths = ["app/src/DUE.cpy", "lib/DUE.cpy", "app/copy/deep/DUE.cpy"];
  paths.forEach((path, index) => t.equal(sought("DUE", paths.slice(index)), path));
});

t.test("in any letter case, with or without an extension", async (t) => {
  t.equal(sought("DUE", ["lib/due.CPY"]), "lib/due.CPY");
  t.equal(sought("due", ["lib/DUE"]), "lib/DUE");
  t.equal(sought("DUE", ["lib/DUE.cbl", "lib/DUE.cpy"]), "lib/DUE.cpy");
  t.equal(sought("'due.ws'", ["lib/DUE.cpy", "lib/DUE.WS"]), "lib/DUE.WS");
  t.equal(sought("'..\\old\\DUE.cpy'", ["lib/DUE.cpy", "app/old/DUE.cpy"]), "app/old/DUE.cpy");
});

t.test("a library is a folder", async (t) => {
  t.equal(sought("DUE OF OLD", ["lib/DUE.cpy", "lib/old/DUE.cpy"]), "lib/old/DUE.cpy");
  t.equal(sought("DUE OF OLD", ["app/new/DUE.cpy", "app/old/DUE.cpy"]), "app/old/DUE.cpy");
});

t.test("a program or a job of the same name is not the copybook", async (t) => {
  const others = { "app/src/DUE.cbl": "PROGRAM-ID. DUE.\n", "app/src/DUE": "//DUE JOB X\n" };
  t.equal(sought("DUE", ["app/src/DUE.bms", "app/copy/DUE"], others), "app/copy/DUE");
});

t.test("one that is missing or unreadable says so", async (t) => {
  t.equal(
    sought("DUE", []),
    "Copybook DUE was not found in app/src, lib, app and beneath. Give its folder with -I.",
  );
  t.match(sought("DUE", [], { "lib/DUE.cpy": "\0\x01\x02" }), /cannot be read: .* binary data/);
});
