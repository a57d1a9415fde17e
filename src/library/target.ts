/** Tells the kinds of target apart that the library writes to, and opens each. */
import { CsvError } from "../core/errors";
import type { StatedFlavor } from "../core/syntax/flavor";
import { describeArgument } from "./arguments";
import { openFile, openNodeStream } from "./node-target";
import { type OpenedTarget, webStreamSink } from "./sink";

/** A file, a web stream, or a Node stream such as an HTTP response. */
export type Target =
  | { readonly path: string | URL }
  | WritableStream<Uint8Array>
  | { write(bytes: Uint8Array, done: () => void): unknown; end(): unknown };

/** To append to a stream is to leave it open. */
export async function openTarget(target: Target, flavor: StatedFlavor, append: boolean): Promise<OpenedTarget> {
  if (describeArgument(target) === "an object") {
    if ("getWriter" in target) return { sink: webStreamSink(target, append) };
    if ("write" in target) return openNodeStream(target, append);
    if ("path" in target) return openFile(target.path, flavor, append);
  }
  throw new CsvError(`CSV is written to { path } or to a stream, not to ${describeArgument(target)}.`);
}
