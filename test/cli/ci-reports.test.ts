import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sandbox } from "./sandbox";

const RULES = {
  fields: [
    { name: "color", type: "param", params: ["Gold"], missings: { Golden: "Gold" } },
    { name: "qty", rules: "integer" },
  ],
};

/** A file whose infos all come before its errors. */
function report(format, infos, errors) {
  const text = `color,qty\n${"Golden,1\n".repeat(infos)}${"Gold,x\n".repeat(errors)}`;
  const { run, path } = sandbox({ "a.csv": text, "a.csvrules.json": JSON.stringify(RULES) });
  expect(run(`check a.csv -f ${format} -o report`).status).toBe(1);
  return readFileSync(path("report"), "utf8");
}

test("GitHub gets ten annotations of a level, errors first, and the totals among them", () => {
  const lines = report("github", 11, 12).trimEnd().split("\n");
  expect(lines.map((line) => line.split(" ")[0])).toEqual([
    ...Array(10).fill("::error"),
    ...Array(10).fill("::notice"),
  ]);
  expect(lines.at(-1)).toMatch(/::12 errors and 11 infos in 23 rows.* Not shown: 4 more problems/);
});

test("SARIF has at most 25,000 results, errors first, with the totals and its rules described", () => {
  const [{ results, properties, invocations, tool }] = JSON.parse(report("sarif", 25_000, 3)).runs;
  expect(results).toHaveLength(25_000);
  expect(results.slice(0, 4).map(({ level }) => level)).toEqual(["error", "error", "error", "note"]);
  expect(properties).toEqual({ errors: 3, warnings: 0, notes: 25_000, omitted: 3 });
  expect(invocations[0].toolExecutionNotifications[0].message.text).toContain("Not listed: 3 more problems");
  expect(tool.driver.rules).toMatchObject([
    { id: "integer", fullDescription: { text: expect.stringContaining("A whole number") } },
    { id: "replaced-value", shortDescription: { text: "The rules replace this value with another" } },
  ]);
});
