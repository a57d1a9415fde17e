// The headless browser that shows the embedded VS Code to the tests.
import { existsSync } from "node:fs";
import { findProgram } from "../project.mjs";

const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";
const LOOPBACK_ONLY = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

export const NO_BROWSER = "Install Chrome or Chromium, or set CHROME_PATH to its program file.";

export function findBrowser() {
  return (
    process.env.CHROME_PATH ??
    // The headless shell is Chromium without its windows, which is much lighter.
    findProgram("chromium-headless-shell", "google-chrome", "google-chrome-stable", "chromium", "chromium-browser") ??
    (existsSync(MAC_CHROME) ? MAC_CHROME : undefined)
  );
}

export async function launchBrowser() {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error(NO_BROWSER);
  // Not at the top: `npm test` looks for a browser in a clone that has no packages yet.
  const { chromium } = await import("playwright-core");
  return chromium.launch({ executablePath, args: LOOPBACK_ONLY });
}
