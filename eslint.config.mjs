import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

/** Imports point toward `core`: each layer lists what it must not know. */
const forbiddenImports = {
  "src/core": ["vscode", "node:*", "**/io/**", "**/library/**", "**/cli/**", "**/extension/**", "**/webview/**"],
  "src/io": ["vscode", "**/library/**", "**/cli/**", "**/extension/**", "**/webview/**"],
  "src/library": ["vscode", "**/cli/**", "**/extension/**", "**/webview/**"],
  "src/cli": ["vscode", "**/extension/**", "**/webview/**"],
  "src/extension": ["**/library/**", "**/cli/**", "**/webview/**"],
  webview: ["vscode", "node:*", "**/io/**", "**/library/**", "**/cli/**", "**/extension/**"],
};

export default defineConfig(
  { ignores: ["dist", ".cache", "coverage", "reports", ".stryker-tmp"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { eqeqeq: "error", "no-undef": "off" } },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["src/**/*.ts", "webview/**/*.{ts,tsx}"],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "no-restricted-syntax": [
        "error",
        {
          selector: "ImportExpression > Literal[value=/^\\./]:not([value=/deflate$/])",
          message: "esbuild would make variables of the constants of all that this imports, which slows the row loop.",
        },
      ],
    },
  },
  Object.entries(forbiddenImports).map(([folder, group]) => ({
    files: [`${folder}/**`],
    rules: { "no-restricted-imports": ["error", { patterns: [{ group, message: "Imports point toward core." }] }] },
  })),
);
