import { beforeEach, describe, expect, test } from "vitest";
import { Dictionary } from "../../../src/core/rules/dictionary";
import { tokenize } from "../../../src/core/rules/tokens";
import { escapeItem } from "../../../src/core/values/list";

const red = { id: 1, value: "Red" };
const gold = { id: 4, value: "Gold", alias: ["Gold sand"] };
let dictionary;
beforeEach(() => {
  dictionary = new Dictionary([
    red,
    gold,
    { id: "c", value: "Crème" },
    { id: 7, value: 38 },
    { id: 8, value: "Чёрный" },
  ]);
});
const listWith = (changes = {}) => ({ delimiters: [";", ","], dictionary, missings: new Map(), ...changes });
const textsOf = (cell, changes?) => tokenize(cell, listWith(changes)).map(({ text }) => text);
const statesOf = (cell, changes?) => tokenize(cell, listWith(changes)).map(({ state }) => state);

describe("a dictionary", () => {
  test.each([
    ["RED", 1],
    [" red ", 1],
    ["Gold  sand", 4],
    [" gold \t sand ", 4],
    ["Gold\u00a0sand", 4],
    ["Cre\u0300me", "c"],
    ["38", 7],
    ["черный", 8],
    ["Creme", undefined],
    ["Goldsand", undefined],
    ["038", undefined],
  ])("finds %j as %j", (text, id) => expect(dictionary.find(text)?.id).toBe(id));

  test("that is exact minds letter case", () => {
    const exact = new Dictionary([red], true);
    expect([exact.find("Red"), exact.find("red")]).toEqual([red, undefined]);
  });

  test("gives the last of entries that match alike", () => {
    expect(new Dictionary([red, { id: 2, value: "RED" }]).find("Red").id).toBe(2);
  });

  test("takes a number and its text for one id", () => {
    expect([dictionary.withId("4"), dictionary.withId(4), dictionary.withId(5)]).toEqual([gold, gold, undefined]);
  });

  test("remembers its suggestions, but only so many", () => {
    const first = dictionary.suggest("Redd");
    dictionary.suggest("Goldd");
    expect(dictionary.suggest("Redd")).toBe(first);
    for (let nth = 0; nth < 10_000; nth++) dictionary.suggest(`#${nth}`);
    expect(dictionary.suggest("Redd")).not.toBe(first);
    expect(dictionary.suggest("Redd")).toEqual([red]);
  });

  test("suggests each entry once, by its value or an alias", () => {
    const similar = new Dictionary([red, { id: 2, value: "Silver", alias: ["Silvery", "Platinum"] }]);
    const suggested = (text) => similar.suggest(text).map(({ id }) => id);
    expect(["Silverr", "Platinun", "Redd", "Umbrella", "Redd"].map(suggested)).toEqual([[2], [2], [1], [], [1]]);
  });
});

describe("a cell is split", () => {
  test.each([
    ["a; b,c; d", {}, ["a", "b,c", "d"]],
    ["a, b;c, d", {}, ["a", "b;c", "d"]],
    ["a,b;c", {}, ["a,b", "c"]],
    [";; a\u00a0;\t;\u00a0b\n;", {}, ["a", "b"]],
    ["  ", {}, []],
    ["a;b", { delimiters: [] }, ["a;b"]],
    ["a > b > c", { delimiters: [" > "] }, ["a", "b", "c"]],
    ["a|||b", { delimiters: ["||"] }, ["a", "|b"]],
    ["Pots\\, Pans, a\\;b, c\\d", { escape: "\\" }, ["Pots, Pans", "a;b", "c\\d"]],
    ["a\\,b\\,c;d", { escape: "\\" }, ["a,b,c", "d"]],
    ["a\\,b", {}, ["a\\", "b"]],
  ])("%j under %j", (cell, changes, texts) => expect(textsOf(cell, changes)).toEqual(texts));

  test("into spans of its own text", () => {
    expect(tokenize(" Red ;  x", listWith()).map(({ start, end }) => [start, end])).toEqual([
      [1, 4],
      [8, 9],
    ]);
  });

  test("so that an escaped value is one token again", () => {
    expect(textsOf(`${escapeItem("a,b;c,d", listWith({ escape: "\\" }))};e`, { escape: "\\" })).toEqual([
      "a,b;c,d",
      "e",
    ]);
    expect(escapeItem("a,b", listWith())).toBe("a,b");
  });
});

describe("a token's state", () => {
  const missings = new Map([
    ["Golden", { kind: "replace", id: 4 }],
    ["Lost", { kind: "replace", id: 99 }],
    ["Orange", { kind: "ignore" }],
    ["red", { kind: "ignore" }],
    ["Junk", { kind: "remove" }],
    ["Open", { kind: "undecided" }],
  ]);

  test.each([
    ["Red; Pink", ["found", "not-found"]],
    ["Golden; golden", ["replaced", "not-found"]],
    ["Orange; Junk; Open; Lost", ["ignored", "ignored", "not-found", "not-found"]],
    ["Gold; Gold sand; Golden", ["found", "ignored", "ignored"]],
    ["Golden; Gold", ["replaced", "ignored"]],
    ["red; Red", ["ignored", "found"]],
    ["Pink; Pink", ["not-found", "not-found"]],
  ])("in %j", (cell, states) => expect(statesOf(cell, { missings })).toEqual(states));

  test("comes with the entry, and the decision that took effect", () => {
    const meanings = tokenize("Golden; red; Open; Lost", listWith({ missings })).map(({ param, decision }) => [
      param,
      decision?.kind,
    ]);
    expect(meanings).toEqual([
      [gold, "replace"],
      [red, "ignore"],
      [undefined, undefined],
      [undefined, undefined],
    ]);
  });

  test("without a dictionary is found, unless it repeats or is decided", () => {
    const states = statesOf("a; b; a; Orange; Golden", { dictionary: undefined, missings });
    expect(states).toEqual(["found", "found", "ignored", "ignored", "found"]);
  });
});
