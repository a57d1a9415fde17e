// Tools too large to be dependencies are installed from npm into .cache/ when first needed.
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { npm, projectRoot } from "../project.mjs";

const CACHE = join(projectRoot, ".cache");

/** Installs packages into a folder, without running their install scripts. */
export function installPackages(folder, args) {
  const quiet = ["--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];
  npm(["install", "--prefix", ".", ...quiet, ...args], { cwd: folder });
}

/** The cache folder of this name, filled on first use. It appears whole or not at all, so runs cannot collide. */
export function cached(name, fill) {
  const folder = join(CACHE, name);
  if (existsSync(folder)) return folder;
  console.log(`Installing ${name} into .cache/ (once)…`);
  mkdirSync(CACHE, { recursive: true });
  const draft = mkdtempSync(`${folder}-draft-`);
  try {
    writeFileSync(join(draft, "package.json"), '{ "private": true }\n');
    fill(draft);
    if (!existsSync(folder)) renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}
