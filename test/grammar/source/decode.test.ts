import t from "tap";
import { decodeSource } from "../../../src/grammar/index.js";
import { LIMITS } from "../../../src/grammar/base/limits.js";
import { sourceOf } from "../reading.js";
import { FORMS, stored } from "./forms.js";

const LINES = ["000100 PROGRAM-ID. P.", "000200* ÉCHÉANCE", "000300 PROCEDURE DIVISION."];

t.test("every stored form is detected, and gives the same lines", async (t) => {
  for (const form of FORMS) {
    const { encoding, format, lines } = sourceOf(stored(LINES, form));
    t.strictSame(
      [encoding, format, lines.map((line) => line.trimEnd())],
      [form.encoding, "fixed", LINES],
      JSON.stringify(form),
    );
  }
});

t.test("EBCDIC bytes are those of the code page", async (t) => {
  const bytes = [0x40, 0xc1, 0x81, 0xf9, 0x4b, 0x7d, 0x4a, 0x5a];
  t.strictSame(sourceOf(bytes).lines, [" Aa9.'¢!"]);
  t.strictSame(sourceOf(bytes, { encoding: "CP500" }).lines, [" Aa9.'[]"]);
});

t.test("a byte-order mark outranks the encoding that is given", async (t) => {
  const bytes = stored(LINES, { encoding: "utf-16be", mark: true });
  t.equal(sourceOf(bytes, { encoding: "ebcdic" }).encoding, "utf-16be");
});

t.test("padding and shift codes do not make a file binary", async (t) => {
  t.equal(sourceOf(`${LINES[0]}\n${"\0".repeat(400)}`).lines[0], LINES[0]);
  const shifted = [LINES[0], "000200* \x0eAB\x0f \x0eCD\x0f"];
  t.strictSame(sourceOf(stored(shifted, { encoding: "ibm037" })).lines, shifted);
});

t.test("what cannot be read has its cause named", async (t) => {
  const cut = stored(LINES, { encoding: "ibm037", ending: "" }).subarray(0, 230);
  const latin = stored(LINES, { encoding: "windows-1252" });
  for (const [bytes, options, problem, message] of [
    [Buffer.from(" \r\n\x1a"), {}, "empty", /is empty/],
    [Buffer.from("\x7fELF\x02\x01\x01\0\0\0"), {}, "binary", /binary data/],
    [new Uint8Array(400), {}, "binary", /binary data/],
    [new Uint8Array(LIMITS.fileBytes + 1), {}, "too-large", /over 32 MB/],
    [cut, {}, "undecodable", /230 bytes are not a whole number of 80-byte records/],
    [latin, { encoding: "utf-8" }, "undecodable", /^Line 2 is not utf-8/],
    [latin, { encoding: "morse" }, "undecodable", /^morse is not a known encoding/],
  ]) {
    t.match(decodeSource("a.cbl", bytes, options), { problem, message });
  }
});

t.test("a stray byte does not change how the rest of a UTF-8 file is read", async (t) => {
  const stray = Buffer.from("      * caf\xe9\n", "latin1");
  const line = "       01 DÉBUT PIC X(6) VALUE 'Müller'.";
  const { source } = decodeSource("a.cbl", Buffer.concat([stray, Buffer.from(line)]));
  t.strictSame(source.lines, ["      * caf\ufffd", line]);
  t.strictSame(decodeSource("a.cbl", stray).source.lines, ["      * café"]);
});
