import { createWriteStream, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { PassThrough, Writable } from "node:stream";
import { text as readAll } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createWriter, flavors, formatCsv, readCsv, writeCsv } from "../../src/library";
import { cellsOf, scratchFile, textOf } from "./support";

const flavor = { lineEnd: "\n" };
const manyRows = (last = []) => [...Array.from({ length: 20_000 }, (_, id) => [id, "text"]), ...last];

describe("rows", () => {
  test("are lists or other iterables, of any width", () => {
    expect(formatCsv([["a"], new Set(["b", "c"]), []])).toBe("a\r\nb,c\r\n\r\n");
  });

  test("hold values that have a text", () => {
    const row = [1.5, 2n, true, null, undefined, new Date(0)];
    expect(formatCsv([row], { flavor })).toBe("1.5,2,true,,,1970-01-01T00:00:00.000Z\n");
  });

  test("are objects, read by the first one's keys or by the header", () => {
    const rows = [{ a: 1, constructor: 2 }, { constructor: 4, a: 3 }, { a: 5 }];
    expect(formatCsv(rows, { flavor })).toBe("a,constructor\n1,2\n3,4\n5,\n");
    expect(formatCsv(rows, { flavor, header: false })).toBe("1,2\n3,4\n5,\n");
    expect(formatCsv(rows, { flavor, header: ["a"] })).toBe("a\n1\n3\n5\n");
  });

  test("may be none, under a header", () => expect(formatCsv([], { header: ["a", "b"] })).toBe("a,b\r\n"));

  test.each([
    [[{ a: 1 }, { a: 2, b: 3 }], 'Row 3 has the key "b", which the header lacks.'],
    [[["a", {}]], "Row 1, column 2: an object has no text to write."],
    [[[new Date(NaN)]], "an invalid date has no text"],
    [["a,b"], "A row must be a list, a record or an object, not a string."],
    [[Promise.resolve([])], "not a promise"],
    [readCsv("a"), "For a reader, await its all()."],
  ])("%j are refused", (rows, message) => expect(() => formatCsv(rows)).toThrow(message));

  test("keep their formulas unless asked", () => {
    expect(formatCsv([["=A1", -5]])).toBe("=A1,-5\r\n");
    expect(formatCsv([["=A1", -5]], { escapeFormulas: true })).toBe('"\'=A1",-5\r\n');
  });

  test("read back the same through a reader, in each named flavor that takes them", async () => {
    const cell = fc.string({ unit: fc.constantFrom(...'a1,\t \r\n"#é😀\uFEFF', "sep=", "```"), maxLength: 4 });
    const rows = fc.array(fc.array(cell, { maxLength: 3 }), { maxLength: 4 });
    const check = async (rows, named) => {
      const flavor = { ...named, header: false };
      expect(await cellsOf(Buffer.from(formatCsv(rows, { flavor })), { flavor })).toEqual(rows);
    };
    await fc.assert(fc.asyncProperty(rows, fc.constantFrom(...Object.values(flavors)), check), {
      seed: 1,
      numRuns: 300,
    });
  });
});

describe("a reader as the rows", () => {
  const text = "name;qty\nHat;1\nBag;2\n";
  async function written(rows, options = {}) {
    const file = scratchFile();
    await writeCsv(file, rows, { flavor, ...options });
    return textOf(file);
  }

  test("brings its header, filtered or not, even with no rows left", async () => {
    expect(await written(readCsv(text), { flavor: "unix" })).toBe('"name","qty"\n"Hat",1\n"Bag",2\n');
    expect(await written(readCsv(text).filter(({ row }) => row === 3))).toBe("name,qty\nBag,2\n");
    expect(await written(readCsv(text).filter(() => false))).toBe("name,qty\n");
    expect(formatCsv(await readCsv(text).all(), { flavor })).toBe("name,qty\nHat,1\nBag,2\n");
  });

  test("may have no header, or lose it", async () => {
    expect(await written(readCsv("1;2\n3;4\n"))).toBe("1,2\n3,4\n");
    expect(await written(readCsv(text), { header: false })).toBe("Hat,1\nBag,2\n");
  });

  test("after map has the header of what it gives", async () => {
    expect(await written(readCsv(text).map((record) => ({ n: record.get("qty") })))).toBe("n\n1\n2\n");
    expect(await written(readCsv("name;qty\n").map((record) => ({ n: record.get("qty") })))).toBe("");
  });

  test("may be written to its own path, invalid rows and all", async () => {
    const file = scratchFile(`${text}${"Cap;3;x\n".repeat(20_000)}`);
    const reader = readCsv(file, { flavor: { header: 1 } });
    const count = await writeCsv(
      file,
      reader.filter(({ row }) => row > 2),
      { flavor: (await reader.head()).flavor },
    );
    expect([count, textOf(file)]).toEqual([20_001, `name;qty\nBag;2\n${"Cap;3;x\n".repeat(20_000)}`]);
  });
});

describe("a file", () => {
  test("is replaced only on close; write counts bytes, and writeAll rows", async () => {
    const file = scratchFile("old");
    const writer = await createWriter(file, { flavor });
    expect([await writer.write(["é"]), await writer.writeAll(manyRows()), textOf(file)]).toEqual([3, 20_000, "old"]);
    await Promise.all([writer.close(), writer.close()]);
    await writer.abort();
    expect(textOf(file)).toBe(formatCsv([["é"], ...manyRows()], { flavor }));
    await expect(writer.write(["late"])).rejects.toThrow("The writer is closed.");
  });

  test("gets calls that nobody awaited in order", async () => {
    const file = scratchFile();
    const writer = await createWriter(file);
    await Promise.all([...manyRows().map((row) => writer.write(row)), writer.close()]);
    expect(textOf(file)).toBe(formatCsv(manyRows()));
  });

  test("gets all of a writeAll that nobody awaited", async () => {
    const file = scratchFile();
    const writer = await createWriter(file);
    await Promise.all([writer.writeAll(manyRows()), writer.write(["last"]), writer.close()]);
    expect(textOf(file)).toBe(formatCsv(manyRows([["last"]])));
  });

  describe.each([false, true])("with append: %s, is as it was", (append) => {
    const expectUntouched = (file) =>
      expect([textOf(file), readdirSync(dirname(file.path))]).toEqual(["a,b", ["file.csv"]]);

    test("after a refusal", async () => {
      const file = scratchFile("a,b");
      const writing = writeCsv(file, manyRows([["€"]]), { append, flavor: { encoding: "iso-8859-2" } });
      await expect(writing).rejects.toThrow('cannot hold "€"');
      expectUntouched(file);
    });

    test("after abort, or a signal", async () => {
      const [file, controller] = [scratchFile("a,b"), new AbortController()];
      for (const stop of [(writer) => writer.abort(), () => controller.abort()]) {
        const writer = await createWriter(file, { append, signal: controller.signal });
        await writer.writeAll(manyRows());
        await stop(writer);
        await expect(writer.close()).rejects.toThrow("aborted");
        expectUntouched(file);
      }
    });
  });

  test("takes a target encoding, and a byte order mark", async () => {
    const file = scratchFile();
    const bytesOf = (options) => writeCsv(file, [["я"]], options).then(() => readFileSync(file.path, "hex"));
    expect(await bytesOf({ flavor: { encoding: "windows-1251" } })).toBe("ff0d0a");
    expect(await bytesOf({ flavor: { encoding: "utf-16le" } })).toBe("fffe4f040d000a00");
    expect(await bytesOf({ bom: true })).toBe("efbbbfd18f0d0a");
  });

  test("is never named by a bare string", async () => {
    await expect(writeCsv(scratchFile().path, [])).rejects.toThrow(
      "CSV is written to { path } or to a stream, not to a string.",
    );
  });
});

describe("appending", () => {
  async function appended(content, rows, options = {}, encoding = "utf8") {
    const file = scratchFile(content === undefined ? undefined : Buffer.from(content, encoding));
    await writeCsv(file, rows, { append: true, ...options });
    return readFileSync(file.path, encoding);
  }

  test.each([
    ["follows the file's flavor and header", "b;a\n1;2\n", "b;a\n1;2\ny;x\n"],
    ["ends an unfinished last line", "a,b\r\n1,2", "a,b\r\n1,2\r\nx,y\r\n"],
    ["takes a lone row for the header", "a\tb\n", "a\tb\nx\ty\n"],
    ["starts a new file with a header", undefined, "a,b\r\nx,y\r\n"],
    ["starts an empty file with a header", "", "a,b\r\nx,y\r\n"],
    ["starts a file of just a byte order mark with a header", "\uFEFF", "\uFEFFa,b\nx,y\n"],
  ])("%s", async (_name, before, after) => expect(await appended(before, [{ a: "x", b: "y" }])).toBe(after));

  test("keeps the file's encoding, and adds no second mark", async () => {
    expect(await appended("id;town\n1;München\n", [[2, "Köln"]], {}, "latin1")).toBe("id;town\n1;München\n2;Köln\n");
    expect(await appended("\uFEFFa,b\n", [[1, 2]], {}, "utf16le")).toBe("\uFEFFa,b\n1,2\n");
  });

  test("no rows changes nothing", async () => expect(await appended("a,b", [], { header: ["a", "b"] })).toBe("a,b"));

  test("refuses rows under another header", async () => {
    const message = `The file's header is "a,b", but the rows to append have "b,a".`;
    await expect(appended("a,b\n", [[1, 2]], { header: ["b", "a"] })).rejects.toThrow(message);
    await expect(appended("a,b\n", readCsv("b,c\n1,2\n"))).rejects.toThrow('the rows to append have "b,c"');
    await expect(appended("a,b\n", [{ c: 1 }])).rejects.toThrow('the key "c", which the header lacks');
  });
});

describe("streams", () => {
  const kinds = [
    ["Node", () => new PassThrough(), (stream) => [stream, stream]],
    ["web", () => new TransformStream(), ({ writable, readable }) => [writable, readable]],
  ];

  describe.each(kinds)("a %s stream", (_name, make, endsOf) => {
    test("is ended, unless it is appended to", async () => {
      const [input, output] = endsOf(make());
      const reading = readAll(output);
      await writeCsv(input, [["a"]], { append: true });
      await writeCsv(input, [["b"]]);
      expect(await reading).toBe("a\r\nb\r\n");
    });

    test("that nobody reads holds the rows back, until a signal ends the wait", async () => {
      const controller = new AbortController();
      let taken = 0;
      async function* rows() {
        for (;;) yield [taken++, "x".repeat(1000)];
      }
      const writing = writeCsv(endsOf(make())[0], rows(), { signal: controller.signal });
      await setTimeout(30);
      controller.abort(new Error("Enough"));
      await expect(writing).rejects.toThrow("Enough");
      expect(taken).toBeLessThan(200);
    });

    test("breaks for its reader after a failure", async () => {
      const [input, output] = endsOf(make());
      const reading = expect(readAll(output)).rejects.toThrow("has no text");
      await expect(writeCsv(input, manyRows([[{}]]))).rejects.toThrow("has no text");
      await reading;
    });
  });

  test("a stream's own failure is the writer's", async () => {
    const full = new Writable({ write: (_chunk, _encoding, done) => done(new Error("no room")) });
    await expect(writeCsv(full, [["a"]], { append: true })).rejects.toThrow("Cannot write the stream: no room.");
    const nowhere = createWriteStream(join(scratchFile().path, "file.csv"));
    await expect(writeCsv(nowhere, [["a"]])).rejects.toThrow("there is no such file or folder");
  });
});
