import { cpSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { projectRoot, run } from "./project.mjs";

const STATIC_FILES = ["package.json", "LICENSE", ".vscodeignore", "media", "docs", "examples"];

/** Builds the extension into a folder of its own, so that no stale file gets in and runs cannot collide. */
export function stageExtension(folder) {
  for (const name of STATIC_FILES.filter((name) => existsSync(join(projectRoot, name)))) {
    cpSync(join(projectRoot, name), join(folder, name), { recursive: true });
  }
  // The README's links and picture would lead nowhere: an extension's page takes only https addresses.
  cpSync(join(projectRoot, "media/marketplace.md"), join(folder, "README.md"));
  const targets = ["extension", "web", "webview", "vendor", "schema"];
  run(process.execPath, ["esbuild.mjs", `--outdir=${join(folder, "dist")}`, ...targets]);
}

/** Fails if the page has a relative link or picture. */
export function packFolder(folder, path, ...moreOptions) {
  const vsce = join(projectRoot, "node_modules/@vscode/vsce/vsce");
  const options = ["--no-dependencies", "--allow-missing-repository", ...moreOptions];
  run(process.execPath, [vsce, "package", ...options, "--out", path], { cwd: folder, stdio: [0, "ignore", 2] });
}

export function writeVsix(path) {
  const stage = mkdtempSync(join(tmpdir(), "csv-drawer-stage-"));
  try {
    stageExtension(stage);
    packFolder(stage, path);
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}
