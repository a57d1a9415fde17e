/**
 * Reads the cells of the HTML that a spreadsheet or a web page put on the clipboard. The HTML is parsed into an inert
 * document, in which nothing runs or loads, and only its text is used.
 */

/** Parsing more would freeze the page. The clipboard's plain text is used instead. */
const MAX_HTML_LENGTH = 16 * 2 ** 20;
/** A merged cell may claim any size. */
const MAX_CELLS = 2_000_000;

const UNSEEN = "style, script, comment, [style*='display:none' i], [style*='display: none' i]";
const BLOCKS = new Set(["P", "DIV", "LI", "TR"]);

/** Undefined unless the HTML is one table and nothing else. */
export function readHtmlTable(html: string): string[][] | undefined {
  if (html.length > MAX_HTML_LENGTH || !/<t(?:able|r)\b|data-sheets-/i.test(html)) return undefined;
  // On Windows, the copied fragment of Excel's table may come without the table around it.
  const source = /<tr\b/i.test(html) && !/<table\b/i.test(html) ? `<table>${html}</table>` : html;
  const { body } = new DOMParser().parseFromString(source, "text/html");
  for (const element of body.querySelectorAll(UNSEEN)) if (!element.matches("td, th")) element.remove();
  const table = body.querySelector("table");
  // Google Sheets writes a single cell as a span.
  if (!table) return body.querySelector("[data-sheets-value], [data-sheets-root]") ? [[textOf(body)]] : undefined;
  table.remove();
  return body.textContent.trim() === "" ? cellsOf(table) : undefined;
}

/** A merged cell's text goes to its first cell, and the rest of it is empty. */
function cellsOf(table: HTMLTableElement): string[][] | undefined {
  const lines = [...table.rows];
  const rows = lines.map((): (string | undefined)[] => []);
  let count = 0;
  for (const [top, line] of lines.entries()) {
    let left = 0;
    for (const cell of line.cells) {
      while (rows[top]?.[left] !== undefined) left++;
      for (const [down, row] of rows.slice(top, top + Math.max(1, cell.rowSpan)).entries()) {
        for (let right = 0; right < cell.colSpan; right++) row[left + right] = down + right === 0 ? textOf(cell) : "";
        if ((count += cell.colSpan) > MAX_CELLS) return undefined;
      }
    }
  }
  return count > 0 ? rows.map((row) => Array.from(row, (text) => text ?? "")) : undefined;
}

/** Line breaks in the source are layout. Other spaces are kept, since LibreOffice writes a cell's own as they are. */
function textOf(cell: Element): string {
  const WRAP = "\0";
  let text = "";
  const visit = (node: Node): void => {
    if (node instanceof Text) {
      // Excel writes a run of spaces as no-break spaces, in a span that says so.
      const isSpaces = node.parentElement?.getAttribute("style")?.includes("mso-spacerun") ?? false;
      text += (isSpaces ? node.data.replaceAll("\u00A0", " ") : node.data).replace(/\n[ \t\n]*/g, WRAP);
    } else if (node.nodeName === "BR") {
      text += "\n";
    } else {
      if (BLOCKS.has(node.nodeName) && /[^\n\0]$/.test(text.replace(/\0+$/, ""))) text += "\n";
      node.childNodes.forEach(visit);
    }
  };
  visit(cell);
  const lines = text.split("\n").map((line) => line.split(WRAP).filter(Boolean).join(" "));
  // An empty cell is written as `<br>` by LibreOffice, and as `&nbsp;` by Excel.
  return lines.join("\n").replace(/^[\n\u00A0]$/, "");
}
