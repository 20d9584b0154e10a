// npm runs this when it packs or links the package, or installs it from git: each needs dist/.
// It also runs it after installing this folder's own dependencies, which needs nothing.
import { existsSync } from "node:fs";
import { relative } from "node:path";

const { npm_command: command, npm_config_local_prefix: project = "" } = process.env;
const isOwnInstall =
  ["ci", "install"].includes(command) &&
  relative(project, ".") === "" &&
  process.env.npm_config_global !== "true";

if (!isOwnInstall) {
  if (!existsSync("node_modules/esbuild")) await import("./install.mjs");
  await import("./build.mjs");
}
