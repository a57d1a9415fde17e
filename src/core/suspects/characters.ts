import { LOST_LETTER } from "../suggestions/fold";
import { mayStartGarbledRun } from "../suggestions/mojibake";
import { CR, LF, SPACE, TAB } from "../text/characters";
import type { Span } from "../text/span";
import { type Check, type SurveyedColumn, suspicion, type Suspicion, type Tally, wholeOf } from "./check";
import type { CharacterFault, Flaw } from "./flaw";
import { garbledText, lostLetter } from "./garbled-text";
import { invisibleCharacter, mayBeUnseen, oddSpace } from "./invisible-character";
import { lookAlikeLetter, mayBeLookAlike } from "./look-alike-letter";
import { PlainStretch } from "./plain-stretch";

const DELETE = 0x7f;
const LOST_CODE = LOST_LETTER.charCodeAt(0);
const FAULTS = [garbledText, lostLetter, invisibleCharacter, oddSpace, lookAlikeLetter];

/** A shorter value is marked whole, and a longer one from its first flawed word to its last. */
const LONGEST_MARKED_WHOLE = 60;
const LONGEST_WORD = 30;

/** Shared by all columns, since their cells follow each other in one text. */
const plain = new PlainStretch();

/** The kinds of suspect that lie in single characters. They share one quick pass, which clears nearly every cell. */
export class CharacterTally implements Tally {
  private readonly flawedCells = new Map<CharacterFault, number>();

  add(text: string, start: number, end: number): void {
    if (!mayHaveFlaw(text, start, end)) return;
    for (const fault of FAULTS) {
      if (fault.mostShare === 1 || !hasFault(fault, text.slice(start, end))) continue;
      this.flawedCells.set(fault, (this.flawedCells.get(fault) ?? 0) + 1);
    }
  }

  conclude({ filled }: SurveyedColumn): Check {
    const isRare = (fault: CharacterFault): boolean =>
      (this.flawedCells.get(fault) ?? 0) <= Math.max(1, fault.mostShare * filled);
    const faults = FAULTS.filter(isRare);
    return {
      signature: `characters ${FAULTS.map(isRare).join()}`,
      passes: (text, start, end) =>
        !mayHaveFlaw(text, start, end) || !faults.some((fault) => hasFault(fault, text.slice(start, end))),
      explain: (value) => faults.flatMap((fault) => explain(fault, value)).slice(0, 1),
    };
  }
}

function mayHaveFlaw(text: string, start: number, end: number): boolean {
  for (let at = plain.skip(text, start, end); at < end; at++) {
    const code = text.charCodeAt(at);
    if (code < DELETE && (code >= SPACE || code === LF || code === CR || code === TAB)) continue;
    if (mayBeUnseen(code) || code === LOST_CODE || mayStartGarbledRun(text, at) || mayBeLookAlike(text, at))
      return true;
  }
  return false;
}

function hasFault(fault: CharacterFault, value: string): boolean {
  return fault.flawsIn(value).next().done !== true;
}

function explain(fault: CharacterFault, value: string): Suspicion[] {
  const flaws = [...fault.flawsIn(value)];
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
