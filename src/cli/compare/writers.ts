/** The formats of the command `diff`. */
import type { Comparison } from "../../core/compare/comparison";
import { drawComparison } from "../../core/html/comparison-page";
import type { Output } from "../output/output";
import type { Changes } from "./changes";
import { writeJson } from "./json";
import { writeText } from "./text";

type Writer = (comparison: Comparison, changes: Changes, output: Output, maxRows: number | undefined) => Promise<void>;

export const WRITERS: Readonly<Record<"text" | "json" | "html", Writer>> = {
  text: writeText,
  json: writeJson,
  async html(comparison, changes, output, maxRows) {
    const pieces = await drawComparison(comparison, (limit, visit) => changes.list(limit, visit), maxRows);
    for (const piece of pieces) await output.sendData(piece);
  },
};
