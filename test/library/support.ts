import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { readCsv } from "../../src/library";
import { projectRoot } from "../support/shared";

/** A folder that is removed when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "csv-drawer-library-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** A `{ path }` in a folder of its own. Without content, the file does not exist yet. */
export function scratchFile(content?: string | Uint8Array, name = "file.csv") {
  const path = join(scratchFolder(), name);
  if (content !== undefined) writeFileSync(path, content);
  return { path };
}

export const textOf = ({ path }) => readFileSync(path, "utf8");

export const cellsOf = async (source, options?) => (await readCsv(source, options).all()).map(({ cells }) => cells);

/** The address of a server on loopback that stops when the test ends. */
export async function serve(handler) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}`;
}

/** The code blocks of docs/library.md. One with a name after its language is a file that the examples read. */
export function manualBlocks() {
  const page = readFileSync(join(projectRoot, "docs/library.md"), "utf8");
  return [...page.matchAll(/^```(\w+) ?(.*)\n([^]*?)^```$/gm)].map((found) => ({
    line: page.slice(0, found.index).split("\n").length,
    language: found[1],
    name: found[2],
    code: found[3],
  }));
}
