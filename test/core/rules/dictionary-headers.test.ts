import { expect, test } from "vitest";
import { changeCsvDictionary } from "../../../src/core/rules-edits/csv-dictionary";
import { CsvDictionary } from "../../../src/core/rules/load/csv-files";

const entries = (text) => new CsvDictionary(text, "colors.csv").params.map(({ id, value }) => `${id}=${value}`);

test.each([
  ["a title", "Our colors\nid,value\n1,Red\n2,Gold\n"],
  ["titles that a spreadsheet padded", "Our colors,\nMay 2026,\n,\nid,color\n1,Red\n2,Gold\n"],
  ["a title that could be a header", "Name\n\ncode,label\n1,Red\n2,Gold\n"],
  ["a row of groups", "Shop,Shop\nid,value\n1,Red\n2,Gold\n"],
  ["a second header row", "id,value\nCode,Label\n1,Red\n2,Gold\n"],
  ["the header once more", "id,color\n1,Red\nid,color\n2,Gold\n"],
])("%s is no entry", (_, text) => expect(entries(text)).toEqual(["1=Red", "2=Gold"]));

test.each([
  ["Lock\nKey\nName\n", ["Lock=Lock", "Key=Key", "Name=Name"]],
  ["1,Lock\n2,Key\n", ["1=Lock", "2=Key"]],
  ["id,value\nnone,No color\n1,Red\ntitle,Title\n", ["none=No color", "1=Red", "title=Title"]],
  ["Our colors\n\nvalue\nRed\n", ["Red=Red"]],
])("%j keeps its entries", (text, expected) => expect(entries(text)).toEqual(expected));

test("a new alias column leaves the title alone", () => {
  const text = "Our colors\nid,value\n1,Red\n2,Gold\n";
  const changed = changeCsvDictionary(text, "colors.csv", [{ kind: "add-alias", id: 1, alias: "Rot" }]);
  expect(changed.text).toBe("Our colors\nid,value,alias\n1,Red,Rot\n2,Gold,\n");
});
