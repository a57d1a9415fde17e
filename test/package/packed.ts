import { mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { npm } from "../../scripts/project.mjs";

/** `npm test` has just built dist/, so there is no need for `prepare` to do it again. */
export function packInto(folder) {
  npm(["pack", "--ignore-scripts", "--pack-destination", folder], { stdio: "pipe" });
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith(".tgz")),
  );
}

export function installIn(project, source) {
  writeFileSync(join(project, "package.json"), "{}");
  npm(["install", "--prefer-offline", "--no-audit", "--no-fund", source], { cwd: project, stdio: "pipe" });
}

/** A user's project with the packed package installed, for one test file. */
export function useInstalledPackage() {
  const project = realpathSync(mkdtempSync(join(tmpdir(), "csv-drawer-user-")));
  afterAll(() => rmSync(project, { recursive: true, maxRetries: 5 }));
  installIn(project, packInto(project));
  return project;
}
