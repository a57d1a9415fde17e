/** Expands the files, folders and globs on the command line into a list of paths. */
import { type Dirent, readdirSync, type Stats, statSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { CsvError } from "../../core/errors";
import { fileError } from "../../io/file-errors";
import { IGNORES_CASE, pathKey } from "../../io/letter-case";

const CSV_NAME = /\.(csv|tsv|psv|tab)$/i;
const GLOB_MARK = /[*?[{(]/;

/** Undefined if the path leads nowhere. Whoever reads it will say why. */
export function tryStat(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Standard input, a pipe or a device: it can be read only once, and cannot be replaced. */
export function isStream(path: string): boolean {
  return path === "-" || tryStat(path)?.isFile() === false;
}

/** The files that the arguments stand for, each once. Throws for a folder or glob that gives none. */
export async function findFiles(args: readonly string[]): Promise<string[]> {
  const found = new Map<string, string>();
  for (const arg of args) {
    for (const path of await expand(arg)) {
      const key = pathKey(resolve(path));
      if (!found.has(key)) found.set(key, path);
    }
  }
  return [...found.values()];
}

async function expand(arg: string): Promise<string[]> {
  if (arg === "-") return [arg];
  const stats = tryStat(arg);
  if (stats?.isDirectory()) {
    const files = [...filesIn(arg, Infinity)].filter((path) => CSV_NAME.test(path));
    if (files.length === 0) throw new CsvError(`The folder ${arg} holds no .csv, .tsv, .psv or .tab file.`);
    return files;
  }
  if (stats ?? !GLOB_MARK.test(arg)) return [arg];
  const files = await matching(arg.replaceAll(sep, "/"));
  if (files.length === 0) throw new CsvError(`No file matches ${arg}.`);
  return files;
}

async function matching(pattern: string): Promise<string[]> {
  const { default: picomatch } = await import("picomatch");
  const parts = pattern.split("/");
  // A folder that exists is meant as it is written, though its name be "feeds [old]".
  let count = parts.length - 1;
  while (count > 0 && !tryStat(`${parts.slice(0, count).join("/")}/`)?.isDirectory()) count--;
  const folder = count === 0 ? "." : `${parts.slice(0, count).join("/")}/`;
  // To picomatch parentheses are a group, but users mean "feed (2)*.csv". Only `@(a|b)` and its kin are left as they are.
  const glob = parts
    .slice(count)
    .join("/")
    .replace(/[@!+]\([^()]*\)|[?*]\([^()]*\|[^()]*\)|([()])/g, (all, lone?: string) => (lone ? `\\${lone}` : all));
  if (!glob) return [];
  const matches = picomatch(glob.normalize(), { nocase: IGNORES_CASE });
  const depth = glob.includes("**") ? Infinity : glob.split("/").length;
  return [...filesIn(folder, depth)].filter((path) => matches(relative(folder, path).replaceAll(sep, "/").normalize()));
}

/** Leaves out hidden entries, the lock files of Excel, `node_modules`, and links to folders, which may lead in a circle. */
function* filesIn(folder: string, depth: number): Generator<string, void> {
  for (const entry of entriesOf(folder)) {
    if (entry.name.startsWith(".") || entry.name.startsWith("~$") || entry.name === "node_modules") continue;
    const path = join(folder, entry.name);
    if (entry.isDirectory() && depth > 1) yield* filesIn(path, depth - 1);
    else if (entry.isFile() || (entry.isSymbolicLink() && tryStat(path)?.isFile())) yield path;
  }
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    throw fileError("read", folder, error);
  }
}
