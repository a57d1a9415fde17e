// The table over a text on disk must do just what it does over one in memory.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import iconv from "iconv-lite";
import { afterAll, describe, expect, test } from "vitest";
import { CsvDocument } from "../../src/core/document/csv-document";
import { changeColumns } from "../../src/core/edits/column-edits";
import { columnEdits } from "../../src/core/edits/column-stream";
import { applyEdits, sortEdits } from "../../src/core/edits/edit";
import { Search } from "../../src/core/table/queries/search";
import { DEFAULT_VIEW } from "../../src/core/table/view/arrange";
import { View } from "../../src/core/table/view/view";
import { DiskText } from "../../src/io/disk-text/disk-text";
import { PackedEdits } from "../../src/io/disk-text/packed-edits";
import { PendingEdits } from "../../src/io/disk-text/pending-edits";
import { rewrite } from "../../src/io/disk-text/rewrite";
import { spliceUtf8 } from "../../src/io/disk-text/splice-utf8";
import { StoredFile } from "../../src/io/disk-text/stored-file";
import { TemporaryFile } from "../../src/io/disk-text/temporary-file";
import { fuzz, fuzzAsync } from "../support/fuzz";
import { block, finish, MemoryFile, openTable, Page } from "../support/table";

const folder = fs.mkdtempSync(join(tmpdir(), "csv-drawer-disk-table-"));
afterAll(() => fs.rmSync(folder, { recursive: true }));

let files = 0;

/** Treats a file of any size as a big one. */
class FileOnDisk extends MemoryFile {
  path = join(folder, `${++files}.csv`);
  workFiles = [];
  steps = [];

  constructor(content: string | Uint8Array, encoding?: string) {
    super("");
    fs.writeFileSync(this.path, content);
    this.disk = new DiskText(new StoredFile(this.path), encoding, this.openWorkFile);
    this.document = new CsvDocument(this.disk.text, this.options);
  }

  openWorkFile = () => this.workFiles[this.workFiles.push(new TemporaryFile(join(folder, "work"))) - 1];

  get openWorkFiles() {
    return this.workFiles.filter(({ descriptor }) => descriptor !== undefined).length;
  }

  *stage(edits) {
    const step = yield* rewrite(this.disk, edits, this.openWorkFile);
    const make = async () => this.restore(this.steps[this.steps.push(step) - 1].forward);
    return { make, discard: () => this.steps.includes(step) || step.discard() };
  }

  restore(snapshot) {
    this.disk.restore(snapshot);
    this.document.takeRewrite();
    this.version++;
    this.announce([]);
  }

  async saved() {
    await this.disk.save();
    return fs.readFileSync(this.path);
  }
}

async function openDiskTable(content: string | Uint8Array, encoding?: string) {
  const file = new FileOnDisk(content, encoding);
  while (!file.document.isDone) file.document.step();
  return new Page(file).open();
}

const lines = (count, line) => Array.from({ length: count }, (_, nth) => `${line(nth)}\n`).join("");
const mixed = (nth, range) => (Math.imul(nth + 1, 2654435761) >>> 8) % range;
const cell = fc.constantFrom(
  "",
  "a",
  " b",
  "é",
  "名😀",
  '"x,y"',
  '"l\r\nm"',
  '"q""r"',
  'a"b',
  '"open',
  "#c",
  "sep=",
  "12",
);
const row = fc.oneof({ weight: 5, arbitrary: fc.tuple(cell, cell, cell) }, fc.array(cell, { maxLength: 4 }));
const body = fc
  .array(fc.tuple(row, fc.constantFrom("\n", "\r\n")), { minLength: 1, maxLength: 8 })
  .map((rows) => rows.map(([cells, end]) => cells.join(",") + end).join(""));
const column = fc.integer({ min: 1, max: 3 });

describe("columns", () => {
  const request = fc.oneof(
    fc.tuple(fc.constant("insertColumns"), fc.record({ after: fc.nat(3), count: column })),
    fc.tuple(fc.constantFrom("deleteColumns", "duplicateColumns"), fc.record({ columns: fc.tuple(column) })),
    fc.tuple(
      fc.constant("moveColumns"),
      fc.tuple(column, fc.nat(3)).map(([first, after]) => ({ first, last: first, after })),
    ),
  );

  test("an ordinary row gets the text that any row would", () => {
    const plan = fc.array(fc.oneof(fc.nat(2), fc.constant("New")), { maxLength: 5 });
    const flavor = fc.record({ trailingDelimiter: fc.boolean(), quoteStyle: fc.constantFrom("minimal", "all") });
    fuzz(fc.tuple(body, plan, flavor), ([text, plan, flavor]) => {
      const { document } = new MemoryFile(`a,b,c\n${text}`, undefined, {
        delimiter: ",",
        header: 1,
        comment: "#",
        ...flavor,
      });
      const [change, expected] = [{ span: 3, plan }, []];
      for (const cursor = document.cursorAt(1); cursor.next();)
        expected.push(...changeColumns(cursor.snapshot(), change, 3));
      const edits = [...columnEdits(document.cursorAt(1), change, 3)].filter(Boolean);
      expect(applyEdits(`a,b,c\n${text}`, edits)).toBe(applyEdits(`a,b,c\n${text}`, expected));
    });
  });

  test("in memory, a change touches only the characters that differ", async () => {
    const page = await openTable("id,old,new,note\n1,SKU-10,SKU-20,x\n2,same,same,y\n");
    const made = [];
    page.file.listeners.push((edits) => made.push(...edits));
    await page.edit("moveColumns", { first: 2, last: 2, after: 3 });
    expect(made.map(({ start, end, text }) => [end - start, text])).toEqual([
      [7, "new,old"],
      [8, "20,SKU-1"],
    ]);
  });

  test("a change does not wait for the check, unless it may delete every column", async () => {
    const text = `a,b\n${lines(20_000, (nth) => `${nth},x`)}1,2,3\n`;
    const moved = await new Page(new FileOnDisk(text)).open();
    let wasIndexed = false;
    moved.onPause = () => void (wasIndexed ||= moved.file.document.isIndexed);
    await moved.edit("moveColumns", { first: 1, last: 1, after: 2 });
    expect([wasIndexed, moved.file.text.slice(-14)]).toEqual([false, "x,19999\n2,1,3\n"]);
    const emptied = await new Page(new FileOnDisk(text)).open();
    await emptied.edit("deleteColumns", { columns: [1, 2] });
    expect(emptied.file.text.slice(-3)).toBe("\n3\n");
  });

  test("any changes, edits and saves give the bytes that they would in memory, and can be undone", async () => {
    const step = fc.record({ request, types: fc.boolean(), saves: fc.boolean() });
    const check = async ([odd, steps]) => {
      // Long cells, so that the chunks end inside moved text.
      const plain = lines(40, (nth) => `${nth},"${"ü ".repeat(600)}",${"z".repeat(nth * 9)}`);
      const text = `\uFEFFid,note,size\n${plain}${odd}${plain}end,"",last`;
      const [disk, memory] = [await openDiskTable(text), await openTable(text)];
      const before = [];
      for (const { request, types, saves } of steps) {
        for (const page of types ? [disk, memory] : []) await page.edit("setCell", { row: 3, column: 1, value: "né" });
        const old = memory.file.text;
        for (const page of [disk, memory]) await page.edit(...request);
        if (disk.file.steps.length > before.length) before.push(old);
        expect(disk.file.text === memory.file.text).toBe(true);
        if (saves) expect((await disk.file.saved()).toString() === memory.file.text).toBe(true);
      }
      for (const { backward } of disk.file.steps.toReversed()) {
        disk.file.restore(backward);
        expect((await disk.file.saved()).toString() === before.pop()).toBe(true);
      }
    };
    await fuzzAsync(fc.tuple(body, fc.array(step, { minLength: 1, maxLength: 3 })), check, 12);
  });

  test.each(["windows-1251", "utf-16le"])("a move keeps the bytes of %s", async (name) => {
    const bytes = (line) => iconv.encode(lines(9000, line), name);
    const page = await openDiskTable(
      bytes((nth) => `Привет,${nth}`),
      name,
    );
    await page.edit("moveColumns", { first: 1, last: 1, after: 2 });
    expect((await page.file.saved()).equals(bytes((nth) => `${nth},Привет`))).toBe(true);
  });

  test("a bad byte moves with its cell, and a character with two codes is refused", async () => {
    const move = { first: 1, last: 1, after: 2 };
    const page = await openDiskTable(Buffer.from("name,id\nx\xff,1\n", "latin1"), "utf-8");
    await page.edit("moveColumns", move);
    expect((await page.file.saved()).toString("latin1")).toBe("id,name\n1,x\xff\n");
    const other = await openDiskTable(Buffer.from("name,id\n\x87\x90,1\n", "latin1"), "shift_jis");
    await expect(other.edit("moveColumns", move)).rejects.toThrow("would be saved as other bytes");
    expect(other.file.openWorkFiles).toBe(0);
  });

  test("a backup is the last snapshot and the edits since, from which the text is made again", async () => {
    const page = await openDiskTable(lines(12_000, (nth) => `é${nth},b`));
    await page.edit("deleteColumns", { columns: [2] });
    const [{ forward }] = page.file.steps;
    const pending = new PendingEdits();
    const edits = [{ start: 0, end: 1, text: "x" }];
    for (const change of [new PackedEdits([]), forward, new PackedEdits(edits)]) pending.add(change);
    expect([pending.base === forward, pending.list()]).toEqual([true, [edits]]);
    const copy = join(folder, "copy");
    for (const piece of forward.bytes()) fs.appendFileSync(copy, piece);
    const disk = new DiskText(new StoredFile(page.file.path), forward.encoding);
    disk.restore(finish(disk.readSnapshot(new StoredFile(copy))));
    expect(disk.text.read(0, Infinity) === lines(12_000, (nth) => `é${nth}`)).toBe(true);
  });
});

test.each([
  ["insertColumns", (page) => page.edit("insertColumns", { after: 1, count: 1 })],
  ["a sort", (page) => page.setView({ sort: { column: 2, descending: true } })],
])("Cancel ends %s, and leaves the text, the view and the disk as they were", async (_, start) => {
  const text = `id,size\n${lines(500, (nth) => `a${nth},${nth}`)}`;
  const page = await openDiskTable(text);
  page.onPause = () => page.file.openWorkFiles > 0 && page.ask("cancel");
  await expect(start(page)).rejects.toThrow("cancelled");
  expect([page.file.text, page.state.view.sort, page.file.openWorkFiles]).toEqual([text, null, 0]);
  expect(fs.readdirSync(join(folder, "work"))).toEqual([]);
});

test("the figures of a selection wait for a sort, and then are those of the sorted rows", async () => {
  const page = await openDiskTable(`id,size\n${lines(500, (nth) => `a${nth},${nth}`)}`);
  page.onPause = () => undefined;
  const sorting = page.setView({ sort: { column: 2, descending: true } });
  const figures = await page.ask("readFigures", { block: block(1, 2, 2) });
  await sorting;
  expect(figures).toMatchObject({ count: "2", sum: "997" });
  expect(await page.ask("readFigures", { block: block(1, 500, 2) })).toMatchObject({ count: "500", sum: "124,750" });
  await page.setView({ hidden: [{ first: 2, last: 401 }] });
  expect(await page.ask("readFigures", { block: block(1, 500, 2) })).toMatchObject({ count: "100", min: "400" });
});

test("the progress of a guess, a filter and a sort together never goes back", () => {
  const { document } = new MemoryFile(`id,size\n${lines(2000, (nth) => `a${nth},${mixed(nth, 99)}`)}`);
  const filters = [{ column: 1, test: { kind: "contains", text: "a" } }];
  const work = View.of(document, { ...DEFAULT_VIEW, filters, sort: { column: 2, descending: false } });
  const fractions = [...work].filter((fraction) => fraction !== undefined);
  expect(fractions.filter((fraction, nth) => fraction < fractions[nth - 1] - 1e-9)).toEqual([]);
  expect(fractions.at(-1)).toBeGreaterThan(0.9);
});

describe("a sort in several runs", () => {
  const padding = "x".repeat(400);
  const rows = Array.from({ length: 4000 }, (_, nth) => ({ id: String(nth), key: mixed(nth, 700) }));

  test.each([
    ["texts", (key) => `${padding} é${key}`],
    ["numbers too long for a double", (key) => `9${String(key).padStart(3, "0")}${"1".repeat(300)}`],
  ])("of %s is stable, and is copied in its order", async (_, write) => {
    const page = await openDiskTable(`id,key\n${lines(rows.length, (nth) => `${nth},${write(rows[nth].key)}`)}`);
    await page.setView({ sort: { column: 2, descending: true } });
    await page.ask("copy", { block: block(1, rows.length, 1, 2) });
    const ids = page.clipboard.split("\r\n").map((line) => line.split("\t")[0]);
    expect(ids).toEqual(rows.toSorted((a, b) => b.key - a.key).map(({ id }) => id));
    expect([page.file.workFiles.length, page.file.openWorkFiles]).toEqual([2, 0]);
  });
});

describe("Find", () => {
  test("its shortcuts pass over no cell that matches", () => {
    const part = fc.constantFrom(...'a b é É , " q r x . * ? + {0,1} {2} \\. \\d \\w [ab] (a) | ^ $ 😀 1'.split(" "));
    const parts = fc.array(part, { minLength: 1, maxLength: 3 }).map((parts) => parts.join(""));
    const text = fc.oneof(
      part,
      parts,
      fc.tuple(parts, parts).map((both) => both.join("|")),
    );
    const query = fc.record({ text, regex: fc.boolean(), matchCase: fc.boolean(), wholeCell: fc.boolean() });
    fuzz(fc.tuple(body, query), ([source, query]) => {
      let search;
      try {
        search = new Search(query, '"');
      } catch {
        fc.pre(false);
      }
      const { document } = new MemoryFile(source, undefined, { delimiter: ",", quote: '"', header: false });
      for (const cursor = document.cursorAt(1); cursor.next();) {
        const expected = cursor
          .cellTexts()
          .flatMap((cell, index) => (search.matches(index + 1, cell) ? index + 1 : []));
        expect([search.columnsIn(cursor), search.countIn(cursor)]).toEqual([expected, expected.length]);
        expect(expected.length === 0 || search.mayMatchIn(cursor.rowSource())).toBe(true);
      }
    });
  });

  test.each([
    ["a delimiter is no part of a cell", 'a,b,"a,b"', { text: "a,b" }, [3]],
    ["an escape is no part of a cell", '"x\\"",x\\,', { text: "x\\" }, [2]],
    ["an alternative that spans cells hides no other", "a,b", { text: "a,b|a", regex: true }, [1]],
  ])("%s", (_, source, query, columns) => {
    const flavor = { delimiter: ",", quote: '"', escape: "\\", header: false };
    const cursor = new MemoryFile(source, undefined, flavor).document.cursorAt(1);
    cursor.next();
    expect(new Search(query, '"').columnsIn(cursor)).toEqual(columns);
  });

  test.each([
    ["plain", {}],
    ["sorted", { sort: { column: 2, descending: false } }],
    ["filtered", { filters: [{ column: 2, test: { kind: "contains", text: "1" } }] }],
    ["partly hidden", { hidden: [{ first: 100, last: 6000 }] }],
  ])("goes from match to match in a %s view, and numbers each", async (_, view) => {
    const line = (nth) => `${nth},${mixed(nth, 97)}1,${nth % 2900 < 2 ? "Needle" : "hay hay"}`;
    const page = await openDiskTable(`id,key,word\n${lines(9000, line)}`);
    await page.setView(view);
    const all = Array.from({ length: 9000 }, (_, nth) => nth);
    if (view.sort) all.sort((a, b) => mixed(a, 97) - mixed(b, 97));
    if (view.hidden) all.splice(98, 5901, NaN);
    const expected = all.flatMap((nth, index) => (nth % 2900 < 2 ? { position: index + 1, column: 3 } : []));
    const query = { text: "needle" };
    for (const [nth, at] of expected.entries()) {
      expect(await page.ask("countMatches", { query, at })).toEqual({ total: expected.length, index: nth + 1 });
      expect(await page.ask("find", { query, from: at, backward: false })).toEqual(
        expected[(nth + 1) % expected.length],
      );
      expect(await page.ask("find", { query, from: at, backward: true })).toEqual(expected.at(nth - 1));
    }
  });
});

test("edits made in UTF-8 give the bytes of the edited text, or are left to the codec", () => {
  const unit = fc.constantFrom("a", "é", "名", "😀", "😀".repeat(200), "a".repeat(600));
  const text = fc.string({ unit, maxLength: 60, size: "max" });
  const step = fc.tuple(fc.oneof(fc.nat(30), fc.nat(3000)), fc.nat(12), fc.oneof(text, fc.constantFrom("", ",", "aé")));
  fuzz(fc.tuple(text, fc.array(step, { maxLength: 3 })), ([old, steps]) => {
    let at = 0;
    const next = (by) => (at = Math.min(old.length, at + by));
    const edits = sortEdits(steps.map(([kept, gone, text]) => ({ start: next(kept), end: next(gone), text })));
    const splitsPair = edits.some(({ start, end }) => [start, end].some((cut) => !old.slice(0, cut).isWellFormed()));
    const spliced = spliceUtf8(Buffer.from(old), edits);
    expect(spliced && Buffer.from(spliced).toString()).toBe(splitsPair ? undefined : applyEdits(old, edits));
  });
});
