/** Makes more edits to a `DiskText` than memory could hold, as they come, into a new snapshot. */
import { type Edit, type EditStream, StreamedEdit } from "../../core/edits/edit";
import type { Work } from "../../core/table/work";
import { DiskChunk } from "./disk-chunk";
import type { DiskText } from "./disk-text";
import type { WorkFile } from "./file-version";
import { type Rewrite, SnapshotWriter } from "./snapshot";

/** The text itself stays as it is. Work that fails or is dropped leaves nothing on the disk. */
export function* rewrite(disk: DiskText, edits: EditStream, openWorkFile: () => WorkFile): Work<Rewrite> {
  const chunks: DiskChunk[] = [];
  for (const chunk of disk.text.chunks()) {
    chunks.push(chunk instanceof DiskChunk ? chunk : DiskChunk.holding(disk, chunk.read()));
    yield undefined;
  }
  const files: WorkFile[] = [];
  const discard = (): void => files.forEach((file) => file.close());
  const newWriter = (): SnapshotWriter => {
    const file = openWorkFile();
    files.push(file);
    return new SnapshotWriter(file, disk.encoding.name);
  };
  let result: Rewrite | undefined;
  try {
    const after = newWriter();
    // A save replaces the file, so an undo needs a copy of its own.
    const before = disk.snapshot ?? newWriter();
    const cutter = new EditCutter(edits[Symbol.iterator]());
    let start = 0;
    for (const chunk of chunks) {
      const own = yield* cutter.take(
        start,
        start + chunk.length,
        chunk === chunks.at(-1),
        start / disk.text.knownLength,
      );
      if (before instanceof SnapshotWriter) before.add(chunk.bytes(), chunk.length, chunk.isReversible);
      // Even a chunk that is deleted whole must be reversible, since its text may be written elsewhere.
      const [bytes, length] = [chunk.bytesWith(own), chunk.lengthWith(own)];
      if (length > 0) after.add(bytes, length, chunk.isReversible);
      yield (start += chunk.length) / disk.text.knownLength;
    }
    const backward = before instanceof SnapshotWriter ? before.snapshot : before;
    return (result = { backward, forward: after.snapshot, discard });
  } finally {
    if (!result) discard();
  }
}

/** Hands out a stream of edits chunk by chunk. One that spans chunks puts its text in the first. */
class EditCutter {
  private waiting: Edit | undefined;

  constructor(private readonly edits: Iterator<Edit | undefined>) {}

  /** The offsets of the result count from `start`. */
  *take(start: number, end: number, isLast: boolean, progress: number): Work<Edit[]> {
    const own: Edit[] = [];
    for (;;) {
      if (!this.waiting) {
        const next = this.edits.next();
        if (next.done) return own;
        this.waiting = next.value;
      }
      const edit = this.waiting;
      if (!edit) {
        yield progress;
        continue;
      }
      if (edit.start >= end && !isLast) return own;
      own.push(new StreamedEdit(edit.start - start, Math.min(edit.end, end) - start, edit.text));
      this.waiting = edit.end > end && !isLast ? { start: end, end: edit.end, text: "" } : undefined;
    }
  }
}
