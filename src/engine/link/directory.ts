/** Finds the loaded program that a call names. */
import type { CallSite, Demands, Door } from "../infer/demands.js";
import type { Program } from "../layout/program.js";

export interface Target {
  readonly demands: Demands;
  readonly door: Door;
}

const pathOf = (program: Program): string => program.file.source.path;
const folderOf = (program: Program): string => pathOf(program).replace(/[^/\\]*$/, "");
/** A load module is usually named after its source member, whatever PROGRAM-ID says. */
const memberOf = (program: Program): string =>
  pathOf(program).slice(folderOf(program).length).replace(/\..*/, "").toUpperCase();

export class Directory {
  private readonly targets = new Map<string, Target[]>();

  constructor(all: readonly Demands[]) {
    const add = (name: string, target: Target): void => {
      const key = `${target.door.convention} ${name}`;
      if (!this.targets.has(key)) this.targets.set(key, []);
      this.targets.get(key)!.push(target);
    };
    for (const demands of all) for (const door of demands.doors) add(door.name, { demands, door });
    for (const demands of all) {
      const { program, doors } = demands;
      if (program.file.units[0] !== program.unit || memberOf(program) === program.name) continue;
      for (const door of doors.filter(({ name }) => name === program.name))
        add(memberOf(program), { demands, door });
    }
  }

  /** Of several programs with one name, the nearest to the caller. */
  find(name: string, convention: CallSite["convention"], caller: Program): Target | undefined {
    const nearness = ({ demands: { program } }: Target): number => {
      if (program.outer === caller) return 4;
      if (program.file === caller.file) return 3;
      // A nested program cannot be reached from another file. A method can.
      if (program.outer && convention !== "method") return 0;
      return folderOf(program) === folderOf(caller) ? 2 : 1;
    };
    const found = (this.targets.get(`${convention} ${name}`) ?? []).filter(
      (each) => nearness(each) > 0,
    );
    return found.toSorted((one, other) => nearness(other) - nearness(one))[0];
  }
}
