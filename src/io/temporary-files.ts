/** Names temporary files, and makes sure that none outlives its process for long. */
import { readdirSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { errorCode } from "./file-errors";

const SUFFIX = ".csv-drawer-tmp";
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const inUse = new Set<string>();
/** A folder is listed again after one new file for this many names in it. Else n files would cost n listings of n names. */
const NAMES_PER_USE = 50;
const listings = new Map<string, { readonly temporaries: readonly string[]; uses: number }>();

/**
 * A name beside `target` for its new content. Until it is released, the file is removed if the process exits or is
 * told to stop. Nothing can run on SIGKILL, so what such a process left for this target is removed now.
 */
export function claimTemporary(target: string): string {
  const folder = dirname(target);
  // Shortened, to leave room in a name of 255 bytes.
  const prefix = `.${Array.from(basename(target)).slice(0, 48).join("")}.`;
  removeAbandoned(folder, prefix);
  const path = join(folder, `${prefix}${process.pid}-${Math.random().toString(36).slice(2, 10)}${SUFFIX}`);
  if (inUse.size === 0) listen("on");
  inUse.add(path);
  return path;
}

/** Removes the file or folder, if it is still there. Links in a folder are not followed. */
export function releaseTemporary(path: string): void {
  try {
    rmSync(path, { force: true, recursive: true });
  } catch {
    // The failure that led here is the one to report.
  }
  if (inUse.delete(path) && inUse.size === 0) listen("off");
}

function listen(method: "on" | "off"): void {
  process[method]("exit", releaseAll);
  for (const signal of SIGNALS) process[method](signal, onSignal);
}

function releaseAll(): void {
  inUse.forEach(releaseTemporary);
}

function onSignal(signal: NodeJS.Signals): void {
  // A program that handles the signal itself decides whether to go on.
  if (process.listenerCount(signal) > 1) return;
  releaseAll();
  // Windows reports a closed console as SIGHUP, but cannot send that signal.
  process.kill(process.pid, process.platform === "win32" ? "SIGTERM" : signal);
}

function removeAbandoned(folder: string, prefix: string): void {
  try {
    for (const name of temporariesIn(folder)) {
      if (!name.startsWith(prefix)) continue;
      const [, owner] = /^(\d+)-\w*$/.exec(name.slice(prefix.length, -SUFFIX.length)) ?? [];
      if (owner && hasEnded(Number(owner))) rmSync(join(folder, name), { force: true, recursive: true });
    }
  } catch {
    // Cleaning up is optional: a folder may allow writing but not listing.
  }
}

function temporariesIn(folder: string): readonly string[] {
  let listing = listings.get(folder);
  if (!listing) {
    const names = readdirSync(folder);
    listing = { temporaries: names.filter((name) => name.endsWith(SUFFIX)), uses: names.length / NAMES_PER_USE };
    listings.set(folder, listing);
  }
  if (--listing.uses <= 0) listings.delete(folder);
  return listing.temporaries;
}

function hasEnded(processId: number): boolean {
  try {
    return !process.kill(processId, 0);
  } catch (error) {
    return errorCode(error) === "ESRCH";
  }
}
