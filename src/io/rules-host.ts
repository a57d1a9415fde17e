/** Lets the core's rules loader read from Node's file system. */
import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { CsvError } from "../core/errors";
import { type RulesHost, tooLarge } from "../core/rules/load/rules-files";
import { errorCode } from "./file-errors";
import { pathKey } from "./letter-case";
import { awaitPendingWrite } from "./pending-writes";

/** Codes for a path at which nothing is, or can be. */
const ABSENT = ["ENOENT", "ENOTDIR", "ENAMETOOLONG"];

/** Locations are absolute paths. It reads without the thread pool, whose start costs a short run more than the files. */
export const nodeRulesHost: RulesHost = {
  read: (file, limit) => awaitPendingWrite(file).then(() => readFile(file, limit)),
  list: (folder) =>
    Promise.resolve()
      .then(() => readdirSync(folder))
      .catch(() => []),
  resolve: (folder, relative) => resolve(folder, relative),
  parentOf: (location) => (dirname(location) === location ? undefined : dirname(location)),
  nameOf: (location) => basename(location),
  keyOf: pathKey,
};

function readFile(file: string, limit: number): Uint8Array | undefined {
  try {
    const stats = statSync(file);
    // A device or a pipe might never end.
    if (!stats.isFile()) throw new CsvError("It is not a regular file.");
    if (stats.size > limit) throw tooLarge(limit);
    return readFileSync(file);
  } catch (error) {
    const code = errorCode(error) ?? "";
    if (ABSENT.includes(code)) return undefined;
    throw code === "EACCES" ? new CsvError("Permission is denied.") : error;
  }
}
