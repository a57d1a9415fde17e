import { once } from "node:events";
import { get } from "node:http";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { CsvError, readCsv, readDocument, writeCsv } from "../../src/library";
import { cellsOf, scratchFile, serve, textOf } from "./support";

const COUNT = 10_000;
const TEXT = `id,town\n${Array.from({ length: COUNT }, (_, id) => `${id},München\n`).join("")}`;
const clients = { fetch: (url) => fetch(url), "node:http": async (url) => (await once(get(url), "response"))[0] };

describe.each(Object.entries(clients))("from %s", (_name, request) => {
  test("records arrive while the server is still sending", async () => {
    let finish;
    const url = await serve((_, response) => {
      response.write(TEXT);
      finish = () => response.end("last,Köln\n");
    });
    const reader = readCsv(await request(url));
    expect((await reader.read()).cells).toEqual(["0", "München"]);
    finish();
    const rest = await reader.all();
    expect([rest.length, rest.at(-1).cells]).toEqual([COUNT, ["last", "Köln"]]);
  });

  test.each([
    ["in chunks", {}],
    ["of a stated length", { "content-length": 2 * TEXT.length }],
  ])("a body %s that breaks off in a row is an error, and that row is not given", async (_name, headers) => {
    let breakOff;
    const url = await serve((_, response) => {
      response.writeHead(200, headers).write(`${TEXT}cut,Mün`);
      breakOff = () => response.socket.end();
    });
    const reader = readCsv(await request(url));
    const towns = new Set();
    const record = (record) => {
      towns.add(record.get("town"));
      if (record.row === 2) breakOff();
    };
    await expect(reader.process({ record, end: () => towns.add("end") })).rejects.toThrow("broke off before its end");
    expect([...towns]).toEqual(["München"]);
    await expect(reader.read()).rejects.toThrow(CsvError);
  });

  test("leaving the loop hangs up", async () => {
    let closed;
    const url = await serve((_, response) => {
      closed = once(response, "close").then(() => response.writableEnded);
      response.write(TEXT);
    });
    for await (const { row } of readCsv(await request(url))) if (row === 5) break;
    expect(await closed).toBe(false);
  });

  test("a signal ends the wait for a server that stalls", async () => {
    const url = await serve((_, response) => response.write("id,town\n1,"));
    const reading = cellsOf(await request(url), { signal: AbortSignal.timeout(20) });
    await expect(reading).rejects.toMatchObject({ name: "TimeoutError" });
  });
});

test("a compressed response is read", async () => {
  const url = await serve((_, response) => response.writeHead(200, { "content-encoding": "gzip" }).end(gzipSync(TEXT)));
  expect(await cellsOf(await fetch(url))).toHaveLength(COUNT);
});

test("an error page is not read as CSV", async () => {
  const url = await serve((_, response) => response.writeHead(404).end("Not,here"));
  await expect(cellsOf(await fetch(url))).rejects.toThrow("the server answered 404 Not Found");
});

test("a download that breaks off makes no document, and replaces no file", async () => {
  const url = await serve((_, response) => response.write(`${TEXT}cut,Mün`, () => response.socket.end()));
  await expect(readDocument(await fetch(url))).rejects.toThrow(CsvError);
  const file = scratchFile("old");
  await expect(writeCsv(file, readCsv(await fetch(url)))).rejects.toThrow(CsvError);
  expect(textOf(file)).toBe("old");
});

describe("writing a response", () => {
  function* rows(count, last = []) {
    for (let id = 0; id < count; id++) yield [id, "München"];
    yield* last;
  }

  async function serveRows(rows) {
    const served = {};
    served.url = await serve((_, response) => {
      served.outcome = writeCsv(response, rows, { header: ["id", "town"], flavor: { lineEnd: "\n" } }).catch(String);
    });
    return served;
  }

  test("sends the rows and ends it", async () => {
    const served = await serveRows(rows(COUNT));
    expect(await (await fetch(served.url)).text()).toBe(TEXT);
    expect(await served.outcome).toBe(COUNT);
  });

  test("a failure shows the client a break, not a short file", async () => {
    const served = await serveRows(rows(COUNT, [[{}]]));
    await expect(fetch(served.url).then((response) => response.text())).rejects.toThrow();
    expect(await served.outcome).toContain("has no text to write");
  });

  test("stops when the client hangs up", async () => {
    const served = await serveRows(rows(Infinity));
    await (await fetch(served.url)).body.cancel();
    expect(await served.outcome).toContain("Cannot write the stream");
  });
});
