import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { formatWithOptions } from "node:util";
import { transformSync } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import * as library from "../../src/library";
import { manualBlocks, scratchFolder, serve } from "./support";

const blocks = manualBlocks();
const files = blocks.filter(({ name }) => name);
const AsyncFunction = (async () => {}).constructor;

test.each(blocks.filter(({ language }) => language === "ts"))("the example on line $line", async ({ code }) => {
  const [folder, home] = [scratchFolder(), process.cwd()];
  for (const { name, code } of files) writeFileSync(join(folder, name), code);
  process.chdir(folder);
  onTestFinished(() => process.chdir(home));
  const origin = await serve(({ url }, response) => response.end(files.find(({ name }) => url === `/${name}`).code));

  const printed = [];
  const scope = {
    load: (name) => (name === "csv-drawer" ? library : import(name)),
    fetch: (url, options) => fetch(origin + new URL(url).pathname, options),
    console: { log: (...values) => printed.push(formatWithOptions({ breakLength: Infinity, compact: 9 }, ...values)) },
  };
  const script = transformSync(code, { loader: "ts" }).code.replace(
    /^import (.*) from (.*);/gm,
    "const $1 = await load($2);",
  );
  await AsyncFunction(...Object.keys(scope), script)(...Object.values(scope));

  expect(printed).not.toEqual([]);
  expect(printed).toEqual([...code.matchAll(/^\/\/ => (.*)/gm)].map(([, line]) => line));
});
