import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, parse } from "node:path";
import { afterAll, expect, test } from "vitest";
import { nodeRulesHost as host } from "../../src/io/rules-host";

const folder = mkdtempSync(join(tmpdir(), "rules-host-"));
const file = join(folder, "a.json");
writeFileSync(file, "[1]");
afterAll(() => rmSync(folder, { recursive: true }));

test("reads a file up to the limit", async () => {
  expect(String(await host.read(file, 3))).toBe("[1]");
  await expect(host.read(file, 2)).rejects.toThrow("the limit");
});

test("tells what is absent from what is no file", async () => {
  expect(await host.read(join(folder, "b.json"), 9)).toBeUndefined();
  expect(await host.read(join(file, "b.json"), 9)).toBeUndefined();
  await expect(host.read(folder, 1e6)).rejects.toThrow("not a regular file");
});

test("lists folders, up to the root", async () => {
  expect([await host.list(folder), await host.list(file)]).toEqual([["a.json"], []]);
  expect([host.parentOf(file), host.parentOf(parse(file).root)]).toEqual([folder, undefined]);
});
