/**
 * Finds a workbook's sheets and the parts that they need. It follows the relationships, since neither the names nor
 * the order of parts tell which is which. Any other kind of file is refused by name.
 */
import { describeFormat } from "../encoding/binary";
import { damaged, WorkbookError } from "./errors";
import { decodeEscapes } from "./strings";
import { decodeEntities, isTrue, parsePart, withoutPrefix, type XmlHandler } from "./xml";
import { type RandomAccess, ZipArchive } from "./zip";

export interface SheetEntry {
  readonly name: string;
  readonly isHidden: boolean;
  /** Undefined for a chart or dialog sheet, which has no cells. */
  readonly part: string | undefined;
}

export interface Contents {
  readonly zip: ZipArchive;
  /** In the order of their tabs. */
  readonly sheets: readonly SheetEntry[];
  readonly uses1904: boolean;
  readonly stringsPart: string | undefined;
  readonly stylesPart: string | undefined;
}

interface Relationship {
  /** The last word of its URI, in which transitional and strict files agree. */
  readonly type: string;
  readonly part: string;
}

const USUAL_MAIN_PART = "xl/workbook.xml";
const HEAD_LENGTH = 16 * 1024;
/** The first byte of a compound file: the container of `.xls`, and of any workbook with a password. */
const COMPOUND_FILE = 0xd0;
const SAVE_AGAIN = "Save it as .xlsx or CSV first.";

export function* readContents(file: RandomAccess): Generator<void, Contents> {
  const head = file.read(0, HEAD_LENGTH);
  if (head[0] === COMPOUND_FILE) throw new WorkbookError(describeCompoundFile(file, head));
  if (String.fromCharCode(...head.subarray(0, 2)) !== "PK")
    throw new WorkbookError("is not an Excel workbook (.xlsx).");
  const zip = new ZipArchive(file);
  const main = partOfType(yield* readRelationships(zip, ""), "officeDocument") ?? USUAL_MAIN_PART;
  if (main.endsWith(".bin")) throw new WorkbookError(`is a binary Excel workbook (.xlsb). ${SAVE_AGAIN}`);
  if (!zip.has(main) && !zip.has("[Content_Types].xml")) throw noWorkbook(head);

  const related = yield* readRelationships(zip, main);
  const sheets: SheetEntry[] = [];
  let uses1904 = false;
  let root: string | undefined;
  const open: XmlHandler["open"] = (element, attributes) => {
    if ((root ??= element) !== "workbook") throw noWorkbook(head);
    // An extension of Excel 2013 has a second element of this name.
    if (element === "workbookPr") uses1904 ||= isTrue(attributes().date1904);
    if (element !== "sheet") return;
    const { name = "", state = "visible", ...others } = attributes();
    const [, id = ""] = Object.entries(others).find(([key]) => withoutPrefix(key) === "id") ?? [];
    const target = related.get(id);
    // Old macro modules are listed as sheets without a part.
    if (!target && id === "") return;
    if (!target) throw damaged("a sheet that it lists is missing");
    const part = target.type === "worksheet" ? target.part : undefined;
    sheets.push({ name: decodeEscapes(decodeEntities(name)), isHidden: state !== "visible", part });
  };
  yield* parsePart(zip, main, { open });

  // Some writers name these parts without writing them, or write them without naming them.
  const optionalPart = (type: string): string | undefined =>
    [partOfType(related, type), resolve(main, `${type}.xml`)].find((part) => part !== undefined && zip.has(part));
  return { zip, sheets, uses1904, stringsPart: optionalPart("sharedStrings"), stylesPart: optionalPart("styles") };
}

/** Those of a part, or with "" of the whole archive, by their ids. */
function* readRelationships(zip: ZipArchive, source: string): Generator<void, Map<string, Relationship>> {
  const name = source.replace(/[^/]*$/, "_rels/$&.rels");
  const found = new Map<string, Relationship>();
  const open: XmlHandler["open"] = (element, attributes) => {
    if (element !== "Relationship") return;
    const { Id = "", Type = "", Target = "" } = attributes();
    found.set(Id, { type: Type.slice(Type.lastIndexOf("/") + 1), part: resolve(source, decodeEntities(Target)) });
  };
  if (zip.has(name)) yield* parsePart(zip, name, { open });
  return found;
}

function partOfType(relationships: ReadonlyMap<string, Relationship>, wanted: string): string | undefined {
  return [...relationships.values()].find(({ type }) => type === wanted)?.part;
}

function resolve(source: string, target: string): string {
  const steps = /^[/\\]/.test(target) ? [] : source.split("/").slice(0, -1);
  for (const step of target.split(/[/\\]/)) {
    if (step === "..") steps.pop();
    else if (step !== "." && step !== "") steps.push(step);
  }
  return steps.join("/");
}

function noWorkbook(head: Uint8Array): WorkbookError {
  const known = describeFormat(head);
  const isOtherKind = known !== undefined && !known.includes("Excel");
  return new WorkbookError(`is ${isOtherKind ? known : "a ZIP archive, and neither a workbook nor CSV text."}`);
}

/** The names of its streams tell what it holds. They are in UTF-16, in the sector that the header points to. */
function describeCompoundFile(file: RandomAccess, head: Uint8Array): string {
  const header = new DataView(Uint8Array.from({ length: 52 }, (_, at) => head[at] ?? 0).buffer);
  const directory = (header.getUint32(48, true) + 1) * 2 ** header.getUint16(30, true);
  const bytes = [...head, ...(directory < file.size ? file.read(directory, HEAD_LENGTH) : [])];
  const names = String.fromCharCode(...bytes.filter((byte) => byte !== 0));
  if (/EncryptedPackage|EncryptionInfo|DataSpaces/.test(names)) {
    return "is an encrypted workbook. Save it without a password first.";
  }
  const doubt = /Workbook|Book/.test(names) ? "" : ", an encrypted one, or another Office document";
  return `is an old Excel workbook (.xls)${doubt}. ${SAVE_AGAIN}`;
}
