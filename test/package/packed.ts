import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, inject } from "vitest";
import { npm } from "../../scripts/project.mjs";

export function installIn(project, source) {
  writeFileSync(join(project, "package.json"), "{}");
  npm(["install", "--prefer-offline", "--no-audit", "--no-fund", source], { cwd: project, stdio: "pipe" });
}

/** A user's project with the packed package installed, for one test file. */
export function useInstalledPackage() {
  const project = realpathSync(mkdtempSync(join(tmpdir(), "csv-drawer-user-")));
  afterAll(() => rmSync(project, { recursive: true, maxRetries: 5 }));
  installIn(project, inject("tarball"));
  return project;
}
