/** Works through files in order, and lets one that waits for the disk make way for the next. Reports keep their order. */

/** The most files that are at work at once. */
const GROUP_SIZE = 64;

export interface Turn {
  /** Settles when all earlier files are done. Nothing may be reported before. */
  readonly earlier: Promise<void>;
  /** Lets the next file start before this one is done. */
  makeWay(): void;
}

/** Throws the first failure, once the work that has started is over. */
export async function takeTurns(
  paths: readonly string[],
  work: (path: string, turn: Turn) => Promise<void>,
): Promise<void> {
  const failures: unknown[] = [];
  let last = Promise.resolve();
  for (const [nth, path] of paths.entries()) {
    if (nth % GROUP_SIZE === 0) await last;
    if (failures.length > 0) break;
    const earlier = last;
    await new Promise<void>((makeWay) => {
      const done = work(path, { earlier, makeWay }).catch((error: unknown) => void failures.push(error));
      last = done.then(makeWay).then(() => earlier);
    });
  }
  await last;
  if (failures.length > 0) throw failures[0];
}
