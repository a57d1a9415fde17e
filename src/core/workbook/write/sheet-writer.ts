/** Writes the XML of one sheet. Every cell is an inline string, so no program takes it for a number, date or formula. */
import { cellName, columnName } from "../../text/cell-name";
import { EXCEL_COLUMNS, EXCEL_ROWS } from "../limits";
import type { PartWriter } from "./archive";
import { MAIN_NAMESPACE, type Style, styleNumber } from "./parts";

export interface SheetLook {
  /** In characters. */
  readonly widths: readonly number[];
  /** The rows down to this one stay in view. 0 for none. */
  readonly frozenRows: number;
}

export interface Link {
  readonly cell: string;
  /** A place in this workbook, such as `Data!B7`. */
  readonly target: string;
}

/** In points. */
const LINE_HEIGHT = 15;
const MAX_ROW_HEIGHT = 409;

/** Markup, and what XML cannot hold or would read as something else. */
const SPECIAL = /[&<>]|[^\t\n -\ufffd]/g;
const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;" };
/** Most text needs no escape, and has no white space that a reader might drop. */
const NOT_PLAIN = /[&<>]|[^ -\ufffd]|^\s|\s$/;
/** Just after the underscore of a text that Excel would take for an escape, such as `_x000D_`. */
const INSIDE_ESCAPE = /(?<=_)(?=x[\dA-Fa-f]{4})/;

export class SheetWriter {
  private readonly columnNames: string[] = [];

  constructor(
    private readonly part: PartWriter,
    { widths, frozenRows }: SheetLook,
  ) {
    const topLeft = cellName(frozenRows + 1, 0);
    const pane = `<pane ySplit="${frozenRows}" topLeftCell="${topLeft}" activePane="bottomLeft" state="frozen"/>`;
    // The style of a column makes text of what is typed into its empty cells.
    const columns = widths.map(
      (width, nth) =>
        `<col min="${nth + 1}" max="${nth + 1}" width="${width}" style="${styleNumber("text")}" customWidth="1"/>`,
    );
    part.write(`<worksheet xmlns="${MAIN_NAMESPACE}">`);
    part.write(`<sheetViews><sheetView workbookViewId="0">${frozenRows > 0 ? pane : ""}</sheetView></sheetViews>`);
    part.write(`${columns.length > 0 ? `<cols>${columns.join("")}</cols>` : ""}<sheetData>`);
  }

  /** Rows must come in ascending order. `styles` may have gaps, and may be longer than `cells`. `lines` is the row's height. */
  writeRow(row: number, cells: readonly string[], styles: readonly (Style | undefined)[], lines = 1): void {
    const plain = styleNumber("text");
    let xml = "";
    for (let index = 0; index < cells.length || index < styles.length; index++) {
      const [text = "", style] = [cells[index], styles[index]];
      if (text === "" && !style) continue;
      const name = (this.columnNames[index] ??= columnName(index));
      xml += `<c r="${name}${row}" s="${style ? styleNumber(style) : plain}"`;
      xml += text === "" ? "/>" : ` t="inlineStr"><is>${stringXml(text)}</is></c>`;
    }
    const height = lines > 1 ? ` ht="${Math.min(lines * LINE_HEIGHT, MAX_ROW_HEIGHT)}" customHeight="1"` : "";
    if (xml) this.part.write(`<row r="${row}"${height}>${xml}</row>`);
  }

  end(links: readonly Link[] = []): void {
    const items = links.map(({ cell, target }) => `<hyperlink ref="${cell}" location="${target}"/>`);
    this.part.write(`</sheetData>${items.length > 0 ? `<hyperlinks>${items.join("")}</hyperlinks>` : ""}`);
    // Otherwise Excel flags each `007`, and offers to make a number of it.
    const all = `A1:${cellName(EXCEL_ROWS, EXCEL_COLUMNS - 1)}`;
    this.part.write(
      `<ignoredErrors><ignoredError sqref="${all}" numberStoredAsText="1" twoDigitTextYear="1"/></ignoredErrors>`,
    );
    this.part.write("</worksheet>");
    this.part.end();
  }
}

/** A text that looks like an escape is cut into runs. Escaping its underscore would do for Excel, but not for openpyxl. */
function stringXml(text: string): string {
  const runs = text.includes("_x") ? text.split(INSIDE_ESCAPE) : undefined;
  return runs && runs.length > 1 ? runs.map((run) => `<r>${textXml(run)}</r>`).join("") : textXml(text);
}

function textXml(text: string): string {
  if (!NOT_PLAIN.test(text)) return `<t>${text}</t>`;
  const escaped = text.replace(SPECIAL, (character) => ENTITIES[character] ?? officeEscape(character));
  return /^\s|\s$|[\t\r\n]/.test(text) ? `<t xml:space="preserve">${escaped}</t>` : `<t>${escaped}</t>`;
}

function officeEscape(character: string): string {
  return `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
}
