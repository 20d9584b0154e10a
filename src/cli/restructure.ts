import { restructureWorkspace } from "../workspace/operations/restructure.js";
import { taskNamed, type Task } from "../workspace/restructure/tasks.js";
import { restructuringJson } from "../reports/restructuring.js";
import { remarksView } from "../reports/text/conversion.js";
import { spaced } from "../reports/text/doc.js";
import { restructuringView } from "../reports/text/restructuring.js";
import { Quoter } from "../reports/text/source.js";
import { print, printJson, type Status } from "./output.js";
import { deliver, openCall, type Call, type Destination } from "./subcommand.js";

interface RestructureOptions extends Destination {
  readonly pass?: readonly string[];
  readonly extract?: string;
  readonly wrapCics?: boolean;
}

const WHOLE: Task = { kind: "whole" };

/** The tasks that the options name, or else the whole restructuring. */
function tasksIn({ pass = [], extract, wrapCics }: RestructureOptions): Task[] {
  const tasks = pass.map((name) => (/^all$/i.test(name) ? WHOLE : taskNamed(name, ["all"])));
  if (extract !== undefined) tasks.push({ kind: "extract", section: extract.toUpperCase() });
  if (wrapCics) tasks.push({ kind: "wrap" });
  return tasks.length > 0 ? tasks : [WHOLE];
}

/** The status is 1 if a file could not be read, or anything is left as it was. */
export async function run(call: Call<RestructureOptions>): Promise<Status> {
  const { host, workspace, isJson } = await openCall(call);
  const { estate } = workspace;
  const { programs, unreadable } = estate;
  const linesOf = call.options.inPlace ? "new" : "old";
  const done = restructureWorkspace(host, workspace, {
    programs,
    tasks: tasksIn(call.options),
    linesOf,
  });
  const { results, drafts } = done;
  const fate = deliver(call, estate, drafts, isJson);
  if (isJson) {
    printJson(restructuringJson(done, unreadable));
  } else {
    const quoter = new Quoter(estate);
    const unread = unreadable.map(({ at, message }) => ({ at, text: message }));
    const unreadView = remarksView("Files that could not be read", unread, quoter);
    print(spaced(restructuringView(results, drafts, quoter), unreadView, [[fate]]));
  }
  return unreadable.length > 0 || results.some(({ remarks }) => remarks.length > 0) ? 1 : 0;
}
