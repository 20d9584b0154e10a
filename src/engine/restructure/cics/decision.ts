/** What CICS would do after one command, as a list of cases of which the first that fits counts. */
import { ANY_KEYS, CONDITIONS, KEYS, type Exposure } from "../../model/control/cics-conditions.js";
import { isLabel, type Setting, type Settings } from "../../model/control/in-force.js";
import type { Label } from "../../model/control/procedure.js";
import { groupedBy } from "../../base/grouped-by.js";

export type Outcome = Label | "go-on" | "abend";

/** It holds while the topic has one of the settings. */
export interface Guard {
  readonly topic: string;
  readonly settings: readonly Setting[];
}

export interface Case {
  /** Keys by their names in DFHAID, or conditions. A case with no names fits any response. */
  readonly names: readonly string[];
  readonly guards: readonly Guard[];
  readonly outcome: Outcome;
}

export interface Decision {
  readonly keys: readonly Case[];
  readonly conditions: readonly Case[];
  /** For a condition that no case above fits. The last has no guard. */
  readonly others: readonly Case[];
  /** The conditions that may end in an abend. */
  readonly abends: readonly string[];
}

const UNSET: ReadonlySet<Setting> = new Set(["unset"]);

export const settingsOf = (settings: Settings, topic: string): Setting[] => [
  ...(settings.get(topic) ?? UNSET),
];

/** The answers that a topic can give here, each with its guard unless it is the only one. */
function answersOf<Answer>(
  settings: Settings,
  topic: string,
  answer: (setting: Setting) => Answer,
): { answer: Answer; guards: Guard[] }[] {
  const groups = [...groupedBy(settingsOf(settings, topic), answer)];
  return groups.map(([answer, settings]) => ({
    answer,
    guards: groups.length > 1 ? [{ topic, settings }] : [],
  }));
}

function keyCases(settings: Settings): Case[] {
  const labelOf = (setting: Setting): Label | undefined => (isLabel(setting) ? setting : undefined);
  const any = answersOf(settings, "ANYKEY", labelOf).flatMap(({ answer, guards }) =>
    answer === undefined ? [] : [{ outcome: answer, guards }],
  );
  const cases = [...KEYS].flatMap(([key, names]) => {
    const isCovered = any.length > 0 && ANY_KEYS.includes(key);
    const answers = answersOf(settings, key, (setting) =>
      setting === "unset" && isCovered ? "any" : labelOf(setting),
    );
    return answers.flatMap(({ answer, guards }): Case[] => {
      if (answer !== "any") return answer === undefined ? [] : [{ names, guards, outcome: answer }];
      return any.map((each) => ({
        names,
        guards: [...guards, ...each.guards],
        outcome: each.outcome,
      }));
    });
  });
  const alike = groupedBy(cases, ({ guards, outcome }) => JSON.stringify([guards, outcome]));
  return [...alike.values()]
    .map((group) => ({ ...group[0]!, names: group.flatMap(({ names }) => names) }))
    .sort((a, b) => a.names.length - b.names.length);
}

function outcomeOf(condition: string, setting: Setting): Outcome {
  if (isLabel(setting)) return setting;
  return setting !== "ignore" && CONDITIONS.get(condition)?.abend ? "abend" : "go-on";
}

/** `conditions` are those that can come back in EIBRESP. */
export function decisionOf({ conditions, readsKey }: Exposure, settings: Settings): Decision {
  const errors = answersOf(settings, "ERROR", (setting) => outcomeOf("ERROR", setting));
  const others = errors.map(({ answer, guards }, index): Case => ({
    names: [],
    guards: index === errors.length - 1 ? [] : guards,
    outcome: answer,
  }));
  const sure = others.length === 1 ? others[0]!.outcome : undefined;
  const abends = new Set<string>();
  const own = conditions
    .filter((name) => name !== "ERROR")
    .flatMap((name) => {
      const answers = answersOf(settings, name, (setting) => {
        const outcome = outcomeOf(name, setting);
        const isError = setting === "unset" && outcome === "abend";
        if (isError ? errors.some(({ answer }) => answer === "abend") : outcome === "abend")
          abends.add(name);
        return isError || outcome === sure ? undefined : outcome;
      });
      return answers.flatMap(({ answer, guards }): Case[] =>
        answer === undefined ? [] : [{ names: [name], guards, outcome: answer }],
      );
    });
  return { keys: readsKey ? keyCases(settings) : [], conditions: own, others, abends: [...abends] };
}

export const casesOf = ({ keys, conditions, others }: Decision): Case[] => [
  ...keys,
  ...conditions,
  ...others,
];
