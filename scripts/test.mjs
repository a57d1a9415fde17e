// npm test: installs, builds, and runs the tests. Arguments go to vitest; --newest picks the newest VS Code.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { projectRoot, run } from "./project.mjs";
import { installTestRunner } from "./test-runner.mjs";
import { findBrowser, NO_BROWSER } from "./vscode/browser.mjs";

const args = process.argv.slice(2);
if (args.includes("--newest")) process.env.VSCODE_EDITION = "newest";

installTestRunner();
run(process.execPath, ["esbuild.mjs"]);
const obstacle =
  process.platform === "win32"
    ? "The embedded VS Code does not run on Windows."
    : findBrowser()
      ? undefined
      : NO_BROWSER;
if (obstacle && !args.some((arg) => arg.startsWith("--project"))) {
  const hasDesktop = process.env.VSCODE_PATH !== undefined;
  args.push("--project=unit", "--project=package", ...(hasDesktop ? ["--project=api"] : []));
  const notice = `SKIPPED: the ${hasDesktop ? "UI tests" : "tests"} in a real VS Code. ${obstacle}`;
  console.warn(notice);
  process.once("exit", () => console.warn(notice));
}
const vitest = [join(projectRoot, "node_modules/vitest/vitest.mjs"), "run"];
const reporters = ["--reporter=default", "--reporter=./scripts/totals-reporter.mjs"];
const { status } = spawnSync(process.execPath, [...vitest, ...reporters, ...args.filter((arg) => arg !== "--newest")], {
  cwd: projectRoot,
  stdio: "inherit",
});
process.exitCode = status ?? 1;
