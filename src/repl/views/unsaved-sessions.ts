import type { UnsavedSession, SavedSession } from "../notebook/autosave.js";
import { relativeTo } from "../../workspace/files/paths.js";
import { counted, dim, hint, table, type Doc } from "../../reports/text/doc.js";
import { localTime } from "../../workspace/settings/settings.js";

function described({ cells, notebook, folder }: SavedSession): string {
  return `${counted(cells, "cell")}${notebook ? ` of ${relativeTo(folder, notebook.path)}` : ""}`;
}

export function unsavedSessionsView(all: readonly UnsavedSession[], here: string): Doc {
  const rows = all.map(({ path, time, saved }, index) => [
    `${index + 1}`,
    dim(localTime(time)),
    saved
      ? `${described(saved)}, in ${saved.folder === here ? "this folder" : saved.folder}`
      : `${path} is damaged, or from a later yearglass`,
  ]);
  return table(rows, [0]);
}

export function offerView(all: readonly UnsavedSession[], here: string): Doc {
  const own = all.find(({ saved }) => saved?.folder === here);
  const others = all.length - (own ? 1 : 0);
  const more = own
    ? ["more session", "more sessions"]
    : ["session elsewhere", "sessions elsewhere"];
  return [
    ...(own
      ? [
          [`Unsaved work is left from ${localTime(own.time)}: ${described(own.saved!)}.`],
          ...hint("`recover` brings it back, and `recover discard` deletes it."),
        ]
      : []),
    ...(others > 0
      ? hint(`${counted(others, more[0]!, more[1])} left unsaved work: \`recover list\`.`)
      : []),
  ];
}
