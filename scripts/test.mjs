// npm test: installs, builds, and runs the tests. Arguments go to vitest; --newest picks the newest VS Code.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { installDependencies, projectRoot, run } from "./project.mjs";

const args = process.argv.slice(2);
if (args.includes("--newest")) process.env.VSCODE_EDITION = "newest";

installDependencies();
run(process.execPath, ["esbuild.mjs"]);
const vitest = [join(projectRoot, "node_modules/vitest/vitest.mjs"), "run"];
const reporters = ["--reporter=default", "--reporter=./scripts/totals-reporter.mjs"];
const { status } = spawnSync(process.execPath, [...vitest, ...reporters, ...args.filter((arg) => arg !== "--newest")], {
  cwd: projectRoot,
  stdio: "inherit",
});
process.exitCode = status ?? 1;
