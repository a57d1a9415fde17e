import type { ListRules } from "../rules/model";
import { tokenize } from "../rules/tokens";
import { HASH_SEED, hashStep, SpanMap } from "../text/span-map";

/** What the text between two delimiters is. The values are bits, so that a cell's pieces can be summed up. */
const EMPTY = 0;
export const KNOWN = 1;
export const UNUSUAL = 2;

const REMEMBERED_PIECES = 50_000;
const LONGEST_REMEMBERED = 200;

/**
 * Tells, in one pass and without making a string, that a list cell holds only tokens that are simply known. That is
 * nearly every cell. It decides nothing itself: it remembers what `tokenize` said of each piece, spaces and all.
 */
export class PlainListTest {
  private readonly pieces = new SpanMap<number>();
  /** By a character's low byte: 1 more than the index of a delimiter that may start with it. */
  private readonly leads = new Uint8Array(256);
  private readonly marks: readonly string[];

  constructor(private readonly list: ListRules) {
    const { delimiters, escape } = list;
    this.marks = escape ? [...delimiters, escape] : delimiters;
    const characters = this.marks.flatMap((mark) => [...new Set(mark.split(""))]);
    // Where marks can overlap, only `tokenize` knows how a cell splits, so the cell is left whole.
    if (new Set(characters).size < characters.length) return;
    delimiters.slice(0, 255).forEach((delimiter, nth) => (this.leads[delimiter.charCodeAt(0) & 0xff] = nth + 1));
  }

  /** `KNOWN` if the cell has known tokens and nothing else. Otherwise it is empty, or has the bit `UNUSUAL`. */
  sumUp(text: string, start: number, end: number): number {
    const { leads } = this;
    let sum = EMPTY;
    let usedLead = 0;
    let hash = HASH_SEED;
    let from = start;
    for (let at = start; at < end; at++) {
      const code = text.charCodeAt(at);
      const lead = leads[code & 0xff] ?? 0;
      const length = lead === 0 ? 0 : this.delimiterLength(lead, text, at, end);
      if (length === 0) {
        hash = hashStep(hash, code);
        continue;
      }
      if (usedLead !== 0 && usedLead !== lead) return UNUSUAL;
      usedLead = lead;
      sum |= this.pieces.get(text, from, at, hash) ?? this.learn(text.slice(from, at));
      hash = HASH_SEED;
      from = at + length;
      at = from - 1;
    }
    return sum | (this.pieces.get(text, from, end, hash) ?? this.learn(text.slice(from, end)));
  }

  private delimiterLength(lead: number, text: string, at: number, end: number): number {
    const delimiter = this.list.delimiters[lead - 1] ?? "";
    if (delimiter.length === 1) return text.charCodeAt(at) === delimiter.charCodeAt(0) ? 1 : 0;
    return at + delimiter.length <= end && text.startsWith(delimiter, at) ? delimiter.length : 0;
  }

  private learn(piece: string): number {
    if (piece.length > LONGEST_REMEMBERED) return UNUSUAL;
    const nature = this.natureOf(piece);
    if (this.pieces.size < REMEMBERED_PIECES) this.pieces.add(piece, nature);
    return nature;
  }

  private natureOf(piece: string): number {
    if (this.marks.some((mark) => piece.includes(mark))) return UNUSUAL;
    const [token] = tokenize(piece, this.list);
    if (!token) return EMPTY;
    return token.state === "found" ? KNOWN : UNUSUAL;
  }
}
