/** Tells one version of a file from the next, without reading it. */
import { type BigIntStats, statSync } from "node:fs";

export function stampIn({ ino, size, mtimeNs }: BigIntStats): string {
  return `${ino} ${size} ${mtimeNs}`;
}

/** Undefined if the file cannot be reached. Whoever reads it will say why. */
export function stampOf(path: string): string | undefined {
  try {
    return stampIn(statSync(path, { bigint: true }));
  } catch {
    return undefined;
  }
}
