import { describe, expect, test } from "vitest";
import { matchKey } from "../../../src/core/rules/dictionary";
import { Suggester } from "../../../src/core/suggestions/suggester";
import { dialectFiles, rowsOf } from "../../support/corpus";
import { MISSPELLINGS, pick, seededRandom } from "../../support/misspell";
import { hasShared } from "../../support/shared";

/** The columns of the files that could serve as dictionaries: ten or more short names. */
function dictionariesIn(files) {
  const columns = files.flatMap(({ text }) => {
    const [header = [], ...rows] = rowsOf(text);
    return header.map((_, index) => [...new Set(rows.map((row) => row[index]?.trim() ?? ""))].filter(Boolean));
  });
  const isName = (value) => /^[\p{L} '&.,()/-]{3,40}$/u.test(value);
  const lists = columns.filter((values) => values.length >= 10 && values.filter(isName).length > 0.9 * values.length);
  return [...new Map(lists.map((values) => [values.slice(0, 5).join(), values.filter(isName)])).values()];
}

/** The share of misspellings, of each kind and of all, whose first suggestion is the word that was meant. */
function accuracy(dictionaries, triesPerKind) {
  const random = seededRandom(1);
  const outcomes = [];
  for (const words of dictionaries) {
    const suggester = new Suggester(words);
    const known = new Set(words.map(matchKey));
    for (const [kind, misspell] of Object.entries(MISSPELLINGS)) {
      for (let tries = 0; tries < triesPerKind; tries++) {
        const meant = pick(random, words);
        const typed = misspell(meant, random);
        if (known.has(matchKey(typed))) continue;
        const first = words[suggester.suggest(typed)[0]] ?? "";
        outcomes.push({ kind, right: matchKey(first) === matchKey(meant) });
      }
    }
  }
  const share = (some) => ({ tried: some.length, right: some.filter(({ right }) => right).length / some.length });
  const kinds = Object.keys(MISSPELLINGS).map((kind) => [kind, share(outcomes.filter((one) => one.kind === kind))]);
  return { ...Object.fromEntries(kinds), all: share(outcomes) };
}

function madeUpNames(count) {
  const random = seededRandom(2);
  const syllable = () =>
    pick(random, "bcdfghklmnprstvwz") + pick(random, "aeiou") + pick(random, ["", "", "n", "r", "l"]);
  const word = () => Array.from({ length: 2 + random(3) }, syllable).join("");
  const name = () => pick(random, [word, () => `${word()} ${word()}`, () => `Product item ${random(1e6)}`])();
  return [...new Set(Array.from({ length: 1.2 * count }, name))].slice(0, count);
}

test("the first suggestion is right among 100,000 made-up names", async ({ annotate }) => {
  const { all } = accuracy([madeUpNames(100_000)], 60);
  await annotate(JSON.stringify(all));
  expect(all.right).toBeGreaterThan(0.95);
});

describe.skipIf(!hasShared)("the held-out half of the dialect corpus", () => {
  // Tune on the other half.
  const dictionaries = () => dictionariesIn(dialectFiles().filter((_, index) => index % 2 === 1));

  test("the first suggestion is right for 95% of misspellings", async ({ annotate }) => {
    const figures = accuracy(dictionaries(), 12);
    await annotate(JSON.stringify(figures));
    expect(figures.all.right).toBeGreaterThan(0.95);
    for (const { right } of Object.values(figures)) expect(right).toBeGreaterThan(0.85);
  });

  test("words from another dictionary seldom get a suggestion", async ({ annotate }) => {
    const lists = dictionaries();
    const offered = lists.flatMap((words, index) => {
      const suggester = new Suggester(words);
      const strangers = lists[(index + 7) % lists.length].slice(0, 50).filter((word) => !words.includes(word));
      return strangers.map((word) => suggester.suggest(word).length > 0);
    });
    const share = offered.filter(Boolean).length / offered.length;
    await annotate(JSON.stringify({ dictionaries: lists.length, tried: offered.length, share }));
    expect(share).toBeLessThan(0.05);
  });
});
