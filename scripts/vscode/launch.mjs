import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { launchBrowser } from "./browser.mjs";
import { startServer } from "./server.mjs";
import { QUIET_SETTINGS } from "./settings.mjs";
import { Workbench } from "./workbench.mjs";

/**
 * Opens a temporary workspace in a VS Code of its own, with the given VSIX `packages` installed.
 * The workspace starts as a copy of the folder `copy`, plus `files` (name to text or bytes).
 */
export async function launchVsCode({ packages, copy, files = {}, settings, restricted, viewport, scale }) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), "csv-drawer-vscode-")));
  const folder = join(home, "workspace");
  mkdirSync(join(folder, ".vscode"), { recursive: true });
  if (copy) cpSync(copy, folder, { recursive: true });

  const browser = await launchBrowser();
  const dataFolder = join(home, "server");
  const server = await startServer({ dataFolder, packages, restricted, settings: { ...QUIET_SETTINGS, ...settings } });
  const close = async () => {
    await browser.close();
    await server.stop();
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  };
  try {
    const page = await browser.newPage({
      viewport: viewport ?? { width: 1400, height: 900 },
      deviceScaleFactor: scale,
      permissions: ["clipboard-read", "clipboard-write"],
    });
    const workbench = new Workbench(page, folder);
    for (const [name, content] of Object.entries(files)) workbench.write(name, content);
    await page.goto(server.address(folder), { timeout: 120_000 });
    await workbench.ready();
    return Object.assign(workbench, { close, serverPid: server.pid });
  } catch (error) {
    await close();
    throw error;
  }
}
