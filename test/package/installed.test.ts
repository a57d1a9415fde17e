import { execFileSync, execSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, inject, test } from "vitest";
import { projectRoot } from "../support/shared";
import { installIn } from "./packed";

const home = mkdtempSync(join(tmpdir(), "csv-drawer-package-"));
afterAll(() => rmSync(home, { recursive: true }));

const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe" });

const tarball = () => inject("tarball");

/** A repository of the working tree, so that changes not yet committed are tested too. */
function gitUrl() {
  const repository = join(home, "repository");
  const names = run(projectRoot, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const name of names.filter((name) => name && existsSync(join(projectRoot, name)))) {
    cpSync(join(projectRoot, name), join(repository, name));
  }
  const git = (...args) => run(repository, "git", "-c", "user.name=Test", "-c", "user.email=test@example.com", ...args);
  git("init");
  git("add", ".");
  git("commit", "--no-gpg-sign", "-m", "Snapshot");
  return `git+${pathToFileURL(repository)}`;
}

describe.each([
  ["npm pack", tarball],
  ["a Git URL", gitUrl],
])("the package, installed from %s", (_name, source) => {
  const user = join(home, source.name);
  const node = (...args) => run(user, process.execPath, ...args);
  const use = String.raw`
    const text = "sku,color\nA1,Gren\n";
    const doc = parseDocument(text, { rules: { fields: [{ name: "color", type: "param", params: ["Green"] }] } });
    console.log(doc.errorCount, JSON.stringify(applyEdits(text, doc.setCell(2, 2, "Green"))));`;
  const printed = '1 "sku,color\\nA1,Green\\n"\n';

  beforeAll(() => {
    mkdirSync(user);
    installIn(user, source());
  }, 600_000);

  test("loads by import", () => {
    writeFileSync(join(user, "use.mjs"), `import { applyEdits, parseDocument } from "csv-drawer"; ${use}`);
    expect(node("use.mjs")).toBe(printed);
  });

  test("loads by require", () => {
    writeFileSync(join(user, "use.cjs"), `const { applyEdits, parseDocument } = require("csv-drawer"); ${use}`);
    expect(node("use.cjs")).toBe(printed);
  });

  test.each([
    ["nodenext", "nodenext", ["use.mts", "use.cts"]],
    ["bundler", "preserve", ["use.ts"]],
  ])("has types under %s, which need no other package", (resolution, module, names) => {
    const typed = `import { applyEdits, parseDocument } from "csv-drawer"; ${use}
      // @ts-expect-error Without real types this would pass.
      parseDocument(1);`;
    for (const name of names) writeFileSync(join(user, name), typed);
    const options = [
      "--noEmit",
      "--strict",
      "--skipDefaultLibCheck",
      "--module",
      module,
      "--moduleResolution",
      resolution,
    ];
    expect(node(join(projectRoot, "node_modules/typescript/bin/tsc"), ...options, ...names)).toBe("");
  });

  test("gives import and require the same exports, and finds the parts it loads on need", () => {
    const script = String.raw`
      import { createRequire } from "node:module";
      import * as imported from "csv-drawer";
      const required = createRequire(import.meta.url)("csv-drawer");
      console.log(Object.keys(required).filter((name) => imported[name] !== required[name]).length);
      const bytes = Buffer.from("id;town\n1;Köln\n", "latin1");
      const rules = { fields: [{ name: "town", rules: "regex:/^K.ln$/" }] };
      const record = await imported.readCsv(bytes, { rules }).read();
      console.log(record.get("town"), record.valid);`;
    writeFileSync(join(user, "both.mjs"), script);
    expect(node("both.mjs")).toBe("0\nKöln true\n");
  });

  test("has a command line that finds the parts it loads on need", () => {
    writeFileSync(join(user, "towns.csv"), Buffer.from("id;town\n1;München\n2;Köln\n3;Düsseldorf\n", "latin1"));
    // By its name, as a user's script runs it. On Windows that is a batch file.
    const program = join(user, "node_modules/.bin/csv-drawer");
    const json = execSync(`"${program}" convert towns.csv --to json`, { cwd: user, encoding: "utf8" });
    expect(JSON.parse(json)[0]).toEqual({ id: "1", town: "München" });
  });

  test("brings no dependency, source or test along", () => {
    const list = (path) => readdirSync(join(user, path)).filter((name) => !name.startsWith("."));
    expect(list("node_modules")).toEqual(["csv-drawer"]);
    expect(list("node_modules/csv-drawer")).toEqual(["LICENSE", "README.md", "dist", "package.json"]);
  });
});
