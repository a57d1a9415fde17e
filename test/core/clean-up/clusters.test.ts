import fc from "fast-check";
import { distance } from "fastest-levenshtein";
import { expect, test } from "vitest";
import { findClusters } from "../../../src/core/clean-up/clusters";
import { NeighborIndex } from "../../../src/core/clean-up/neighbor-index";
import { fuzz } from "../../support/fuzz";
import { finish } from "../../support/table";

/** The values are given from the commonest down. */
const search = (method, values) =>
  finish(findClusters(new Map(values.map((text, nth) => [text, values.length - nth])), method));
const groupsOf = (method, ...values) => search(method, values).groups.map((group) => group.map(({ text }) => text));

test("fingerprints ignore case, accents, punctuation and the order of words", () => {
  const group = ["Café Noir", "cafe  noir ", "Noir, Café"];
  expect(groupsOf("fingerprint", ...group, "CafeNoir", "-", "?")).toEqual([group]);
});

test("pairs of letters ignore spaces too", () => {
  expect(groupsOf("ngram", "T-Shirt", "Tshirt", "Shirt", "A", "B")).toEqual([["T-Shirt", "Tshirt"]]);
});

test("a rare value joins its nearest common one, and no chain forms", () => {
  const values = ["Yellow", "Purple", "Yelow", "Purpel", "Yelo", "UK", "US"];
  expect(groupsOf("near1", ...values)).toEqual([["Yellow", "Yelow"]]);
  expect(groupsOf("near2", ...values)).toEqual([
    ["Yellow", "Yelow"],
    ["Purple", "Purpel"],
  ]);
});

test.each(["fingerprint", "ngram", "near1", "near2"])("%s never groups different numbers", (method) => {
  expect(groupsOf(method, "Box 10 x 20", "Box 20 x 10", "Size 101", "Size 1010", "Size -101", "Size 1.01")).toEqual([]);
});

test("the index finds what comparing all pairs finds", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "b", "c"), minLength: 1, maxLength: 9 });
  fuzz(fc.tuple(fc.array(text, { maxLength: 40, size: "max" }), fc.constantFrom(1, 2)), ([texts, radius]) => {
    const index = new NeighborIndex(radius);
    const known = [];
    for (const each of texts) {
      const isNear = (other) =>
        distance(each, other) <= radius && 2 * distance(each, other) < Math.min(each.length, other.length);
      const [nearest] = known.filter(isNear).sort((a, b) => distance(each, a) - distance(each, b));
      expect(index.nearestOrAdd(each, "")).toBe(nearest ?? each);
      if (nearest === undefined) known.push(each);
    }
    expect(index.isExhaustive).toBe(true);
  });
});

test("says so when too many values share a part for all pairs to be compared", () => {
  const letters = (nth) => [...String(nth)].map((digit) => "abcdefghij"[digit].repeat(2)).join("");
  const values = Array.from({ length: 300 }, (_, nth) => `one long shared start ${letters(100 + nth)}`);
  expect(search("near1", values)).toEqual({ groups: [], isExhaustive: false });
});
