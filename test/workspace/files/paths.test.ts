import { posix, win32 } from "node:path";
import t from "tap";
import { load } from "../../../src/workspace/load/load.js";
import { Memory } from "../../../src/workspace/files/memory.js";
import { namesFor } from "../../../src/workspace/drafts/out-folder.js";
import { pathsOn } from "../../../src/workspace/files/paths.js";
import { defaultSettings } from "../../../src/workspace/settings/settings.js";
import { TODAY } from "../../support/cobol.js";
import { withExamples, yearglass } from "../../support/host.js";
import { SOURCES } from "../../support/writing.js";

const { raw } = String;
const [windows, unix] = [pathsOn(win32), pathsOn(posix)];
const ROOT = raw`C:\Work\Estate`;

t.test("a Windows path is kept with slashes, and still leads to the same place", async (t) => {
  for (const [typed, kept] of [
    [raw`.\src\..\copy\A.cpy`, "copy/A.cpy"],
    ["src\\", "src"],
    [raw`d:\src/a.cbl`, "D:/src/a.cbl"],
    ["C:\\", "C:/"],
    [raw`C:\..\a`, "C:/a"],
    ["C:", "C:."],
    ["c:src", "C:src"],
    [raw`\top`, "/top"],
    [raw`\\host\share\src\a.cbl`, raw`\\host\share/src/a.cbl`],
    ["//host/share/", raw`\\host\share`],
    [raw`\\?\C:\long\a.cbl`, raw`\\?\C:/long/a.cbl`],
  ]) {
    const place = win32.resolve(ROOT, typed, "x").toLowerCase();
    const joined = windows.locate(ROOT, posix.join(kept, "x")).toLowerCase();
    t.strictSame([windows.tidy(typed), windows.tidy(kept), joined], [kept, kept, place], typed);
  }
});

t.test("a path is relative where there is a way, whatever its case", async (t) => {
  for (const [root, path, expected] of [
    [ROOT, raw`c:\work\ESTATE\src\A.cbl`, "src/A.cbl"],
    [ROOT, raw`C:\Work\Other`, "../Other"],
    [ROOT, "c:/work/estate/", "."],
    [ROOT, raw`D:\Work\Estate\a.cbl`, "D:/Work/Estate/a.cbl"],
    [ROOT, raw`\\host\share\a.cbl`, raw`\\host\share/a.cbl`],
    [raw`\\host\share\src`, raw`\\HOST\share\copy`, "../copy"],
    [raw`\\host\share\src`, raw`\\host\other\copy`, raw`\\host\other/copy`],
  ]) {
    t.equal(windows.relativeTo(root, path), expected);
  }
});

t.test("a stored path on another drive is not joined to a folder", async (t) => {
  t.equal(windows.from("rules", "D:/src/a.cbl"), "D:/src/a.cbl");
  t.equal(windows.from("rules", "../src/a.cbl"), "src/a.cbl");
});

t.test("elsewhere, a backslash and a colon are parts of a name", async (t) => {
  t.equal(unix.tidy(raw`./a\b/c:/`), raw`a\b/c:`);
  t.equal(unix.relativeTo("/work", "c:"), "c:");
  t.strictSame(
    [windows, unix].map((each) => each.folderPart(raw`a/b\c`)),
    ["a/b\\", "a/"],
  );
});

t.test("programs and their copybooks load from a drive's top and from a share", async (t) => {
  for (const folder of ["C:\\", raw`D:\src`, raw`\\host\share`, raw`..\src`]) {
    const at = (name) => win32.join(folder, name);
    const sources = Object.entries(SOURCES).map(([path, text]) => [
      at(posix.basename(path)),
      Buffer.from(text),
    ]);
    const files = new Memory(ROOT, sources, win32);
    for (const typed of [folder, at("due.cbl")]) {
      const { estate } = load(files, [windows.tidy(typed)], defaultSettings(TODAY));
      const found = [...estate.sources.keys()].sort();
      t.strictSame(found, ["REC.cpy", "due.cbl"].map(at).map(windows.tidy), typed);
    }
  }
});

t.test("--out keeps apart names that differ only in case, drive or host", async (t) => {
  t.strictSame(
    namesFor(["C:/s/a.cbl", "D:/s/A.CBL", raw`\\host\share/a.cbl`, "../../s/a.cbl", "s/b.cbl"]),
    ["C/s/a.cbl", "D/s/A.CBL", "host/share/a.cbl", "s/a.cbl", "b.cbl"],
  );
});

t.test("piped commands may have CRLF and a byte-order mark", async (t) => {
  const cwd = withExamples(t);
  const lines = ["seed POL-BILLED WWNNNN", "", "# why", "note A note.", "type POL-BILLED", ""];
  const run = (input) => yearglass(["examples"], { cwd, input }).stdout;
  const usual = run(lines.join("\n"));
  t.match(usual, /type POL-BILLED\n.*WWNNNN/);
  t.equal(run(`\ufeff${lines.join("\r\n")}`), usual);
});
