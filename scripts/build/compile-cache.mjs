import { execFileSync } from "node:child_process";
import { renameSync, rmSync } from "node:fs";
import { resolve } from "node:path";

/** Runs `check` with the built command line, and saves what V8 compiled for it, which src/cli/launch.ts loads. */
export function writeCompileCache(outdir) {
  const [cli, cache, fresh] = ["cli.js", "cli-main.cache", "cli-main.cache.new"].map((name) => resolve(outdir, name));
  const run = `
    const { script } = require(process.argv[1]);
    process.on("exit", () => {
      fs.writeFileSync(${JSON.stringify(fresh)}, script.createCachedData());
      process.exitCode = 0;
    });`;
  // V8 tells a stale cache only by the length of its source, and refuses one that was made under other options.
  rmSync(cache, { force: true });
  const env = { ...process.env, NODE_OPTIONS: "" };
  execFileSync(process.execPath, ["--eval", run, cli, "check", "examples/feed"], { env, stdio: "pipe" });
  renameSync(fresh, cache);
}
