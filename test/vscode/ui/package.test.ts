import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { projectRoot, readJson } from "../../support/shared";

const { contributes } = readJson(join(projectRoot, "package.json"));

/** From the ZIP file's central directory. */
function namesIn(zip: Buffer) {
  const names = [];
  for (let at = zip.readUInt32LE(zip.length - 6); zip.toString("latin1", at, at + 4) === "PK\x01\x02";) {
    const [name, extra, comment] = [28, 30, 32].map((field) => zip.readUInt16LE(at + field));
    names.push(zip.toString("utf8", at + 46, at + 46 + name));
    at += 46 + name + extra + comment;
  }
  return names;
}

test("the VSIX holds only what it runs, and its manual, in under 4 MB", () => {
  const vsix = readFileSync(inject("vsix"));
  const files = namesIn(vsix).flatMap((name) => /^extension\/(.*)/.exec(name)?.[1].replace(/-\w{8}\./, ".") ?? []);
  const expected = `LICENSE.txt package.json readme.md
    dist/THIRD-PARTY-NOTICES.txt dist/csvrules.schema.json dist/extension.js dist/extension.web.js
    dist/vendor/iconv-lite.js dist/vendor/jschardet.js dist/vendor/re2js.js
    dist/vendor/fflate.js dist/vendor/numfmt.js dist/vendor/saxen.js
    dist/webview/codicon.ttf dist/webview/main.css dist/webview/main.js
    examples/feed/products.csv examples/feed/products.csvrules.json
    examples/feed/dictionaries/colors.json examples/feed/dictionaries/materials.csv`;
  const manual = ["docs", "media"]
    .flatMap((folder) => readdirSync(join(projectRoot, folder)).map((name) => `${folder}/${name}`))
    .filter((path) => /^docs.*md$|png$/.test(path));
  expect(files.sort()).toEqual([...expected.split(/\s+/), ...manual].sort());
  expect(vsix.length).toBeLessThan(4_000_000);
});

test("the public commands and settings stay, and the manual names each", () => {
  const commands = `openTable openTableToSide openDiskTable openText showInTable export fixAll checkAll createRules
    changeFlavor convertFlavor toggleAlignment openWorkbook openExample compareWith compareWithHead compareSelected`;
  const settings = "severity suspectValues thorough columnColors alignColumns";
  const ids = [
    ...contributes.commands.map(({ command }) => command),
    ...Object.keys(contributes.configuration.properties),
  ];
  expect(ids).toEqual(`${commands} ${settings}`.split(/\s+/).map((name) => `csvDrawer.${name}`));

  const manual = readFileSync(join(projectRoot, "docs/editor.md"), "utf8");
  expect(ids.filter((id) => !manual.includes(`\`${id}\``))).toEqual([]);
});
