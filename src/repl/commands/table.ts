import { branch } from "./branch.js";
import { breakOn, unbreak } from "./break.js";
import { cells, drop, edit, note, redo, undo } from "./cells.js";
import type { Command } from "../shell/command.js";
import { commit, diff } from "./commit.js";
import { convert, expand } from "./convert.js";
import { explain, fix, impact, why } from "./explain.js";
import { exportReport } from "./export.js";
import { dismiss, findings, undismiss } from "./findings.js";
import { flow } from "./flow.js";
import { help } from "./help.js";
import { list } from "./list.js";
import { load, reload, unload } from "./load.js";
import { items, layout, programs, type, use } from "./look.js";
import { open, quit, recover, save } from "./notebook.js";
import { extract, restructure } from "./restructure.js";
import { run } from "./run.js";
import { sample } from "./sample.js";
import { annotate, assume, coerce, opaque, seed, separate, unseed } from "./seed.js";
import { back, constraints, proceed, rewind, step, subst } from "./step.js";
import { accept, reject, rules, suggest, unknown } from "./suggest.js";
import { tryOut } from "./try.js";
import { unify } from "./unify.js";
import { verify } from "./verify.js";
import { pivot, today, window, windows } from "./windows.js";

/** Every command, in the order that `help` lists them. */
export const COMMANDS: readonly Command[] = [
  ...[load, reload, unload, programs, use, list, flow, layout, type, items],
  ...[findings, dismiss, undismiss, help],
  ...[
    seed,
    unseed,
    suggest,
    accept,
    reject,
    rules,
    unknown,
    annotate,
    assume,
    coerce,
    separate,
    opaque,
  ],
  ...[step, back, proceed, rewind, breakOn, unbreak, subst, constraints, unify],
  ...[why, impact, fix, explain],
  ...[windows, window, pivot, today, tryOut, sample, run],
  ...[expand, convert, restructure, extract, verify, diff, commit],
  ...[undo, redo, note, cells, edit, drop, branch, save, open, recover, exportReport, quit],
];
