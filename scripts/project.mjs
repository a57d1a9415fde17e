// What every script needs. Imports nothing from node_modules, which a fresh clone lacks.
import { spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";

export const projectRoot = resolve(import.meta.dirname, "..");

/** Runs a program to its end, showing its output, and throws if it fails. */
export function run(program, args, options = {}) {
  const { status, error } = spawnSync(program, args, { cwd: projectRoot, stdio: "inherit", ...options });
  if (status !== 0) throw new Error(`"${[program, ...args].join(" ")}" failed.`, { cause: error });
}

/** Runs the npm that started this script, on this Node. Failing that it needs a shell on Windows, where npm is a batch file. */
export function npm(args, options) {
  const cli = process.env.npm_execpath;
  if (cli?.endsWith("npm-cli.js")) run(process.execPath, [cli, ...args], options);
  else if (process.platform !== "win32") run("npm", args, options);
  else runBatchFile("npm", args, options);
}

export function runBatchFile(program, args, options) {
  // A batch file that is found on the PATH mistakes its own folder if its name is quoted.
  const words = [program, ...args].map((word) => (/^[\w=-]+$/.test(word) ? word : `"${word}"`));
  run(words.join(" "), [], { shell: true, ...options });
}

/** Installs the locked dependencies, unless they are there and newer than the lock file. */
export function installDependencies() {
  const changedAt = (path) => statSync(join(projectRoot, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changedAt("node_modules/.package-lock.json") >= changedAt("package-lock.json")) return;
  // An npm that started this script hands its own options down.
  const here = ["--global=false", `--prefix=${projectRoot}`];
  npm(["ci", ...here, "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"]);
}

/** The full path of the first of these programs that is on the PATH. */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}
