/** What CICS would do after one command, as a list of cases of which the first that fits counts. */
import { groupedBy } from "../../base/grouped-by.js";
import {
  ANY_KEYS,
  CONDITIONS,
  KEYS,
  type CommandEvents,
} from "../../model/control/cics-conditions.js";
import { isLabel, type Setting, type Settings } from "../../model/control/in-force.js";
import type { Label } from "../../model/control/procedure.js";

/** What CICS does about a response: jump to a label, go on, or abend. */
export type Action = Label | "go-on" | "abend";

/** A guard holds while the event has one of the settings. */
export interface Guard {
  readonly event: string;
  readonly settings: readonly Setting[];
}

export interface Case {
  /** Keys by their names in DFHAID, or conditions. A case with no names fits any response. */
  readonly names: readonly string[];
  readonly guards: readonly Guard[];
  readonly action: Action;
}

export interface Decision {
  readonly keys: readonly Case[];
  readonly conditions: readonly Case[];
  /** The cases for a condition that none above fits. The last has no guard. */
  readonly others: readonly Case[];
  /** The conditions that may end in an abend. */
  readonly abends: readonly string[];
}

const UNSET: ReadonlySet<Setting> = new Set(["unset"]);

export const settingsOf = (settings: Settings, event: string): Setting[] => [
  ...(settings.get(event) ?? UNSET),
];

/** The answers that an event can give here, each with its guard unless it is the only one. */
function answersOf<Answer>(
  settings: Settings,
  event: string,
  answer: (setting: Setting) => Answer,
): { answer: Answer; guards: Guard[] }[] {
  const groups = [...groupedBy(settingsOf(settings, event), answer)];
  return groups.map(([answer, settings]) => ({
    answer,
    guards: groups.length > 1 ? [{ event, settings }] : [],
  }));
}

function keyCases(settings: Settings): Case[] {
  const labelOf = (setting: Setting): Label | undefined => (isLabel(setting) ? setting : undefined);
  const any = answersOf(settings, "ANYKEY", labelOf).flatMap(({ answer, guards }) =>
    answer === undefined ? [] : [{ action: answer, guards }],
  );
  const cases = [...KEYS].flatMap(([key, names]) => {
    const isCovered = any.length > 0 && ANY_KEYS.includes(key);
    const answers = answersOf(settings, key, (setting) =>
      setting === "unset" && isCovered ? "any" : labelOf(setting),
    );
    return answers.flatMap(({ answer, guards }): Case[] => {
      if (answer !== "any") return answer === undefined ? [] : [{ names, guards, action: answer }];
      return any.map((each) => ({ ...each, names, guards: [...guards, ...each.guards] }));
    });
  });
  const alike = groupedBy(cases, ({ guards, action }) => JSON.stringify([guards, action]));
  return [...alike.values()]
    .map((group) => ({ ...group[0]!, names: group.flatMap(({ names }) => names) }))
    .sort((a, b) => a.names.length - b.names.length);
}

function actionOf(condition: string, setting: Setting): Action {
  if (isLabel(setting)) return setting;
  return setting !== "ignore" && CONDITIONS.get(condition)?.abend ? "abend" : "go-on";
}

/** `conditions` are those that can come back in EIBRESP. */
export function decisionOf({ conditions, readsKey }: CommandEvents, settings: Settings): Decision {
  const errors = answersOf(settings, "ERROR", (setting) => actionOf("ERROR", setting));
  const others = errors.map(({ answer, guards }, index): Case => ({
    names: [],
    guards: index === errors.length - 1 ? [] : guards,
    action: answer,
  }));
  const sure = others.length === 1 ? others[0]!.action : undefined;
  const abends = new Set<string>();
  const own = conditions
    .filter((name) => name !== "ERROR")
    .flatMap((name) => {
      const answers = answersOf(settings, name, (setting) => {
        const action = actionOf(name, setting);
        const isError = setting === "unset" && action === "abend";
        if (isError ? errors.some(({ answer }) => answer === "abend") : action === "abend")
          abends.add(name);
        return isError || action === sure ? undefined : action;
      });
      return answers.flatMap(({ answer, guards }): Case[] =>
        answer === undefined ? [] : [{ names: [name], guards, action: answer }],
      );
    });
  return { keys: readsKey ? keyCases(settings) : [], conditions: own, others, abends: [...abends] };
}

export const casesOf = ({ keys, conditions, others }: Decision): Case[] => [
  ...keys,
  ...conditions,
  ...others,
];
