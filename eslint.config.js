import { builtinModules } from "node:module";
import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";

const NODE_ONLY = ["src/index.ts", "src/{check,cli,toolchain}/**", "src/host/node/**"];
const message = "The core also runs in browsers. Use src/host/ or src/bytes.ts.";
const nodeGlobals = Object.keys(globals.node).filter((name) => !(name in globals.browser));

export default tseslint.config(
  { ignores: ["dist", "coverage"] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    // Control characters are what several patterns here are about.
    rules: { "no-control-regex": "off" },
  },
  {
    files: ["src/**/*.ts"],
    extends: [tseslint.configs.recommended],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/consistent-type-imports": ["error", { disallowTypeAnnotations: false }],
    },
  },
  {
    files: ["src/**/*.ts"],
    ignores: NODE_ONLY,
    rules: {
      "no-restricted-imports": [
        "error",
        {
          paths: builtinModules.map((name) => ({ name, message })),
          patterns: [
            { regex: "^node:", message },
            { regex: "/(check|cli|toolchain|node)/", message },
          ],
        },
      ],
      "no-restricted-globals": [
        "error",
        { globals: nodeGlobals.map((name) => ({ name, message })), checkGlobalObject: true },
      ],
      "no-restricted-syntax": [
        "error",
        { selector: "ImportExpression, MetaProperty[meta.name='import']", message },
      ],
    },
  },
);
