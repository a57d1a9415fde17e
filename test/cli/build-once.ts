import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Builds the command line for all its test files, in a folder of its own. */
export default function setup({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), "csv-drawer-cli-"));
  execFileSync(process.execPath, ["esbuild.mjs", `--outdir=${folder}`, "vendor", "cli"]);
  provide("cli", join(folder, "cli.js"));
  return () => rmSync(folder, { recursive: true });
}
