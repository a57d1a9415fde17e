/** Lets a command go on working while its output is written. Bytes keep their order, and few wait at a time. */

const MOST_WAITING = 4 * 1024 * 1024;

export class WriteQueue {
  /** Set while a write is under way. It never rejects. */
  writing: Promise<void> | undefined;
  /** Two buffers take turns: one is filled while the other is written. */
  private waiting: Uint8Array = new Uint8Array();
  private spare: Uint8Array = new Uint8Array();
  private waitingLength = 0;
  private failure: { readonly error: unknown } | undefined;

  constructor(private readonly write: (bytes: Uint8Array) => Promise<void>) {}

  /** The caller may reuse `bytes`. Throws if an earlier write has failed. */
  async add(bytes: Uint8Array): Promise<void> {
    if (this.failure) throw this.failure.error;
    const length = this.waitingLength + bytes.length;
    if (length > this.waiting.length) {
      const larger = new Uint8Array(length + this.waitingLength);
      larger.set(this.waiting.subarray(0, this.waitingLength));
      this.waiting = larger;
    }
    this.waiting.set(bytes, this.waitingLength);
    this.waitingLength = length;
    this.writing ??= this.writeAll();
    if (this.waitingLength > MOST_WAITING) await this.drain();
  }

  async drain(): Promise<void> {
    await this.writing;
    if (this.failure) throw this.failure.error;
  }

  private async writeAll(): Promise<void> {
    try {
      do {
        const bytes = this.waiting.subarray(0, this.waitingLength);
        [this.waiting, this.spare, this.waitingLength] = [this.spare, this.waiting, 0];
        await this.write(bytes);
      } while (this.waitingLength > 0);
    } catch (error) {
      this.failure = { error };
    }
    this.writing = undefined;
  }
}
