/** Finds the way in that a call names, among plain descriptions of them. */
import type { CallSite, Demands, Door } from "../infer/demands.js";

export type Called = Pick<Door, "name" | "convention">;

export interface Address extends Called {
  readonly path: string;
  readonly isNested: boolean;
  /** It is the way into the first program of its file. */
  readonly isMain: boolean;
}

export const calledKey = ({ convention, name }: Called): string => `${convention} ${name}`;

export function addressOf({ program }: Demands, { name, convention }: Door): Address {
  const { file, unit, outer } = program;
  const isMain = file.units[0] === unit && name === program.name;
  return { name, convention, path: file.source.path, isNested: outer !== undefined, isMain };
}

const folderOf = (path: string): string => path.replace(/[^/\\]*$/, "");
/** A load module is usually named after its source member, whatever PROGRAM-ID says. */
const memberOf = (path: string): string =>
  path.slice(folderOf(path).length).replace(/\..*/, "").toUpperCase();

export class AddressBook<Entry extends { readonly address: Address }> {
  private readonly entries = new Map<string, Entry[]>();

  constructor(all: readonly Entry[]) {
    const add = (name: string, entry: Entry): void => {
      const key = calledKey({ ...entry.address, name });
      if (!this.entries.has(key)) this.entries.set(key, []);
      this.entries.get(key)!.push(entry);
    };
    for (const entry of all) add(entry.address.name, entry);
    for (const entry of all) {
      const { isMain, path, name } = entry.address;
      if (isMain && memberOf(path) !== name) add(memberOf(path), entry);
    }
  }

  /** Of several with one name, the nearest to the caller, which is in the file `from`. */
  find(
    name: string,
    convention: CallSite["convention"],
    from: string,
    isInCaller: (entry: Entry) => boolean = () => false,
  ): Entry | undefined {
    const folder = folderOf(from);
    const nearnessOf = (entry: Entry): number => {
      const { path, isNested } = entry.address;
      if (path === from) return isInCaller(entry) ? 4 : 3;
      // A nested program cannot be reached from another file. A method can.
      if (isNested && convention !== "method") return 0;
      return path.startsWith(folder) && folderOf(path) === folder ? 2 : 1;
    };
    let nearest: { entry?: Entry; nearness: number } = { nearness: 0 };
    for (const entry of this.entries.get(calledKey({ name, convention })) ?? []) {
      const nearness = nearnessOf(entry);
      if (nearness > nearest.nearness) nearest = { entry, nearness };
    }
    return nearest.entry;
  }
}
