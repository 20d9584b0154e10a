// Bundles the benchmarks, and runs them with this script's arguments.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { bundle } from "./bundle.mjs";

await bundle({ entryPoints: ["bench/main.ts"], outdir: ".build/bench", packages: "external" });
await import(pathToFileURL(resolve(".build/bench/main.js")).href);
