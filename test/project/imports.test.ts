import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { projectRoot } from "../support/shared";

const read = (path) => readFileSync(join(projectRoot, path), "utf8");

/** Each source file, with the source files that it imports, for their types too. */
const imports = new Map<string, string[]>(
  ["src", "webview"]
    .flatMap((top) => readdirSync(join(projectRoot, top), { recursive: true }).map((name) => `${top}/${name}`))
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => /\.tsx?$/.test(path))
    .map((path) => [
      path,
      ts
        .preProcessFile(read(path))
        .importedFiles.flatMap(({ fileName }) => (fileName.startsWith(".") ? posix.join(path, "..", fileName) : []))
        .flatMap((stem) => [".ts", ".tsx", "/index.ts"].map((ending) => stem + ending))
        .filter((target) => existsSync(join(projectRoot, target))),
    ]),
);

test.each(["src/core", "webview"])("a folder of %s imports only from those above it in the architecture", (top) => {
  const listing = new RegExp(`^\\| \`${top}/([\\w-]+)\``, "gm");
  const order = [...read("docs/architecture.md").matchAll(listing)].map(([, name]) => name);
  const folderOf = (path) => new RegExp(`^${top}/([^/]+)/`).exec(path)?.[1];
  expect(order.toSorted()).toEqual([...new Set([...imports.keys()].flatMap((path) => folderOf(path) ?? []))].sort());

  const rank = (path) => order.indexOf(folderOf(path));
  const upward = [...imports].flatMap(([path, targets]) =>
    targets.filter((target) => folderOf(path) && rank(target) > rank(path)).map((target) => `${path} -> ${target}`),
  );
  expect(upward).toEqual([]);
});

test("no file imports itself, by any route", () => {
  const done = new Set();
  const cyclesFrom = (path, route) => {
    if (route.includes(path)) return [[...route.slice(route.indexOf(path)), path].join(" -> ")];
    if (done.has(path)) return [];
    done.add(path);
    return imports.get(path).flatMap((target) => cyclesFrom(target, [...route, path]));
  };
  expect([...imports.keys()].flatMap((path) => cyclesFrom(path, []))).toEqual([]);
});
