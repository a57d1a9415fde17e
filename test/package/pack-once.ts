import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { npm } from "../../scripts/project.mjs";

/** Before any test, since some versions of npm build dist/ anew though they are told to run no script. */
export default function setup(project) {
  const folder = mkdtempSync(join(tmpdir(), "csv-drawer-pack-"));
  npm(["pack", "--ignore-scripts", "--pack-destination", folder], { stdio: "pipe" });
  project.provide("tarball", join(folder, readdirSync(folder)[0]));
  return () => rmSync(folder, { recursive: true });
}
