// npm test: installs, builds, and runs the tests. Arguments go to vitest; --newest picks the newest VS Code.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { installDependencies, projectRoot, run } from "./project.mjs";
import { ensureNodeForVitest, hasVitestBundler } from "./tool-node.mjs";

const args = process.argv.slice(2);
if (args.includes("--newest")) process.env.VSCODE_EDITION = "newest";

ensureNodeForVitest();
installDependencies(hasVitestBundler);
run(process.execPath, ["esbuild.mjs"]);
if (process.platform === "win32" && !args.some((arg) => arg.startsWith("--project"))) {
  console.log("Skipped on Windows: the UI suite, and the API suite unless VSCODE_PATH names a Code.exe.");
  const projects = ["unit", "package", ...(process.env.VSCODE_PATH ? ["api"] : [])];
  args.push(...projects.map((name) => `--project=${name}`));
}
const vitest = [join(projectRoot, "node_modules/vitest/vitest.mjs"), "run"];
const reporters = ["--reporter=default", "--reporter=./scripts/totals-reporter.mjs"];
const { status } = spawnSync(process.execPath, [...vitest, ...reporters, ...args.filter((arg) => arg !== "--newest")], {
  cwd: projectRoot,
  stdio: "inherit",
});
process.exitCode = status ?? 1;
