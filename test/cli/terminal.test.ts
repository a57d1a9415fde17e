import { stripVTControlCharacters } from "node:util";
import stringWidth from "string-width";
import { describe, expect, test } from "vitest";
import { FEED, hasTerminal, sandbox } from "./sandbox";

const ACTIVE = "\x1b]0;title\x07\x9b2J\x7f\u202E";
const NAME = `a${ACTIVE}\n.csv`;
const HOSTILE = {
  [NAME]: `sku,price${ACTIVE},color\nA1,5,Golden\nA2,${ACTIVE},Gr${ACTIVE}en\n`,
  "rules.json": { ...FEED["feed.csvrules.json"], fieldsOrder: ["sku", "price", "color"] },
};
const controlsIn = (text) => text.replace(/\r?\n/g, "").match(/[\p{Cc}\u202E]/gu) ?? [];

test.each(["check", "check -f json", "check -f github", "check -f sarif", "parse", `parse -o "absent/${NAME}"`])(
  "%s has no control character in it, even through a pipe",
  (command) => {
    const { stdout, stderr } = sandbox(HOSTILE).shell(`cli ${command} a*.csv -r rules.json`);
    expect(stdout + stderr).toContain("title");
    expect(controlsIn(stdout + stderr)).toEqual([]);
  },
);

test("converted data goes through a pipe unaltered", () => {
  expect(sandbox(HOSTILE).shell("cli convert a*.csv --to csv").stdout).toBe(HOSTILE[NAME]);
});

describe.skipIf(!hasTerminal)("in a terminal", () => {
  const colourless = { env: { NO_COLOR: "1" } };

  test.each(["convert --to csv", "fix --dry-run", "fix -o -", "infer"])(
    "%s spells out control characters",
    (command) => {
      const { stdout } = sandbox(HOSTILE).inTerminal(`${command} a*.csv -r rules.json`, colourless);
      expect(stdout).toContain("]0;title");
      // A slow machine may draw the progress bar, whose own sequences all start with "ESC [".
      expect(controlsIn(stdout.replaceAll("\r\x1b[", "").replaceAll("\x1b[?7", ""))).toEqual([]);
    },
  );

  test("has colour, unless NO_COLOR is set", () => {
    const { inTerminal } = sandbox(FEED);
    expect(inTerminal("check feed.csv").stdout).toContain("\x1b[1;31mGren\x1b[0m");
    expect(inTerminal("check feed.csv", colourless).stdout).not.toContain("\x1b[0m");
  });

  test("wraps a message, and cuts a long line around the fault", () => {
    const text = `sku,price,color,note\n${"帽".repeat(300)},5,Gren,${"y".repeat(300)}\n`;
    const { stdout } = sandbox({ ...FEED, "feed.csv": text }).inTerminal("check feed.csv", { columns: 60 });
    // A slow machine draws the progress bar first.
    const report = stdout.split("\r\x1b[2K").at(-1);
    const [first, second, line, pointer] = stripVTControlCharacters(report).split("\r\n");
    expect(first).toBe('feed.csv:2:304: error: "Gren" is not a known color. Did you');
    expect(second).toBe('       mean "Green"? [unknown-value]');
    expect(line).toMatch(/^ {3}2 \| …帽+,5,Gren,y+…$/);
    expect(stringWidth(line)).toBeLessThan(60);
    expect(pointer.indexOf("^")).toBe(stringWidth(line.slice(0, line.indexOf("Gren"))));
  });

  test("shows progress for long work, and clears it", () => {
    const { shell, inTerminal } = sandbox(FEED);
    shell("mkfifo slow.csv");
    const { stdout } = inTerminal(`check slow.csv & { sleep 1; cat feed.csv; } > slow.csv; wait`, colourless);
    expect(stdout).toContain("0 MB  Checking slow.csv");
    expect(stdout.split("\r\x1b[2K").at(-1)).toMatch(/^slow\.csv: info: No rules apply/);
  });
});
