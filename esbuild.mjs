// Builds the extension, the webview, the command line and the library into dist/.
// Usage: node esbuild.mjs [--outdir=FOLDER] [--debug] [TARGET...]
import { chmodSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { writeDeclarations } from "./scripts/build/declarations.mjs";
import { licenceNotices } from "./scripts/build/notices.mjs";
import { rulesJsonSchema } from "./scripts/build/rules-schema.mjs";

const require = createRequire(import.meta.url);
const { values, positionals } = parseArgs({
  options: { outdir: { type: "string", default: "dist" }, debug: { type: "boolean", default: false } },
  allowPositionals: true,
});
const { outdir, debug } = values;

/** Large packages that most runs never touch. Each becomes a file of its own, read on first use. */
const HEAVY_PACKAGES = ["iconv-lite", "jschardet", "re2js", "fflate", "saxen", "numfmt"];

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

/** Commander starts a process only for a command that is a program of its own. Loading the means costs 8 ms. */
const spawnOnNeed = {
  name: "spawn-on-need",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ path }) => ({ path, namespace: "spawn" }));
    bundler.onLoad({ filter: /./, namespace: "spawn" }, () => ({
      contents: 'exports.spawn = (...args) => require("child_process").spawn(...args);',
    }));
  },
};

/** Every file that went into a bundle, for the licence notices. */
const bundledFiles = [];

async function bundle(options) {
  const common = { bundle: true, minify: !debug, sourcemap: debug, metafile: true, logLevel: "warning" };
  const { metafile } = await build({ ...common, ...options });
  bundledFiles.push(...Object.keys(metafile.inputs));
}

// jsonc-parser's "main" file cannot be bundled; its "module" file can.
const node = { platform: "node", target: "node20", mainFields: ["module", "main"] };
const program = (name, entry, options) =>
  bundle({ ...node, entryPoints: [entry], outfile: join(outdir, `${name}.js`), plugins: [loadOnNeed], ...options });
const write = (name, text) => writeFileSync(join(outdir, name), text);

const targets = {
  vendor: () =>
    bundle({
      ...node,
      entryPoints: Object.fromEntries(HEAVY_PACKAGES.map((name) => [name, name])),
      outdir: join(outdir, "vendor"),
    }),
  extension: () => program("extension", "src/extension/activate.ts", { external: ["vscode"] }),
  async cli() {
    const banner = { js: "#!/usr/bin/env node" };
    await program("cli", "src/cli/main.ts", { banner, plugins: [loadOnNeed, spawnOnNeed] });
    chmodSync(join(outdir, "cli.js"), 0o755);
  },
  async library() {
    await program("library", "src/library/index.ts");
    // A wrapper, not a second bundle, so that `import` and `require` share their classes.
    write("library.mjs", 'export * from "./library.js";\n');
  },
  webview: () =>
    bundle({
      entryPoints: { main: "webview/main.tsx" },
      outdir: join(outdir, "webview"),
      target: "es2022",
      loader: { ".ttf": "file" },
    }),
  schema: async () => write("csvrules.schema.json", JSON.stringify(await rulesJsonSchema())),
  types: () => writeDeclarations("src/library/index.ts", join(outdir, "types")),
};

// A whole build starts afresh, so that no file of an earlier one is packed.
if (positionals.length === 0 && outdir === "dist") rmSync(outdir, { recursive: true, force: true });
mkdirSync(outdir, { recursive: true });
await Promise.all((positionals.length > 0 ? positionals : Object.keys(targets)).map((name) => targets[name]()));
write("THIRD-PARTY-NOTICES.txt", licenceNotices(bundledFiles));
