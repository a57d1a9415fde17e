const LOOKAHEAD = 4096;
const NOT_PLAIN = /[^\t\n\r -~]/;

/** Tells plain ASCII cells by one native search for many of them, which far outruns a loop over their characters. */
export class PlainStretch {
  private text = "";
  private start = 0;
  private end = 0;

  /** The offset of the span's first character that may not be plain, or `end`. */
  skip(text: string, start: number, end: number): number {
    if (text.charCodeAt(start) > 0x7e) return start;
    if (start < this.start || start >= this.end || text !== this.text) {
      const ahead = text.slice(start, Math.max(end, start + LOOKAHEAD));
      const found = ahead.search(NOT_PLAIN);
      this.start = start;
      this.end = start + (found < 0 ? ahead.length : found);
    }
    // Always, since comparing an equal copy with the old string would take as long as reading it.
    this.text = text;
    return Math.min(end, this.end);
  }
}
