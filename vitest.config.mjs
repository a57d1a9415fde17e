import { defineConfig } from "vitest/config";

/** A real VS Code takes about one core. */
const inVsCode = { maxWorkers: 2, sequence: { groupOrder: 1 }, hookTimeout: 180_000 };

/**
 * Vitest reads an imported name through a getter at every use, which makes the row loops several times as slow. The
 * source has no import cycles and exports only constants, so each name can be read once.
 */
const importsAsConstants = {
  name: "imports-as-constants",
  enforce: "post",
  transform(code, path) {
    if (!/\/src\/.*\.ts$/.test(path)) return undefined;
    const readOnce = (_, names, from, at) =>
      `import * as module${at} from ${from}; const {${names.replaceAll(" as ", ": ")}} = module${at};`;
    return { code: code.replace(/^import \{([^}]*)\} from ("\.[^"]*");/gm, readOnce), map: null };
  },
};

export default defineConfig({
  test: {
    projects: [
      {
        plugins: [importsAsConstants],
        test: {
          name: "unit",
          include: ["test/{core,io,library,cli,webview,project}/**/*.test.ts"],
          globalSetup: "test/cli/build-once.ts",
          testTimeout: 60_000,
          maxWorkers: "100%",
          // Loading the core anew for each file would take as long as the tests do.
          isolate: false,
        },
      },
      {
        test: {
          name: "package",
          include: ["test/package/*.test.ts"],
          globalSetup: "test/package/pack-once.ts",
          testTimeout: 300_000,
          hookTimeout: 180_000,
          maxWorkers: "100%",
        },
      },
      { test: { name: "api", include: ["test/vscode/api.test.ts"], ...inVsCode } },
      {
        test: {
          name: "ui",
          include: ["test/vscode/ui/*.test.ts"],
          globalSetup: "test/vscode/package-once.ts",
          testTimeout: 180_000,
          expect: { poll: { timeout: 30_000, interval: 100 } },
          ...inVsCode,
        },
      },
    ],
    coverage: { include: ["src/core/**"], reporter: ["text", "json"] },
  },
});
