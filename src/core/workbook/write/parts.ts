/** The parts of a written workbook that hold no cells: its styles, its list of sheets, and how the parts relate. */

const SCHEMAS = "http://schemas.openxmlformats.org";
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";
export const MAIN_NAMESPACE = `${SCHEMAS}/spreadsheetml/2006/main`;
export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

/** The built-in number format `@`. Under it Excel leaves a cell as text, even after someone has edited it. */
const TEXT_FORMAT = 49;

/** Each cell style's font and fill. The three marks have the colors of Excel's own, and differ in their fonts too. */
const LOOKS = {
  text: { font: "", fill: undefined },
  header: { font: "<b/>", fill: "E7E6E6" },
  error: { font: "<b/>", color: "9C0006", fill: "FFC7CE" },
  warning: { font: "<i/>", color: "7F4700", fill: "FFEB9C" },
  info: { font: "", color: "1F4E79", fill: "DDEBF7" },
  link: { font: "<u/>", color: "0563C1", fill: undefined },
  wrapped: { font: "", fill: undefined },
} as const;

export type Style = keyof typeof LOOKS;

const STYLES = Object.keys(LOOKS) as Style[];

/** Style 0 is Excel's default, which must come first. */
export function styleNumber(style: Style): number {
  return STYLES.indexOf(style) + 1;
}

export function sheetPart(nth: number): string {
  return `xl/worksheets/sheet${nth + 1}.xml`;
}

/** By their names. The sheets' names are our own, and need no escapes. */
export function otherParts(sheets: readonly string[]): Record<string, string> {
  const entries = sheets.map((name, nth) => `<sheet name="${name}" sheetId="${nth + 1}" r:id="rId${nth + 1}"/>`);
  const sheetParts = sheets.map((_, nth) => sheetPart(nth));
  const override = (part: string, type: string): string =>
    `<Override PartName="/${part}" ContentType="${CONTENT_TYPE}.${type}+xml"/>`;
  return {
    "[Content_Types].xml": [
      `<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
      '<Default Extension="xml" ContentType="application/xml"/>',
      override("xl/workbook.xml", "sheet.main"),
      override("xl/styles.xml", "styles"),
      ...sheetParts.map((part) => override(part, "worksheet")),
      "</Types>",
    ].join(""),
    "_rels/.rels": relationships([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": [
      `<workbook xmlns="${MAIN_NAMESPACE}" xmlns:r="${RELATIONSHIPS}">`,
      `<bookViews><workbookView/></bookViews><sheets>${entries.join("")}</sheets></workbook>`,
    ].join(""),
    "xl/_rels/workbook.xml.rels": relationships([
      ...sheetParts.map((part) => ["worksheet", part.slice("xl/".length)] as const),
      ["styles", "styles.xml"],
    ]),
    "xl/styles.xml": styleSheet(),
  };
}

function relationships(targets: readonly (readonly [type: string, target: string])[]): string {
  const items = targets.map(
    ([type, target], nth) => `<Relationship Id="rId${nth + 1}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items.join("")}</Relationships>`;
}

function styleSheet(): string {
  const list = (name: string, items: readonly string[]): string =>
    `<${name} count="${items.length}">${items.join("")}</${name}>`;
  const fonts = Object.values(LOOKS).map((look) => {
    const color = "color" in look ? `<color rgb="FF${look.color}"/>` : "";
    return `<font>${look.font}<sz val="11"/>${color}<name val="Calibri"/></font>`;
  });
  const colors = Object.values(LOOKS).flatMap(({ fill }) => fill ?? []);
  // Excel reserves the first two fills.
  const reserved = ["none", "gray125"].map((type) => `<fill><patternFill patternType="${type}"/></fill>`);
  const fills = colors.map(
    (rgb) => `<fill><patternFill patternType="solid"><fgColor rgb="FF${rgb}"/></patternFill></fill>`,
  );
  const formats = STYLES.map((style, nth) => {
    const { fill } = LOOKS[style];
    const ids = `numFmtId="${TEXT_FORMAT}" fontId="${nth}" fillId="${fill ? reserved.length + colors.indexOf(fill) : 0}"`;
    const applies = 'applyNumberFormat="1" applyFont="1" applyFill="1" applyAlignment="1"';
    const alignment = `<alignment vertical="top"${style === "wrapped" ? ' wrapText="1"' : ""}/>`;
    return `<xf ${ids} borderId="0" xfId="0" ${applies}>${alignment}</xf>`;
  });
  const plain = '<xf numFmtId="0" fontId="0" fillId="0" borderId="0"';
  return [
    `<styleSheet xmlns="${MAIN_NAMESPACE}">`,
    list("fonts", fonts),
    list("fills", [...reserved, ...fills]),
    list("borders", ["<border><left/><right/><top/><bottom/><diagonal/></border>"]),
    list("cellStyleXfs", [`${plain}/>`]),
    list("cellXfs", [`${plain} xfId="0"/>`, ...formats]),
    list("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    "</styleSheet>",
  ].join("");
}
