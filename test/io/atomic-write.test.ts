import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { afterAll, beforeEach, describe, expect, test, vi } from "vitest";
import { AtomicFile, writeAtomically } from "../../src/io/atomic-write";
import { projectRoot } from "../support/shared";

const root = fs.mkdtempSync(join(tmpdir(), "csv-drawer-write-"));
afterAll(() => fs.rmSync(root, { recursive: true }));

const NEW = [Buffer.from("ne"), Buffer.from("w")];
let folder, path;
beforeEach(() => {
  folder = fs.mkdtempSync(join(root, "case-"));
  path = join(folder, "data.csv");
  fs.writeFileSync(path, "old");
});

const contents = () =>
  Object.fromEntries(fs.readdirSync(folder).map((name) => [name, fs.readFileSync(join(folder, name), "utf8")]));

test("replaces a file, and creates one, even with the longest name", async () => {
  const long = "n".repeat(255);
  await writeAtomically(path, NEW);
  await writeAtomically(join(folder, long), NEW);
  expect(contents()).toEqual({ "data.csv": "new", [long]: "new" });
  expect(process.listenerCount("SIGHUP")).toBe(0);
});

test("keeps the old file if the content fails, the last check refuses, or it is cancelled", async () => {
  const refuse = () => Promise.reject(new Error("refused"));
  async function* failing() {
    yield* NEW;
    await refuse();
  }
  await expect(writeAtomically(path, failing())).rejects.toThrow(/^refused$/);
  await expect(writeAtomically(path, NEW, { beforeReplace: refuse })).rejects.toThrow(/^refused$/);
  await expect(writeAtomically(path, NEW, { signal: AbortSignal.abort() })).rejects.toThrow("aborted");
  expect(contents()).toEqual({ "data.csv": "old" });
});

test("a discarded file cannot be committed", async () => {
  const file = await AtomicFile.create(path);
  file.discard();
  await expect(file.commit()).rejects.toThrow("already closed");
  expect(contents()).toEqual({ "data.csv": "old" });
});

test("refuses a read-only file, a folder, and a path in no folder", async () => {
  fs.chmodSync(path, 0o444);
  await expect(writeAtomically(path, NEW)).rejects.toThrow(`Cannot write ${path}: it is read-only.`);
  await expect(writeAtomically(folder, NEW)).rejects.toThrow("it is a folder");
  await expect(writeAtomically(join(folder, "no/x.csv"), NEW)).rejects.toThrow("no such file or folder");
  await expect(writeAtomically(join(folder, "no/"), NEW)).rejects.toThrow("it is a folder");
  expect(contents()).toEqual({ "data.csv": "old" });
});

describe.skipIf(process.platform === "win32")("on POSIX", () => {
  const isRoot = process.getuid?.() === 0;
  const bundle = join(root, "atomic-write.cjs");
  buildSync({
    entryPoints: [join(projectRoot, "src/io/atomic-write.ts")],
    outfile: bundle,
    bundle: true,
    platform: "node",
  });
  const program = (chunks, target = path, setup = "") => [
    "-e",
    `const { writeAtomically } = require(${JSON.stringify(bundle)}); ${setup};
     writeAtomically(${JSON.stringify(target)}, (async function* () { ${chunks} })()).catch((e) => console.error(e.message))`,
  ];

  test("keeps the mode", async () => {
    fs.chmodSync(path, 0o764);
    await writeAtomically(path, NEW);
    expect(fs.statSync(path).mode & 0o777).toBe(0o764);
  });

  test.runIf(isRoot)("keeps the owner", async () => {
    fs.chownSync(path, 1234, 5678);
    await writeAtomically(path, NEW);
    expect(fs.statSync(path)).toMatchObject({ uid: 1234, gid: 5678 });
  });

  test("follows links, also to a file that is yet to be made, but not in a circle", async () => {
    for (const [link, target] of Object.entries({ a: "b", b: "data.csv", dangling: "made.csv" })) {
      fs.symlinkSync(target, join(folder, link));
    }
    await writeAtomically(join(folder, "a"), NEW);
    await writeAtomically(join(folder, "dangling"), NEW);
    expect(fs.readlinkSync(join(folder, "a"))).toBe("b");
    expect(contents()).toMatchObject({ "data.csv": "new", "made.csv": "new" });
    fs.symlinkSync("loop", join(folder, "loop"));
    await expect(writeAtomically(join(folder, "loop"), NEW)).rejects.toThrow("in a circle");
  });

  async function killMidway(signal) {
    const stall = `yield Buffer.from("half"); console.log("midway"); await new Promise((go) => setTimeout(go, 60000));`;
    const child = spawn(process.execPath, program(stall));
    await once(child.stdout, "data");
    child.kill(signal);
    expect(await once(child, "exit")).toEqual([null, signal]);
  }

  test.each(["SIGINT", "SIGTERM"])("%s leaves the old file and nothing else", async (signal) => {
    await killMidway(signal);
    expect(contents()).toEqual({ "data.csv": "old" });
  });

  test("SIGKILL leaves the old file, and the next write tidies up", async () => {
    await killMidway("SIGKILL");
    expect(Object.values(contents())).toEqual(["half", "old"]);
    await writeAtomically(path, NEW);
    expect(contents()).toEqual({ "data.csv": "new" });
  });

  test("running out of room leaves the old file", () => {
    const limited = ["-c", 'ulimit -f 8; exec "$0" "$@"', process.execPath, ...program("yield Buffer.alloc(99999)")];
    expect(spawnSync("sh", limited, { encoding: "utf8" }).stderr).toContain("limit on a file's size");
    expect(contents()).toEqual({ "data.csv": "old" });
  });

  test.runIf(fs.existsSync("/dev/full"))("a full disk is named", async () => {
    await expect(writeAtomically("/dev/full", NEW)).rejects.toThrow("Cannot write /dev/full: the disk is full.");
  });

  test("a writable file in a read-only folder is refused", () => {
    fs.chmodSync(root, 0o755);
    fs.chmodSync(path, 0o666);
    fs.chmodSync(folder, 0o555);
    const run = spawnSync(process.execPath, program("", path, isRoot ? "process.setuid(65534)" : ""));
    fs.chmodSync(folder, 0o755);
    expect(String(run.stderr)).toContain("its folder is read-only");
  });

  test("/dev/stdout is written to, whether it is a pipe or a file that is appended to", () => {
    const piped = spawnSync(process.execPath, program("yield Buffer.alloc(900000)", "/dev/stdout", "process.stdout"));
    expect(piped.stdout).toHaveLength(900_000);
    const appending = fs.openSync(path, "a");
    spawnSync(process.execPath, program('yield Buffer.from("er")', "/dev/stdout"), { stdio: ["ignore", appending] });
    fs.closeSync(appending);
    expect(contents()).toEqual({ "data.csv": "older" });
  });
});

const setfacl = (...args) => spawnSync("setfacl", args).status === 0;
const accessListOf = (file) => spawnSync("getfacl", ["-cnp", file], { encoding: "utf8" }).stdout;

describe("an access control list", () => {
  beforeEach(({ skip }) => {
    if (!setfacl("-m", "u:12345:rw,g::-", path)) skip("needs setfacl (Debian's acl) and a file system with such lists");
  });

  test("is kept", async () => {
    const before = accessListOf(path);
    await writeAtomically(path, NEW);
    expect(before).toContain("user:12345:rw-\ngroup::---");
    expect(accessListOf(path)).toBe(before);
    expect(contents()).toEqual({ "data.csv": "new" });
  });

  test.for(["one program", "no temporary folder"])("is each file's own among many at once, with %s", async (how) => {
    const paths = [path, ...["a", "b", "sub/a"].map((name) => join(folder, name))];
    fs.mkdirSync(join(folder, "sub"));
    for (const other of paths.slice(1)) fs.writeFileSync(other, "old", { mode: 0o640 });
    expect([setfacl("-m", "u:777:r", paths[3]), setfacl("-dm", "u:54321:rw", folder)]).toEqual([true, true]);
    const before = paths.map(accessListOf);
    const scratch = fs.mkdtempSync(join(root, "scratch-"));
    vi.stubEnv("TMPDIR", how === "one program" ? scratch : join(scratch, "absent"));
    await Promise.all(paths.map((each) => writeAtomically(each, NEW))).finally(vi.unstubAllEnvs);
    expect(paths.map(accessListOf)).toEqual(before);
    expect(paths.map((each) => fs.readFileSync(each, "utf8"))).toEqual(["new", "new", "new", "new"]);
    expect(fs.readdirSync(scratch)).toEqual([]);
  });

  test("is not gained from the folder's default", async () => {
    expect([setfacl("-b", path), setfacl("-dm", "u:54321:rw", folder)]).toEqual([true, true]);
    const before = accessListOf(path);
    await writeAtomically(path, NEW);
    expect(accessListOf(path)).toBe(before);
  });
});
