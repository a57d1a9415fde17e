// npm run bench [-- PART...]: builds, and runs each part in a process of its own.
import { cpus } from "node:os";
import { installDependencies, run } from "../scripts/project.mjs";

const USUAL_PARTS = ["speed", "parsers", "scale", "growth", "edit", "start", "dictionary"];
/** These take minutes more: they write a workbook, start a real VS Code, or write a file of a gigabyte. */
const OTHER_PARTS = ["workbook", "compare", "editor", "big-file"];

const parts = process.argv.length > 2 ? process.argv.slice(2) : USUAL_PARTS;
const unknown = parts.find((part) => ![...USUAL_PARTS, ...OTHER_PARTS].includes(part));
if (unknown) {
  console.error(`There is no part "${unknown}". The parts are ${[...USUAL_PARTS, ...OTHER_PARTS].join(", ")}.`);
  process.exit(2);
}

installDependencies();
run(process.execPath, ["esbuild.mjs"]);
console.log(`Node ${process.version} on ${process.platform}, ${cpus().length} × ${cpus()[0].model}`);
for (const part of parts) run(process.execPath, [`bench/${part}.mjs`]);
