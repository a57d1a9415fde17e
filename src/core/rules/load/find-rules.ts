/**
 * Finds the rules file or Table Schema that applies to a CSV file, in the order that docs/finding-rules.md gives. What
 * it learns of a folder it keeps, so that a run on many files reads each folder once.
 */
import type { StatedFlavor } from "../../syntax/flavor";
import { globsMatch } from "../file/globs";
import { RULES_SUFFIX } from "../json/descriptor-kind";
import { FaultLog } from "../json/fault";
import { JsonLocation } from "../json/json-location";
import { isRecord } from "../json/json-source";
import { excludes, type NearbyRules, recognizes, type RulesOutline } from "./recognition";
import { resourcesIn } from "../table-schema/resources";
import { type FileStart, HeaderReader } from "./file-start";
import { readOutlines } from "./outlines";
import { getOrCreate, type RulesFiles, type RulesHost } from "./rules-files";

const PACKAGE_NAME = "datapackage.json";

/** The file that holds the rules, or else the rules files that might be offered. */
export type Found = { readonly file: string } | { readonly file: undefined; readonly nearby: NearbyRules | undefined };

/** The rules files of one folder. */
interface Folder {
  readonly outlines: readonly RulesOutline[];
  readonly withGlobs: readonly RulesOutline[];
  /** Those with `recognize`, in groups that read a header alike. */
  readonly recognizers: readonly Recognizers[];
}

interface Recognizers {
  readonly flavor: StatedFlavor;
  readonly outlines: readonly RulesOutline[];
  readonly knownHeaders: readonly string[];
}

/** A folder at or above a file, with the file's path from there. Standard input has no path. */
interface Place {
  readonly folder: string;
  readonly path: string | undefined;
}

/** `x.csvrules.json` for `x.csv`. */
export function fileBeside(csvFile: string, suffix: string, host: RulesHost): string {
  const stem = host.nameOf(csvFile).replace(/(?<=.)\.[^.]*$/, "");
  return host.resolve(host.parentOf(csvFile) ?? csvFile, stem + suffix);
}

/** Whether a path that is written in `descriptor` names the CSV file. */
export function leadsTo(csvFile: string, descriptor: string, path: string, files: RulesFiles): boolean {
  try {
    return files.isSame(files.beside(descriptor, path), files.beside(csvFile, files.host.nameOf(csvFile)));
  } catch {
    return false;
  }
}

export class RulesFinder {
  private readonly folders = new Map<string, Promise<Folder>>();
  private readonly offers = new Map<string, Promise<RulesOutline[]>>();

  constructor(private readonly files: RulesFiles) {}

  /** Without `start`, no rules are found by their `recognize`. */
  async find(csvFile: string, start?: FileStart): Promise<Found> {
    const { host } = this.files;
    const places = placesFrom(host.parentOf(csvFile), host.nameOf(csvFile), host);
    const file =
      (await this.ownRules(csvFile)) ??
      (await this.byGlob(places)) ??
      (await this.ownSchema(csvFile)) ??
      (await this.byPackage(csvFile, places));
    if (file !== undefined) return { file };
    return this.byColumns(places, start && new HeaderReader(start, host.nameOf(csvFile)));
  }

  /** For a text without a name, such as standard input, which counts as lying in `folder`. */
  findIn(folder: string, start: FileStart): Promise<Found> {
    return this.byColumns(placesFrom(folder, undefined, this.files.host), new HeaderReader(start, undefined));
  }

  /** A file that cannot be read counts too, since its name says that it applies. */
  private async ownRules(csvFile: string): Promise<string | undefined> {
    const file = fileBeside(csvFile, RULES_SUFFIX, this.files.host);
    return (await this.files.json(file).catch(() => true)) ? file : undefined;
  }

  private async byGlob(places: readonly Place[]): Promise<string | undefined> {
    for (const { folder, path = "" } of places) {
      const match = (await this.folder(folder)).withGlobs.find(({ globs }) => globsMatch(globs, path));
      if (match) return match.file;
    }
    return undefined;
  }

  /** Another kind of schema may have this name too. */
  private async ownSchema(csvFile: string): Promise<string | undefined> {
    const file = fileBeside(csvFile, ".schema.json", this.files.host);
    const schema = await this.files.json(file).catch(() => ({ parseError: true, value: undefined }));
    return (schema?.parseError ?? (isRecord(schema?.value) && "fields" in schema.value)) ? file : undefined;
  }

  private async byPackage(csvFile: string, places: readonly Place[]): Promise<string | undefined> {
    const { files } = this;
    for (const { folder } of places) {
      if (!(await files.jsonNamesIn(folder)).includes(PACKAGE_NAME)) continue;
      const file = files.host.resolve(folder, PACKAGE_NAME);
      const source = await files.json(file).catch(() => undefined);
      const resources = source ? resourcesIn(JsonLocation.root(source, new FaultLog()), "package") : [];
      if (resources.some(({ paths }) => paths.some((path) => leadsTo(csvFile, file, path, files)))) return file;
    }
    return undefined;
  }

  /** The nearest folder decides, even if it ends in a tie. */
  private async byColumns(places: readonly Place[], headers: HeaderReader | undefined): Promise<Found> {
    const pathFrom = (from: string): string | undefined => places.find(({ folder }) => folder === from)?.path;
    for (const place of places) {
      const outlines = headers ? await this.bestIn(place, headers) : [];
      if (outlines.length > 1) return { file: undefined, nearby: { outlines, isTie: true, pathFrom } };
      if (outlines[0]) return { file: outlines[0].file };
    }
    const outlines = await this.offersAt(places);
    return { file: undefined, nearby: outlines.length > 0 ? { outlines, isTie: false, pathFrom } : undefined };
  }

  /** Of the rules that recognize the file, those with the longest list. */
  private async bestIn({ folder, path }: Place, headers: HeaderReader): Promise<RulesOutline[]> {
    let best: RulesOutline[] = [];
    for (const { flavor, outlines, knownHeaders } of (await this.folder(folder)).recognizers) {
      const keys = await headers.keys(flavor, knownHeaders);
      for (const outline of outlines) {
        const lead = outline.recognize.length - (best[0]?.recognize.length ?? 0);
        if (lead < 0 || !recognizes(outline.recognize, keys) || excludes(outline, path)) continue;
        if (lead > 0) best = [];
        best.push(outline);
      }
    }
    return best;
  }

  /** Every rules file beside the file, and those further up that ask for files by their columns. */
  private offersAt(places: readonly Place[]): Promise<RulesOutline[]> {
    const [nearest] = places;
    const hasName = nearest?.path !== undefined;
    return getOrCreate(this.offers, `${hasName} ${nearest?.folder}`, async () => {
      const folders = await Promise.all(places.map(({ folder }) => this.folder(folder)));
      return folders.flatMap(({ outlines }, nth) =>
        outlines.filter(({ recognize }) => recognize.length > 0 || (hasName && nth === 0)),
      );
    });
  }

  private folder(folder: string): Promise<Folder> {
    return getOrCreate(this.folders, folder, async () => {
      const outlines = await readOutlines(folder, this.files);
      const withGlobs = outlines.filter(({ globs }) => globs.length > 0);
      return {
        outlines,
        withGlobs,
        recognizers: groupByFlavor(outlines.filter(({ recognize }) => recognize.length > 0)),
      };
    });
  }
}

function groupByFlavor(all: readonly RulesOutline[]): Recognizers[] {
  const groups = new Map<string, RulesOutline[]>();
  for (const outline of all) getOrCreate(groups, JSON.stringify(outline.flavor), () => []).push(outline);
  return Array.from(groups.values(), (outlines) => ({
    flavor: outlines[0]?.flavor ?? {},
    outlines,
    knownHeaders: [...new Set(outlines.flatMap(({ recognize }) => recognize.flatMap(({ names }) => names)))],
  }));
}

/** Nearest first. */
function placesFrom(nearest: string | undefined, name: string | undefined, host: RulesHost): Place[] {
  const places: Place[] = [];
  for (let [folder, path] = [nearest, name]; folder !== undefined; folder = host.parentOf(folder)) {
    places.push({ folder, path });
    path &&= `${host.nameOf(folder)}/${path}`;
  }
  return places;
}
