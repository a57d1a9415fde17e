import { defineConfig } from "vitest/config";

/** A real VS Code fills a small machine: these projects run after the others, one file at a time. */
const alone = (groupOrder) => ({ fileParallelism: false, sequence: { groupOrder }, hookTimeout: 180_000 });

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/{core,io,library,cli,webview,project}/**/*.test.ts"],
          globalSetup: "test/cli/build-once.ts",
          testTimeout: 60_000,
          maxWorkers: "100%",
        },
      },
      { test: { name: "package", include: ["test/package/*.test.ts"], testTimeout: 300_000, ...alone(1) } },
      { test: { name: "api", include: ["test/vscode/api.test.ts"], ...alone(2) } },
      {
        test: {
          name: "ui",
          include: ["test/vscode/ui/*.test.ts"],
          globalSetup: "test/vscode/package-once.ts",
          testTimeout: 180_000,
          expect: { poll: { timeout: 30_000, interval: 100 } },
          ...alone(3),
        },
      },
    ],
    coverage: { include: ["src/core/**"], reporter: ["text", "json"] },
  },
});
