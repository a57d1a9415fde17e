import type { TextSource } from "../syntax/row-cursor";

class NotYetRead extends Error {}

/** The start of a stream, kept whole so that it can be read more than once. */
export class OpeningText implements TextSource {
  text = "";
  isWhole = false;

  constructor(private readonly pieces: AsyncIterator<string>) {}

  /** Must be called within `until`, which reads on and tries again if the span has not come yet. */
  read(start: number, end: number): string {
    if (end > this.text.length && !this.isWhole) throw new NotYetRead();
    return this.text.slice(start, end);
  }

  async extendTo(length: number): Promise<void> {
    const parts = [this.text];
    for (let known = this.text.length; known < length && !this.isWhole;) {
      const piece = await this.pieces.next();
      this.isWhole = piece.done === true;
      if (piece.done) break;
      parts.push(piece.value);
      known += piece.value.length;
    }
    this.text = parts.join("");
  }

  /** Tries with ever more text, until the attempt has a result. */
  async until<Result>(attempt: () => Result | undefined): Promise<Result> {
    for (;;) {
      try {
        const result = attempt();
        if (result !== undefined) return result;
      } catch (error) {
        if (!(error instanceof NotYetRead)) throw error;
      }
      await this.extendTo(Math.ceil(1.5 * this.text.length) + 1);
    }
  }
}
