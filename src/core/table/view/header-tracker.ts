/**
 * Follows the header row through edits. A flavor names the header by its row number, which is wrong once rows are added
 * or removed above it.
 */
import type { CsvDocument } from "../../document/csv-document";
import type { Edit } from "../../edits/edit";

export class HeaderTracker {
  private last: { offset: number; readonly source: string } | undefined;
  /** A line typed above a header that has always been on top is more likely a new header than a title. */
  private hadTitles = false;

  note({ layout }: CsvDocument): void {
    const { header } = layout.head;
    this.hadTitles ||= header !== undefined && header.number > 1;
    this.last = header && this.hadTitles ? { offset: header.start, source: header.slice(header) } : undefined;
  }

  takeEdits(edits: readonly Edit[]): void {
    const { last } = this;
    if (!last) return;
    const above = edits.filter(({ end }) => end <= last.offset);
    for (const { start, end, text } of above) last.offset += text.length - (end - start);
  }

  /** The row that the header is on now, if it has moved. */
  newRowIn(document: CsvDocument): number | undefined {
    const { last } = this;
    if (!last || document.text.read(last.offset, last.offset + last.source.length) !== last.source) return undefined;
    const row = document.rowAt("offset", last.offset)?.row;
    return row?.start === last.offset && row.number !== document.flavor.header ? row.number : undefined;
  }
}
