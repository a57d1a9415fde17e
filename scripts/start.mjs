// npm start: opens examples/ with the extension loaded, in desktop VS Code if there is one, else in the embedded one.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findProgram, installDependencies, projectRoot, run } from "./project.mjs";
import { startServer } from "./vscode/server.mjs";
import { QUIET_SETTINGS } from "./vscode/settings.mjs";
import { writeVsix } from "./vsix.mjs";

const examples = join(projectRoot, "examples");
const feed = join(examples, "feed/products.csv");

function openOnDesktop() {
  const args = ["--new-window", `--extensionDevelopmentPath=${projectRoot}`, examples, feed];
  // On Windows `code` is a batch file, which only a shell can start.
  const shell = process.platform === "win32";
  run("code", shell ? args.map((arg) => `"${arg}"`) : args, { shell });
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

installDependencies();
run(process.execPath, ["esbuild.mjs"]);
if (findProgram("code")) openOnDesktop();
else if (process.platform === "win32") throw new Error("Install VS Code, with `code` on the PATH, and try again.");
else await openEmbedded();
