/**
 * The parts and flags of a row's fingerprint. This file imports nothing, which lets the bundler put the numbers
 * themselves into the row loops.
 */

/** Where the parts of a fingerprint start, in 32-bit words. */
export const KEY = 0;
export const CONTENT = 2;
export const FLAGS = 4;
export const ROW = 5;
export const LINE = 6;
/** Only its low 32 bits. */
export const OFFSET = 7;
export const SKETCH = 8;
export const WORDS = 12;

export type HashKind = typeof KEY | typeof CONTENT;

export const EMPTY_KEY = 1;
/** Another row of its file has the same key. */
export const REPEATED_KEY = 2;
/** It has the wrong width, or a fault in its quotes. */
export const MALFORMED = 4;
/** A cursor that starts at it reads it as one from the top of the file does. */
export const RESUMABLE = 8;
/** The first reading checked it on its own, and found no error or warning. */
export const FAULTLESS = 16;
/** Apart from its neighbours it has the same cells and problems, but for those of rules across rows. */
export const SELF_CONTAINED = 32;
/** Its problems are just those of its cells: see `CellChecks`. */
export const ORDINARY = 64;
/** It is `ORDINARY`, and has no problem that an equal old row lacks, if that is `ORDINARY` too. */
export const NO_NEW_FAULTS = 128;

export const NONE = -1;

/** The sketch has a byte for each column. Later columns share the bytes of the earlier ones. */
export const SKETCH_BYTES = 16;
/** Of so few columns, each has a second byte this much further on. One chance match would weigh too much there. */
export const FEW_COLUMNS = 8;
