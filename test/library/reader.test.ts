import { createReadStream } from "node:fs";
import { PassThrough, Readable } from "node:stream";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { describe, expect, test, vi } from "vitest";
import { CsvError, flavors, readCsv } from "../../src/library";
import { cellsOf, scratchFile } from "./support";

const TEXT = 'name,qty\nHat,1\n"Bag,\nlarge",2\n';
const CELLS = [
  ["Hat", "1"],
  ["Bag,\nlarge", "2"],
];

/** A source without an end, which tells how much was taken from it. */
function endless() {
  const source = { pieces: 0, isClosed: false };
  async function* pieces() {
    try {
      yield "name,qty\n";
      for (; ; source.pieces++) yield "Hat,1\n".repeat(1000);
    } finally {
      source.isClosed = true;
    }
  }
  return Object.assign(source, { [Symbol.asyncIterator]: pieces });
}

describe("sources", () => {
  test.each([
    ["a string", () => TEXT],
    ["bytes", () => new TextEncoder().encode(TEXT)],
    ["a path", () => scratchFile(TEXT)],
    ["a file: URL", () => ({ path: pathToFileURL(scratchFile(TEXT).path) })],
    ["a Node stream", () => createReadStream(scratchFile(TEXT).path, { highWaterMark: 3 })],
    ["a stream of text", () => Readable.from([...TEXT])],
    ["a web stream", () => new Blob([TEXT]).stream()],
    ["a response", () => new Response(TEXT)],
  ])("%s", async (_name, source) => expect(await cellsOf(source())).toEqual(CELLS));

  test("a string is never taken for a path", async () => {
    const { path } = scratchFile(TEXT);
    expect(await cellsOf(path, { flavor: "php" })).toEqual([[path]]);
  });

  test.each([
    [42, "not from a number"],
    [null, "not from null"],
    [{ toString: () => TEXT }, "not from an object"],
    [Promise.resolve(TEXT), "not from a promise"],
    [{ path: 1 }, "A path must be a string, not a number"],
    [{ path: new URL("http://127.0.0.1/a.csv") }, "must be a file: URL"],
  ])("%s is refused", (source, message) => expect(() => readCsv(source)).toThrow(message));

  test("a missing file is named", async () => {
    const file = scratchFile();
    await expect(cellsOf(file)).rejects.toThrow(`Cannot read ${file.path}: there is no such file or folder.`);
  });

  test("an empty file has no records", async () => expect(await cellsOf(scratchFile(""))).toEqual([]));

  test("a line may be longer than any buffer, and a line of 0 is data", async () => {
    const long = "x".repeat(200_000);
    expect(await cellsOf(`"code"\r\n${long}\r\n0\r\n`, { flavor: { header: 1 } })).toEqual([[long], ["0"]]);
  });

  test("only as much is read as is asked for, and leaving the loop closes the source", async () => {
    const source = endless();
    for await (const { row } of readCsv(source)) if (row === 50_000) break;
    expect(source.pieces).toBeLessThan(55);
    await vi.waitFor(() => expect(source.isClosed).toBe(true));
  });
});

describe("encodings", () => {
  const bytes = Buffer.from([...Buffer.from("id;name\n1;"), 0xcf, 0xf0, 0xe8, 0xe2, 0xe5, 0xf2, 0x0a]);

  test("a stated one, in the flavor or in the rules", async () => {
    const flavor = { encoding: "cp1251" };
    expect(await cellsOf(bytes, { flavor })).toEqual([["1", "Привет"]]);
    expect(await cellsOf(bytes, { rules: { flavor } })).toEqual([["1", "Привет"]]);
  });

  test("a guess is reported as one", async () => {
    const head = await readCsv(Buffer.from("id;town\n1;München\n2;Köln\n", "latin1")).head();
    expect(head.flavor.encoding).toBe("windows-1252");
    expect(head.problems).toMatchObject([{ code: "encoding", severity: "info" }]);
  });

  test.each(["utf8", "utf16le"])("a byte order mark in %s is no part of the header", async (encoding) => {
    expect((await readCsv(Buffer.from(`\uFEFF${TEXT}`, encoding)).head()).headers).toEqual(["name", "qty"]);
  });
});

describe("flavors", () => {
  test("what is not stated is sniffed", async () => {
    const { flavor } = await readCsv("'name';'qty'\r\n'a;b';'1'\r\n'c';'2'\r\n").head();
    expect(flavor).toMatchObject({ delimiter: ";", quote: "'", lineEnd: "\r\n", header: 1, quoteStyle: "all" });
  });

  test("a named one leaves the header to be found", async () => {
    expect(await cellsOf('name\tqty\n"a\\"b"\t1\n', { flavor: "unixTab" })).toEqual([['a"b', "1"]]);
    expect(await cellsOf("1,2\n3,4\n", { flavor: flavors.excel })).toHaveLength(2);
  });

  test("a column of dates is one column", async () => {
    expect(await cellsOf("day\n2024-05-01\n2024-05-02\n")).toEqual([["2024-05-01"], ["2024-05-02"]]);
  });

  test("they cannot be changed", async () => {
    const { flavor } = await readCsv(TEXT).head();
    for (const frozen of [flavors.excel, flavor]) expect(() => (frozen.delimiter = ";")).toThrow(TypeError);
  });

  test.each([
    [{ flavor: { delimeter: ";" } }, 'Unknown flavor attribute "delimeter". Did you mean "delimiter"?'],
    [{ flavor: { delimiter: 1 } }, 'The flavor attribute "delimiter" must be a string, not a number.'],
    [{ flavor: { lineEnd: "lf" } }, String.raw`must be "\n" or "\r\n" or "\r", not "lf".`],
    [{ flavor: { header: 0 } }, "The header must be true, false or a row number from 1, not 0."],
    [{ flavor: { encoding: "klingon" } }, "klingon"],
    [{ flavor: "lotus" }, 'Unknown flavor "lotus"'],
    [{ delimiter: ";" }, 'Unknown option "delimiter".'],
    [null, "The options must be an object, not null."],
  ])("%j is refused", (options, message) => {
    expect(() => readCsv(TEXT, options)).toThrow(CsvError);
    expect(() => readCsv(TEXT, options)).toThrow(message);
  });
});

describe("the position", () => {
  test("read gives one record at a time, and a loop goes on from there", async () => {
    const reader = readCsv(TEXT);
    expect((await reader.read()).row).toBe(2);
    expect((await reader.all()).map(({ row }) => row)).toEqual([3]);
    expect([await reader.read(), await reader.read()]).toEqual([undefined, undefined]);
  });

  test("rewind, or a loop after the end, starts below the header again", async () => {
    const reader = readCsv(scratchFile(TEXT));
    await reader.read();
    await reader.rewind();
    expect((await reader.read()).row).toBe(2);
    await reader.close();
    expect(await reader.read()).toBeUndefined();
    const rows = [];
    for await (const { row } of reader) rows.push(row);
    for await (const { row } of reader) rows.push(row);
    expect(rows).toEqual([2, 3, 2, 3]);
  });

  test("a stream can be read only once, and head does not count", async () => {
    const reader = readCsv(Readable.from([TEXT]));
    await reader.rewind();
    await reader.head();
    expect(await reader.all()).toHaveLength(2);
    expect((await reader.head()).headers).toEqual(["name", "qty"]);
    await expect(reader.all()).rejects.toThrow("can be read only once");
    await expect(reader.rewind()).rejects.toThrow("can be read only once");
  });

  test("reads that overlap keep their order", async () => {
    const reader = readCsv(`n,text\n${`1,${"x".repeat(40_000)}\n`.repeat(30)}`);
    const records = await Promise.all(Array.from({ length: 30 }, () => reader.read()));
    expect(records.map(({ row }) => row)).toEqual(Array.from({ length: 30 }, (_, nth) => nth + 2));
  });

  test("closing while the source is being opened closes it", async () => {
    const source = endless();
    const reader = readCsv(source);
    const reading = reader.read();
    await reader.close();
    expect(await reading).toBeUndefined();
    await vi.waitFor(() => expect(source.isClosed).toBe(true));
  });

  test("closing ends the wait for a source that stalls", async () => {
    const source = new PassThrough();
    source.write(`name,qty\n${"Hat,1\n".repeat(20_000)}`);
    const reader = readCsv(source);
    await reader.head();
    const reading = reader.all();
    await setTimeout(20);
    await reader.close();
    await reading;
    expect(source.destroyed).toBe(true);
  });

  test("a signal stops it at once, and for good", async () => {
    const [source, controller] = [endless(), new AbortController()];
    const reader = readCsv(source, { signal: controller.signal });
    await reader.read();
    controller.abort(new Error("Enough"));
    await expect(reader.read()).rejects.toThrow("Enough");
    await expect(reader.read()).rejects.toThrow("Enough");
    await vi.waitFor(() => expect(source.isClosed).toBe(true));
  });
});

describe("rows that are no plain data", () => {
  const text = "Report\n\nname,qty\nHat,1\n\n , \n# note\nBag\nCap,3,x\nTotal,4\n";
  const rules = { flavor: { header: 3, comment: "#" }, skipRows: [{ firstCell: "Total" }] };

  test.each([
    [undefined, "4 data, 5 blank, 6 blank, 8 data, 9 data"],
    ["empty", "4 data, 6 blank, 8 data, 9 data"],
    ["blank", "4 data, 8 data, 9 data"],
  ])("with skip: %s", async (skip, expected) => {
    const records = await readCsv(text, { rules, skip }).all();
    expect(records.map(({ row, kind }) => `${row} ${kind}`).join(", ")).toBe(expected);
  });

  test("a row of another width is invalid, and loses nothing", async () => {
    const [, short, long] = await readCsv(text, { rules, skip: "blank" }).all();
    expect([short.valid, short.get("qty"), short.get(2), short.toObject()]).toEqual([
      false,
      "",
      "",
      { name: "Bag", qty: "" },
    ]);
    expect([long.problems[0].code, long.toObject()]).toEqual([
      "column-count",
      { name: "Cap", qty: "3", column_3: "x" },
    ]);
  });
});

describe("map and filter", () => {
  const text = "n\n1\n2\n3\n4\n5\n6\n";

  test("run in order, and their index counts dropped records too", async () => {
    const reader = readCsv(text)
      .map((record) => ({ double: 2 * Number(record.get("n")) }))
      .filter(({ double }) => double > 4)
      .filter((_, index) => index !== 4)
      .map((item, index) => [index, item.double]);
    expect((await reader.all()).join(" ")).toBe("3,6 5,10 6,12");
  });

  test("leave the first reader as it was", async () => {
    const reader = readCsv(text);
    expect(await reader.filter(({ row }) => row === 2).all()).toHaveLength(1);
    expect(await reader.all()).toHaveLength(6);
  });

  test("a callback's failure passes through and closes the source", async () => {
    const source = endless();
    await expect(readCsv(source).map(JSON.parse).all()).rejects.toThrow(SyntaxError);
    await vi.waitFor(() => expect(source.isClosed).toBe(true));
  });

  test("an async filter is refused, since it would keep everything", async () => {
    await expect(
      readCsv(text)
        .filter(async () => false)
        .all(),
    ).rejects.toThrow("must answer at once");
  });
});
