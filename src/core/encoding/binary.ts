/**
 * Recognises workbooks, archives and other binary files by their first bytes, so that Decoder can refuse them by name.
 */

const EXPORT_IT = "Save the sheet as CSV first.";
const CONVERT_IT = 'Save the sheet as CSV first, with "csv-drawer convert" or "Open Workbook as CSV".';
const UNPACK_IT = "Unpack it first.";

/** How files start, a byte to a character. The first match names the file. */
const SIGNATURES: readonly (readonly [start: string, holds: string, kind: string, advice?: string])[] = [
  ["PK\x03\x04", "opendocument.spreadsheet", "an OpenDocument spreadsheet (.ods)", EXPORT_IT],
  ["PK\x03\x04", "word/", "a Word document (.docx)"],
  ["PK\x03\x04", ".iwa", "an Apple Numbers document", EXPORT_IT],
  ["PK\x03\x04", "xl/", "an Excel workbook (.xlsx)", CONVERT_IT],
  ["PK\x03\x04", "[Content_Types].xml", "an Excel workbook (.xlsx) or another Office document", CONVERT_IT],
  ["PK\x03\x04", "", "a ZIP archive or an Excel workbook", "Unpack it, or save the sheet as CSV first."],
  ["\xD0\xCF\x11\xE0", "", "an Excel workbook (.xls) or another Office document", EXPORT_IT],
  ["\x1F\x8B\x08", "", "a gzip archive", UNPACK_IT],
  ["BZh", "1AY&SY", "a bzip2 archive", UNPACK_IT],
  ["\xFD7zXZ\0", "", "an xz archive", UNPACK_IT],
  ["\x28\xB5\x2F\xFD", "", "a Zstandard archive", UNPACK_IT],
  ["7z\xBC\xAF\x27\x1C", "", "a 7-Zip archive", UNPACK_IT],
  ["Rar!\x1A\x07", "", "a RAR archive", UNPACK_IT],
  ["%PDF-", "", "a PDF document"],
  ["PAR1\x15", "", "a Parquet file"],
  ["ARROW1\0", "", "an Arrow file"],
  ["SQLite format 3\0", "", "an SQLite database"],
  ["\x89PNG\r\n", "", "a PNG image"],
  ["\xFF\xD8\xFF", "", "a JPEG image"],
  ["GIF8", "\0", "a GIF image"],
];

/** How a ZIP archive starts, and a compound file, which holds an old or an encrypted workbook. */
const WORKBOOK_MARKS = ["PK\x03\x04", "\xD0\xCF\x11\xE0"];
export const WORKBOOK_MARK_LENGTH = 4;

/** Whether a file that starts with these bytes, however few, may be a workbook. */
export function mayStartWorkbook(head: Uint8Array): boolean {
  const opening = asCharacters(head.subarray(0, WORKBOOK_MARK_LENGTH));
  return WORKBOOK_MARKS.some((mark) => mark.startsWith(opening));
}

/** Control characters that text holds: white space, the Ctrl+A and ASCII separators, DOS's end mark, and escape. */
const TEXT_CONTROLS = "\x01\t\n\v\f\r\x1A\x1B\x1C\x1D\x1E\x1F";
const ODD_CONTROLS = new RegExp(`[^${TEXT_CONTROLS} -\uFFFF]`, "g");

/** What a file of a known binary format is, in words that follow "The file is". */
export function describeFormat(head: Uint8Array): string | undefined {
  const opening = asCharacters(head.subarray(0, 16));
  const [, , kind, advice] =
    SIGNATURES.find(([start, holds]) => opening.startsWith(start) && asCharacters(head).includes(holds)) ?? [];
  return kind && `${kind}, not CSV text.${advice ? ` ${advice}` : ""}`;
}

function asCharacters(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes);
}

/** Text may hold a stray control character, or be padded with NULs. Binary data has many kinds, or mostly NULs. */
export function looksBinary(head: string): boolean {
  let length = head.length;
  while (head[length - 1] === "\0") length--;
  if (length === 0) return head.length > 0;
  const controls = head.slice(0, length).match(ODD_CONTROLS) ?? [];
  const share = controls.length / length;
  return (new Set(controls).size >= 4 && share > 0.02) || (controls.length >= 4 && share > 0.3);
}
