import type { UnsavedSession, SavedSession } from "../notebook/autosave.js";
import { relativeTo } from "../../workspace/files/paths.js";
import { counted, dim, hint, table, type Doc } from "../../reports/text/doc.js";

function clockTime(time: Date): string {
  const local = new Date(time.getTime() - time.getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, 16).replace("T", " ");
}

function described({ cells, notebook, folder }: SavedSession): string {
  return `${counted(cells, "cell")}${notebook ? ` of ${relativeTo(folder, notebook.path)}` : ""}`;
}

export function unsavedSessionsView(all: readonly UnsavedSession[], here: string): Doc {
  const rows = all.map(({ path, time, saved }, index) => [
    `${index + 1}`,
    dim(clockTime(time)),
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
          [`Unsaved work is left from ${clockTime(own.time)}: ${described(own.saved!)}.`],
          ...hint("`recover` brings it back, and `recover discard` deletes it."),
        ]
      : []),
    ...(others > 0
      ? hint(`${counted(others, more[0]!, more[1])} left unsaved work: \`recover list\`.`)
      : []),
  ];
}
