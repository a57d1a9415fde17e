/**
 * Finds a rare value that is a damaged copy of a common one, character by character. Unlike `near-spelling.ts` it takes
 * codes, long texts and short words too, so it runs only where a file is known to have slips, or on request.
 */
import { SpanMap } from "../text/span-map";
import { commonSpelling, Sensitivity, type SurveyedColumn, type SuspectCheck, suspicion, wholeSpan } from "./check";
import type { WordCounts } from "./misspelt-word";
import { areNumerals, type Counted, describeMisspelling, type Difference, differenceOf, namesPeople } from "./slips";
import { eachText, type Steps } from "./steps";

const MAX_COMMON = 400;
const MAX_PROBED = 400;
/** A value that occurs this often is established, whatever else the file holds. */
const PLAIN_RATIO = 5;
const MAX_REMEMBERED = 5000;
const LONGEST_VALUE = 1000;
/** The most that two lengths may differ by. */
const MAX_GROWTH = 3;
/** One character in this many may be replaced. */
const CHARACTERS_PER_SLIP = 2;
const SHORT_CODE = 4;
const LONG_VALUE = 8;

/** How many times commoner the right value must be, by how often such a difference is no slip at all. */
const Ratio = { telling: 2, likely: 4, doubtful: 12, never: Infinity } as const;

/** The ids of some values that are slips beyond much doubt, which is enough to tell whether the file has many. */
export function* plainSlipsIn(column: SurveyedColumn, words: WordCounts): Steps<Set<number>> {
  const { sample } = column;
  const ids = new Set<number>();
  const originals =
    column.guess.type.kind === "date" ? undefined : originalsIn(column, words, PLAIN_RATIO, MAX_PROBED / 4);
  if (!originals) return ids;
  yield* eachText(sample.values.slice(0, MAX_PROBED), (text, id) => {
    const meant = sample.countOf(id) === 1 ? originals.of({ text, count: 1 }) : undefined;
    const kind = meant && differenceOf(text, meant.text).kind;
    if (kind === "added" || kind === "omitted" || (kind && text.length > SHORT_CODE && kind !== "replaced"))
      ids.add(id);
  });
  return ids;
}

function originalsIn(
  { sample, header, guess }: SurveyedColumn,
  words: WordCounts,
  minCount: number,
  most = MAX_COMMON,
): Originals | undefined {
  if (guess.evidence.numbers.strict === sample.filled) return undefined;
  const ids = sample.commonIds(minCount).slice(0, most);
  const common = ids.map((id) => ({ text: sample.valueOf(id), count: sample.countOf(id) }));
  return common.length > 0 ? new Originals(common, namesPeople(header), words) : undefined;
}

export function* nearCopy(column: SurveyedColumn, words: WordCounts): Steps<SuspectCheck | undefined> {
  const { sample, sensitivity, hasSlips, wholeFile } = column;
  if (!hasSlips && sensitivity !== Sensitivity.thorough) return undefined;
  const originals = originalsIn(column, words, hasSlips ? Ratio.telling : PLAIN_RATIO);
  if (!originals) return undefined;
  const results = new SpanMap<Counted | null>();
  const exceptions: string[] = [];
  let newValues = 0;
  yield* eachText(sample.values, (text, id) => {
    const count = sample.countOf(id);
    const meant = originals.of({ text, count });
    if (meant || count > 1) {
      results.add(text, meant ?? null);
      exceptions.push(`${meant ? "-" : "+"}${text}`);
    } else newValues++;
  });
  // Where new values keep turning up, comparing each with all the common ones would be slow, and prove little.
  const checksUnseen = !wholeFile && 10 * newValues < column.filled;
  const limit = results.size + MAX_REMEMBERED;
  const originalOf = (text: string, start: number, end: number): Counted | null | undefined => {
    const known = results.get(text, start, end);
    if (known !== undefined || !checksUnseen) return known;
    const value = text.slice(start, end);
    const meant = originals.of({ text: value, count: 1 });
    if (results.size < limit) results.add(value, meant ?? null);
    return meant;
  };
  return {
    basis: "spelling",
    signature: () => JSON.stringify([exceptions.sort(), checksUnseen && originals.signature()]),
    passes: (text, start, end) => !originalOf(text, start, end),
    explain(value) {
      const meant = originalOf(value, 0, value.length);
      const rare = { text: value, count: sample.occurrencesOf(value) };
      if (!meant) return [];
      return [
        suspicion(wholeSpan(value), describeMisspelling(rare, meant, column), [commonSpelling(meant.text, column)]),
      ];
    },
  };
}

class Originals {
  private readonly byLength = new Map<number, Counted[]>();
  /** Whether the column is a list of short codes, so that any other such code may be one more. */
  private readonly holdsCodes: boolean;

  /** The commonest first. */
  constructor(
    private readonly common: readonly Counted[],
    private readonly holdsNames: boolean,
    private readonly words: WordCounts,
  ) {
    for (const one of common) this.byLength.set(one.text.length, [...(this.byLength.get(one.text.length) ?? []), one]);
    const least = (common[0]?.count ?? 0) / Ratio.doubtful;
    this.holdsCodes = common.filter(({ text, count }) => text.length <= SHORT_CODE && count >= least).length > 5;
  }

  signature(): string[] {
    const ratios = Object.values(Ratio);
    return this.common.map(({ text, count }) => `${ratios.findIndex((ratio) => count < ratio)}${text}`).sort();
  }

  of(rare: Counted): Counted | undefined {
    const { length } = rare.text;
    if (length > LONGEST_VALUE) return undefined;
    let best: Counted | undefined;
    let least = Infinity;
    for (let other = length - MAX_GROWTH; other <= length + 1; other++) {
      for (const candidate of this.byLength.get(other) ?? []) {
        if (candidate.count < Ratio.telling * rare.count) break;
        if (!mayBeNear(rare.text, candidate.text)) continue;
        const difference = differenceOf(rare.text, candidate.text);
        const ratio = this.ratioFor(difference, rare.text, candidate.text);
        // A slip seldom comes twice, so a value that recurs needs more.
        if (candidate.count < ratio * rare.count ** 1.25) continue;
        const cost = ratio * (difference.kind === "several" ? 2 : 1) + 1 / candidate.count;
        if (cost < least) [best, least] = [candidate, cost];
      }
    }
    return best;
  }

  private ratioFor({ kind, typed, meant, at }: Difference, rare: string, common: string): number {
    if (!/[^\d\s.,:/+-]/.test(rare) || areNumerals(wordAt(rare, at), wordAt(common, at))) return Ratio.never;
    if (kind === "several") return ratioForSeveral(typed, meant, common.length);
    const changed = typed + meant;
    if (/^\d+$/.test(changed)) return Ratio.never;
    const word = wordAt(common, at);
    const isLetters = /^[a-z]+$/i.test(changed);
    if (!isLetters) return common.length > 1 ? Ratio.telling : Ratio.likely;
    if (this.words.isRival(wordAt(rare, at), word)) return Ratio.never;
    // `ms03` and `msh03` are two codes.
    const isInCode =
      kind !== "swapped" && /^[a-z]{0,3}\d/i.test(common.slice(at)) && /[a-z]/.test(changed) === /[a-z]/.test(word);
    if (this.holdsNames || isInCode) return Ratio.doubtful;
    const fitsCodes = this.holdsCodes && rare.length <= SHORT_CODE && kind !== "swapped";
    if (fitsCodes && this.byLength.has(rare.length) && /[a-z]/.test(rare) === /[a-z]/.test(common)) return Ratio.never;
    // A lone letter is a label, as in `Type A`.
    if (word.length <= 1 || wordAt(rare, at).length <= 1) return kind === "replaced" ? Ratio.never : Ratio.likely;
    if (kind === "replaced") return word.length <= SHORT_CODE ? Ratio.doubtful : Ratio.likely;
    return common.length >= LONG_VALUE || kind === "swapped" ? Ratio.telling : Ratio.likely;
  }
}

/** Turns most pairs down without making a string. */
function mayBeNear(rare: string, common: string): boolean {
  if (rare.length !== common.length)
    return rare.charCodeAt(0) === common.charCodeAt(0) || rare.at(-1) === common.at(-1);
  let allowed = Math.max(2, rare.length / CHARACTERS_PER_SLIP);
  for (let at = 0; at < rare.length; at++)
    if (rare.charCodeAt(at) !== common.charCodeAt(at) && --allowed < 0) return false;
  return true;
}

/** Stray marks, or one character written over several, as bad scans and lossy encodings leave it. */
function ratioForSeveral(typed: string, meant: string, length: number): number {
  if (meant === "") return /^[!-/:-@[-`{-~ ]+$/.test(typed) ? Ratio.telling : Ratio.never;
  if (typed.length !== meant.length) return Ratio.never;
  const written = typed.split("").filter((character, at) => character !== meant[at]);
  if (new Set(written).size > 1 || /\d/.test(written.join("")) || written.length * CHARACTERS_PER_SLIP > length)
    return Ratio.never;
  return length >= LONG_VALUE && written.length > 2 && !/\d/.test(meant) ? Ratio.likely : Ratio.doubtful;
}

/** The letters around an offset. */
function wordAt(text: string, at: number): string {
  return (
    (/[a-z]*$/i.exec(text.slice(Math.max(0, at - 30), at))?.[0] ?? "") + (/^[a-z]*/i.exec(text.slice(at))?.[0] ?? "")
  );
}
