// npm runs this when it packs or links the package, or installs it from git: each needs dist/.
// It also runs it after installing this folder's own dependencies, which needs nothing.
import { existsSync } from "node:fs";
import { relative } from "node:path";

const { npm_command: command, npm_config_local_prefix: project = "" } = process.env;
const isGlobal = process.env.npm_config_global === "true";
const isOwnInstall =
  ["ci", "install"].includes(command) && relative(project, ".") === "" && !isGlobal;
const isInGitClone = process.env._PACOTE_NO_PREPARE_ !== undefined;

// npm would report success, and leave only a link to a clone that it then deletes.
if (isGlobal && isInGitClone && process.env.npm_config_install_links !== "true") {
  console.error("To install yearglass globally from git, add --install-links to the command.");
  process.exit(1);
}

if (!isOwnInstall) {
  if (!existsSync("node_modules/esbuild")) await import("./install.mjs");
  await import("./build.mjs");
}
