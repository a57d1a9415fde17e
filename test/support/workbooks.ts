import { spawnSync } from "node:child_process";
import { strToU8, zipSync } from "fflate";
import Papa from "papaparse";
import { Workbook } from "../../src/core/workbook/workbook";
import { inMemory } from "../../src/core/workbook/zip";

export const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

export const relationships = (targets, base = RELATIONSHIPS) =>
  `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${targets
    .map(([type, target], nth) => `<Relationship Id="r${nth}" Type="${base}/${type}" Target="${target}"/>`)
    .join("")}</Relationships>`;

/** A cell's XML for a string or a number. A string that starts with `<c` is XML already. */
const cellXml = (value) =>
  typeof value === "number"
    ? `<c><v>${value}</v></c>`
    : value.startsWith("<c")
      ? value
      : `<c t="inlineStr"><is><t>${value}</t></is></c>`;

/** Rows without `r` attributes, as streaming writers give them. */
export const rowsXml = (rows) => rows.map((cells) => `<row>${cells.map(cellXml).join("")}</row>`).join("");

/** The parts of a workbook. A sheet is a list of rows, or `{ data, before, state }` with XML. Style n has `formats[n - 1]`. */
export function partsOf(sheets, { strings = [], formats = [], properties = "" } = {}) {
  const entries = Object.entries<never>(sheets).map(([name, sheet]: [string, object]) => ({
    name,
    ...(Array.isArray(sheet) ? { data: rowsXml(sheet) } : sheet),
  }));
  const custom = formats.map((code, nth) =>
    typeof code === "string" ? `<numFmt numFmtId="${200 + nth}" formatCode="${code}"/>` : "",
  );
  const styles = formats.map((code, nth) => `<xf numFmtId="${typeof code === "string" ? 200 + nth : code}"/>`);
  const tabs = entries.map(
    ({ name, state = "visible" }, nth) => `<sheet name="${name}" state="${state}" r:id="r${nth}"/>`,
  );
  return {
    "_rels/.rels": relationships([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}">${properties}<sheets>${tabs.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationships([
      ...entries.map(({ type = "worksheet" }, nth) => [type, `worksheets/sheet${nth + 1}.xml`]),
      ["sharedStrings", "sharedStrings.xml"],
      ["styles", "styles.xml"],
    ]),
    "xl/sharedStrings.xml": `<sst xmlns="${MAIN}">${strings.map((xml) => `<si>${xml}</si>`).join("")}</sst>`,
    "xl/styles.xml": `<styleSheet xmlns="${MAIN}"><numFmts>${custom.join("")}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf/>${styles.join("")}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      entries.map(({ data = "", before = "" }, nth) => [
        `xl/worksheets/sheet${nth + 1}.xml`,
        `<worksheet xmlns="${MAIN}">${before}<sheetData>${data}</sheetData></worksheet>`,
      ]),
    ),
  };
}

export const zipOf = (parts, options = {}) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(
        Object.entries(parts).map(([name, xml]) => [name, typeof xml === "string" ? strToU8(xml) : xml]),
      ),
      options,
    ),
  );

export const workbookOf = (sheets, options?) => zipOf(partsOf(sheets, options));

function finish(work) {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

export const openWorkbook = (bytes) => finish(Workbook.open(inMemory(bytes), "a.xlsx"));
export const openSheet = (bytes, name?) => finish(openWorkbook(bytes).openSheet(name));
export const textOf = (bytes, name?) => [...openSheet(bytes, name).text()].join("");

/** As Papa Parse reads the sheet's text. */
export function cellsOf(bytes, name?) {
  const text = textOf(bytes, name);
  return text === "" ? [] : Papa.parse(text, { delimiter: ",", newline: "\n" }).data.slice(0, -1);
}

/** Debian's packages serve its own Python, which may not be the first on the path. */
const python = ["/usr/bin/python3", "python3"].find((name) => spawnSync(name, ["-c", "import openpyxl"]).status === 0);
export const hasOpenpyxl = python !== undefined;
export const hasLibreOffice = spawnSync("sh", ["-c", "command -v soffice"]).status === 0;

/** Runs a script that has `openpyxl`, `json` and `sys`, and gives the JSON that it prints. */
export function withOpenpyxl(script, ...args) {
  const code = `import json, sys, openpyxl\n${script}`;
  const { status, stdout, stderr } = spawnSync(python, ["-W", "ignore", "-c", code, ...args], { maxBuffer: Infinity });
  if (status !== 0) throw new Error(String(stderr));
  return JSON.parse(String(stdout) || "null");
}
