/** The benchmarks. docs/performance.md has their method and their figures. */
import { availableParallelism, cpus } from "node:os";
import { resolve } from "node:path";
import { Command, Option } from "commander";
import { besideCobc } from "./beside-cobc.js";
import { estate } from "./estate.js";
import { growth } from "./growth.js";
import { repl } from "./repl.js";
import { memory, scale } from "./scale.js";
import { SHAPES } from "./shapes.js";
import { inScratch } from "./timing.js";

const command = new Command("npm run bench --")
  .argument("[dir]", "programs to time beside cobc; without it, an estate is generated")
  .option("--runs <count>", "how many runs each median is of", Number, 5)
  .option("--repl", "time loading, seeding, stepping and typing instead")
  .option("--scale", "time ten times the input instead")
  .option("--memory [lines]", "measure peak memory instead; the default is 10 million", Number)
  .addOption(
    new Option("--shapes [name...]", "time the growth shapes alone, or those named").choices(
      Object.keys(SHAPES),
    ),
  )
  .option("--timeout <seconds>", "give up on a run of a shape after this", Number, 30)
  .parse();
const [folder] = command.args;
const options = command.opts<{
  runs: number;
  repl?: true;
  scale?: true;
  memory?: number | true;
  shapes?: string[] | true;
  timeout: number;
}>();
const { runs, shapes, timeout } = options;
if (!Number.isInteger(runs) || runs < 1) command.error("--runs takes a whole number from 1 up");
if (!(timeout > 0 && timeout < Infinity)) command.error("--timeout takes a number above 0");
const names = Array.isArray(shapes) ? shapes : Object.keys(SHAPES);

console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}`);
if (options.repl) await repl(runs);
else if (shapes) await growth(names, runs, timeout);
else if (options.scale) await scale(runs);
else if (options.memory) await memory(options.memory === true ? 10_000_000 : options.memory);
// npm runs a script in the project's folder, and says where the user was.
else if (folder) besideCobc(resolve(process.env.INIT_CWD ?? ".", folder), runs);
else {
  await inScratch(estate(400, 750), (generated) => besideCobc(generated, runs));
  // A ratio shows a fault of growth without a median, and the default run should stay short.
  await growth(names, 1, timeout);
}
