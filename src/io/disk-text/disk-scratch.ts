/** Keeps the sorted runs of a big file's rows on disk. */
import { memoryScratch, type Scratch } from "../../core/document/chunked-text";
import type { WorkFile } from "./file-version";

/** The texts must be well formed, as JSON is. With no file to be had, they stay in memory. */
export function diskScratch(file: WorkFile | undefined): Scratch {
  if (!file) return memoryScratch();
  const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];
  const starts = [0];
  let buffer = new Uint8Array(0);
  return {
    keep(text) {
      if (buffer.length < 3 * text.length) buffer = new Uint8Array(4 * text.length);
      file.append(buffer.subarray(0, encoder.encodeInto(text, buffer).written));
      return starts.push(file.size) - 2;
    },
    recall(number) {
      const start = starts[number] ?? 0;
      return decoder.decode(file.read(start, (starts[number + 1] ?? 0) - start, buffer));
    },
    close: () => file.close(),
  };
}
