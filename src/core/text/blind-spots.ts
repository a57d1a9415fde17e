/**
 * What a check of cells cannot see, as it declares of itself. `KnownCells` then lets such cells pass unread. A check
 * that declares nothing is taken to see everything. A wrong declaration would hide faults, so property tests hold each
 * against its check.
 */
import { BYTES } from "./stretch";

export interface BlindSpots {
  /** Two numbers of one `numberForm` pass or fail alike. */
  readonly ignoresDigits?: boolean | undefined;
  /** It passes every text within these limits that is not blank, as it is and with its quotes doubled. */
  readonly freeText?: FreeText | undefined;
}

export interface FreeText {
  /** In UTF-16 units. */
  readonly shortest?: number;
  readonly longest?: number;
  /** It must hold no spreadsheet's error or shortened number, and no garbled, lost, invisible or look-alike character. */
  readonly seesDamage?: boolean;
  /** With that: it must hold no no-break space either. */
  readonly seesOddSpaces?: boolean;
  /** By ASCII code: 1 for the characters that it may hold. */
  readonly characters?: Uint8Array | undefined;
  readonly except?: readonly string[];
}

export const SEES_ONLY_BLANKS: BlindSpots = { ignoresDigits: true, freeText: {} };
export const SEES_ONLY_DAMAGE: BlindSpots = { ignoresDigits: true, freeText: { seesDamage: true } };
export const IGNORES_DIGITS: BlindSpots = { ignoresDigits: true };

/** For a check that passes all but these texts. */
export function seesOnly(except: readonly string[]): BlindSpots {
  return { ignoresDigits: !except.some((text) => /^[\d.,-]+$/.test(text)), freeText: { except } };
}

/** What none of several checks can see. */
export function sharedBlindSpots(all: readonly (BlindSpots | undefined)[]): BlindSpots {
  const ignoresDigits = all.every((spots) => spots?.ignoresDigits);
  const texts = all.flatMap((spots) => spots?.freeText ?? []);
  if (texts.length < all.length) return { ignoresDigits };
  const freeText = {
    shortest: texts.reduce((most, { shortest = 0 }) => Math.max(most, shortest), 0),
    longest: texts.reduce((least, { longest = Infinity }) => Math.min(least, longest), Infinity),
    seesDamage: texts.some(({ seesDamage }) => seesDamage),
    seesOddSpaces: texts.some(({ seesOddSpaces }) => seesOddSpaces),
    characters: texts.reduce<Uint8Array | undefined>(
      (shared, { characters }) => characters?.map((own, code) => own & (shared ? (shared[code] ?? 0) : 1)) ?? shared,
      undefined,
    ),
    except: texts.flatMap(({ except = [] }) => except),
  };
  return { ignoresDigits, freeText };
}

const ZERO = 0x30;
const MINUS = 0x2d;
/** Numbers with a form are shorter than this. From 19 digits on, whether one fits 64 bits depends on its digits. */
const LENGTHS = 19;
const [NEGATIVE, LEADING_ZERO, ALL_ZEROS] = [1, 2, 4];

export const NUMBER_FORMS = 2 * ALL_ZEROS * LENGTHS * LENGTHS;
export const NO_FORM = -1;

/**
 * For digits with perhaps a minus before them and a decimal mark between them, a number below `NUMBER_FORMS`. Numbers
 * share it if they are as long, have the mark in the same place, and agree in whether they are negative, start with a
 * zero, and are zero. The text is a span of the stretch.
 */
export function numberForm(from: number, to: number, mark: number): number {
  const bytes = BYTES;
  const length = to - from;
  if (length >= LENGTHS) return NO_FORM;
  const first = bytes[from] === MINUS ? from + 1 : from;
  let digits = (bytes[first] ?? 0) ^ ZERO;
  if (digits > 9 || first >= to) return NO_FORM;
  const opening = (first > from ? NEGATIVE : 0) | (digits === 0 ? LEADING_ZERO : 0);
  let markAt = 0;
  for (let at = first + 1; at < to; at++) {
    const code = bytes[at] ?? 0;
    if ((code ^ ZERO) <= 9) digits |= code ^ ZERO;
    else if (code === mark && markAt === 0 && at + 1 < to) markAt = at - from;
    else return NO_FORM;
  }
  return ((opening | (digits === 0 ? ALL_ZEROS : 0)) * LENGTHS + markAt) * LENGTHS + length;
}
