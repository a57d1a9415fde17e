// npm's "prepare": builds. In a global install from Git, as pre-commit makes, npm leaves out the packages for that.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { installDependencies, projectRoot, run } from "./project.mjs";

if (!existsSync(join(projectRoot, "node_modules/esbuild"))) installDependencies();
run(process.execPath, ["esbuild.mjs"]);
