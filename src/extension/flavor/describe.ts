/** The words for a flavor, shared by the status bar, the table and the menus. */
import { encodingNamed } from "../../core/encoding/names";
import type { Flavor, LineEnd } from "../../core/syntax/flavor";
import { makeVisible } from "../../core/text/wording";

const LINE_END_NAMES: Readonly<Record<LineEnd, string>> = { "\n": "LF", "\r\n": "CRLF", "\r": "CR" };

const DELIMITER_NAMES: Readonly<Record<string, string>> = {
  ",": "Comma",
  ";": "Semicolon",
  "\t": "Tab",
  "|": "Pipe",
  " ": "Space",
  ":": "Colon",
};

export const USUAL_DELIMITERS = Object.keys(DELIMITER_NAMES);

export function describeDelimiter(delimiter: string): string {
  return DELIMITER_NAMES[delimiter] ?? makeVisible(delimiter);
}

export function describeHeader(header: Flavor["header"]): string {
  return header === false ? "no header" : `header row ${header}`;
}

/** `Semicolon · UTF-8 · CRLF · header row 1` */
export function describeFlavor({ delimiter, encoding, lineEnd, header }: Flavor): string {
  const { title } = encodingNamed(encoding);
  return [describeDelimiter(delimiter), title, LINE_END_NAMES[lineEnd], describeHeader(header)].join(" · ");
}
