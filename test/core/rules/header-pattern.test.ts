import { expect, test } from "vitest";
import { fillPlaceholders } from "../../../src/core/rules/header-pattern";

test.for([
  ["Option {n} of {market}, {n}", "Option 2 of {n}$&, 2"],
  ["{m} {{n}} {a{n} {n", "{m} {2} {a2 {n"],
  ["{constructor} n}", "{constructor} n}"],
])("fills the bound placeholders of %s, once each", ([pattern, filled]) => {
  expect(fillPlaceholders(pattern, { n: "2", market: "{n}$&" })).toBe(filled);
});
