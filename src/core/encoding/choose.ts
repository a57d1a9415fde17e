/**
 * Chooses an encoding for Decoder: by a statement, a byte order mark, valid UTF-8, or else a guess. Each choice
 * records what it rests on.
 */
import { LF } from "../text/characters";
import { viewOf } from "./codec";
import { guessCodePage } from "./guess";
import { type Encoding, encodingNamed, leavesOrderOpen } from "./names";
import { validLengthAt } from "./utf8";

export interface EncodingChoice extends Encoding {
  /** `content`: the bytes leave no real doubt. Plain ASCII counts as UTF-8. */
  readonly basis: "stated" | "mark" | "content" | "guess";
}

/** UTF-32's come first: one of them starts with UTF-16's. */
const MARKS: readonly (readonly [string, readonly number[]])[] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** This many bytes past ASCII are enough to choose an encoding. */
const AMPLE_EVIDENCE = 1000;

export function encodingChoice(name: string, basis: EncodingChoice["basis"]): EncodingChoice {
  return { ...encodingNamed(name), basis };
}

/** What the start of a file settles. `undefined`: it is ASCII or extends it, and its other bytes must tell. */
export function chooseByHead(head: Uint8Array, stated: string | undefined): EncodingChoice | undefined {
  const [marked] = MARKS.find(([, mark]) => mark.every((byte, at) => head[at] === byte)) ?? [];
  const evident = marked ?? findUnmarkedUtf16(head);
  if (stated === undefined)
    return evident === undefined ? undefined : encodingChoice(evident, marked ? "mark" : "content");
  const { name } = encodingNamed(stated);
  return encodingChoice(leavesOrderOpen(stated) && evident === name.replace("le", "be") ? evident : name, "stated");
}

/** UTF-16 pairs each ASCII character with a zero byte: most characters of a Latin text, and the line ends of any. */
function findUnmarkedUtf16(head: Uint8Array): string | undefined {
  if (!head.includes(0)) return undefined;
  const view = viewOf(head);
  const lineFeedBytes = head.filter((byte) => byte === LF).length;
  const [little = 0, big = 0] = [true, false].map((littleEndian) => {
    const units = Array.from({ length: head.length >> 1 }, (_, nth) => view.getUint16(2 * nth, littleEndian));
    const ascii = units.filter((unit) => unit > 0 && unit < 0x80).length;
    const lineFeeds = units.filter((unit) => unit === LF).length;
    return ascii >= 2 && (ascii > 0.6 * units.length || lineFeeds > lineFeedBytes / 2) ? ascii : 0;
  });
  if (little === big) return undefined;
  return little > big ? "utf-16le" : "utf-16be";
}

/**
 * UTF-8 or a code page, for bytes that go past ASCII. `undefined` if they are too few to be sure, unless they are the
 * `last` to be had. Other encodings seldom form valid UTF-8 by chance, so a text is UTF-8 with some bad bytes if half
 * of its runs of such bytes are valid, or nearly all of those bytes.
 */
export function chooseByContent(bytes: Uint8Array, last: boolean): EncodingChoice | undefined {
  const runs = { valid: 0, invalid: 0 };
  let highBytes = 0;
  let badBytes = 0;
  for (let at = 0; at < bytes.length && highBytes < AMPLE_EVIDENCE; at++) {
    if ((bytes[at] ?? 0) < 0x80) continue;
    const [start, badBefore] = [at, badBytes];
    while ((bytes[at] ?? 0) >= 0x80) {
      const length = validLengthAt(bytes, at);
      if (length === 0) badBytes++;
      at += length || 1;
    }
    highBytes += at - start;
    runs[badBytes === badBefore ? "valid" : "invalid"]++;
  }
  if (badBytes > 0 && highBytes < AMPLE_EVIDENCE && !last) return undefined;
  const isUtf8 = runs.valid >= runs.invalid || badBytes * 10 <= highBytes;
  return isUtf8 ? encodingChoice("utf-8", "content") : encodingChoice(guessCodePage(bytes), "guess");
}
