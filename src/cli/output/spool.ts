/** Holds on disk what must be read twice and may not fit in memory: a piped input, or a long hunk of a diff. */
import { closeSync, openSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileError } from "../../io/file-errors";
import { claimTemporary, releaseTemporary } from "../../io/temporary-files";

/** A private temporary file, for what must be read again and may not fit in memory. It ends with the process. */
export class Spool {
  readonly path = claimTemporary(join(tmpdir(), "spool"));
  private readonly descriptor = this.attempt(() => openSync(this.path, "wx", 0o600));

  append(data: Uint8Array | string): void {
    this.attempt(() => writeFileSync(this.descriptor, data));
  }

  remove(): void {
    closeSync(this.descriptor);
    releaseTemporary(this.path);
  }

  private attempt<Result>(step: () => Result): Result {
    try {
      return step();
    } catch (error) {
      throw fileError("write", `a temporary file in ${tmpdir()}`, error);
    }
  }
}
