// The licences of the packages that are bundled into dist/, which must travel with their code.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** A package under any other licence stops the build, so that someone decides whether it may ship. */
const PERMISSIVE = /^(MIT|ISC|0BSD|BSD-[23]-Clause|Apache-2\.0|BlueOak-1\.0\.0|CC0-1\.0)$/;
const PACKAGE = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;
const RULE = "=".repeat(78);

const read = (...parts) => readFileSync(join(...parts), "utf8");

/** For an MIT package with no licence file: the comment at the top of its code, and MIT's terms. */
function mitNoticeIn(files) {
  const headers = files.map((file) => /\/\*(?:(?!\*\/)[^])*Copyright[^]*?\*\//.exec(read(file)));
  const [header] = headers.find(Boolean) ?? [];
  return header && `${header}\n\n${/Permission is[^]*/.exec(read("LICENSE"))[0].trim()}`;
}

function noticeOf(folder, files) {
  const { name, version, license } = JSON.parse(read(folder, "package.json"));
  if (!PERMISSIVE.test(license)) throw new Error(`${name} is under ${license}, and is bundled`);
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => read(folder, file).trim());
  const text = texts.join("\n\n") || (license === "MIT" && mitNoticeIn(files));
  if (!text) throw new Error(`${name} is bundled, and no notice of its copyright was found`);
  return `${RULE}\n${name} ${version} (${license})\n${RULE}\n\n${text}\n`;
}

/** From esbuild's account of what went into each file. */
export function noticesFor({ outputs }) {
  const packages = new Map();
  for (const file of Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs))) {
    const [folder] = PACKAGE.exec(file) ?? [];
    if (folder) packages.set(folder, [...(packages.get(folder) ?? []), file]);
  }
  const notices = new Set([...packages].map(([folder, files]) => noticeOf(folder, files)));
  return ["yearglass includes code from these packages.\n", ...[...notices].sort()].join("\n");
}
