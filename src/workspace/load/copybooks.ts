/** Looks for a copybook beside the program, under -I, and then under the folders that are loaded. */
import { posix } from "node:path";
import {
  holdsProgram,
  type CopyRequest,
  type CopyResolver,
  type SourceFile,
} from "../../grammar/index.js";
import { groupedBy } from "../../engine/base/grouped-by.js";
import type { Files } from "../files/files.js";
import { pathFrom, tidy } from "../files/paths.js";

/** The extensions of copybooks, in the order of preference. */
const EXTENSIONS = [
  "cpy",
  "copy",
  "cpb",
  "cblcpy",
  "inc",
  "dcl",
  "dclgen",
  "",
  "cbl",
  "cob",
  "cobol",
];
/** Members that often have a copybook's name and are not one. */
const OTHER_LANGUAGES =
  /^(jcl|prc|proc|bms|ddl|csd|ctl|asm|mac|dbd|psb|sql|md|html?|[cho]|java|class|so|dll|exe|sh|bat|cmd|lst|dat|ps|bak|orig|json|xml)$/;
const LOOKS_LIKE_ANOTHER = /^\/\/\S* +(JOB|EXEC|PROC|DD) |^\S* +DFHM[SD][DIF] /;

export type Decoder = (path: string) => { source: SourceFile } | { message: string };

const lower = (path: string): string => path.toLowerCase();
const spoken = (folder: string): string => (folder === "." ? "the current folder" : folder);
const stemOf = (path: string): string => lower(posix.basename(path)).replace(/\..*/, "");

/** How well a file's name answers to a copybook's: lower is better, and nothing is not at all. */
function rankOf(path: string, name: string): number | undefined {
  const [base, wanted] = [lower(posix.basename(path)), lower(posix.basename(name))];
  if (base === wanted) return wanted.includes(".") ? -1 : EXTENSIONS.indexOf("");
  const extension = base.startsWith(`${wanted}.`) ? base.slice(wanted.length + 1) : undefined;
  if (extension === undefined || OTHER_LANGUAGES.test(extension)) return undefined;
  return EXTENSIONS.includes(extension) ? EXTENSIONS.indexOf(extension) : EXTENSIONS.length;
}

function sharedDepth(one: string, other: string): number {
  const [first, second] = [one.split("/"), other.split("/")];
  return first.findIndex((part, index) => part !== second[index]);
}

export function copyResolver(
  files: Files,
  decode: Decoder,
  include: readonly string[],
  loaded: ReadonlyMap<string, readonly string[]>,
): CopyResolver {
  const anywhere = groupedBy([...loaded.values()].flat(), stemOf);
  const folders = new Map<string, Map<string, string[]>>();
  const inFolder = (folder: string, name: string): readonly string[] => {
    if (!folders.has(folder)) {
      const entries = files.kindOf(folder) === "folder" ? files.list(folder) : [];
      const paths = entries
        .filter(({ kind }) => kind !== "folder")
        .map((entry) => posix.join(folder, entry.name));
      folders.set(folder, groupedBy(paths, stemOf));
    }
    return folders.get(folder)!.get(stemOf(name)) ?? [];
  };

  return ({ name: written, library, from, program }: CopyRequest) => {
    const name = tidy(written.replaceAll("\\", "/"));
    const near = [...new Set([posix.dirname(program), posix.dirname(from), ...include])];
    const libraries = library ? [library, lower(library), library.toUpperCase(), "."] : ["."];
    const within = (folder: string, part: string): string =>
      posix.dirname(pathFrom(pathFrom(folder, part), name));
    const isInLibrary = (path: string): number =>
      Number(lower(posix.basename(posix.dirname(path))) === lower(library ?? ""));
    const groups = [
      ...libraries.flatMap((part) => near.map((folder) => inFolder(within(folder, part), name))),
      anywhere.get(stemOf(name)) ?? [],
    ];
    const candidates = groups.flatMap((paths) =>
      paths
        .filter((path) => path !== program && rankOf(path, name) !== undefined)
        .sort(
          (one, other) =>
            isInLibrary(other) - isInLibrary(one) ||
            rankOf(one, name)! - rankOf(other, name)! ||
            sharedDepth(other, program) - sharedDepth(one, program),
        ),
    );
    // A program or a job may have the name of the copybook that it goes with.
    const isCopybook = (path: string): boolean => {
      const found = decode(path);
      if (rankOf(path, name)! < EXTENSIONS.indexOf("")) return true;
      return (
        "source" in found &&
        !holdsProgram(found.source) &&
        !found.source.lines.slice(0, 40).some((line) => LOOKS_LIKE_ANOTHER.test(line))
      );
    };
    // A special file hides no ordinary one. If there is no other, it is named as unreadable.
    const path =
      candidates.find((each) => isCopybook(each) && files.kindOf(each) === "file") ??
      candidates.find((each) => rankOf(each, name)! < EXTENSIONS.length);
    if (path === undefined) {
      const trees = [...loaded.keys()].map((folder) => `${spoken(folder)} and beneath`);
      return { sought: [...near.filter((folder) => !loaded.has(folder)).map(spoken), ...trees] };
    }
    const found = decode(path);
    return "source" in found ? found : { problem: found.message };
  };
}
