import { statSync } from "node:fs";
import { expect, test } from "vitest";
import { applyEdits, findRules, fixFile, readDocument } from "../../src/library";
import { RULES, sandbox } from "./sandbox";

const TEXT =
  'sku,price,color,note\r\nA1,5,Golden,Köln\r\nA2,6,Gren,"a"\r\n\r\nA3,7,Golden,back\r\ndoor\r\nA4,8,Green,Jürgen\r\n';

test.each([false, true])("the library fixes as the command does (unsafe: %s)", async (unsafe) => {
  const bytes = Buffer.from(TEXT, "latin1");
  const { run, read, path } = sandbox({
    "a.csv": bytes,
    "b.csv": bytes,
    "x.csvrules.json": { ...RULES, files: ["*.csv"] },
  });
  const doc = await readDocument({ path: path("a.csv") }, { rules: await findRules(path("a.csv")) });
  const [{ fixed }] = JSON.parse(run(`fix a.csv --format json${unsafe ? " --unsafe" : ""}`).stdout).files;
  const expected = read("a.csv", "latin1");
  expect(expected).toContain(`A1,5,Gold,Köln\r\nA2,6,${unsafe ? "Green" : "Gren"},"a"`);

  expect(applyEdits(doc.text, doc.fixes({ unsafe }))).toBe(expected);
  expect(await fixFile(path("b.csv"), { unsafe })).toBe(fixed);
  expect(read("b.csv", "latin1")).toBe(expected);
});

test("fixFile does not write a file that needs no fix, or is no table", async () => {
  const { path, read } = sandbox({ "a.csv": "name,qty\nHat,4\n", "b.csv": '[{"a":"x","b":1},{"a":"y","b":2}]' });
  const { ino } = statSync(path("a.csv"));
  expect(await fixFile(path("a.csv"))).toBe(0);
  expect(statSync(path("a.csv")).ino).toBe(ino);
  await expect(fixFile(path("b.csv"))).rejects.toThrow("This is JSON");
  expect(read("b.csv")).toBe('[{"a":"x","b":1},{"a":"y","b":2}]');
});
