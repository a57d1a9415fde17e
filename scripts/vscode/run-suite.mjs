import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runTests } from "@vscode/test-electron";
import { build } from "esbuild";
import { stageExtension } from "../vsix.mjs";

/**
 * Runs a module inside the extension host, in an empty workspace, and returns what its `run()` left in
 * `result.json` beside that workspace. VSCODE_PATH names a desktop VS Code to use in place of the embedded one.
 */
export async function runSuite(entry, prepareWorkspace = () => {}) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), "csv-drawer-suite-")));
  const [extension, workspace] = [join(home, "extension"), join(home, "workspace")];
  const suite = join(extension, "suite.js");
  try {
    stageExtension(extension);
    mkdirSync(workspace);
    prepareWorkspace(workspace);
    await build({ entryPoints: [entry], outfile: suite, bundle: true, platform: "node", external: ["vscode"] });
    await runTests({
      vscodeExecutablePath: process.env.VSCODE_PATH ?? join(import.meta.dirname, "as-desktop.mjs"),
      extensionDevelopmentPath: extension,
      extensionTestsPath: suite,
      launchArgs: [
        workspace,
        `--user-data-dir=${join(home, "data")}`,
        `--extensions-dir=${join(home, "data/extensions")}`,
      ],
    });
    return JSON.parse(readFileSync(join(home, "result.json"), "utf8"));
  } finally {
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
}
