import { readdir, readFile, stat } from "node:fs/promises";
import { basename, dirname, resolve } from "node:path";
import { CsvError } from "../core/errors";
import { type RulesHost, tooLarge } from "../core/rules/load/host";
import { errorCode } from "./file-errors";

/** Codes for a path at which nothing is, or can be. */
const ABSENT = ["ENOENT", "ENOTDIR", "ENAMETOOLONG"];

/** Locations are absolute paths. */
export const nodeRulesHost: RulesHost = {
  async read(file, limit) {
    try {
      const stats = await stat(file);
      // A device or a pipe might never end.
      if (!stats.isFile()) throw new CsvError("It is not a regular file.");
      if (stats.size > limit) throw tooLarge(limit);
      return await readFile(file);
    } catch (error) {
      const code = errorCode(error) ?? "";
      if (ABSENT.includes(code)) return undefined;
      throw code === "EACCES" ? new CsvError("Permission is denied.") : error;
    }
  },
  list: (folder) => readdir(folder).catch(() => []),
  resolve: (folder, relative) => resolve(folder, relative),
  parentOf: (location) => (dirname(location) === location ? undefined : dirname(location)),
  nameOf: (location) => basename(location),
};
