// The library in a user's bundle, made with no plugin, alias or polyfill.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { workbookOf } from "../support/workbooks";
import { useInstalledPackage } from "./packed";

const project = useInstalledPackage();
const bytesOf = (bytes) => `new Uint8Array([${[...bytes]}])`;

/** It reaches every package that is loaded on need. */
const PROGRAM = String.raw`
  import * as csv from "csv-drawer";
  const firstRecord = async (...args) => {
    const record = await csv.readCsv(...args).read();
    return [record.get("town"), record.valid];
  };
  async function main() {
    const text = "sku,color\nA1,Gren\n";
    const doc = csv.parseDocument(text, { rules: { fields: [{ name: "color", type: "param", params: ["Green"] }] } });
    const rules = { fields: [{ name: "town", rules: "regex:/^K.ln$/" }] };
    const written = [];
    await csv.writeCsv(new WritableStream({ write: (bytes) => void written.push(...bytes) }), [["é", "a,b"]]);
    return {
      fixed: csv.applyEdits(text, doc.setCell(2, 2, [...doc.problems()][0].suggestions[0])),
      codePage: await firstRecord(${bytesOf(Buffer.from("id;town\n1;Köln\n", "latin1"))}, { rules }),
      workbook: await firstRecord(${bytesOf(
        workbookOf({
          Towns: [
            ["id", "town"],
            [1, "Oslo"],
          ],
        }),
      )}, { rules }),
      long: (await csv.readDocument("id,town\n" + "1,Oslo\n".repeat(100000))).rowCount,
      shop: csv.parseDocument("Handle,Title,Variant Price\ncup,Cup,free\n", { rules: { extends: "shopify" } }).errorCount,
      changed: (await csv.diffCsv("id,n\nA,1\n", "id,n\nA,2\n", { key: ["id"] })).changed.length,
      written: new TextDecoder().decode(new Uint8Array(written)).trim(),
      byPath: await firstRecord({ path: "towns.csv" }).catch((error) => error instanceof csv.CsvError && error.message),
    };
  }
  main().then(JSON.stringify, (error) => JSON.stringify(error.stack)).then((json) => console.log(json));`;

const RESULT = {
  fixed: "sku,color\nA1,Green\n",
  codePage: ["Köln", true],
  workbook: ["Oslo", false],
  long: 100_001,
  shop: 1,
  changed: 1,
  written: 'é,"a,b"',
};

async function bundle(options) {
  const stdin = { contents: PROGRAM, resolveDir: project };
  const { outputFiles, warnings } = await build({ stdin, bundle: true, write: false, ...options });
  expect(warnings).toEqual([]);
  return outputFiles[0].text;
}

test.each(["browser", "neutral"])(
  "bundles for the platform %s, and runs with the web's globals alone",
  async (platform) => {
    const code = await bundle({ platform, format: "iife" });
    const web = {
      TextDecoder,
      TextEncoder,
      Uint8Array,
      URL,
      Blob,
      WritableStream,
      MessageChannel,
      atob,
      AbortController,
      AbortSignal,
      setTimeout,
    };
    const printed = await new Promise((log) => runInNewContext(code, { ...web, console: { log } }));
    expect(JSON.parse(printed)).toEqual({
      ...RESULT,
      byPath: expect.stringContaining("A browser has no files by path"),
    });
  },
);

test.each([
  ["esm", "bundle.mjs"],
  ["cjs", "bundle.cjs"],
])("bundles for Node as %s, and still reads files", async (format, name) => {
  writeFileSync(join(project, name), await bundle({ platform: "node", format }));
  writeFileSync(join(project, "towns.csv"), "id,town\n1,Bern\n");
  const printed = execFileSync(process.execPath, [name], { cwd: project, encoding: "utf8" });
  expect(JSON.parse(printed)).toEqual({ ...RESULT, byPath: ["Bern", true] });
});
