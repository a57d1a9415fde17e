// npm run package: writes csv-drawer-VERSION.vsix at the top level.
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { installDependencies, projectRoot } from "./project.mjs";
import { writeVsix } from "./vsix.mjs";

installDependencies();
const { name, version } = JSON.parse(readFileSync(join(projectRoot, "package.json"), "utf8"));
const path = join(projectRoot, `${name}-${version}.vsix`);
writeVsix(path);
console.log(`Wrote ${name}-${version}.vsix (${Math.round(statSync(path).size / 1024)} KB).`);
