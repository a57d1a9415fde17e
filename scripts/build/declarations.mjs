import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";

/** Writes the declarations that `entry` reaches, and refuses any that would need a package which users do not get. */
export async function writeDeclarations(entry, outdir) {
  const { default: ts } = await import("typescript");
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ".");
  const emit = { noEmit: false, declaration: true, emitDeclarationOnly: true, stripInternal: true };
  const program = ts.createProgram([entry], { ...options, ...emit, rootDir: "src" });

  rmSync(outdir, { recursive: true, force: true });
  const reached = new Set([resolve(entry)]);
  for (const source of reached) {
    let text;
    program.emit(program.getSourceFile(source), (_path, content) => (text = content));
    if (text === undefined) throw new Error(`TypeScript wrote no declarations for ${source}.`);
    const path = join(outdir, relative("src", source).replace(/\.ts$/, ".d.ts"));
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);

    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      if (fileName.startsWith("node:")) continue;
      if (!fileName.startsWith(".")) throw new Error(`The public types need "${fileName}", through ${source}.`);
      reached.add(resolve(ts.resolveModuleName(fileName, source, options, ts.sys).resolvedModule.resolvedFileName));
    }
  }
}
