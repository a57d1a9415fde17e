/** Files that this process is replacing in the background. Whoever would read one waits, and gets the new content. */
import { statSync } from "node:fs";

const pending = new Map<string, Promise<unknown>>();

/** `written` must not reject. */
export function notePendingWrite(path: string, written: Promise<unknown>): void {
  const id = identify(path);
  if (id === undefined) return;
  pending.set(id, written);
  void written.then(() => pending.get(id) === written && pending.delete(id));
}

export async function awaitPendingWrite(path: string): Promise<void> {
  if (pending.size > 0) await pending.get(identify(path) ?? "");
}

/** The same under any name of the file. */
function identify(path: string): string | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats && `${stats.dev} ${stats.ino}`;
  } catch {
    return undefined;
  }
}
