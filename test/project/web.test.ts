// The web builds may use nothing of Node. esbuild refuses a Node module, but lets Node's globals pass.
import { build } from "esbuild";
import { expect, test } from "vitest";
import { WEB } from "../../scripts/build/options.mjs";
import { projectRoot } from "../support/shared";

const NODE_GLOBALS = ["Buffer", "process", "global", "setImmediate", "clearImmediate", "__dirname", "__filename"];

/** Each use of Node in our own part of a web build, with its file. */
async function usesOfNode(entry) {
  const { outputFiles } = await build({
    ...entry,
    resolveExtensions: WEB.resolveExtensions,
    absWorkingDir: projectRoot,
    bundle: true,
    write: false,
    format: "esm",
    packages: "external",
    external: ["node:*"],
    define: Object.fromEntries(NODE_GLOBALS.map((name) => [name, `NODE_ONLY.${name}`])),
  });
  return outputFiles[0].text.split(/^\s*\/\/ (?=src\/|<stdin>)/m).flatMap((part) => {
    const uses = part.match(/NODE_ONLY\.\w+|globalThis\.(Buffer|process)|"node:[\w/]+"|\.unref\(/g) ?? [];
    return uses.map((use) => `${part.split("\n")[0]}: ${use}`);
  });
}

test.each(["src/extension/activate.ts", "src/library/index.ts"])("the web build of %s needs no Node", async (path) => {
  expect(await usesOfNode({ entryPoints: [path] })).toEqual([]);
});

test("a use of Node would be seen", async () => {
  const contents = 'import { sep } from "node:path"; setImmediate(() => Buffer.from(sep));';
  expect(await usesOfNode({ stdin: { contents } })).toEqual([
    '<stdin>: "node:path"',
    "<stdin>: NODE_ONLY.setImmediate",
    "<stdin>: NODE_ONLY.Buffer",
  ]);
});
