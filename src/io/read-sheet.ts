/** Opens a sheet of a workbook from any byte source. Import it on need: see `find-workbook.ts`. */
import { makeVisible } from "../core/text/wording";
import { megabytes, tooLarge, withFileName } from "../core/workbook/errors";
import { MAX_HELD } from "../core/workbook/limits";
import { type Sheet, Workbook } from "../core/workbook/workbook";
import { inMemory, type RandomAccess } from "../core/workbook/zip";
import { fileError } from "./file-errors";
import { onNextTurn } from "./next-turn";
import { type ByteSource, readBytes, type ReadBytesOptions, sourceName, textSource } from "./read-bytes";
import { fileSize, readAt } from "./read-file";

interface ReadSheetOptions extends ReadBytesOptions {
  /** Left out, it is the first. */
  readonly sheet?: string | undefined;
  /** Is told, until the sheet is open, how many bytes of the file have been read. */
  readonly onProgress?: ((done: number, size: number) => void) | undefined;
}

export interface SheetSource extends Omit<Sheet, "text"> {
  /** The sheet's text from its start, for `readText`. */
  open(): ByteSource;
}

/** Timers, signals and other work get their turn after this many steps. */
const STEPS_PER_TURN = 4;

export async function readSheet(source: ByteSource, options: ReadSheetOptions): Promise<SheetSource> {
  const { sheet, signal, onProgress } = options;
  const name = makeVisible(options.name ?? sourceName(source) ?? "The input");
  const file = await randomAccessTo(source, name, signal);
  let done = 0;
  const read: RandomAccess["read"] = (offset, length) => {
    done += length;
    return file.read(offset, length);
  };
  const finish = async <Result>(work: Generator<void, Result>): Promise<Result> => {
    for (let count = 1; ; count++) {
      signal?.throwIfAborted();
      const step = work.next();
      if (step.done) return step.value;
      if (count % STEPS_PER_TURN !== 0) continue;
      onProgress?.(done, file.size);
      await new Promise<void>(onNextTurn);
    }
  };
  const workbook = await finish(Workbook.open({ size: file.size, read }, name));
  const found = await finish(workbook.openSheet(sheet));
  return { ...found, open: () => textSource(found.text()) };
}

/** An archive lists its parts at its end, so a stream must be held whole. */
async function randomAccessTo(source: ByteSource, name: string, signal?: AbortSignal): Promise<RandomAccess> {
  if (source instanceof Uint8Array) return inMemory(source);
  if (!(Symbol.asyncIterator in source) && "path" in source) return onDisk(source.path, name);
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of readBytes(source, { name, signal })) {
    size += chunk.length;
    if (size > MAX_HELD) throw withFileName(tooLarge(`the limit for a stream is ${megabytes(MAX_HELD)}`), name);
    chunks.push(typeof chunk === "string" ? new TextEncoder().encode(chunk) : new Uint8Array(chunk));
  }
  return inMemory(new Uint8Array(await new Blob(chunks).arrayBuffer()));
}

function onDisk(path: string | URL, name: string): RandomAccess {
  const attempt = <Result>(step: () => Result): Result => {
    try {
      return step();
    } catch (error) {
      throw fileError("read", name, error);
    }
  };
  return {
    size: attempt(() => fileSize(path) ?? 0),
    read: (offset, length) => attempt(() => readAt(path, offset, length)),
  };
}
