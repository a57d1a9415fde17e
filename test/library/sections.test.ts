import { expect, test } from "vitest";
import { parseSections } from "../../src/library";
import { scratchFile } from "./support";

/** Notes each row under its state, and lets a row's first cell give an order. */
function run(source, options = {}) {
  const seen = [];
  const handler = (state) => (cells, parser) => {
    seen.push(`${parser.row} ${state} ${cells.join("|")}`.trim());
    if (cells[0] === "go") parser.state(cells[1]);
    if (cells[0] === "skip") for (const count of cells.slice(1)) parser.skip(Number(count));
    if (cells[0] === "done") parser.done();
  };
  const states = { start: handler("start"), items: handler("items") };
  return parseSections(source, { states, result: () => seen, ...options });
}

test("rows are split at semicolons, and none is a header or a comment", async () => {
  expect(await run(scratchFile('name,qty\n#1,5;"a;b"\n\n2,5\n'))).toEqual([
    "1 start name,qty",
    "2 start #1,5|a;b",
    "3 start",
    "4 start 2,5",
  ]);
});

test("the flavor may differ", async () => {
  expect(await run('a,"b\\"c"', { flavor: { delimiter: ",", escape: "\\" } })).toEqual(['1 start a|b"c']);
});

test("a state takes effect from the next row", async () => {
  expect(await run("go;items\na\ngo;start\nb")).toEqual([
    "1 start go|items",
    "2 items a",
    "3 items go|start",
    "4 start b",
  ]);
});

test("skip discards rows, and a second call replaces the count", async () => {
  expect(await run("skip;9;2\na\nb\nc")).toEqual(["1 start skip|9|2", "4 start c"]);
});

test("done stops reading, and the result is still given", async () => {
  expect(await run("done\na")).toEqual(["1 start done"]);
});

test("mapValue sees every cell, and only the cell", async () => {
  expect(await run("a;b", { mapValue: (...given) => `<${given}>` })).toEqual(["1 start <a>|<b>"]);
});

test("a handler's promise is awaited, and each parse begins in start", async () => {
  const seen = [];
  const states = {
    start: (cells, parser) => Promise.resolve().then(() => (seen.push(cells[0]), parser.state("last"))),
    last: (_cells, parser) => parser.done(),
  };
  for (const text of ["a\nb\nc", "d\ne\nf"]) await parseSections(text, { states });
  expect(seen).toEqual(["a", "d"]);
});

test.each([
  ["go;itmes", {}, 'There is no handler for the state "itmes". Did you mean "items"?'],
  ["go;", {}, 'There is no handler for the state "".'],
  ["go;toString", {}, 'There is no handler for the state "toString".'],
  ["skip;-1", {}, "The number of rows to skip must be a whole number from 0, not -1."],
  ["", { states: {} }, 'There is no handler for the state "start".'],
  ["", { states: undefined }, 'The option "states" must be an object, not undefined.'],
])("%j with %j is refused", (text, options, message) => expect(run(text, options)).rejects.toThrow(message));
