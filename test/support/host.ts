import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export const BIN = resolve("dist/yearglass.js");

/** Test options that skip where a tool is missing, with the reason. In CI nothing skips. */
export function needs(tool) {
  const isMissing = spawnSync(tool, ["-V"]).error !== undefined;
  return isMissing && !process.env.CI ? { skip: `${tool} is not installed` } : {};
}

export function scratch(t) {
  const folder = mkdtempSync(join(tmpdir(), "yearglass-"));
  t.teardown(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A scratch folder that holds a copy of the example estate. */
export function withExamples(t) {
  const folder = scratch(t);
  cpSync("examples", join(folder, "examples"), { recursive: true });
  return folder;
}

/** tap passes its own loader on to child processes, and the product needs none. */
export const CLEAN_ENVIRONMENT = { ...process.env, NODE_OPTIONS: "" };

export function yearglass(args, options = {}) {
  return spawnSync(process.execPath, [BIN, ...args], {
    encoding: "utf8",
    env: CLEAN_ENVIRONMENT,
    ...options,
  });
}
