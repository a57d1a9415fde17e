import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compareFiles } from "../../../src/core/compare/comparison";
import { readChanges } from "../../../src/core/compare/read-changes";
import { ComparisonModel } from "../../../src/core/compare/table/comparison-model";
import { ChunkedText } from "../../../src/core/document/chunked-text";
import { DEFAULT_VIEW } from "../../../src/core/table/view/arrange";
import { fuzzAsync } from "../../support/fuzz";
import { MemoryFile } from "../../support/table";

async function slice(work) {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

async function* inTurns(pieces) {
  yield* pieces;
}

/** A comparison without an editor. */
async function compare(old, text, { key = ["id"], flavor = undefined } = {}) {
  const file = new MemoryFile(text, undefined, flavor);
  const messages = [];
  const window = { send: (message) => messages.push(message), slice, logError: (error) => error.stack };
  const model = new ComparisonModel(file, window, {
    readOld: async () => ({ name: "old.csv", text: ChunkedText.of(old), options: { flavor } }),
    describeNew: () => ({ name: "new.csv", options: file.options }),
    key: () => key,
    pacing: () => ({ slice, inTurns }),
  });
  file.listeners.push(() => model.changed());
  const ask = async (method, params) => {
    await model.answer({ id: 0, method, params });
    const reply = messages.findLast(({ type }) => type === "reply");
    if (!reply.ok) throw new Error(`${reply.reason}: ${reply.message}`);
    return reply.result;
  };
  const opened = await ask("open", { view: null });
  const state = () => messages.findLast(({ type }) => type === "table")?.state ?? opened;
  const columns = () => state().columns.map(({ column }) => column);
  const rows = async () => (await ask("readRows", { first: 1, count: 99, columns: columns(), find: null })).rows;
  const takeBack = (block, wholeRows = false) =>
    ask("takeBack", { version: state().version, block: { columns: columns(), ...block }, wholeRows });
  return { file, messages, ask, state, rows, takeBack };
}

const OLD = "id,name,n\n1,Hat,5\n2,Cap,6\n3,Bag,7\n";
const NEW = 'n;id;name\r\n9;3;"Bags"\r\n5;1;Hat\r\n8;4;Pin';
const summaries = (rows) => rows.map(({ change, row, cells }) => `${change.kind} ${row} ${cells[2].text}`);

test("a removed row stands below the row that it followed, and is found and sorted like any other", async () => {
  const { ask, rows } = await compare(OLD, NEW);
  expect(summaries(await rows())).toEqual(["changed 2 Bags", "removed 3 Cap", "added 4 Pin"]);
  const query = { text: "cap", matchCase: false, wholeCell: false, regex: false, columns: null };
  const from = { position: 1, column: 1 };
  expect(await ask("find", { query, from, backward: false, inclusive: false })).toEqual({ position: 2, column: 3 });
  await ask("setView", { view: { ...DEFAULT_VIEW, sort: { column: 1, descending: false } } });
  expect(summaries(await rows())).toEqual(["removed 3 Cap", "added 4 Pin", "changed 2 Bags"]);
  expect(await ask("locate", { row: 2, reveal: true })).toEqual({ position: 3 });
});

describe("taking back", () => {
  test("a cell keeps its quotes and its neighbours, in a sorted view too", async () => {
    const { file, ask, takeBack } = await compare(OLD, NEW);
    await ask("setView", { view: { ...DEFAULT_VIEW, sort: { column: 1, descending: false } } });
    expect(await takeBack({ top: 3, bottom: 3, columns: [3] })).toEqual({ cells: 1, rows: 0 });
    expect(file.text).toBe(NEW.replace("Bags", "Bag"));
  });

  test("all rows is one undo step, in the new file's flavor and order", async () => {
    const { file, state, takeBack } = await compare(OLD, NEW);
    expect(await takeBack({ top: 1, bottom: 3 }, true)).toEqual({ cells: 2, rows: 2 });
    expect(file).toMatchObject({ text: 'n;id;name\r\n7;3;"Bag"\r\n5;1;Hat\r\n6;2;Cap', undoSteps: 1 });
    expect(state().summary.text).toMatch(/^No differences in 3 rows/);
  });

  test("rows that return beside an empty cell which is filled do not run into it", async () => {
    const flavor = { header: true };
    const { file, takeBack } = await compare("a,id,b\n5,1,6\n7,2,8\n9,3,0", "a,id,b\n,2,", { flavor });
    await takeBack({ top: 1, bottom: 3 });
    expect(file.text).toBe("a,id,b\n5,1,6\n7,2,8\n9,3,0");
  });

  test("is refused if the file has changed since it was drawn", async () => {
    const { file, takeBack } = await compare(OLD, NEW);
    void file.type("9;3", "0;0;New\r\n9;3");
    await expect(takeBack({ top: 1, bottom: 1 })).rejects.toThrow("stale");
    expect(file.undoSteps).toBe(1);
  });

  test("everything leaves no row that differs", () => {
    const row = fc.tuple(fc.constantFrom("", "1", "2", "3", "4"), fc.constantFrom("a", "b", '"x,""y"""', '"l\nm"'));
    const text = fc
      .tuple(fc.array(row, { maxLength: 6 }), fc.constantFrom("\n", "\r\n"), fc.boolean())
      .map(
        ([rows, lineEnd, ends]) =>
          ["id,v", ...rows.map((cells) => cells.join(","))].join(lineEnd) + (ends ? lineEnd : ""),
      );
    const flavor = { header: true, delimiter: ",", quote: '"', footer: false };
    return fuzzAsync(
      fc.tuple(text, text, fc.constantFrom([], ["id"])),
      async ([old, text, key]) => {
        const { state, takeBack } = await compare(old, text, { key, flavor });
        await takeBack({ top: 1, bottom: state().positions }, true);
        expect(state().comparison.counts.changes).toBe(0);
      },
      150,
    );
  });
});

test("nothing else can edit the file", async () => {
  const { file, ask, state } = await compare(OLD, NEW);
  const { version } = state();
  await expect(ask("setCell", { version, row: 2, column: 1, value: "x" })).rejects.toThrow("read-only");
  await expect(ask("deleteRows", { version, top: 1, bottom: 1 })).rejects.toThrow("read-only");
  expect(file.text).toBe(NEW);
});

test("a file that stops being a table is said, and the comparison returns with it", async () => {
  const { file, messages, ask } = await compare(OLD, NEW);
  file.reload('[{"a": 1, "b": 2}]');
  await expect.poll(() => messages.findLast(({ type }) => type === "failure")?.message).toMatch(/This is JSON/);
  file.reload(OLD);
  await ask("filterChanges", { show: "all", column: null });
  expect(messages.findLast(({ type }) => type === "table" || type === "failure").state.positions).toBe(3);
});

test("a file that changes between two readings gives an error, and no wrong cells", async () => {
  let text = OLD.replace("Hat", "Hut");
  const files = [() => OLD, () => text].map((read) => ({ name: "a.csv", options: {}, text: () => inTurns([read()]) }));
  const comparison = await compareFiles(...files);
  text = OLD.replace("Hat", "Hit");
  await expect(readChanges(comparison, { visit: () => expect.unreachable() })).rejects.toThrow(
    "a.csv changed during the comparison",
  );
});
