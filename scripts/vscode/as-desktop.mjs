#!/usr/bin/env node
// Takes the place of desktop VS Code for @vscode/test-electron: runs the suite in the embedded one, and exits with its code.
import { constants, setPriority } from "node:os";
import { parseArgs } from "node:util";
import { launchBrowser } from "./browser.mjs";
import { startServer } from "./server.mjs";
import { QUIET_SETTINGS } from "./settings.mjs";

const { values, positionals } = parseArgs({ strict: false });
const { extensionDevelopmentPath, extensionTestsPath, "user-data-dir": dataFolder } = values;

const server = await startServer({ dataFolder, settings: QUIET_SETTINGS });
// Drawing without a graphics card takes every core, which would show as stalls of the extension host.
setPriority(constants.priority.PRIORITY_LOW);
const browser = await launchBrowser();
const page = await browser.newPage();
const log = [];
await page.exposeFunction("codeAutomationLog", (_kind, args) => log.push(args.join(" ")));
await page.exposeFunction("codeAutomationExit", async (code) => {
  if (code !== 0) console.error(log.join("\n"));
  await browser.close();
  await server.stop();
  process.exit(code);
});
await page.goto(server.address(positionals[0], { extensionDevelopmentPath, extensionTestsPath }), { timeout: 120_000 });
