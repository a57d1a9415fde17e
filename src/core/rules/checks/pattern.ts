/** Compiles users' regular expressions with RE2, so that no pattern can make a check hang. */
import { RE2JS } from "re2js";
import { CsvError } from "../../errors";
import { formatCount, quoteValue } from "../../text/wording";
import { nativeTest } from "./native-pattern";
import { toRe2 } from "./pattern-escapes";

const MAX_PATTERN_LENGTH = 10_000;
const NEEDS_BACKTRACKING = /\(\?<?[=!]|\(\?>|\\[1-9k]|[*+?}]\+/;

/**
 * Compiles a user's pattern to run in time linear in the cell, whatever the pattern. The flags are PHP's `i`, `m`,
 * `s` and `u`.
 */
export function compilePattern(source: string, flags: string): RE2JS {
  if (source.length > MAX_PATTERN_LENGTH) {
    throw new CsvError(`This pattern is longer than ${formatCount(MAX_PATTERN_LENGTH)} characters, the limit.`);
  }
  const modes = flags.replace(/[^ims]/g, "");
  try {
    return RE2JS.compile((modes ? `(?${modes})` : "") + toRe2(source, flags.includes("u")));
  } catch (error) {
    const cause = NEEDS_BACKTRACKING.test(source)
      ? "lookarounds, backreferences and possessive repeats are not supported, since patterns run in linear time"
      : String(error).replace(/^.*?regexp: |: `.*/gs, "");
    throw new CsvError(`The pattern ${quoteValue(source)} cannot be used: ${cause}.`);
  }
}

/** Whether the pattern matches anywhere in a text, by the quickest engine that is safe for it. */
export function patternTest(source: string, flags: string): (text: string) => boolean {
  const pattern = compilePattern(source, flags);
  const quickly = nativeTest(source, flags);
  return (text) => quickly(text) ?? pattern.test(text);
}
