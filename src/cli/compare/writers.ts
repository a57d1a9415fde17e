/** The formats of the command `diff`. */
import type { Comparison } from "../../core/compare/comparison";
import { drawComparison } from "../../core/html/comparison-page";
import type { Output } from "../output/output";
import { writeJson } from "./json";
import { writeText } from "./text";

type Writer = (comparison: Comparison, output: Output, maxRows: number | undefined) => Promise<void>;

export const WRITERS: Readonly<Record<"text" | "json" | "html", Writer>> = {
  text: writeText,
  json: writeJson,
  async html(comparison, output, maxRows) {
    for (const piece of await drawComparison(comparison, maxRows)) await output.sendData(piece);
  },
};
