import { LOST_LETTER } from "../suggestions/fold";
import { CR, LF, SPACE, TAB } from "../text/characters";
import type { Span } from "../text/span";
import { type Check, type SurveyedColumn, suspicion, type Suspicion, type Tally, wholeOf } from "./check";
import type { CharacterFault, Flaw } from "./flaw";
import { garbledText, lostLetter } from "./garbled-text";
import { invisibleCharacter, oddSpace } from "./invisible-character";
import { lookAlikeLetter } from "./look-alike-letter";

const DELETE = 0x7f;
const FAULTS = [garbledText, lostLetter, invisibleCharacter, oddSpace, lookAlikeLetter];

/** A shorter value is marked whole, and a longer one from its first flawed word to its last. */
const LONGEST_MARKED_WHOLE = 60;
const LONGEST_WORD = 30;
/** So that a huge cell costs no more than a long one. */
const MOST_FLAWS = 1000;

/** The kinds of suspect that lie in single characters. They share one pass over a cell, which plain ASCII ends. */
export class CharacterTally implements Tally {
  private readonly flawedCells = new Map<CharacterFault, number>();

  add(text: string, start: number, end: number): void {
    const first = firstUnusual(text, start, end);
    if (first === end) return;
    for (const fault of FAULTS) {
      if (fault.mostShare === 1 || !hasFault(fault, text, start, first, end)) continue;
      this.flawedCells.set(fault, (this.flawedCells.get(fault) ?? 0) + 1);
    }
  }

  conclude({ filled }: SurveyedColumn): Check {
    const isRare = (fault: CharacterFault): boolean =>
      (this.flawedCells.get(fault) ?? 0) <= Math.max(2, fault.mostShare * filled);
    const faults = FAULTS.filter(isRare);
    return {
      signature: `characters ${FAULTS.map(isRare).join()}`,
      passes(text, start, end) {
        const first = firstUnusual(text, start, end);
        return first === end || !faults.some((fault) => hasFault(fault, text, start, first, end));
      },
      explain: (value) => faults.flatMap((fault) => explain(fault, value)).slice(0, 1),
    };
  }
}

function firstUnusual(text: string, start: number, end: number): number {
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code >= DELETE || (code < SPACE && code !== LF && code !== CR && code !== TAB)) return at;
  }
  return end;
}

function hasFault(fault: CharacterFault, text: string, start: number, first: number, end: number): boolean {
  return fault.mayOccur(text, first, end) && fault.flawsIn(text.slice(start, end)).next().done !== true;
}

function explain(fault: CharacterFault, value: string): Suspicion[] {
  const flaws: Flaw[] = [];
  for (const flaw of fault.flawsIn(value)) if (flaws.push(flaw) === MOST_FLAWS) break;
  const [first] = flaws;
  if (!first) return [];
  const flawed = { start: first.start, end: flaws.at(-1)?.end ?? first.end };
  const span = value.length <= LONGEST_MARKED_WHOLE ? wholeOf(value) : wholeWords(value, flawed);
  const word = wholeWords(value, first);
  const message = fault.describe(
    value.slice(word.start, word.end),
    value.slice(first.start, first.end),
    mend(value, word, flaws),
  );
  const mended = mend(value, span, flaws);
  // A replacement character would only hide that the letter is lost.
  return [suspicion(span, message, mended.includes(LOST_LETTER) ? [] : [mended])];
}

function wholeWords(value: string, { start, end }: Span): Span {
  const before = /[^ \t\r\n,;|<>]*$/.exec(value.slice(Math.max(0, start - LONGEST_WORD), start))?.[0] ?? "";
  const after = /^[^ \t\r\n,;|<>]*/.exec(value.slice(end, end + LONGEST_WORD))?.[0] ?? "";
  return { start: start - before.length, end: end + after.length };
}

function mend(value: string, span: Span, flaws: readonly Flaw[]): string {
  let mended = "";
  let copied = span.start;
  for (const flaw of flaws.filter(({ end }) => end <= span.end)) {
    mended += value.slice(copied, flaw.start) + flaw.repaired;
    copied = flaw.end;
  }
  return mended + value.slice(copied, span.end);
}
