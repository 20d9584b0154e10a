import { posix } from "node:path";
import { checkUnchanged, type Files } from "../../src/workspace/files/files.js";

/** A file system in memory, from paths and their texts. */
export function memoryFiles(texts): Files & { text(path: string): string } {
  const key = (path) => posix.resolve("/estate", path);
  const held = new Map(Object.entries(texts).map(([path, text]) => [key(path), Buffer.from(text)]));
  const under = (folder) => [...held.keys()].filter((path) => path.startsWith(`${key(folder)}/`));
  const kindOf = (path) =>
    held.has(key(path)) ? "file" : under(path).length > 0 ? "folder" : undefined;
  return {
    root: "/estate",
    kindOf,
    identityOf: key,
    list: (folder) =>
      [...new Set(under(folder).map((path) => posix.relative(key(folder), path).split("/")[0]))]
        .sort()
        .map((name) => ({ name, kind: kindOf(posix.join(folder, name)) })),
    read: (path) => held.get(key(path)),
    chunks: (path) => [held.get(key(path))],
    replace(replacements) {
      checkUnchanged(this, replacements);
      for (const { path, after } of replacements) held.set(key(path), Buffer.from(after));
    },
    text: (path) => held.get(key(path)).toString(),
  };
}
