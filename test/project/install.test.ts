import { execFile, spawnSync } from "node:child_process";
import fs from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import t from "tap";
import { CLEAN_ENVIRONMENT, needs, scratch, withExamples } from "../support/host.js";
import { terminal } from "../support/tmux.js";

const top = fs.realpathSync(scratch(t));
const source = join(top, "source");
/** Without what `npm test` tells its scripts of this checkout. */
const env = {
  ...Object.fromEntries(
    Object.entries(CLEAN_ENVIRONMENT).filter(
      ([name]) => !/^(npm_(package|lifecycle|command|config_local_prefix)|NODE_PATH)/.test(name),
    ),
  ),
  ...{ npm_config_prefer_offline: "true", npm_config_audit: "false", npm_config_fund: "false" },
  XDG_STATE_HOME: join(top, "state"),
};

async function run(cwd, command, args, input = "") {
  const running = promisify(execFile)(command, args, { cwd, env });
  running.child.stdin.on("error", () => {}).end(input);
  return (await running).stdout;
}

// A copy, since packing builds dist/ anew, and other tests are running from this one.
const NOT_SOURCE = ["node_modules", "dist", ".git", ".build", ".tap"];
for (const name of fs.readdirSync(".").filter((each) => !NOT_SOURCE.includes(each)))
  fs.cpSync(name, join(source, name), { recursive: true });

async function installed(name, spec) {
  const cwd = join(top, name);
  fs.cpSync("examples", join(cwd, "examples"), { recursive: true });
  fs.writeFileSync(join(cwd, "package.json"), '{ "type": "module", "private": true }');
  await run(cwd, "npm", ["install", spec]);
  const [home, bin] = ["yearglass", ".bin/yearglass"].map((each) =>
    join(cwd, "node_modules", each),
  );
  return { cwd, home, bin };
}

function testCommands(t, { cwd, home, bin }) {
  t.test("the piped REPL, check on two workers, and replay run", async (t) => {
    t.match(await run(cwd, bin, ["examples"], "seed POL-BILLED WWNNNN\nwhy 1"), "type-conflict");
    // So much that the programs are shared out among the workers.
    const padded =
      fs.readFileSync("examples/renew.cbl") + `      *${"-".repeat(64)}\n`.repeat(25_000);
    fs.mkdirSync(join(cwd, "large"));
    for (const name of ["ONE", "TWO"])
      fs.writeFileSync(join(cwd, `large/${name}.cbl`), padded.replace("RENEW.", `${name}.`));
    const args = ["check", "large", "-I", "examples/copy", "--jobs", "2", "--format", "json"];
    t.match(JSON.parse(await run(cwd, bin, args)).programs, [
      { name: "ONE", complete: true },
      { name: "TWO", complete: true },
    ]);
    const notebook = join(home, "sessions/first-look.md");
    t.match(await run(cwd, bin, ["replay", notebook]), "replayed, with the same output");
  });

  t.test("the REPL runs on a terminal", needs("tmux"), async (t) => {
    const cwd = withExamples(t);
    const screen = terminal(t, { cwd, bin, args: ["examples"], env });
    await screen.waitFor(/\d+ warnings/);
    t.match(await screen.run("seed POL-BILLED WWNNNN", /type-conflict/), "billing.cbl");
    await screen.run("commit", /Wrote 1 annotation/);
    t.match(fs.readFileSync(join(cwd, "examples/copy/POLICY.cpy"), "utf8"), "*TS2K WWNNNN");
  });
}

t.test("from npm pack", async (t) => {
  fs.symlinkSync(fs.realpathSync("node_modules"), join(source, "node_modules"), "junction");
  const tarball = (await run(source, "npm", ["pack", "--pack-destination", top])).trim();
  fs.unlinkSync(join(source, "node_modules"));
  const place = await installed("packed", join(top, tarball.split("\n").at(-1)));
  const { cwd, home } = place;
  const node = (code, ...flags) =>
    run(cwd, process.execPath, [...flags, "--input-type=module"], code);
  const [, example] = /```ts\n([^]*?)```/.exec(fs.readFileSync("docs/api.md", "utf8"));
  testCommands(t, place);

  t.test("the example in the docs runs, and loads neither Ink nor Z3", async (t) => {
    const listing = `${example}
      const { Session } = await import("node:inspector");
      const session = new Session();
      session.connect();
      session.on("Debugger.scriptParsed", ({ params }) => console.log("loaded", params.url));
      session.post("Debugger.enable");`;
    const output = await node(listing);
    t.match(output, /^examples\/renew.cbl:\d+ \w[^]*^examples\/renew.cbl \d+$/m);
    const urls = [...output.matchAll(/^loaded (file:.*node_modules.*)/gm)].map(([, url]) => url);
    // Bundled code has lost its paths, so it is known by strings that it holds.
    const marksIn = (files) => {
      const text = files.map((file) => fs.readFileSync(file, "utf8")).join("");
      return ["ink-box", "react.fragment", "Z3_mk_"].filter((mark) => text.includes(mark));
    };
    const shipped = fs.readdirSync(join(home, "dist")).map((name) => join(home, "dist", name));
    t.match(marksIn(shipped), ["ink-box", "react.fragment"]);
    t.ok(urls.some((url) => url.includes("/dist/chunk-")));
    t.strictSame(marksIn(urls.map((url) => new URL(url))), []);
    t.strictSame(
      urls.filter((url) => /node_modules\/(ink|react|z3)/.test(url)),
      [],
    );
  });

  t.test("nothing else is exported", async (t) => {
    const code = `console.log(Object.keys(await import("yearglass")).join());
      await import("yearglass/dist/yearglass.js").catch(({ code }) => console.log(code));`;
    t.equal(await node(code), "analyse,convert,explain\nERR_PACKAGE_PATH_NOT_EXPORTED\n");
  });

  t.test("the types need no other package, and catch a mistake", async (t) => {
    const mistake = '// @ts-expect-error\nawait analyse({ paths: "examples" });';
    const console = "declare const console: { log(...values: unknown[]): void };";
    fs.writeFileSync(join(cwd, "use.ts"), [example, mistake, console].join("\n"));
    const flags = "--noEmit --strict --module nodenext --target es2022 --lib es2022 use.ts";
    const tsc = resolve("node_modules/typescript/bin/tsc");
    t.equal(await run(cwd, process.execPath, [tsc, ...flags.split(" ")]), "");
  });

  t.test("what is bundled comes with its licence, and is not installed again", async (t) => {
    const notices = fs.readFileSync(join(home, "dist/THIRD-PARTY-NOTICES.txt"), "utf8");
    for (const name of ["ink", "react", "yoga-layout", "nearley"]) {
      t.match(
        notices,
        RegExp(`^${name} [\\d.]+ \\(MIT\\)\n=+\n[^=]*Copyright[^=]*Permission`, "m"),
      );
      t.notOk(fs.existsSync(join(cwd, "node_modules", name)));
    }
  });
});

t.test("from a git URL", async (t) => {
  const git = (...args) =>
    run(source, "git", ["-c", "user.name=Test", "-c", "user.email=", ...args]);
  await git("init");
  await git("add", ".");
  await git("commit", "--no-gpg-sign", "--no-verify", "-m", "All");
  testCommands(t, await installed("cloned", `git+${pathToFileURL(source)}`));
});

t.test(
  "prepare builds nothing for npm ci, and stops a global install that npm would spoil",
  async (t) => {
    fs.rmSync(join(source, "dist"), { recursive: true, force: true });
    const own = { ...env, npm_command: "ci", npm_config_local_prefix: source };
    const prepare = (more) =>
      spawnSync(process.execPath, ["scripts/prepare.mjs"], {
        cwd: source,
        env: { ...own, ...more },
        encoding: "utf8",
      });
    t.equal(prepare({}).status, 0);
    t.match(prepare({ npm_config_global: "true", _PACOTE_NO_PREPARE_: "git+file:" }), {
      status: 1,
      stderr: "--install-links",
    });
    t.strictSame(
      ["dist", "node_modules"].filter((name) => fs.existsSync(join(source, name))),
      [],
    );
  },
);
