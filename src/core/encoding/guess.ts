/**
 * Guesses the code page of bytes that are not UTF-8. jschardet knows which pairs of letters each language uses, but
 * needs a few sentences. The shape of the words tells more about a short file, so the two scores are added.
 */
import { chardet } from "jschardet";
import { LF } from "../text/characters";
import { joinBytes } from "./codec";
import { codecFor } from "./codecs";
import { decodingCost } from "./decoding-cost";
import { encodingNamed } from "./names";
import { CANDIDATES } from "./writing-systems";

const EXCERPT_LENGTH = 2000;
/** ASCII this far from any other byte says little about the encoding. */
const MARGIN = 12;
/** The bits that jschardet's full confidence is worth, for each byte past ASCII and once for the whole. */
const TRUST = { perByte: 6, once: 60 };

/** The name of the code page in which the bytes read most like a language. */
export function guessCodePage(bytes: Uint8Array): string {
  const excerpt = excerptOf(bytes);
  const weight = TRUST.once + TRUST.perByte * excerpt.filter((byte) => byte >= 0x80).length;
  const includeEncodings = CANDIDATES.map(({ detectorName }) => detectorName);
  const detections = chardet.detectAll(excerpt, { includeEncodings, ignoreThreshold: true, compatNames: false });
  const costs = CANDIDATES.map((candidate) => {
    const { text } = codecFor(encodingNamed(candidate.name)).decode(excerpt, true);
    const confidence = detections.find(({ encoding }) => encoding === candidate.detectorName)?.confidence ?? 0;
    return { name: candidate.name, cost: candidate.rarity + decodingCost(text, candidate) - weight * confidence };
  });
  return costs.reduce((best, next) => (next.cost < best.cost ? next : best)).name;
}

/** The stretches that hold bytes past ASCII, a line each. */
function excerptOf(bytes: Uint8Array): Uint8Array {
  const parts: Uint8Array[] = [];
  let room = EXCERPT_LENGTH;
  for (let at = 0, taken = 0; at < bytes.length && room > 0; at++) {
    if ((bytes[at] ?? 0) < 0x80) continue;
    const start = Math.max(taken, at - MARGIN);
    for (let quiet = 0; quiet < MARGIN && at < bytes.length && at - start < room; at++) {
      quiet = (bytes[at] ?? 0) < 0x80 ? quiet + 1 : 0;
    }
    parts.push(bytes.subarray(start, at), Uint8Array.of(LF));
    room -= at - start;
    taken = at--;
  }
  return joinBytes(parts);
}
