import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { findRules, loadRules, parseDocument, ProblemError, readCsv, readDocument } from "../../src/library";
import { projectRoot } from "../support/shared";
import { scratchFile } from "./support";

const TEXT = "id,qty\n1,5\n2,many\n1,7\n";
const rules = {
  fields: [
    { name: "id", rules: "unique" },
    { name: "qty", rules: "required|integer" },
  ],
};

test("a reader and a document find the same problems and fields", async () => {
  const path = join(projectRoot, "examples/feed/products.csv");
  const rules = await findRules(path);
  const reader = readCsv({ path }, { rules, suspects: true });
  const records = await reader.all();
  const doc = await readDocument({ path }, { rules });
  expect(doc.errorCount).toBeGreaterThan(0);
  expect([...(await reader.head()).problems, ...records.flatMap(({ problems }) => problems)]).toEqual([
    ...doc.problems(),
  ]);
  for (const { row, valid, fields } of records) expect(doc.row(row)).toMatchObject({ valid, fields });
});

describe("a processor", () => {
  test("gets each record in its hook, in order and one at a time, then the end", async () => {
    const calls = [];
    const counts = await readCsv(TEXT, { rules }).process({
      record: ({ row }) => setImmediate().then(() => calls.push(row)),
      invalid: ({ row }, [problem]) => calls.push(`${row} ${problem.code}`),
      end: ({ invalid }) => calls.push(`${invalid} invalid`),
    });
    expect(calls).toEqual([2, "3 integer", "4 unique", "2 invalid"]);
    expect(counts).toEqual({ valid: 1, invalid: 2 });
  });

  test("without rules takes every sound record for valid", async () => {
    expect(await readCsv(TEXT).process({})).toEqual({ valid: 3, invalid: 0 });
  });

  test("without a hook for invalid records stops at one, and does not end", async () => {
    const calls = [];
    const run = readCsv(TEXT, { rules }).process({
      record: ({ row }) => calls.push(row),
      end: () => calls.push("end"),
    });
    await expect(run).rejects.toThrow(/^Row 3, column 2: .*"many"/);
    expect(calls).toEqual([2]);
  });

  test("gets no record of a file that lacks a required column", async () => {
    const calls = [];
    const hooks = { record: () => calls.push("record"), invalid: () => calls.push("invalid") };
    const run = readCsv("id\n1\n", { rules }).process(hooks);
    await expect(run).rejects.toMatchObject({ problem: { code: "missing-column" } });
    expect(calls).toEqual([]);
  });

  test("with a mistyped hook is refused", async () => {
    await expect(readCsv(TEXT).process({ recrod() {} })).rejects.toThrow(
      'Unknown hook "recrod". Did you mean "record"?',
    );
  });

  test("may be an instance of a class", async () => {
    class Collector {
      rows = [];
      record({ row }) {
        this.rows.push(row);
      }
    }
    const collector = new Collector();
    await readCsv(TEXT).process(collector);
    expect(collector.rows).toEqual([2, 3, 4]);
  });
});

describe("stopAtError", () => {
  test("gives the records before the first error, then throws it", async () => {
    const reader = readCsv(TEXT, { rules, stopAtError: true });
    expect((await reader.read()).row).toBe(2);
    const error = await reader.read().catch((error) => error);
    expect(error).toBeInstanceOf(ProblemError);
    expect(error.problem).toMatchObject({ code: "integer", row: 3, column: 2, text: "many" });
  });

  test("also stops at a missing column, before any record", async () => {
    const reading = readCsv("id\n1\n", { rules, stopAtError: true }).read();
    await expect(reading).rejects.toMatchObject({ problem: { code: "missing-column" } });
  });
});

describe("rules", () => {
  test("may be JSON text, or a Table Schema", () => {
    expect(parseDocument(TEXT, { rules: `// Feed\n${JSON.stringify(rules)}` }).errorCount).toBe(2);
    const schema = { fields: [{ name: "id" }, { name: "qty", type: "integer" }] };
    expect(parseDocument(TEXT, { rules: schema }).errorCount).toBe(1);
  });

  test("with an error throw, and name its place", () => {
    const broken = { fields: [{ name: "id", rules: "uniqe" }] };
    for (const use of [parseDocument, readCsv]) {
      expect(() => use(TEXT, { rules: broken })).toThrow(/^The rules cannot be used. fields\[0\].rules: .*"uniqe"/);
    }
  });

  test("that were not awaited are refused, not taken for none", () => {
    expect(() => readCsv(TEXT, { rules: Promise.resolve(rules) })).toThrow("not a promise");
  });

  test("are loaded with their dictionaries and warnings", async () => {
    const field = { name: "qty", type: "param", params: "words.json", missings: { few: 9 } };
    const { path } = scratchFile(JSON.stringify({ fields: [field] }), "feed.csvrules.json");
    await expect(loadRules(path)).rejects.toThrow("words.json");
    writeFileSync(join(dirname(path), "words.json"), '["5", "many"]');
    const loaded = await loadRules(path);
    expect(loaded).toEqual({ file: path, warnings: [expect.stringContaining("9")] });
    expect(parseDocument(TEXT, { rules: loaded }).missing()).toMatchObject([{ text: "7" }]);
  });

  test("that are not found check nothing", async () => {
    const none = await findRules(scratchFile(TEXT).path);
    expect([none.file, parseDocument(TEXT, { rules: none }).errorCount]).toEqual([undefined, 0]);
  });
});
