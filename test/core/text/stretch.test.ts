import fc from "fast-check";
import { expect, test } from "vitest";
import { BYTES, codeAt, loadStretch, stretch, WIDE } from "../../../src/core/text/stretch";
import { setFastText } from "../../../src/core/text/text-page";
import { FAST_TEXT } from "../../../src/io/fast-text";
import { fuzz } from "../../support/fuzz";

test.each([undefined, FAST_TEXT])("a stretch holds its text, whatever it held before, on any platform", (platform) => {
  setFastText(platform);
  const rare = fc.constantFrom("", "", "é", "\xff", "Ĭ", "\udc80", "😀");
  const text = fc
    .tuple(fc.nat(80), rare, fc.nat(20))
    .map(([before, odd, after]) => "a".repeat(before) + odd + "b".repeat(after));
  fuzz(text, (text) => {
    loadStretch(`綿${text}綿`, 1, text.length + 1);
    const codes = text.split("").map((unit) => unit.charCodeAt(0));
    expect(codes.map((_, at) => codeAt(at))).toEqual(codes);
    expect([...BYTES.subarray(0, text.length)]).toEqual(codes.map((code) => Math.min(code, WIDE)));
    expect(stretch.isWide).toBe(codes.some((code) => code >= WIDE));
  });
});
