// How long the extension host stalls while a 40 MB file is opened, typed in and fixed, in a real VS Code.
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runSuite } from "../scripts/vscode/run-suite.mjs";
import { catalogue } from "./catalogue.mjs";

const { path } = catalogue(300_000);

function prepareWorkspace(folder) {
  const rules = JSON.parse(readFileSync(path.replace(/csv$/, "csvrules.json"), "utf8"));
  // Gives Fix All over 100,000 safe fixes, all through the file.
  rules.fields.find(({ name }) => name === "material").missings = { Cotton: 4, Linen: 4, Wool: 4 };
  writeFileSync(join(folder, "ruled.csvrules.json"), JSON.stringify(rules));
  for (const name of ["ruled.csv", "bare.csv"]) copyFileSync(path, join(folder, name));
}

const { steps, memory } = await runSuite(join(import.meta.dirname, "editor/steps.mjs"), prepareWorkspace);
console.log("\nIn the editor, on 300,000 rows. Stalls are the longest, in ms.");
console.table(steps);
console.log(`Heap in MB: ${memory.before} before, ${memory.open} with the file open, ${memory.closed} after closing.`);
