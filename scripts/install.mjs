// Installs the dependencies when they are absent or older than the lockfile,
// so that `npm start` and `npm test` work alone on a fresh clone.
import { execSync } from "node:child_process";
import { statSync } from "node:fs";

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json")) {
  // npm hands its own flags down to scripts, and these two would stop the install.
  execSync("npm ci --include=dev --global=false --dry-run=false --no-audit --no-fund", {
    stdio: ["ignore", 2, 2],
  });
}
