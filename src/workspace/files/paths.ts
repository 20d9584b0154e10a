/** Paths are kept with forward slashes on every system, so that reports and notebooks travel. */
import { homedir } from "node:os";
import native, { posix, type PlatformPath } from "node:path";

export interface Paths {
  /**
   * The form in which a path is kept. A network share keeps its backslashes, as `\\host\share/a.cbl`,
   * since joining would make one slash of the first two.
   */
  tidy(path: string): string;
  /** A path from the root. It stays absolute where there is none, as to another drive. */
  relativeTo(root: string, path: string): string;
  /** A path that starts from a folder, unless it is absolute. */
  from(folder: string, path: string): string;
  /** The absolute path to give to the system. */
  locate(root: string, path: string): string;
  /** All up to the last separator of a path as it was typed. */
  folderPart(typed: string): string;
}

export function pathsOn(system: PlatformPath): Paths {
  const hasDrives = system.sep === "\\";

  function tidy(path: string): string {
    const normal = system.normalize(path);
    const { root } = system.parse(normal);
    const rest = normal.slice(root.length).split(system.sep).filter(Boolean);
    if (root.startsWith("\\\\")) return [root.replace(/\\$/, ""), ...rest].join("/");
    return root.replace("\\", "/").toUpperCase() + rest.join("/");
  }

  // The folder of C:/a.cbl comes out as C:, which to Windows is the current folder of that drive.
  const locate = (root: string, path: string): string =>
    system.resolve(root, hasDrives && /^[A-Z]:$/i.test(path) ? `${path}/` : path);

  function relativeTo(root: string, path: string): string {
    const home = hasDrives ? /^~(?=$|[/\\])/ : /^~(?=$|\/)/;
    const full = locate(root, path.replace(home, homedir));
    const [here, there] = [root, full].map((each) => system.parse(system.resolve(each)).root);
    return tidy(here!.toUpperCase() === there!.toUpperCase() ? system.relative(root, full) : full);
  }

  return {
    tidy,
    relativeTo,
    locate,
    from: (folder, path) => (system.isAbsolute(path) ? tidy(path) : posix.join(folder, path)),
    folderPart: (typed) =>
      typed.slice(0, Math.max(typed.lastIndexOf("/"), typed.lastIndexOf(system.sep)) + 1),
  };
}

export const { tidy, relativeTo, from: pathFrom, locate, folderPart } = pathsOn(native);
