/** Places in a text. The core works in spans; positions are made only for people to read. */

/** A stretch of text in UTF-16 units. The end is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Both count from 1. */
export interface Position {
  readonly line: number;
  readonly character: number;
}
