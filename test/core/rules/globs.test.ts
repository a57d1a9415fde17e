import { expect, test } from "vitest";
import { globsMatch } from "../../../src/core/rules/file/globs";

test.each([
  [["caf\u00E9*.csv"], "cafe\u0301 1.csv", true],
  [["cafe\u0301*.csv"], "caf\u00E9 1.csv", true],
  [["*.csv", "!caf\u00E9*"], "cafe\u0301.csv", false],
  [["caf\u00E9*.csv"], "cafe.csv", false],
  [["/data/*.csv"], "data/a.csv", true],
  [["\\data (1)\\*.csv"], "data (1)/a.csv", true],
  [["/*.csv"], "data/a.csv", false],
  [["**/*.csv", "!/old/*"], "old/a.csv", false],
  [["/"], "a.csv", false],
])("the files %j hold %j: %j", (globs, path, expected) => {
  expect(globsMatch(globs, path)).toBe(expected);
});
