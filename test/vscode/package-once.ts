import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { installServer } from "../../scripts/vscode/server.mjs";
import { writeVsix } from "../../scripts/vsix.mjs";

/** Before the browser-driven tests: installs VS Code, and packages the extension for this run. */
export default function setup(project) {
  installServer();
  const folder = mkdtempSync(join(tmpdir(), "csv-drawer-vsix-"));
  const vsix = join(folder, "csv-drawer.vsix");
  writeVsix(vsix);
  project.provide("vsix", vsix);
  return () => rmSync(folder, { recursive: true });
}
