// npm start: opens examples/ with the extension loaded, in desktop VS Code if there is one, else in the embedded one.
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findProgram, installDependencies, projectRoot, run, runBatchFile } from "./project.mjs";
import { startServer } from "./vscode/server.mjs";
import { QUIET_SETTINGS } from "./vscode/settings.mjs";
import { writeVsix } from "./vsix.mjs";

const examples = join(projectRoot, "examples");
const feed = join(examples, "feed/products.csv");

const isWindows = process.platform === "win32";

/** VS Code's launcher: on the PATH, or where its installers put it. */
function findDesktop() {
  const { LOCALAPPDATA = "", ProgramFiles = "" } = process.env;
  const usualPlaces = isWindows
    ? [join(LOCALAPPDATA, "Programs"), ProgramFiles].map((folder) => join(folder, "Microsoft VS Code/bin/code.cmd"))
    : ["/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code"];
  return findProgram(isWindows ? "code.cmd" : "code") ?? usualPlaces.find((path) => existsSync(path));
}

function openOnDesktop(code) {
  const args = ["--new-window", `--extensionDevelopmentPath=${projectRoot}`, examples, feed];
  (isWindows ? runBatchFile : run)(code, args);
}

async function openEmbedded() {
  const dataFolder = mkdtempSync(join(tmpdir(), "csv-drawer-start-"));
  const vsix = join(dataFolder, "csv-drawer.vsix");
  writeVsix(vsix);
  const server = await startServer({ dataFolder, packages: [vsix], settings: QUIET_SETTINGS });
  console.log(
    `\nOpen this address in a browser. Ctrl+C stops VS Code.\n\n${server.address(examples, { openFile: feed })}\n`,
  );
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.on(signal, async () => {
      await server.stop();
      rmSync(dataFolder, { recursive: true, force: true, maxRetries: 5 });
      process.exit();
    });
  }
}

const desktop = findDesktop();
if (isWindows && !desktop) {
  console.error("VS Code was not found. Install it (winget install Microsoft.VisualStudioCode), and run this again.");
  process.exit(1);
}
installDependencies();
run(process.execPath, ["esbuild.mjs"]);
if (desktop) openOnDesktop(desktop);
else await openEmbedded();
