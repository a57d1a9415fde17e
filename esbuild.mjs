// Builds the extension, the webview, the command line and the library into dist/.
// Usage: node esbuild.mjs [TARGET...]
import { createRequire } from "node:module";
import { build } from "esbuild";

const require = createRequire(import.meta.url);

/** Large packages that most runs never touch. Each becomes a file of its own, read on first use. */
const HEAVY_PACKAGES = ["iconv-lite", "jschardet", "re2js"];

/** Lets the source import a heavy package by name, as any other: the stand-in's getters load it. */
const loadOnNeed = {
  name: "load-on-need",
  setup(bundler) {
    const filter = new RegExp(`^(${HEAVY_PACKAGES.join("|")})$`);
    bundler.onResolve({ filter }, ({ path }) => ({ path, namespace: "on-need" }));
    bundler.onResolve({ filter: /^\.\/vendor\// }, ({ path }) => ({ path, external: true }));
    bundler.onLoad({ filter: /./, namespace: "on-need" }, ({ path }) => {
      const getters = Object.keys(require(path)).map((name) => `get ${name}() { return load().${name}; }`);
      const load = `let loaded; const load = () => (loaded ??= require("./vendor/${path}.js"));`;
      return { contents: `${load} module.exports = { ${getters.join(", ")} };` };
    });
  },
};

const common = { bundle: true, minify: true, logLevel: "warning" };
// jsonc-parser's "main" file cannot be bundled; its "module" file can.
const node = { ...common, platform: "node", target: "node20", mainFields: ["module", "main"] };
const program = (name, entry, options) =>
  build({ ...node, entryPoints: [entry], outfile: `dist/${name}.js`, plugins: [loadOnNeed], ...options });

const targets = {
  vendor: () =>
    build({
      ...node,
      entryPoints: Object.fromEntries(HEAVY_PACKAGES.map((name) => [name, name])),
      outdir: "dist/vendor",
    }),
  extension: () => program("extension", "src/extension/activate.ts", { external: ["vscode"] }),
  cli: () => program("cli", "src/cli/main.ts", { banner: { js: "#!/usr/bin/env node" } }),
  library: () => program("library", "src/library/index.ts"),
  webview: () =>
    build({
      ...common,
      entryPoints: { main: "webview/main.tsx" },
      outdir: "dist/webview",
      target: "es2022",
      loader: { ".ttf": "file" },
    }),
};

const chosen = process.argv.slice(2);
await Promise.all((chosen.length > 0 ? chosen : Object.keys(targets)).map((name) => targets[name]()));
