import { once } from "node:events";
import { appendFileSync, chmodSync, lstatSync, statSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { expectRefusal, FEED, feedOf, sandbox } from "./sandbox";

const NAMES = Object.keys(FEED);
const LONG = feedOf(20_000, (nth) => `${"A".repeat(1000)},5,${nth % 500 ? "Gold" : "Golden"}`);

/** Starts the command, and gives it once it has written a part of the new file. */
async function midWrite({ start, list, path }, line) {
  const child = start(line);
  const ended = once(child, "exit");
  const hasBegun = () => list().some((name) => !NAMES.includes(name) && statSync(path(name)).size > 0);
  await expect.poll(hasBegun, { interval: 2, timeout: 30_000 }).toBe(true);
  return { child, ended };
}

describe.each([
  ["fix", (name) => `fix ${name} --rules feed.csvrules.json`],
  [
    "convert onto its input",
    (name) => `convert ${name} --rules feed.csvrules.json --to csv --params values -o ${name}`,
  ],
])("%s", (_, commandFor) => {
  const command = commandFor("feed.csv");

  test("leaves the old file when killed, and the next run clears up", async () => {
    const box = sandbox({ ...FEED, "feed.csv": LONG });
    const { child, ended } = await midWrite(box, command);
    child.kill("SIGKILL");
    await ended;
    expect(box.read("feed.csv") === LONG).toBe(true);
    box.run(command);
    expect(box.read("feed.csv") === LONG.replaceAll("Golden", "Gold")).toBe(true);
    expect(box.list()).toEqual(NAMES);
  });

  test("leaves the old file and nothing else when interrupted", async () => {
    const box = sandbox({ ...FEED, "feed.csv": LONG });
    const { child, ended } = await midWrite(box, command);
    child.kill("SIGINT");
    expect(await ended).toEqual([null, "SIGINT"]);
    expect(box.read("feed.csv") === LONG).toBe(true);
    expect(box.list()).toEqual(NAMES);
  });

  test("gives way to a program that changes the file meanwhile", async () => {
    const box = sandbox({ ...FEED, "feed.csv": LONG });
    const { ended } = await midWrite(box, command);
    appendFileSync(box.path("feed.csv"), "B1,5,Green\n");
    expect(await ended).toEqual([2, null]);
    expect(box.read("feed.csv") === `${LONG}B1,5,Green\n`).toBe(true);
  });

  test("leaves the old file when there is no room for the new one", () => {
    const { shell, read, list } = sandbox({ ...FEED, "feed.csv": feedOf(2000) });
    expectRefusal(shell(`ulimit -f 8; cli ${command}`), "Cannot write feed.csv: it would pass the limit");
    expect(read("feed.csv")).toBe(feedOf(2000));
    expect(list()).toEqual(NAMES);
  });

  test("refuses a read-only file", () => {
    const { run, read, path } = sandbox(FEED);
    chmodSync(path("feed.csv"), 0o444);
    expectRefusal(run(command), "Cannot write feed.csv: it is read-only");
    expect(read("feed.csv")).toBe(FEED["feed.csv"]);
  });

  test("follows a link, and keeps the mode", () => {
    const { run, read, path } = sandbox({ ...FEED, "feed.csv": feedOf(1) });
    chmodSync(path("feed.csv"), 0o640);
    symlinkSync("feed.csv", path("link.csv"));
    expect(run(commandFor("link.csv")).status).toBe(0);
    expect(read("feed.csv")).toBe("sku,price,color\nA0,5,Gold\n");
    expect(lstatSync(path("link.csv")).isSymbolicLink()).toBe(true);
    expect(statSync(path("feed.csv")).mode & 0o777).toBe(0o640);
  });
});

test("a read-only file that needs no fix is fine", () => {
  const { run, path } = sandbox({ "a.csv": "name,size\nhat,3\n" });
  chmodSync(path("a.csv"), 0o444);
  expect(run("fix a.csv")).toMatchObject({
    status: 0,
    stdout: "Nothing to fix. Well formed; no rules apply. No problems in the structure of 1 row of a.csv.\n",
  });
});

test.each(["check", "fix --dry-run", "parse", "sniff", "draw", "infer"])(
  "%s never writes over its input",
  (command) => {
    const { run, read, path } = sandbox(FEED);
    symlinkSync("feed.csv", path("link.csv"));
    expectRefusal(run(`${command} feed.csv --output link.csv`), "is the input");
    expect(read("feed.csv")).toBe(FEED["feed.csv"]);
  },
);

test("output appended to the input is refused, as it would be read again without end", () => {
  const { shell, read } = sandbox(FEED);
  expectRefusal(shell("cli convert feed.csv --to csv >> feed.csv"), "is the input");
  expect(read("feed.csv")).toBe(FEED["feed.csv"]);
});
