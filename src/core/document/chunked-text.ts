/** A text in pieces, so that an edit copies only the pieces it touches, and a file is read only as far as needed. */
import { assertEditsFit, type Edit, editedParts } from "../edits/edit";
import { lastAtMost } from "../text/search-sorted";

/** A piece of a text, in memory or on disk. It never changes: an edit gives its successors. */
export interface Chunk {
  readonly length: number;
  read(): string;
  /** The edits are sorted, and their offsets count from the chunk's start. */
  edit(edits: readonly Edit[]): Chunk[];
}

/** Room for texts that some work on a whole text must keep meanwhile. It is on disk if that text is. */
export interface Scratch {
  /** Gives the number by which to recall it. */
  keep(text: string): number;
  recall(number: number): string;
  close(): void;
}

const CHUNK_LENGTH = 64 * 1024;

export function memoryScratch(): Scratch {
  const texts: string[] = [];
  return {
    keep: (text) => texts.push(text) - 1,
    recall: (number) => texts[number] ?? "",
    close: () => texts.splice(0),
  };
}

function memoryChunks(text: string): Chunk[] {
  const chunks: Chunk[] = [];
  for (let start = 0; start < text.length; start += CHUNK_LENGTH) {
    const piece = text.slice(start, start + CHUNK_LENGTH);
    chunks.push({ length: piece.length, read: () => piece, edit: (edits) => editedChunks(piece, edits) });
  }
  return chunks;
}

function editedChunks(text: string, edits: readonly Edit[]): Chunk[] {
  const parts = editedParts(text, edits);
  // Joining would copy a long new text, which may be most of the file.
  return (parts.some(({ length }) => length > CHUNK_LENGTH) ? parts : [parts.join("")]).flatMap(memoryChunks);
}

export class ChunkedText {
  private pieces: Chunk[] = [];
  /** Where each piece starts, and last where the known text ends. */
  private starts: number[] = [0];

  constructor(
    private readonly unread: Iterator<Chunk>,
    readonly openScratch: () => Scratch = memoryScratch,
  ) {}

  static of(text: string): ChunkedText {
    const chunked = new ChunkedText(memoryChunks(text).values());
    chunked.loadThrough(text.length);
    return chunked;
  }

  /** The whole length for a text in memory; for a file, as much as has been read. */
  get knownLength(): number {
    return this.starts.at(-1) ?? 0;
  }

  /** A result shorter than the span means that the text ends there. */
  read(start: number, end: number): string {
    this.loadThrough(end);
    const parts: string[] = [];
    for (let index = this.pieceAt(start); ; index++) {
      const piece = this.pieces[index];
      const pieceStart = this.starts[index] ?? 0;
      if (!piece || pieceStart >= end) return parts.join("");
      parts.push(piece.read().slice(Math.max(0, start - pieceStart), end - pieceStart));
    }
  }

  /** Every piece in order, to the end of the text. */
  *chunks(): Generator<Chunk> {
    for (let index = 0; index < this.pieces.length || this.loadPiece(); index++) {
      const piece = this.pieces[index];
      if (piece) yield piece;
    }
  }

  /** The edits must come from `sortEdits`. */
  apply(edits: readonly Edit[]): void {
    this.loadThrough((edits.at(-1)?.end ?? 0) + 1);
    assertEditsFit(edits, this.knownLength);
    this.setChunks(this.pieces.length === 0 ? editedChunks("", edits) : this.editedPieces(edits));
  }

  /** Puts other chunks in the place of those that have been read. */
  setChunks(chunks: readonly Chunk[]): void {
    this.pieces = [...chunks];
    let end = 0;
    this.starts = [0];
    for (const piece of this.pieces) this.starts.push((end += piece.length));
  }

  private editedPieces(edits: readonly Edit[]): Chunk[] {
    const editsByPiece = new Map<number, Edit[]>();
    for (const edit of edits) {
      // An edit that spans pieces puts its text in the first and deletes from the others.
      const first = this.pieceAt(edit.start);
      for (let index = first; index === first || (this.starts[index] ?? Infinity) < edit.end; index++) {
        const start = this.starts[index] ?? 0;
        const end = Math.min(edit.end, this.starts[index + 1] ?? 0);
        const own = editsByPiece.get(index) ?? [];
        own.push({ start: Math.max(0, edit.start - start), end: end - start, text: index === first ? edit.text : "" });
        editsByPiece.set(index, own);
      }
    }
    const edited: Chunk[] = [];
    this.pieces.forEach((piece, index) => {
      const own = editsByPiece.get(index);
      if (own) edited.push(...piece.edit(own));
      else edited.push(piece);
    });
    return edited;
  }

  private pieceAt(offset: number): number {
    return lastAtMost(this.pieces.length, (index) => this.starts[index] ?? 0, offset);
  }

  private loadThrough(offset: number): void {
    while (this.knownLength < offset && this.loadPiece());
  }

  private loadPiece(): boolean {
    const next = this.unread.next();
    if (next.done) return false;
    this.starts.push(this.knownLength + next.value.length);
    this.pieces.push(next.value);
    return true;
  }
}
