import type { RulesFile } from "../rules/file/shape";
import { printSpread, USUAL_STYLE } from "./print-json";

/** The text of a new rules file, with each short field on one line. */
export function printRulesFile(content: RulesFile): string {
  return printSpread(content, "", USUAL_STYLE) + USUAL_STYLE.lineEnd;
}
