import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** A layer imports only from the layers before it. */
const LAYERS = ["span", "diagnostics", "syntax", "expand", "resolve", "lint", "analysis", "ide", "project"];
const FRONT_DOORS = ["lsp", "cli"];

function importRule(layer) {
  const later = LAYERS.includes(layer) ? LAYERS.slice(LAYERS.indexOf(layer) + 1) : [];
  const forbidden = [...later, ...FRONT_DOORS].filter((other) => other !== layer);
  const patterns = [
    { regex: `^(\\.\\./)+(${forbidden.join("|")})/`, message: `${layer}/ may import only from the layers before it.` },
  ];
  if (layer !== "project" && LAYERS.includes(layer)) {
    patterns.push({ regex: "^(node:(?!path$)|vscode)", message: "The analysis knows neither I/O nor LSP." });
  }
  return { files: [`server/src/${layer}/**/*.ts`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default defineConfig(
  { ignores: ["**/dist/", "**/target/", ".cache/", "server/src/generated/"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["server/**/*.ts", "client/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
      eqeqeq: "error",
    },
  },
  {
    files: ["**/*.ts"],
    ignores: ["server/**", "client/**"],
    extends: [tseslint.configs.recommended],
    languageOptions: { globals: globals.mocha },
  },
  [...LAYERS, ...FRONT_DOORS].map(importRule),
);
