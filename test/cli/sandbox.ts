import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, inject, onTestFinished, TestRunner } from "vitest";

export const RULES = {
  fields: [
    { name: "sku", required: true },
    { name: "price", rules: "numeric" },
    {
      name: "color",
      type: "param",
      params: [
        { id: 1, value: "Green" },
        { id: 4, value: "Gold" },
      ],
      missings: { Golden: { replace: 4 } },
    },
  ],
};

/** One unknown value, and one with a safe fix. */
export const FEED = {
  "feed.csv": "sku,price,color\nA1,5,green\nA2,6,Gren\nA3,7,Golden\n",
  "feed.csvrules.json": RULES,
};

export function feedOf(rows, row = (nth) => `A${nth},5,Golden`) {
  return `sku,price,color\n${Array.from({ length: rows }, (_, nth) => `${row(nth)}\n`).join("")}`;
}

/** A temporary folder with these files, in which the built command line runs as a process. An object becomes JSON. */
export function sandbox(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "csv-drawer-")));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const [cwd, temporary] = [join(root, "work"), join(root, "temporary")];
  for (const folder of [cwd, temporary]) mkdirSync(folder);
  const path = (name) => join(cwd, name);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content.constructor === Object ? JSON.stringify(content) : content);
  }

  const env = { PATH: process.env.PATH, TMPDIR: temporary, TERM: "xterm", NODE: process.execPath, CLI: inject("cli") };
  const argsOf = (line) => [inject("cli"), ...(Array.isArray(line) ? line : line.split(" "))];
  const execute = (program, args, options = {}) => {
    const settings = { cwd, maxBuffer: Infinity, timeout: 50_000, ...options, env: { ...env, ...options.env } };
    const { status, stdout, stderr } = spawnSync(program, args, settings);
    return { status, stdout: String(stdout), stderr: String(stderr), bytes: stdout };
  };
  /** In `script`, `cli` is the command line. */
  const shell = (script, options) => {
    TestRunner.getCurrentTest().context.skip(process.platform === "win32", "It needs a POSIX shell.");
    return execute("sh", ["-c", `cli() { "$NODE" "$CLI" "$@"; }; ${script}`], options);
  };
  return {
    path,
    shell,
    run: (line, options) => execute(process.execPath, argsOf(line), options),
    start: (line) => spawn(process.execPath, argsOf(line), { cwd, env }),
    /** Both streams, as a terminal of this width gets them. */
    inTerminal: (line, { columns = 80, ...options } = {}) =>
      execute("script", ["-qec", `stty cols ${columns}; "$NODE" "$CLI" ${line}`, "/dev/null"], options),
    read: (name, encoding = "utf8") => readFileSync(path(name), encoding),
    /** Temporary files too, so that none can be left behind unseen. */
    list: () => [...readdirSync(cwd), ...readdirSync(temporary)].sort(),
  };
}

export const hasTerminal = spawnSync("script", ["-qec", "true", "/dev/null"]).status === 0;

/** Status 2, and on standard error one line that names the cause. */
export function expectRefusal({ status, stderr }, cause) {
  expect(stderr).toMatch(/^csv-drawer: [^\n]+\n$/);
  expect(stderr).not.toContain("Unexpected failure");
  expect(stderr).toMatch(cause);
  expect(status).toBe(2);
}
