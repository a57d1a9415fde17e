/** Says when two paths are the same. The disks of Windows and macOS ignore letter case, unless set up otherwise. */

export const IGNORES_CASE = process.platform === "win32" || process.platform === "darwin";

/** The same for all spellings of a path. macOS also takes an accented letter in either of its two forms. */
export function pathKey(path: string): string {
  return IGNORES_CASE ? path.normalize().toLowerCase() : path;
}
