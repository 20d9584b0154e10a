import t from "tap";
import { yearglass } from "../support/host.js";

t.test("piped commands print a transcript, up to quit", async (t) => {
  const input = "# a remark\r\n\r\ntype RUN-DATE\r\nquit\r\nhelp\r\n";
  const { stdout, status } = yearglass(["examples"], { input });
  t.match(stdout, /^› load examples\nLoaded 4 programs/);
  t.equal(
    stdout.replace(/^[^]*?\n\n/, ""),
    "› type RUN-DATE\nRUN-DATE  WWNNNN  renew.cbl:16\n\n› quit\n\n",
  );
  t.equal(status, 0);
});

t.test("a failed command gives status 2, and the rest still run", async (t) => {
  t.match(yearglass(["examples"], { input: "tpye X\nseed POL-BILLED WWNNNN" }), {
    stdout: /the nearest is type[^]*Seeded POL-BILLED/,
    stderr: "1 change was neither committed nor saved",
    status: 2,
  });
});

t.test("nothing runs if the programs cannot be loaded", async (t) => {
  const { stdout, status } = yearglass(["exampels"], { input: "help" });
  t.strictSame([stdout.match(/^› .*/gm), status], [["› load exampels"], 2]);
});

t.test("a mistyped command is not taken for a path", async (t) => {
  t.match(yearglass(["chek", "examples"]), {
    stderr: "yearglass: there is no command, file or folder chek; the nearest is check\n",
    status: 2,
  });
});
