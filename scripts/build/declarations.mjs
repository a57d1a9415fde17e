import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";

export async function writeDeclarations(entry, outdir) {
  const path = join(outdir, relative("src", entry).replace(/\.ts$/, ".d.ts"));
  const text = await bundleDeclarations(entry);
  rmSync(outdir, { recursive: true, force: true });
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/**
 * One file with the declarations that the exports of `entry` reach, and no others: no internal class, and nothing from
 * a package that users do not get. Unlike the bundlers on npm it checks no types, so the build stays quick.
 */
export async function bundleDeclarations(entry, { removeComments = false } = {}) {
  const { default: ts } = await import("typescript");
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ".");
  const emit = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true, removeComments };
  const program = ts.createProgram([entry], { ...options, ...emit });
  const emitted = new Map();
  const kept = new Map();

  function statementsOf(path) {
    if (!emitted.has(path)) {
      const parse = (name, text) => emitted.set(path, ts.createSourceFile(name, text, options.target, true));
      program.emit(program.getSourceFile(path), parse);
    }
    return emitted.get(path).statements;
  }

  function follow(path, { moduleSpecifier: { text } }, { name, propertyName = name }) {
    if (!text.startsWith(".")) throw new Error(`The public types need "${text}", through ${path}.`);
    keep(resolve(dirname(path), `${text}.ts`), propertyName.text);
  }

  /** A name that the file neither imports nor declares is a global, or a type parameter. */
  function keep(path, name) {
    for (const statement of statementsOf(path)) {
      const imported = statement.importClause?.namedBindings?.elements?.find((element) => element.name.text === name);
      if (imported) return follow(path, statement, imported);
      const declared = (statement.declarationList?.declarations[0] ?? statement).name?.text;
      if (declared !== name || kept.get(name) === statement) continue;
      if (kept.has(name)) throw new Error(`Two public declarations are named ${name}.`);
      kept.set(name, statement);
      keepMentioned(path, statement);
    }
  }

  function keepMentioned(path, node) {
    if (ts.isImportTypeNode(node)) throw new Error(`Write out the type that ${path} infers as ${node.getText()}.`);
    const mention = node.typeName ?? node.exprName ?? (ts.isExpressionWithTypeArguments(node) ? node.expression : null);
    if (mention) keep(path, mention.getFirstToken()?.text ?? mention.text);
    ts.forEachChild(node, (child) => keepMentioned(path, child));
  }

  const lists = statementsOf(resolve(entry));
  for (const list of lists) for (const element of list.exportClause.elements) follow(resolve(entry), list, element);
  const declarations = [...kept.keys()].sort().map((name) =>
    kept
      .get(name)
      .getFullText()
      .trim()
      .replace(/^export /m, ""),
  );
  const exports = lists.map((list) => list.getText().replace(/ from .*/, ";"));
  return `${[...declarations, ...exports].join("\n")}\n`;
}
