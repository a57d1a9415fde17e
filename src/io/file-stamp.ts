/** Tells one version of a file from the next, without reading it. */
import { statSync } from "node:fs";

/** Undefined if the file cannot be reached. Whoever reads it will say why. */
export function stampOf(path: string): string | undefined {
  try {
    const { ino, size, mtimeNs } = statSync(path, { bigint: true });
    return [ino, size, mtimeNs].join();
  } catch {
    return undefined;
  }
}
