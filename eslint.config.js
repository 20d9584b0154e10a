// The direction of imports is held by scripts/layers.mjs.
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

const PURE_LAYERS = {
  files: ["src/{grammar,engine}/**"],
  ignores: ["**/*.ne", "**/*.json"],
  rules: {
    "no-restricted-imports": [
      "error",
      {
        paths: [...builtinModules, ...HOST_PACKAGES].map((name) => ({ name, message: PURE })),
        patterns: [{ regex: "^node:", message: PURE }],
      },
    ],
    "no-restricted-globals": ["error", ...HOST_GLOBALS.map((name) => ({ name, message: PURE }))],
    "no-restricted-syntax": ["error", { selector: "ImportExpression", message: PURE }],
  },
};

const UNCHECKED_CONVERSION = {
  regex: "/engine/convert/",
  importNames: ["convert"],
  message: "Converted text comes from workspace/operations/convert.ts, which reads it back.",
};

const ONE_WAY_TO_CONVERT = {
  files: ["src/{workspace,reports,repl,cli,api}/**"],
  ignores: ["src/workspace/operations/convert.ts"],
  rules: { "no-restricted-imports": ["error", { patterns: [UNCHECKED_CONVERSION] }] },
};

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
  PURE_LAYERS,
  ONE_WAY_TO_CONVERT,
);
