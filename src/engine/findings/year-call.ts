import { segmentAt } from "../infer/operand.js";
import type { Unfollowed } from "../infer/solution.js";
import { operandsIn, type Value } from "../infer/value.js";
import type { Subject } from "../trace/chains.js";
import type { Causes, Check, Observation } from "./finding.js";
import { bufferKeys } from "./type-conflict.js";
import { named, shortYearOf } from "./years.js";

const WHY: Partial<Record<Unfollowed["why"], string>> = {
  "not-loaded": "which is not loaded",
  "not-known": "and which program that is, is not known before run time",
  strict: "and under --strict types do not cross calls",
};

/** The interfaces of IMS and MQ, which store or fetch a record and do no work on its dates. */
const CARRIERS = /^(?:(?:CBL|AIB|CEE)TDLI|MQ(?:GET|PUT1?))$/;

/** A search argument comes after the record, and IMS may order by a year in it. */
function isCarried(name: string, args: readonly Value[], subjects: readonly Subject[]): boolean {
  const searched = name.endsWith("TDLI") ? args.slice(3).flatMap(operandsIn) : [];
  return CARRIERS.test(name) && !subjects.some(({ operand }) => searched.includes(operand));
}

/** The library of a user-defined year is the one program that is sure to understand it. */
function isOwnLibrary({ solution, operand, spot }: Subject, name: string): boolean {
  const { segment } = segmentAt(operand, spot.offset, solution.bindings) ?? {};
  return segment?.kind === "custom" && segment.library.toUpperCase() === name;
}

/** A pseudo-conversational program fills from DFHCOMMAREA the very item that it left behind. */
function comesBack({ solution, operand }: Subject): boolean {
  return solution.system.constraints.some(
    ({ rule, left, right, shift }) =>
      rule === "move" &&
      shift === 0 &&
      left.item?.name === "DFHCOMMAREA" &&
      right.item === operand.item,
  );
}

export const yearCall: Check = {
  code: "year-call",
  severity: "warning",
  summary: "A year is passed to a program that is not loaded",
  meaning:
    "A two-digit year leaves the program in a CALL, an INVOKE or a CICS commarea, and what becomes of it cannot be seen. Either the program that receives it is not loaded, or its name is not known before run time. It is only a note on a CICS RETURN whose commarea the program itself takes back from DFHCOMMAREA, and for a record that IMS or MQ only stores or fetches.",
  example: ["01 TODAY PIC 9(6).", "    ACCEPT TODAY FROM DATE", "    CALL 'DAYCOUNT' USING TODAY"],
  remedy:
    "Load that program too, and types will cross the call. If it is not COBOL, check it by hand.",
  find: (solution) =>
    [...solution.unfollowed].flatMap(([{ site, args, pauses }, { name, why }]): Observation[] => {
      const subjects = args
        .flatMap(operandsIn)
        .flatMap((operand) => shortYearOf(solution, operand));
      const [first] = subjects;
      if (!first || !WHY[why] || isOwnLibrary(first, name)) return [];
      if (pauses && why === "not-known" && comesBack(first)) {
        const message = `${named(first)} keeps a two-digit year for the next transaction, most likely this program, which takes it back from DFHCOMMAREA`;
        return [{ site, subjects, severity: "note", message }];
      }
      const causes = (): Causes => ({
        inProgram: bufferKeys([first.operand]).map((key) => `${key} to ${name}`),
      });
      if (why === "not-loaded" && isCarried(name, args, subjects)) {
        const message = `${named(first)} holds a two-digit year, which ${name} only stores or fetches; a program that has another layout for the record needs its own seed`;
        return [{ site, subjects, causes, severity: "note", message }];
      }
      return [
        {
          site,
          subjects,
          causes,
          message: `${named(first)} passes a two-digit year to ${name}, ${WHY[why]}`,
        },
      ];
    }),
};
