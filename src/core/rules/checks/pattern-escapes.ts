/** Rewrites the escapes of PHP's and Python's patterns that RE2 lacks, or knows only for ASCII. */

/** What an escape becomes outside brackets, and inside them. Undefined leaves it to RE2. */
type Spellings = readonly [outside: string, inside?: string];

const HORIZONTAL_SPACE = String.raw`\t\p{Zs}`;
const WORD = String.raw`\p{L}\p{M}\p{N}_`;
const SPACE = String.raw`\s\p{Z}`;
/** Brackets cannot hold a negated class, so this lists every other category, and the connectors but `_`. */
const NOT_WORD = String.raw`\p{Z}\p{S}\p{C}\p{Pd}\p{Ps}\p{Pe}\p{Pi}\p{Pf}\p{Po}\x{203F}\x{2040}\x{2054}\x{FE33}\x{FE34}\x{FE4D}-\x{FE4F}\x{FF3F}`;
const NOT_SPACE = String.raw`\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}\p{Co}\p{Cs}\p{Cn}\x00-\x08\x0B\x0E-\x1F\x7F-\x9F`;

const ESCAPES: Readonly<Record<string, Spellings>> = {
  "\\h": [`[${HORIZONTAL_SPACE}]`, HORIZONTAL_SPACE],
  "\\H": [`[^${HORIZONTAL_SPACE}]`],
  "\\R": [String.raw`(?:\r\n|[\n-\r\x{85}\x{2028}\x{2029}])`],
  "\\Z": [String.raw`\z`],
};

const UNICODE_ESCAPES: Readonly<Record<string, Spellings>> = {
  ...ESCAPES,
  "\\w": [`[${WORD}]`, WORD],
  "\\W": [`[^${WORD}]`, NOT_WORD],
  "\\d": [String.raw`\p{Nd}`, String.raw`\p{Nd}`],
  "\\D": [String.raw`\P{Nd}`, String.raw`\P{Nd}`],
  "\\s": [`[${SPACE}]`, SPACE],
  "\\S": [`[^${SPACE}]`, NOT_SPACE],
};

/** Quoted text, an escape, a POSIX class, or a bracket. Half a surrogate pair is left for RE2 to refuse. */
const PIECE = /\\Q.*?(?:\\E|$)|\\u(?![dD][89a-fA-F])[\da-fA-F]{4}|\\U[\da-fA-F]{8}|\\.|\[:\^?\w+:\]|\[\^?\]?|\]/gs;

/** With `isUnicode`, `\w`, `\d`, `\s` and their opposites cover every script. */
export function toRe2(source: string, isUnicode: boolean): string {
  const escapes = isUnicode ? UNICODE_ESCAPES : ESCAPES;
  let inBrackets = false;
  return source.replace(PIECE, (piece) => {
    if (/^\\u./i.test(piece)) return `\\x{${piece.slice(2)}}`;
    if (piece.startsWith("\\")) return escapes[piece]?.[inBrackets ? 1 : 0] ?? piece;
    if (piece === "]") inBrackets = false;
    else if (!piece.startsWith("[:")) inBrackets = !(inBrackets && piece.endsWith("]"));
    return piece;
  });
}
