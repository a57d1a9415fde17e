import { afterEach, describe, expect, test, vi } from "vitest";
import { cancelled } from "../../../src/core/table/refused";
import { rulesOf } from "../../support/documents";
import { block, MemoryFile, openTable, Page } from "../../support/table";

const TEXT = "sku,n\nA,3\nB,1\nC,2\n";
const LONG = `sku,n\n${Array.from({ length: 20_000 }, (_, nth) => `A${nth},${nth}\n`).join("")}`;
const SET = { row: 2, column: 2, value: "9" };
const SORT = { sort: { column: 2, descending: false } };

/** Runs once, in the middle of the next work. */
function meanwhile(page: Page, action: () => unknown) {
  page.onPause = () => {
    page.onPause = undefined;
    return action();
  };
}

afterEach(() => vi.restoreAllMocks());

describe("versions", () => {
  test("an edit's table event comes before its reply, and both have its version", async () => {
    const page = await openTable(TEXT);
    const { version } = page.state;
    expect(await page.edit("setCell", SET)).toMatchObject({ version: version + 1 });
    expect(page.messages[1]).toMatchObject({ type: "table", state: { version: version + 1 } });
    expect(await page.edit("setCell", SET)).toMatchObject({ version: version + 1 });
  });

  test("new rules are announced under the same version", async () => {
    const page = await openTable(TEXT);
    const { version } = page.state;
    page.file.configure({ rules: rulesOf({ fields: [{ name: "n", rules: "integer|max:2" }] }) });
    await page.setView({});
    expect(page.state).toMatchObject({ version, fields: [{ name: "n" }] });
  });

  test("an edit against other text, or another view, is refused", async () => {
    const page = await openTable(TEXT);
    const { version } = page.state;
    await page.setView(SORT);
    await expect(page.ask("deleteRows", { version, top: 1, bottom: 1 })).rejects.toThrow(/^stale/);
    meanwhile(page, () => page.file.type("A,3\n", ""));
    await expect(page.edit("clear", { block: block(1, 3, 1) })).rejects.toThrow(/^stale/);
    expect(page.file.text).toBe("sku,n\nB,1\nC,2\n");
  });

  test("of two edits against one version only the first is made", async () => {
    const page = await openTable(TEXT);
    const both = await Promise.allSettled([1, 2].map((top) => page.edit("deleteRows", { top, bottom: top })));
    expect([both.map(({ status }) => status), page.file.undoSteps]).toEqual([["fulfilled", "rejected"], 1]);
  });

  test("two tables of one file stay in step", async () => {
    const first = await openTable(TEXT);
    const second = await new Page(first.file).open(SORT);
    await first.edit("deleteRows", { top: 2, bottom: 2 });
    expect(await second.column()).toEqual(["C", "A"]);
    await second.edit("insertRows", { after: 1, count: 1 });
    expect(await first.column()).toEqual(["A", "C", ""]);
  });
});

describe("long work", () => {
  test("the first rows come before the rest is read, and the table then grows", async () => {
    const page = await new Page(new MemoryFile(LONG)).open();
    expect(page.state.complete).toBe(false);
    expect(page.state.positions).toBeLessThan(5000);
    await page.edit("setCell", SET);
    expect(page.file.document.isIndexed).toBe(false);
    expect(await page.ask("locate", { row: 20_001, reveal: true })).toEqual({ position: 20_000 });
  });

  test("the table keeps its length while it is checked again, and rows that are gone are not drawn", async () => {
    const page = await openTable(LONG);
    page.file.reload(LONG.slice(0, LONG.indexOf("A19990,")));
    const { rows } = await page.ask("readRows", { first: 19_989, count: 10, columns: [1], find: null });
    expect([page.state.positions, rows.length]).toEqual([20_000, 2]);
    await expect(page.edit("setCell", { ...SET, row: 20_000 })).rejects.toThrow("The file has no row 20,000.");
  });

  test("starts again when the file changes under it", async () => {
    const page = await openTable(TEXT);
    meanwhile(page, () => page.file.type("B,1", "B,5"));
    await page.setView(SORT);
    expect(await page.column()).toEqual([..."CAB"]);
  });

  test("a view that misses a change is worked out afresh", async () => {
    const page = await openTable(LONG);
    await page.setView({ filters: [{ column: 2, test: { kind: "between", min: null, max: 2 } }] });
    meanwhile(page, () => page.file.type("A2,2\n", ""));
    await page.file.type("A0,0\n", "");
    expect(await page.column()).toEqual(["A1"]);
  });

  test("a view gives way to the plain one when a row passes a limit", async () => {
    const page = await openTable(LONG);
    await page.setView({ show: "valid" });
    await page.file.type("A19999,", `A19999${",".repeat(250_001)}`);
    const { rows } = await page.ask("readRows", { first: 1, count: 1, columns: [1], find: null });
    expect([rows[0].row, page.state.view.show]).toEqual([2, "all"]);
    await expect(page.setView(SORT)).rejects.toThrow("the limit for a row");
  });

  test("is cancelled by a newer request of its kind, and by closing the table", async () => {
    const page = await openTable(TEXT);
    meanwhile(page, () => page.setView({ hidden: [{ first: 2, last: 2 }] }));
    await expect(page.setView(SORT)).rejects.toThrow(/^cancelled/);
    expect(await page.column()).toEqual(["2..2", "B", "C"]);
    meanwhile(page, () => page.model.dispose());
    await expect(page.ask("readProfile", { column: 1 })).rejects.toThrow(/^cancelled/);
  });

  test("shows its progress, and ends that", async () => {
    const page = await openTable(TEXT);
    let now = 0;
    vi.spyOn(performance, "now").mockImplementation(() => (now += 150));
    await page.setView(SORT);
    const tasks = page.messages.filter(({ type }) => type === "progress").map(({ task }) => task);
    expect([tasks[0].title, tasks.at(-1)]).toEqual(["Sorting", null]);
  });
});

describe("refusals", () => {
  test("a read-only file is not edited, but can be sorted", async () => {
    const page = await openTable(TEXT);
    page.file.extraStatus = { readOnly: "The file is read-only." };
    await expect(page.edit("setCell", SET)).rejects.toThrow("read-only: The file is read-only.");
    await page.setView(SORT);
    expect(page.file.text).toBe(TEXT);
  });

  test("what a file is too big for says so", async () => {
    const file = new MemoryFile(TEXT);
    file.extraStatus = {
      unavailable: { sort: "No sort.", insertColumns: "No columns." },
      editLimit: { rows: 2, message: "Too many." },
    };
    const page = await new Page(file).open(SORT);
    expect(page.state.view.sort).toBeNull();
    const paste = { block: block(1, 1, 2), hiddenColumns: [], text: "x\ty" };
    const query = { text: ".", regex: true, matchCase: false, wholeCell: false, columns: null };
    await expect(page.setView(SORT)).rejects.toThrow("unavailable: No sort.");
    await expect(page.edit("insertColumns", { after: 0, count: 1 })).rejects.toThrow("unavailable: No columns.");
    await expect(page.edit("paste", paste)).rejects.toThrow(
      "unavailable: In so big a file, a paste cannot add columns.",
    );
    await expect(page.edit("deleteRows", { top: 1, bottom: 3 })).rejects.toThrow("unavailable: Too many.");
    await expect(page.edit("replace", { query, replacement: "", at: null })).rejects.toThrow("unavailable: Too many.");
    expect(file.text).toBe(TEXT);
  });

  test("an edit that the file turns down leaves the table as it was", async () => {
    const page = await openTable(TEXT);
    vi.spyOn(page.file, "edit").mockRejectedValueOnce(cancelled()).mockRejectedValueOnce(new TypeError("Broken"));
    await expect(page.edit("deleteRows", { top: 1, bottom: 1 })).rejects.toThrow(/^cancelled/);
    await expect(page.edit("setCell", SET)).rejects.toThrow("failed: Failed: TypeError: Broken");
    await page.edit("setCell", SET);
    expect(await page.column(2)).toEqual([..."912"]);
  });

  test("a value that the flavor cannot write is named", async () => {
    const page = await openTable(TEXT, undefined, { quote: "" });
    await expect(page.edit("setCell", { ...SET, value: "1,5" })).rejects.toThrow('failed: "1,5" cannot be written');
  });
});

test("requests for the editor are passed on, but only safe links", async () => {
  const page = await openTable(TEXT);
  await page.ask("select", { row: 2, column: 1 });
  await page.ask("run", { command: "undo" });
  await page.ask("flushed", { token: 7 });
  await page.ask("openLink", { address: "https://shop.example" });
  await expect(page.ask("openLink", { address: "command:quit" })).rejects.toThrow(
    "is no http, https or mailto address",
  );
  expect(page.calls).toEqual([
    ["select", { row: 2, column: 1 }],
    ["run", "undo"],
    ["flushed", 7],
    ["openLink", "https://shop.example"],
  ]);
});

test("an empty file gets a header with its first row", async () => {
  const page = await openTable("", undefined, { header: 1 });
  await page.edit("insertRows", { after: 0, count: 1 });
  await page.edit("setCell", { row: 2, column: 1, value: "x" });
  expect(page.file.text).toBe('Column 1\n"x"\n');
});
