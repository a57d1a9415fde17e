import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { createReadStream, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PassThrough, Readable } from "node:stream";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { encode } from "iconv-lite";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { readUtf8 } from "../../src/core/encoding/utf8";
import { CsvError } from "../../src/core/errors";
import { readUtf8Fast, writeUtf8Fast } from "../../src/io/fast-utf8";
import { findEncoding, readText } from "../../src/io/read-text";
import { fuzz } from "../support/fuzz";

const folder = mkdtempSync(join(tmpdir(), "csv drawer 東京 "));
afterAll(() => rmSync(folder, { recursive: true }));

const text = `\uFEFFid,name\n${"1,café 東京 😀\n".repeat(30_000)}`;
const path = join(folder, "данные.csv");
writeFileSync(path, text);

async function readAll(source, options = {}) {
  let all = "";
  for await (const chunk of readText(source, options)) all += chunk;
  return all;
}

test.each([
  ["a path", () => ({ path })],
  ["a file URL", () => ({ path: pathToFileURL(path) })],
  ["bytes", () => new TextEncoder().encode(text)],
  ["a Node stream", () => createReadStream(path, { highWaterMark: 1001 })],
  ["a stream of text", () => createReadStream(path, "utf8")],
  ["a web stream", () => Readable.toWeb(createReadStream(path))],
  ["a response", () => new Response(Buffer.from(text))],
])("reads %s", async (_, source) => {
  expect(await readAll(source())).toBe(text);
});

test.skipIf(process.platform === "win32")("reads a named pipe", async () => {
  const pipe = join(folder, "pipe");
  execFileSync("mkfifo", [pipe]);
  const [read] = await Promise.all([readAll({ path: pipe }), writeFile(pipe, text)]);
  expect(read).toBe(text);
});

test("the encoding follows the text, and can be found beforehand", async () => {
  const bytes = encode(`${"1,plain\n".repeat(30_000)}2,Молоко и хлеб\n`, "windows-1251");
  const input = readText(bytes);
  const names = new Set();
  for await (const chunk of input) if (chunk) names.add(input.encoding.name);
  expect([...names]).toEqual(["utf-8", "windows-1251"]);
  expect(await findEncoding(bytes)).toMatchObject({ name: "windows-1251", basis: "guess" });
  expect(await findEncoding({ path })).toMatchObject({ name: "utf-8", basis: "mark" });
});

test("a failure names the file and the cause", async () => {
  const missing = join(folder, "missing.csv");
  await expect(readAll({ path: missing })).rejects.toThrow(`Cannot read ${missing}: there is no such file`);
  await expect(readAll({ path: folder })).rejects.toThrow(`Cannot read ${folder}: it is a folder.`);
  await expect(readAll(Buffer.from("%PDF-1.7"), { name: "x.csv" })).rejects.toThrow("x.csv is a PDF document");
  await expect(readAll(Readable.from([{}]))).rejects.toThrow("must give bytes or text");
});

describe("cancelling", () => {
  test("stops a file, from a timer too", async () => {
    const controller = new AbortController();
    setImmediate(() => controller.abort());
    await expect(readAll({ path }, { signal: controller.signal })).rejects.toMatchObject({ name: "AbortError" });
  });

  test("stops a stream that has stalled, and closes it", async () => {
    const stream = new PassThrough();
    await expect(readAll(stream, { signal: AbortSignal.timeout(20) })).rejects.toMatchObject({ name: "TimeoutError" });
    expect(stream.destroyed).toBe(true);
  });

  test("leaving the loop cancels a web stream", async () => {
    let cancelled = false;
    const pull = (controller) => controller.enqueue(Buffer.from("a,b\n".repeat(2000)));
    for await (const chunk of readText(new ReadableStream({ pull, cancel: () => void (cancelled = true) }))) {
      if (chunk) break;
    }
    expect(cancelled).toBe(true);
  });
});

describe("over HTTP", () => {
  const server = createServer((request, response) => {
    if (request.url === "/whole") response.end(text);
    else if (request.url === "/broken")
      response.write(text.slice(0, 9000), () => setTimeout(() => response.destroy(), 50));
    else response.writeHead(404).end("no,such\nfile,here\n");
  });
  const get = (route) => fetch(`http://127.0.0.1:${server.address().port}${route}`);
  beforeAll(() => once(server.listen(0, "127.0.0.1"), "listening"));
  afterAll(() => void server.close());

  test("a body is read once", async () => {
    const response = await get("/whole");
    expect(await readAll(response)).toBe(text);
    await expect(readAll(response)).rejects.toThrow("its body has already been read");
  });

  test("a body that breaks off is an error, never a short result", async () => {
    const error = await readAll(await get("/broken")).catch((error) => error);
    expect(error).toBeInstanceOf(CsvError);
    expect(error.message).toContain("/broken: it broke off before its end");
  });

  test("an error page is not data", async () => {
    await expect(readAll(await get("/gone?key=1"))).rejects.toThrow("/gone: the server answered 404 Not Found.");
  });
});

test("the fast UTF-8 reader agrees with the standard one", () => {
  const piece = fc.oneof(
    {
      weight: 20,
      arbitrary: fc.constantFrom("a", "12345678", "é", "ÿ", "\x80", "\0").map((text) => Buffer.from(text)),
    },
    fc.constantFrom("Ā", "\uFEFF", "😀").map((text) => Buffer.from(text)),
    fc.uint8Array({ maxLength: 2 }),
    fc.constantFrom(0xc1, 0xc2, 0xc3, 0x80).map((byte) => Uint8Array.of(byte)),
  );
  fuzz(fc.array(piece, { maxLength: 20 }), (pieces) => {
    expect(readUtf8Fast(Buffer.concat(pieces))).toBe(readUtf8(Buffer.concat(pieces)));
  });
});

test("the fast UTF-8 writer agrees with the standard one, and leaves lone surrogates to it", () => {
  const unit = fc.constantFrom("a", "é", "\0", "\uFEFF", "😀", "\uDC80", "\uD83D");
  fuzz(fc.string({ unit, minLength: 1, maxLength: 6 }), (text) => {
    expect(writeUtf8Fast(text)).toEqual(text.isWellFormed() ? Buffer.from(text) : undefined);
  });
});
