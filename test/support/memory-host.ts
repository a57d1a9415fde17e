import { posix } from "node:path";
import { type RulesHost, tooLarge } from "../../src/core/rules/load/rules-files";
import { RulesLoader } from "../../src/core/rules/load/rules-loader";

/** Files by absolute path. An object is written as JSON, and an `Error` is thrown when the file is read. */
export type Files = Record<string, string | Uint8Array | object>;

export function memoryHost(files: Files): RulesHost & { reads: string[] } {
  const reads: string[] = [];
  return {
    reads,
    async read(file, limit) {
      reads.push(file);
      const content = files[file];
      if (content instanceof Error) throw content;
      if (content instanceof Uint8Array && content.length > limit) throw tooLarge(limit);
      const isReady = content === undefined || typeof content === "string" || content instanceof Uint8Array;
      return isReady ? content : JSON.stringify(content);
    },
    list: async (folder) =>
      Object.keys(files)
        .filter((file) => posix.dirname(file) === folder)
        .map((file) => posix.basename(file)),
    resolve: (folder, relative) => posix.resolve(folder, relative),
    parentOf: (location) => (location === "/" ? undefined : posix.dirname(location)),
    nameOf: (location) => posix.basename(location),
  };
}

export function findRules(files: Files, csvFile = "/shop/x.csv") {
  return new RulesLoader(memoryHost(files)).find(csvFile);
}

/** Each fault as `severity: message`. */
export function messagesOf({ faults }) {
  return faults.map(({ severity, message }) => `${severity}: ${message}`);
}
