/** Reads the files that rules name: dictionaries, schemas, and the tables behind `exists` and foreign keys. */
import { CsvError } from "../../errors";
import { MAX_LINKED_TABLE_LENGTH } from "../../limits";
import { headerKey } from "../../syntax/header-key";
import { detach } from "../../text/characters";
import { makeVisible, quoteValue } from "../../text/wording";
import { type TableLink, ValueSet } from "../checks/value-set";
import { Dictionary } from "../dictionary";
import { readParams, type WrittenDictionary } from "../file/params";
import { dictionarySchema } from "../file/schema";
import { didYouMean, type FaultLog, SourceText } from "../json/fault";
import { JsonLocation } from "../json/json-location";
import { keepValidParts } from "../json/valid-parts";
import { inlinePart, type ResourcePart } from "../table-schema/resources";
import { CsvDictionary, openTable } from "./csv-files";
import { getOrCreate, type RulesFiles } from "./rules-files";

export function isJsonPath(path: string): boolean {
  return /\.jsonc?$/i.test(path);
}

/** Reads what one rules file names. A file that cannot be read is a fault where it is named. */
export class LinkedFiles {
  readonly dependencies = new Set<string>();
  /** By file, so that fields share a dictionary. */
  private readonly dictionaries = new Map<string, Promise<WrittenDictionary | undefined>>();

  /** In a rules file, a path starts from the file that holds it, which under `extends` may not be `rulesFile`. */
  constructor(
    private readonly rulesFile: string,
    private readonly files: RulesFiles,
    private readonly log: FaultLog,
    private readonly isRulesFile: boolean,
  ) {
    this.dependencies.add(rulesFile);
  }

  dictionary(path: string, location: JsonLocation): Promise<WrittenDictionary | undefined> {
    return reportedAt(location, () => {
      const file = this.locate(path, location);
      return getOrCreate(this.dictionaries, file, () =>
        isJsonPath(path) ? this.jsonDictionary(file) : this.csvDictionary(file),
      );
    });
  }

  /** A resource's schema or dialect, from its own file if it has one. */
  async inline(part: ResourcePart): Promise<ResourcePart> {
    const path = part.value;
    if (typeof path !== "string") return part;
    const root = await reportedAt(part.location, () => this.jsonRoot(this.locate(path, part.location)));
    return root ? { value: root.source.value, location: root } : inlinePart(part);
  }

  async fill(link: TableLink, csvFile: string | undefined): Promise<void> {
    if (link.paths.length === 0 && csvFile === undefined) {
      link.location.warn("This foreign key is not checked, since the data does not come from a file.");
      return;
    }
    link.keys = await reportedAt(link.location, async () => {
      const keys = new ValueSet();
      const tables =
        link.paths.length === 0 && csvFile ? [csvFile] : link.paths.map((path) => this.locate(path, link.location));
      for (const file of tables) {
        this.dependencies.add(file);
        const text = await this.files.existing(
          file,
          this.files.text(file, MAX_LINKED_TABLE_LENGTH, link.flavor.encoding),
        );
        collectKeys(text, this.files.host.nameOf(file), link, keys);
      }
      return keys;
    });
  }

  private locate(path: string, { source }: JsonLocation): string {
    const file = this.files.beside((this.isRulesFile ? source.file : undefined) ?? this.rulesFile, path);
    this.dependencies.add(file);
    return file;
  }

  private async jsonRoot(file: string): Promise<JsonLocation> {
    return JsonLocation.root(await this.files.existing(file, this.files.json(file)), this.log);
  }

  private async jsonDictionary(file: string): Promise<WrittenDictionary | undefined> {
    const root = await this.jsonRoot(file);
    // Half a dictionary would make good values unknown.
    const entries = root.source.parseError ? undefined : keepValidParts(dictionarySchema(), root.source.value, root);
    return entries && readParams(entries, root);
  }

  private async csvDictionary(file: string): Promise<WrittenDictionary> {
    const text = await this.files.existing(file, this.files.text(file));
    const table = new CsvDictionary(text, this.files.host.nameOf(file));
    const source = new SourceText(file, text);
    return {
      dictionary: new Dictionary(table.params),
      locate(id) {
        const cell = table.rowsOf([id]).get(String(id))?.cells[table.columns.value];
        return cell && source.place({ start: cell.contentStart, end: cell.contentEnd });
      },
    };
  }
}

async function reportedAt<Result>(location: JsonLocation, work: () => Promise<Result>): Promise<Result | undefined> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    location.error(error.message);
    return undefined;
  }
}

function collectKeys(text: string, fileName: string, link: TableLink, keys: ValueSet): void {
  const { columns, fieldNames } = link;
  const cursor = openTable(text, { stated: link.flavor, knownHeaders: [...columns, ...fieldNames], fileName });
  let indexes = cursor.flavor.header === false ? indexesOf(columns, fieldNames, fileName) : [];
  while (cursor.next()) {
    if (cursor.kind === "header")
      indexes = indexesOf(columns, link.hasJoinedHeader ? fieldNames : cursor.cellTexts(), fileName);
    if (cursor.kind !== "data") continue;
    const cells = indexes.map((index) => (index < cursor.scanner.count ? cursor.cellText(index) : ""));
    keys.add(detach(link.keyOf(cells)));
  }
}

function indexesOf(columns: readonly string[], headers: readonly string[], fileName: string): number[] {
  return columns.map((name) => {
    const index = headers.includes(name) ? headers.indexOf(name) : headers.map(headerKey).indexOf(headerKey(name));
    if (index >= 0) return index;
    throw new CsvError(`${makeVisible(fileName)} has no column ${quoteValue(name)}.${didYouMean(name, headers)}`);
  });
}
