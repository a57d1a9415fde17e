/** The printers that the second thread can be asked for by name. */
import type { PairedFiles } from "../../core/compare/comparison";
import { plain } from "../output/terminal";
import type { Printer } from "./batch";
import { JsonRows } from "./json-rows";
import { TextRows } from "./text-rows";

export const PRINTERS = {
  text: (files: PairedFiles): Printer => new TextRows(files, plain),
  json: (): Printer => new JsonRows(),
};

export type PrinterName = keyof typeof PRINTERS;
