import type { RulesFile } from "../rules/file/shape";
import { printSpread, DEFAULT_STYLE } from "./print-json";

/** The text of a new rules file, with each short field on one line. */
export function printRulesFile(content: RulesFile): string {
  return printSpread(content, "", DEFAULT_STYLE) + DEFAULT_STYLE.lineEnd;
}
