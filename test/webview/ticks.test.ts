import { expect, test } from "vitest";
import { ALL_TICKED, filterOfTicks, withTicks } from "../../webview/commands/ticks";

const NONE_TICKED = { kind: "oneOf", values: [] };
const found = (isComplete: boolean) => ({ values: [{ text: "ab" }, { text: "ac" }], isComplete });

test.each([
  ["all ticks keep every row", ALL_TICKED, "", true, null],
  ["an untick leaves a value out", withTicks(ALL_TICKED, ["x"], false), "", true, { kind: "noneOf", values: ["x"] }],
  [
    "a search keeps its ticked matches",
    withTicks(ALL_TICKED, ["ab"], false),
    "a",
    true,
    { kind: "oneOf", values: ["ac"] },
  ],
  ["gathered ticks outlast a search", withTicks(NONE_TICKED, ["x"], true), "a", true, { kind: "oneOf", values: ["x"] }],
  ["matches that are not listed are kept too", ALL_TICKED, "a", false, { kind: "contains", text: "a" }],
])("%s", (_, ticks, search, isComplete, filter) => {
  expect(filterOfTicks(ticks, search, found(isComplete))).toEqual(filter);
});
