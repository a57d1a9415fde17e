// Builds the extension, the webview, the command line and the library into dist/.
// Usage: node esbuild.mjs [--outdir=FOLDER] [--debug] [TARGET...]
import { chmodSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { writeDeclarations } from "./scripts/build/declarations.mjs";
import { licenceNotices } from "./scripts/build/notices.mjs";
import { HEAVY_PACKAGES, NODE, NODE_MODULE, NODE_PROGRAM, spawnOnNeed, WEB } from "./scripts/build/options.mjs";
import { rulesJsonSchema } from "./scripts/build/rules-schema.mjs";

const { values, positionals } = parseArgs({
  options: { outdir: { type: "string", default: "dist" }, debug: { type: "boolean", default: false } },
  allowPositionals: true,
});
const { outdir, debug } = values;

/** Every file that went into a bundle, for the licence notices. */
const bundledFiles = [];

async function bundle(options) {
  const common = { bundle: true, minify: !debug, sourcemap: debug, metafile: true, logLevel: "warning" };
  const { metafile } = await build({ ...common, ...options });
  bundledFiles.push(...Object.keys(metafile.inputs));
}

const program = (name, entry, options) => bundle({ entryPoints: [entry], outfile: join(outdir, name), ...options });
const write = (name, text) => writeFileSync(join(outdir, name), text);

const targets = {
  vendor: () =>
    bundle({
      ...NODE,
      entryPoints: Object.fromEntries(HEAVY_PACKAGES.map((name) => [name, name])),
      outdir: join(outdir, "vendor"),
    }),
  extension: () => program("extension.js", "src/extension/activate.ts", { ...NODE_PROGRAM, external: ["vscode"] }),
  // VS Code's web worker takes one CommonJS file.
  web: () => program("extension.web.js", "src/extension/activate.ts", { ...WEB, format: "cjs", external: ["vscode"] }),
  async cli() {
    const banner = { js: "#!/usr/bin/env node" };
    await program("cli.js", "src/cli/main.ts", {
      ...NODE_PROGRAM,
      banner,
      plugins: [...NODE_PROGRAM.plugins, spawnOnNeed],
    });
    chmodSync(join(outdir, "cli.js"), 0o755);
  },
  async library() {
    await program("library.js", "src/library/index.ts", NODE_PROGRAM);
    // A wrapper, not a second bundle, so that `import` and `require` share their classes.
    write("library.mjs", 'export * from "./library.js";\n');
  },
  /** What a user's bundler takes in place of library.js. */
  async modules() {
    await program("library.node.mjs", "src/library/index.ts", NODE_MODULE);
    await program("library.web.mjs", "src/library/index.ts", { ...WEB, format: "esm" });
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
