/**
 * The package's `bin`. Compiling the program takes longer than checking a small file, so the build runs it once and
 * saves what V8 has compiled. V8 ignores that cache if it comes from another version of Node.
 */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const filename = join(__dirname, "cli-main.js");

function readCache(): Buffer | undefined {
  try {
    return readFileSync(join(__dirname, "cli-main.cache"));
  } catch {
    return undefined;
  }
}

/** The build takes the cache from this. */
export const script = new Script(`(require) => {${readFileSync(filename, "utf8")}\n}`, {
  filename,
  cachedData: readCache(),
});

(script.runInThisContext() as (load: NodeJS.Require) => void)(require);
