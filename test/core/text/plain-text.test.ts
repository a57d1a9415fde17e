import fc from "fast-check";
import { expect, test } from "vitest";
import { skipPlain } from "../../../src/core/text/plain-text";
import { fuzz } from "../../support/fuzz";

function firstNotPlain(text, start, end) {
  const found = text.slice(start, end).search(/[^\t\n\r -~]/);
  return found < 0 ? end : start + found;
}

test("finds the first character that is not plain, whatever was asked before", () => {
  const run = fc.tuple(fc.constantFrom("a", "~ \t\r\n"), fc.oneof(fc.nat(20), fc.nat(3000)));
  const piece = fc.oneof(
    run.map(([unit, count]) => unit.repeat(count)),
    fc.constantFrom("\0", "\x1f", "\x7f", "é", "’", "😀"),
  );
  const text = fc.array(piece, { minLength: 4 }).map((pieces) => pieces.join(""));
  const questions = fc.array(fc.tuple(fc.nat(1), fc.nat(), fc.oneof(fc.nat(40), fc.nat(6000))), { minLength: 60 });
  fuzz(fc.tuple(fc.tuple(text, text), questions), ([texts, questions]) => {
    const spans = questions.map(([nth, offset, length]) => {
      const start = offset % (texts[nth].length + 1);
      return [texts[nth], start, Math.min(start + length, texts[nth].length)] as const;
    });
    expect(spans.map((span) => skipPlain(...span))).toEqual(spans.map((span) => firstNotPlain(...span)));
  });
});
