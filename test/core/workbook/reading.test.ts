import { readdirSync, readFileSync } from "node:fs";
import { Zip, ZipDeflate, strToU8 } from "fflate";
import { describe, expect, test } from "vitest";
import { hasShared, sharedPath } from "../../support/shared";
import {
  cellsOf,
  hasOpenpyxl,
  openSheet,
  openWorkbook,
  partsOf,
  relationships,
  rowsXml,
  textOf,
  withOpenpyxl,
  workbookOf,
  zipOf,
} from "../../support/workbooks";

const valueOf = (cell, options?) => cellsOf(workbookOf({ S: [[cell, "end"]] }, options))[0][0];
const SHEET = "xl/worksheets/sheet1.xml";
const SMALL = partsOf(
  {
    S: [
      ["a", '<c t="s"><v>0</v></c>'],
      [1, 2],
    ],
  },
  { strings: ["<t>b</t>"] },
);

describe("a cell", () => {
  test.each([
    ["1.1000000000000001", "1.1"],
    ["0.30000000000000004", "0.30000000000000004"],
    ["1234567890123456789", "1234567890123456789"],
    ["4.006381333931E+12", "4006381333931"],
    ["1.5E+22", "15000000000000000000000"],
    ["-1.25E-7", "-0.000000125"],
    ["12.0", "12"],
    [" 0 ", "0"],
    ["NaN", "NaN"],
  ])("with the number %s is %s", (stored, text) => {
    expect(valueOf(`<c><v>${stored}</v></c>`)).toBe(text);
  });

  test.each([
    [14, 45292, "2024-01-01"],
    [14, 45292.5, "2024-01-01T12:00:00"],
    [14, 1, "1900-01-01"],
    [14, 59, "1900-02-28"],
    [14, 61, "1900-03-01"],
    [14, -1, "1899-12-29"],
    [14, 2958466, "2958466"],
    [22, 45292, "2024-01-01T00:00:00"],
    [22, 42488.479166666664, "2016-04-28T11:30:00"],
    [22, 45292.9999999999, "2024-01-02T00:00:00"],
    [31, 45292, "2024-01-01"],
    [20, 0.395833333333333, "09:30:00"],
    [46, 1.5208333333333333, "36:30:00"],
    ["[h]:mm", -0.25, "-06:00:00"],
    ["mm:ss.000", 61.25 / 86400, "00:01:01.250"],
    ["[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy", 45292, "2024-01-01"],
    ["[$-x-sysdate]dddd, mmmm dd, yyyy", 45292, "2024-01-01"],
    ["DD.MM.YYYY;@", 45292, "2024-01-01"],
    ["mmmm", 45292, "2024-01-01"],
    ["yyyy-MM-ddTHH:mm:ssZ", 45292.25, "2024-01-01T06:00:00"],
    ["yyyy年m月d日", 45292, "2024-01-01"],
    ["0.00 &quot;days&quot;", 3, "3"],
    ["[Red]#,##0\\ [$USD]", 3, "3"],
    ["#,##0.00 USD", 3, "3"],
    ["GENERAL", 3, "3"],
    ["Standard", 3, "3"],
    ["0.00E+00", 3, "3"],
    [9, 0.25, "0.25"],
  ])("in the format %s, with %d, is %s", (format, stored, text) => {
    expect(valueOf(`<c s="1"><v>${stored}</v></c>`, { formats: [format] })).toBe(text);
  });

  test("counts from 1904 if the workbook says so", () => {
    const properties = '<workbookPr date1904="true"/><extLst><x15:workbookPr chartTrackingRefBase="1"/></extLst>';
    const dates = [0, 43830].map((days) => valueOf(`<c s="1"><v>${days}</v></c>`, { formats: [14], properties }));
    expect(dates).toEqual(["1904-01-01", "2024-01-01"]);
  });

  test.each([
    ['<c t="b"><v>1</v></c>', "TRUE"],
    ['<c t="b"><v>false</v></c>', "FALSE"],
    ['<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', "#DIV/0!"],
    ['<c t="str"><f>"0"&amp;7</f><v> 07</v></c>', " 07"],
    ['<c t="d"><v>2024-03-01T00:00:00.000Z</v></c>', "2024-03-01"],
    ['<c t="d"><v>2024-03-01T08:15:00</v></c>', "2024-03-01T08:15:00"],
    ['<c t="d"><v>08:15:00</v></c>', "08:15:00"],
    ['<c t="s"/>', ""],
    ['<c t="inlineStr"><v>bare</v></c>', "bare"],
    ['<c t="inlineStr">\n <is>\n <r><rPr><b/></rPr><t>0</t></r>\n <r><t>07 </t></r></is></c>', "007 "],
    ['<c t="inlineStr"><is><t>東京</t><rPh sb="0" eb="2"><t>トウキョウ</t></rPh><phoneticPr/></is></c>', "東京"],
    ["a_x000D_\r\nb_x005F_x000D_", "a\r\nb_x000D_"],
    ["&#128512;&#x1F600;&#55357;&#56832;&amp;lt;&#13;", "😀😀😀&lt;\r"],
    ['x<![CDATA[<&amp;,">]]>', 'x<&amp;,">'],
  ])("%j is %j", (cell, text) => {
    expect(valueOf(cell)).toBe(text);
  });

  test("finds each of many shared strings", () => {
    const words = Array.from({ length: 2500 }, (_, nth) => (nth % 7 === 3 ? "" : `wörd ${nth}`));
    const rows = words.map((_, nth) => [`<c t="s"><v>${nth}</v></c>`, "x"]);
    const strings = words.map((word) => (word ? `<t>${word}</t>` : ""));
    expect(cellsOf(workbookOf({ S: rows }, { strings })).map(([word]) => word)).toEqual(words);
  });
});

describe("a sheet", () => {
  test("keeps each cell's row and column, whatever size it states", () => {
    const data = `<row r="2"><c r="B2"><v>1</v></c><c><v>2</v></c><c r="Z2" s="0"/></row>
      <row><c r="D5"><v>3</v></c><c r="A5"><v>4</v></c></row><row><c><v>5</v></c></row><row r="900"><c s="0"/></row>`;
    const text = textOf(workbookOf({ S: { before: '<dimension ref="A1"/>', data } }));
    expect(text).toBe(",,,\n,1,2,\n,,,\n,,,\n4,,,3\n5,,,\n");
  });

  test("gives the same cells whether they have the usual form or not", () => {
    const cells = [
      't="s"><v>0</v></c>',
      's="1"><f t="shared" si="0"/><v>45292</v></c>',
      't="str"><f>A1&amp;"&gt;"</f><v>a&amp;_x0041_\r\nb</v></c>',
      's="1"/>',
      't="inlineStr"><is><t xml:space="preserve"> &#128512;&lt; </t></is></c>',
      't="b"><v>1</v></c>',
    ];
    for (const gap of [" ", "  "]) {
      const row = (nth) => cells.map((rest, at) => `<c${gap}r="${"ABCDEF"[at]}${nth + 1}" ${rest}`).join("");
      const data = Array.from({ length: 600 }, (_, nth) => `<row>${row(nth)}</row>`).join("");
      // Stored, so that the pieces of the part end within cells.
      const book = zipOf(partsOf({ S: { data } }, { strings: ["<t>x&amp;_x0042_</t>"], formats: [14] }), { level: 0 });
      expect(cellsOf(book)).toEqual(Array(600).fill(["x&B", "2024-01-01", "a&A\nb", "", " 😀< ", "TRUE"]));
    }
  });

  test("has no cells in a comment or a CDATA section", () => {
    const cell = '<c r="B1"><v>9</v></c>';
    const data = `<row><c r="A1" t="str"><v><![CDATA[${cell}]]></v></c><!-- ${cell} --></row>`;
    expect(cellsOf(workbookOf({ S: { data } }))).toEqual([[cell]]);
  });

  test("that is too large to keep is read again, with the same text", () => {
    const long = "x".repeat(76_000);
    const rows = Array.from({ length: 900 }, (_, nth) => [nth, '<c t="s"><v>0</v></c>']);
    const sheet = openSheet(workbookOf({ S: [...rows, [1, 2, 3]] }, { strings: [`<t>${long}</t>`] }));
    const expected = `${rows.map(([nth]) => `${nth},${long},\n`).join("")}1,2,3\n`;
    expect([[...sheet.text()].join("") === expected, [...sheet.text()].join("") === expected]).toEqual([true, true]);
  });

  test("says what its text cannot show", () => {
    const data = `${rowsXml([
      ["zip", "sum", "note"],
      ['<c s="1"><v>2134</v></c>', "<c><f>1+1</f><v/></c>", '<c t="str"><f>""</f><v></v></c>'],
    ])}<row hidden="1"><c s="1"><v>90210</v></c><c><f t="shared" si="0"/></c></row><row hidden="1"/>`;
    const before = '<cols><col min="3" max="16384" hidden="1"/></cols>';
    const bytes = workbookOf({ S: { before, data }, Old: { state: "veryHidden" } }, { formats: ["00000"] });
    expect(textOf(bytes)).toBe("zip,sum,note\n2134,,\n90210,,\n");
    expect(openSheet(bytes).notes.map(({ code, message }) => `${code}: ${message}`)).toEqual([
      expect.stringMatching(/^missing-result: The formula in B2 has no stored result.* 1 more cell of column B\.$/),
      "formatted-zeros: A2 holds the number 2134, and was read so. The leading zeros of 02134 are only its format.",
      "hidden-rows: Row 3 is hidden, and was read too.",
      "hidden-columns: Column C is hidden, and was read too.",
      'hidden-sheets: Sheet "Old" is hidden, and was not read.',
    ]);
  });

  test("is the first with cells, unless named", () => {
    const bytes = workbookOf({ Chart: { type: "chartsheet" }, "R&amp;D": [["one"]], Größe: [["two"]] });
    expect([textOf(bytes), textOf(bytes, "R&D"), textOf(bytes, "größe")]).toEqual(["one\n", "one\n", "two\n"]);
    expect(() => textOf(bytes, "x")).toThrow('a.xlsx has no sheet "x". It has "R&D" and "Größe".');
    expect(() => textOf(bytes, "Chart")).toThrow('has no cells on sheet "Chart"');
  });
});

describe("other writers' workbooks", () => {
  const EXPECTED = "a,b\n1,2\n";

  test("with prefixes, strict namespaces and odd part names", () => {
    const strict = "http://purl.oclc.org/ooxml/officeDocument/relationships";
    const prefixed = (xml) => xml.replace(/<(\/?)/g, "<$1x:").replace("xmlns=", "xmlns:x=");
    const bytes = zipOf({
      "Data\\My Sheet.XML": prefixed(SMALL[SHEET]),
      "text.xml": `\uFEFF<?xml version="1.0"?>\r\n${prefixed(SMALL["xl/sharedStrings.xml"])}`,
      "book/_rels/main.xml.rels": relationships(
        [
          ["worksheet", "/data/my%20sheet.xml"],
          ["sharedStrings", "../text.xml"],
          ["styles", "absent.xml"],
        ],
        strict,
      ),
      "book/main.xml": prefixed(SMALL["xl/workbook.xml"]).replace("r:id", "d3p1:id"),
      "_rels/.rels": relationships([["officeDocument", "/book/main.xml"]], strict),
    });
    expect(textOf(bytes)).toBe(EXPECTED);
  });

  test("with a part in UTF-16, and with no compression", () => {
    const sheet = Buffer.from(`\uFEFF${SMALL[SHEET]}`, "utf16le");
    expect(textOf(zipOf({ ...SMALL, [SHEET]: sheet }, { level: 0 }))).toBe(EXPECTED);
  });

  test("with data descriptors", () => {
    const pieces = [];
    const zip = new Zip((_, piece) => pieces.push(piece));
    for (const [name, xml] of Object.entries(SMALL)) {
      const file = new ZipDeflate(name);
      zip.add(file);
      file.push(strToU8(xml), true);
    }
    zip.end();
    expect(textOf(Buffer.concat(pieces))).toBe(EXPECTED);
  });

  test.skipIf(!hasOpenpyxl)("with zip64 records and a comment", () => {
    const script = `
import io, zipfile
zipfile.ZIP64_LIMIT = 0
out = io.BytesIO()
with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
    archive.comment = b"exported"
    for name, xml in json.loads(sys.argv[1]).items(): archive.writestr(name, xml)
print(json.dumps(out.getvalue().hex()))`;
    const bytes = Buffer.from(withOpenpyxl(script, JSON.stringify(SMALL)), "hex");
    expect(bytes.includes("PK\x06\x06")).toBe(true);
    expect(textOf(bytes)).toBe(EXPECTED);
  });

  test("wherever the pieces of a part are cut", () => {
    const rows = Array.from({ length: 1500 }, (_, nth) => [`<c x="a>b" t="str"><v>é😀&amp;${nth}\r\n.</v></c>`]);
    const cells = cellsOf(zipOf(partsOf({ S: rows }), { level: 0 }));
    expect(cells).toEqual(rows.map((_, nth) => [`é😀&${nth}\n.`]));
  });

  test.skipIf(!hasShared || !hasOpenpyxl)("of the corpus give the values that openpyxl reads", () => {
    const folder = sharedPath("corpus/workbooks");
    const paths = readdirSync(folder).map((name) => `${folder}/${name}`);
    const script = `
def typed(value):
    if value is None: return ""
    if isinstance(value, bool): return str(value).upper()
    return {"date": value.isoformat()} if hasattr(value, "isoformat") else value
books = [openpyxl.load_workbook(path, data_only=True) for path in sys.argv[1:]]
print(json.dumps([[[s.title, [[typed(v) for v in row] for row in s.values]] for s in b.worksheets] for b in books]))`;
    const filled = (rows) =>
      rows.flatMap((cells, row) => cells.flatMap((value, column) => (value === "" ? [] : { row, column, value })));
    let count = 0;
    withOpenpyxl(script, ...paths).forEach((sheets, nth) => {
      const bytes = readFileSync(paths[nth]);
      expect(openWorkbook(bytes).sheets.map(({ name }) => name)).toEqual(sheets.map(([name]) => name));
      for (const [name, rows] of sheets) {
        const asTheirs = (text, theirs) => {
          if (typeof theirs === "number") return text === "" ? text : Number(text);
          if (theirs?.date) return { date: text.replace(/^.{10}$/, "$&T00:00:00").replace(/\.\d{3}$/, "$&000") };
          // openpyxl leaves this escape in the text.
          return text.replaceAll("\r", "_x000D_");
        };
        const ours = cellsOf(bytes, name).map((cells, row) => cells.map((text, at) => asTheirs(text, rows[row]?.[at])));
        expect(filled(ours), `${paths[nth]} ${name}`).toEqual(filled(rows));
        count += filled(rows).length;
      }
    });
    expect(count).toBeGreaterThan(1000);
  });
});

describe("a refusal", () => {
  const withSheet = (xml) => zipOf({ ...SMALL, [SHEET]: xml });
  const withData = (data) => workbookOf({ S: { data } });
  const compound = (stream) =>
    Buffer.concat([Buffer.from("d0cf11e0a1b11ae1", "hex"), Buffer.alloc(1016), Buffer.from(stream, "utf16le")]);
  /** Changes a field of the sheet's entry in the central directory. */
  function withEntry(offset, value, bytes = zipOf(SMALL)) {
    bytes.writeUInt32LE(value, bytes.lastIndexOf(SHEET) - 46 + offset);
    return bytes;
  }

  test.each([
    ["an old workbook", compound("Workbook"), "is an old Excel workbook (.xls). Save"],
    ["a password", compound("EncryptedPackage"), "is an encrypted workbook"],
    ["an encrypted archive", withEntry(8, 0x80001), "is an encrypted archive"],
    ["text", Buffer.from("a,b\n"), "is not an Excel workbook"],
    ["an archive", zipOf({ "a.csv": "a,b" }), "is a ZIP archive, and neither"],
    ["an .ods", zipOf({ mimetype: "application/vnd.oasis.opendocument.spreadsheet" }, { level: 0 }), "(.ods)"],
    [
      "a .docx",
      zipOf({ "_rels/.rels": relationships([["officeDocument", "word/d.xml"]]), "word/d.xml": "<document/>" }),
      "(.docx)",
    ],
    ["an .xlsb", zipOf({ "_rels/.rels": relationships([["officeDocument", "xl/workbook.bin"]]) }), "(.xlsb)"],
    ["only charts", workbookOf({ C: { type: "chartsheet" } }), "has no sheet with cells"],
    ["a cut file", zipOf(SMALL).subarray(0, -30), "is a damaged workbook: its end is missing"],
    ["a wrong checksum", withEntry(16, 1), "fails its checksum"],
    ["a size that is too low", withEntry(24, 10), "unpacks to more than the size that it states"],
    ["a vast part", withEntry(24, 3e9), "unpacks to 2,862 MB, and the limit is 2,048 MB"],
    ["a part that packs too well", withEntry(24, 2e8), "past the limit of 200 times its packed size"],
    ["a stray far cell", withData('<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'), "spans A1:XFD1048576"],
    ["a cell past the last column", withData('<row><c r="ZZZZ1"><v>1</v></c></row>'), 'the cell "ZZZZ1"'],
    ["rows out of order", withData('<row r="2"><c><v>1</v></c></row><row r="1"><c><v>1</v></c></row>'), "out of order"],
    ["a missing string", withData('<row><c t="s"><v>5</v></c></row>'), "the text of cell A1 is missing"],
    ["cut XML", withSheet(SMALL[SHEET].slice(0, -30)), "is not sound XML"],
    ["an empty part", withSheet(""), "is not sound XML"],
    ["entities", withSheet(`<!DOCTYPE x [<!ENTITY a "b">]>${SMALL[SHEET]}`), "declares a document type"],
    [
      "one long string in every cell",
      workbookOf({ S: [Array(700).fill('<c t="s"><v>0</v></c>')] }, { strings: [`<t>${"x".repeat(100_000)}</t>`] }),
      "row 1 of its sheet is past the limit of 64 MB",
    ],
    ["deep nesting", withData("<a>".repeat(300)), "nested too deeply"],
  ])("of %s names file and cause", (_, bytes, cause) => {
    expect(() => textOf(bytes)).toThrow(/^a\.xlsx (is|has) /);
    expect(() => textOf(bytes)).toThrow(cause);
  });

  test("or the right text follows from a damaged byte", () => {
    const sound = zipOf(SMALL);
    const outcomes = new Set();
    for (let at = 0; at < sound.length; at += 3) {
      const bytes = Buffer.from(sound);
      bytes[at] ^= 0x55;
      try {
        outcomes.add(textOf(bytes));
      } catch (error) {
        outcomes.add(error.name === "CsvError" ? "refused" : error.stack);
      }
    }
    expect([...outcomes].sort()).toEqual(["a,b\n1,2\n", "refused"]);
  });
});
