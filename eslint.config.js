import { builtinModules } from "node:module";
import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

const PURE = "grammar and engine touch no file, clock, process or terminal: have it handed in.";
const HOST_PACKAGES = ["ink", "react", "commander", "write-file-atomic"];
const HOST_GLOBALS = [
  ...["process", "console", "Date", "performance", "fetch", "require", "globalThis", "global"],
  ...["setTimeout", "setInterval", "setImmediate"],
];

/** The rules for a layer that is pure and may not import the layers `above` it. */
function pureLayer(name, above, ...patterns) {
  return {
    files: [`src/${name}/**`],
    ignores: ["**/*.ne", "**/*.json"],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          paths: [...builtinModules, ...HOST_PACKAGES].map((name) => ({ name, message: PURE })),
          patterns: [
            { regex: "^node:", message: PURE },
            {
              regex: `^\\..*/(${above.join("|")})/`,
              message: "Imports go one way: repl → engine → grammar.",
            },
            ...patterns,
          ],
        },
      ],
      "no-restricted-globals": ["error", ...HOST_GLOBALS.map((name) => ({ name, message: PURE }))],
      "no-restricted-syntax": ["error", { selector: "ImportExpression", message: PURE }],
    },
  };
}

export default typescript.config(
  { ignores: ["dist", ".build", ".tap"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["{src,bench}/**/*.{ts,tsx}"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  pureLayer("grammar", ["engine", "repl"]),
  pureLayer("engine", ["repl"], {
    regex: "/grammar/(?!index\\.js$)",
    message: "The engine sees the grammar through grammar/index.js alone.",
  }),
);
