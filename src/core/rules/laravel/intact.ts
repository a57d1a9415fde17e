/**
 * The rule `intact`, which is not Laravel's: free text shows none of the damage that a spreadsheet or a wrong encoding
 * leaves. Unlike a suspect it weighs no other cell, so it looks only for what is damage in any column.
 */
import { garbledRuns, mayStartGarbledRun } from "../../suggestions/mojibake";
import { SEES_ONLY_DAMAGE } from "../../text/blind-spots";
import { skipPlain } from "../../text/plain-text";
import { quoteValue } from "../../text/wording";
import { isPlaceholder } from "../../values/null-values";
import { unsafeReplacements } from "../checks/check";
import type { RuleFailure } from "../model";
import type { RuleFamily } from "./definition";

/** How a spreadsheet shortens a number of nine digits or more. */
const SHORTENED_NUMBER = /^[1-9](?:[.,]\d+)?E\+(?:0[89]|[12]\d)$/;
/** Joiners and direction marks are left out, since emoji and many scripts need them. */
const INVISIBLE = /[^\t\n\r -~\u00A0-\uFFFF]|[\u00AD\u200B\u2060\uFEFF]/g;

const [HASH, PLUS] = [0x23, 0x2b];

export const intactRules: RuleFamily = {
  intact: {
    summary: "No spreadsheet error, shortened number, garbled letter or invisible character.",
    prepare:
      () =>
      ({ label }) => ({
        blindSpots: SEES_ONLY_DAMAGE,
        passes: (text, start, end) => !mayBeDamaged(text, start, end) || damageIn(text.slice(start, end)) === undefined,
        explain(value): RuleFailure {
          const { kind = "", repaired = [] } = damageIn(value) ?? {};
          return { message: `${label} holds ${kind}.`, replacements: unsafeReplacements(repaired) };
        },
      }),
  },
};

/** True for every damaged cell, and for few others. It makes no string. */
function mayBeDamaged(text: string, start: number, end: number): boolean {
  if (text.charCodeAt(start) === HASH || (end - start > 4 && text.charCodeAt(end - 3) === PLUS)) return true;
  for (let at = skipPlain(text, start, end); at < end; at = skipPlain(text, at + 1, end)) {
    const code = text.charCodeAt(at);
    const mayBeInvisible = code < 0xa0 || code === 0xad || code === 0x200b || code === 0x2060 || code === 0xfeff;
    if (mayBeInvisible || code === 0xfffd || mayStartGarbledRun(text, at)) return true;
  }
  return false;
}

function damageIn(value: string): { readonly kind: string; readonly repaired?: string[] } | undefined {
  if (value.startsWith("#") && isPlaceholder(value)) return { kind: `a spreadsheet's error, ${quoteValue(value)}` };
  if (SHORTENED_NUMBER.test(value)) return { kind: `a number that a spreadsheet shortened to ${quoteValue(value)}` };
  const runs = [...garbledRuns(value)];
  if (runs[0]) {
    const mended = runs.map(({ start, repaired }, nth) => value.slice(runs[nth - 1]?.end ?? 0, start) + repaired);
    return {
      kind: `${quoteValue(value.slice(runs[0].start, runs[0].end))}, which is ${quoteValue(runs[0].repaired)} garbled by a wrong encoding`,
      repaired: [mended.join("") + value.slice(runs.at(-1)?.end)],
    };
  }
  if (value.includes("\uFFFD")) return { kind: "a character that was lost to a wrong encoding" };
  const visible = value.replace(INVISIBLE, "");
  return visible === value ? undefined : { kind: "an invisible character", repaired: [visible] };
}
