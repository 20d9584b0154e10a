/** The benchmarks. docs/performance.md has their method and their figures. */
import { availableParallelism, cpus } from "node:os";
import { resolve } from "node:path";
import { Command } from "commander";
import { besideCobc } from "./beside-cobc.js";
import { estate } from "./estate.js";
import { repl } from "./repl.js";
import { memory, scale } from "./scale.js";
import { inScratch } from "./timing.js";

const command = new Command("npm run bench --")
  .argument("[dir]", "programs to time beside cobc; without it, an estate is generated")
  .option("--runs <count>", "how many runs each median is of", Number, 5)
  .option("--repl", "time loading, seeding, stepping and typing instead")
  .option("--scale", "time ten times the input instead")
  .option("--memory [lines]", "measure peak memory instead; the default is 10 million", Number)
  .parse();
const [folder] = command.args;
const options = command.opts<{ runs: number; repl?: true; scale?: true; memory?: number | true }>();
const { runs } = options;
if (!Number.isInteger(runs) || runs < 1) command.error("--runs takes a whole number from 1 up");

console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}`);
if (options.repl) await repl(runs);
else if (options.scale) await scale(runs);
else if (options.memory) await memory(options.memory === true ? 10_000_000 : options.memory);
// npm runs a script in the project's folder, and says where the user was.
else if (folder) besideCobc(resolve(process.env.INIT_CWD ?? ".", folder), runs);
else await inScratch(estate(400, 750), (generated) => besideCobc(generated, runs));
