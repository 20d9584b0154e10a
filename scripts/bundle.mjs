// The esbuild settings that the product and the tests share.
import { readFile } from "node:fs/promises";
import { dirname } from "node:path";
import { build } from "esbuild";
import nearley from "nearley";
import compile from "nearley/lib/compile.js";
import generate from "nearley/lib/generate.js";
import grammarOfGrammars from "nearley/lib/nearley-language-bootstrapped.js";

/** Compiles Nearley grammars as they are imported, so that no generated parser is kept. */
const nearleyGrammars = {
  name: "nearley",
  setup(bundler) {
    bundler.onLoad({ filter: /\.ne$/ }, async ({ path }) => {
      const parser = new nearley.Parser(nearley.Grammar.fromCompiled(grammarOfGrammars));
      parser.feed(`${await readFile(path, "utf8")}\n`);
      const compiled = compile(parser.results[0], { args: [path] });
      return { contents: generate.esmodule(compiled, "grammar"), resolveDir: dirname(path) };
    });
  },
};

/** Ink imports React's developer tools only when DEV is set, and they are not installed. */
const noDeveloperTools = {
  name: "no-developer-tools",
  setup(bundler) {
    bundler.onResolve({ filter: /^react-devtools-core$/ }, ({ path }) => ({
      path,
      namespace: "absent",
    }));
    bundler.onLoad({ filter: /.*/, namespace: "absent" }, () => ({
      contents: "export default {};",
    }));
  },
};

export function bundle(options) {
  return build({
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    logLevel: "warning",
    // React leaks memory in development mode.
    define: { "process.env.NODE_ENV": '"production"' },
    // Bundled CommonJS packages still call `require` for Node's own modules.
    banner: {
      js: `import { createRequire as requireFor } from "node:module";
const require = requireFor(import.meta.url);`,
    },
    plugins: [nearleyGrammars, noDeveloperTools],
    ...options,
  });
}
