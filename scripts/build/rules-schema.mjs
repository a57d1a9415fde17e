import { resolve } from "node:path";
import { build } from "esbuild";

/** The rules file's JSON Schema. It is defined in TypeScript, which Node 20 cannot import as it is. */
export async function rulesJsonSchema() {
  const { outputFiles } = await build({
    entryPoints: [resolve(import.meta.dirname, "../../src/core/rules/file/json-schema.ts")],
    bundle: true,
    write: false,
    format: "esm",
    mainFields: ["module", "main"],
  });
  const bundle = await import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString("base64")}`);
  return bundle.rulesJsonSchema();
}
