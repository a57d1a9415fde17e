import { Readable } from "node:stream";
import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { diffCsv, parseDocument } from "../../src/library";
import { fuzzAsync } from "../support/fuzz";

const lines = (...rows) => `${rows.join("\n")}\n`;
const cellsOf = ({ changed }) =>
  changed.flatMap(({ row, oldRow, cells }) =>
    cells.map((cell) => `${oldRow}>${row} ${cell.column} ${cell.old}>${cell.new}`),
  );
const rowsOf = (diff) => ({
  added: diff.added.map(({ row }) => row),
  removed: diff.removed.map(({ oldRow }) => oldRow),
  changed: cellsOf(diff),
});
const SAME = { added: [], removed: [], changed: [] };
const problemsOf = ({ newProblems }) => newProblems.map(({ code, row, text }) => `${code} ${row} ${text}`);

describe("what is no change", () => {
  test("order, quoting, delimiter, encoding and line ends, inside cells too", async () => {
    const old = lines("id,name,note", '1,Café,"a ""b""\nc"', "2,Tea,");
    const text = '\uFEFFnote;"id";name\r\n"";2;"Tea"\r\n\r\n"a ""b""\r\nc";1;Café';
    const diff = await diffCsv(old, Buffer.from(text, "utf16le"));
    expect(diff).toMatchObject({ ...SAME, key: ["id"], columns: { added: [], removed: [], renamed: [] } });
  });

  test("but spaces, letter case and the notation of a number are changes", async () => {
    const diff = await diffCsv(lines("id,a,b", "k1,x,1.0"), lines("id,a,b", "k1 ,X,1.00"), { key: "id" });
    expect(cellsOf(diff)).toEqual(["2>2 id k1>k1 ", "2>2 a x>X", "2>2 b 1.0>1.00"]);
  });

  test("and so is text that moves from one cell to the next", async () => {
    const diff = await diffCsv(lines("id,a,b", "1,ab,c"), lines("id,a,b", "1,a,bc"), { key: "id" });
    expect(cellsOf(diff)).toEqual(["2>2 a ab>a", "2>2 b c>bc"]);
  });
});

describe("columns", () => {
  test("a header in another spelling, or another header of the same field, is a renamed column", async () => {
    const rules = { fields: [{ name: "sku", headers: ["Article"] }] };
    const diff = await diffCsv(lines("Article,Unit Price", "A,1"), lines("sku,unit_price", "A,2"), { rules });
    expect(diff.columns.renamed).toEqual([
      { old: "Article", new: "sku" },
      { old: "Unit Price", new: "unit_price" },
    ]);
    expect(cellsOf(diff)).toEqual(["2>2 unit_price 1>2"]);
  });

  test("columns of one name are paired in order, and cells past the last column are compared", async () => {
    const options = { key: "id", flavor: { header: true } };
    const diff = await diffCsv(lines("id,x,x", "1,a,b", "2,c,d"), lines("id,x,x", "1,a,B,more", "2,c,d,"), options);
    expect(cellsOf(diff)).toEqual(["2>2 x_2 b>B", "2>2 column_4 >more"]);
  });

  test("without a header they go by position, and that is said if the other file has one", async () => {
    const diff = await diffCsv(lines("1,5", "2,6", "3,7"), lines("id,n", "1,5", "2,6", "3,8"));
    expect(cellsOf(diff)).toEqual(["3>4 n 7>8"]);
    expect(diff.notes).toEqual(["The old file has no header, so columns are matched by position."]);
  });

  test("files that share none match no row", async () => {
    const diff = await diffCsv(lines("a,b", "1,2"), lines("c,d", "1,2"));
    expect(rowsOf(diff)).toEqual({ added: [2], removed: [2], changed: [] });
  });

  test("an empty file makes every row new", async () => {
    const diff = await diffCsv("", lines("id,n", "1,2"), { key: "id" });
    expect(diff).toMatchObject({ columns: { added: ["id", "n"] }, added: [{ row: 2 }], removed: [] });
    expect(diff).toMatchObject({ key: ["id"], keySource: "stated" });
  });
});

describe("the key", () => {
  const keyOf = async (old, text, options?) => {
    const { key, keySource } = await diffCsv(lines(...old), lines(...text), options);
    return `${key.join("+")} ${keySource}`;
  };
  const table = ["id,shop,name", "1,N,Hat", "2,S,Hat", "3,N,Cap"];

  test("is the stated one, else the rules', else a guess", async () => {
    const rules = { fields: [{ name: "name", rules: "unique" }] };
    expect(await keyOf(table, table, { rules, key: ["Shop", "3"] })).toBe("shop+name stated");
    expect(await keyOf(table, table, { rules })).toBe("name rules");
    const schema = {
      fields: ["id", "shop", "name"].map((name) => ({ name, type: "string" })),
      primaryKey: ["shop", "name"],
    };
    expect(await keyOf(table, table, { rules: schema })).toBe("shop+name rules");
    expect(await keyOf(table, table)).toBe("id data");
  });

  test("is not a line number that has shifted", async () => {
    const old = ["id,city,people", "1,Oslo,7", "2,Rome,28", "3,Bern,1", "4,Riga,6", "5,Kyiv,29"];
    expect(await keyOf(old, ["id,city,people", "1,Rome,28", "2,Bern,1", "3,Riga,6", "4,Kyiv,30"])).toBe("city data");
  });

  test("is two columns where no single one will do, and never a price", async () => {
    const old = ["price,shop,item", "1.5,N,Hat", "2.5,N,Cap", "3.5,S,Hat", "4.5,S,Cap"];
    expect(await keyOf(old, old.with(1, "9.5,N,Hat"))).toBe("shop+item data");
  });

  test("that is no column of both files is refused", async () => {
    const [old, text] = [lines("sku,a", "1,2"), lines("sku,b", "1,2")];
    await expect(diffCsv(old, text, { key: "skuu" })).rejects.toThrow('no column of either file. Did you mean "sku"?');
    await expect(diffCsv(old, text, { key: "a" })).rejects.toThrow("of the old file only");
  });

  test("repeated or empty, it loses no row, and the other cells decide", async () => {
    const old = lines("id,name,size,n", "A,Hat,S,1", "A,Cap,M,2", ",Bag,L,3", ",Tie,L,4");
    const text = lines("id,name,size,n", "A,Pin,X,7", "A,Cap,M,9", "A,Hat,S,1", ",Box,Y,8", ",Tie,L,5");
    const diff = await diffCsv(old, text, { key: "id" });
    expect(rowsOf(diff)).toEqual({ added: [2, 5], removed: [4], changed: ["3>3 n 2>9", "5>6 n 4>5"] });
    expect(diff.notes[1]).toMatch(/^The new file: 2 rows repeat a key and 2 rows have an empty key/);
  });
});

describe("without a key", () => {
  test("rows are aligned by sequence, among copies too", async () => {
    const old = lines("state,n", "on,1", "on,1", "on,1", "off,2", "off,2", "on,1");
    const diff = await diffCsv(old, lines("state,n", "on,1", "on,5", "on,1", "off,2", "off,2", "new,9", "on,1"));
    expect(diff.key).toEqual([]);
    expect(rowsOf(diff)).toEqual({ added: [7], removed: [], changed: ["3>3 n 1>5"] });
  });

  test("in a table of few columns, no row is paired with a neighbour by chance", async () => {
    const rows = Array.from({ length: 3000 }, (_, nth) => `item ${nth},north,old ${nth}`);
    const kept = rows.map((row, nth) => [row.replace("old", "new"), nth + 2]).filter((_, nth) => nth % 7 !== 3);
    const [old, next] = [rows, kept.map(([row]) => row)].map((each) => lines("name,zone,note", ...each));
    const { changed } = rowsOf(await diffCsv(old, next, { key: [] }));
    expect(changed.map((change) => parseInt(change))).toEqual(kept.map(([, oldRow]) => oldRow));
  });

  test("a row that only moved is no change", async () => {
    const diff = await diffCsv(lines("a,b", "x,1", "y,2", "z,3"), lines("a,b", "z,3", "x,1", "y,2"), { key: [] });
    expect(rowsOf(diff)).toEqual(SAME);
  });

  test("a column that changed in every row does not hide a removed row", async () => {
    const rows = (day) => Array.from({ length: 200 }, (_, nth) => `item ${nth},${nth * 7},${day}`);
    const [old, text] = [lines("a,b,day", ...rows("Mon")), lines("a,b,day", ...rows("Tue").toSpliced(50, 1))];
    const diff = await diffCsv(old, text, { key: [] });
    expect(diff).toMatchObject({ added: [], removed: [{ oldRow: 52 }] });
    expect(diff.changed.map(({ cells }) => cells.length)).toEqual(Array(199).fill(1));
  });
});

describe("new problems", () => {
  const fields = [
    { name: "sku", required: true },
    { name: "price", rules: "numeric" },
    { name: "color", type: "param", params: ["Red", "Gold"] },
  ];

  test("are those that the same row did not have, wherever it has moved", async () => {
    const old = lines("sku,price,color", "A,n/a,Red", "B,1,Gren", "C,x,Red", "D,4,Red");
    const text = lines("color,sku,price", "Red,D,?", "Gren; Blu,B,2", "Red,A,n/a", "Red,C,3", "Pink,E,5");
    const diff = await diffCsv(old, text, { rules: { fields } });
    expect(problemsOf(diff)).toEqual(["numeric 2 ?", "unknown-value 3 Blu", "unknown-value 6 Pink"]);
  });

  test("may be in a row that did not change", async () => {
    const rules = { fields: [{ name: "id" }, { name: "mail", rules: "unique" }, { name: "n", rules: "integer" }] };
    const old = lines("id,mail,n", "1,a,1", "2,b,2", "3,c,x");
    const diff = await diffCsv(old, lines("id,mail,n", "3,c,x", "1,b,1", "2,b,2"), { rules, key: "id" });
    expect(problemsOf(diff)).toEqual(["unique 4 b"]);
  });

  test("a key that comes to repeat is one, though only its rows are checked", async () => {
    const rules = { fields: [{ name: "id", rules: "unique" }] };
    const old = lines("id,n", "a,1", "b,2", "b,3", "c,4");
    const diff = await diffCsv(old, `${old}a,1\n`, { rules });
    expect(diff.newProblems).toMatchObject([{ row: 6, message: expect.stringContaining("already in row 2") }]);
  });

  test.each([
    [{ compareAs: "lowercase" }, "A"],
    [{ synonyms: { z: "a" } }, "z"],
  ])("so is a key that repeats only as its field reads it: %j", async (reading, key) => {
    const rules = { fields: [{ name: "id", rules: "unique", ...reading }] };
    const old = lines("id,n", "a,1", "b,2");
    expect(problemsOf(await diffCsv(old, `${old}${key},3\n`, { rules }))).toEqual([`unique 4 ${key}`]);
  });

  test("of an added column are told from the old ones of the same rows", async () => {
    const old = lines("sku,color", "A,Gren", "B,Red", "C,Gren", "D,Red");
    const text = lines("sku,color,price", "D,Red,x", "C,Gren,y", "B,Red,1", "A,Gren,2");
    expect(problemsOf(await diffCsv(old, text, { rules: { fields } }))).toEqual(["numeric 2 x", "numeric 3 y"]);
  });

  test("are placed as a check places them, far down a file whose other rows are skipped", async () => {
    const rowOf = (isNew) => (_, nth) =>
      `K${nth},${isNew && nth % 701 === 700 ? "n/a" : nth},"${nth % 5 ? "Red" : "Red;\r\nGold"}"${nth % 350 === 349 ? "\n" : ""}`;
    const [old, text] = [false, true].map((isNew) =>
      lines("sku,price,color", ...Array.from({ length: 15_000 }, rowOf(isNew))),
    );
    const { newProblems, changed } = await diffCsv(Buffer.from(old), Buffer.from(text), { rules: { fields } });
    const errors = [...parseDocument(text, { rules: { fields } }).problems()].filter(({ code }) => code === "numeric");
    expect(newProblems).toEqual(errors);
    expect(changed).toHaveLength(21);
  });

  test("may come of an added column that a rule only names", async () => {
    const rules = { fields: [{ name: "end", rules: "required_with:start" }] };
    const diff = await diffCsv(lines("id,end", "1,", "2,9"), lines("id,end,start", "1,,5", "2,9,6"), { rules });
    expect(problemsOf(diff)).toEqual(["required_with 2 "]);
  });

  test("may be in an added column, or of the whole file", async () => {
    const [old, text] = [lines("sku,n", "A,1", "B,2"), lines("n,price", "1,x", "2,5")];
    const diff = await diffCsv(old, text, { rules: { fields }, key: "n" });
    expect(diff.newProblems.map(({ code }) => code)).toEqual(["missing-column", "numeric"]);
  });

  test("may be in how a row is written, while its old ones stay old", async () => {
    const old = lines("sku,price,color", "A,1,Red", "B,x,", "C,3,Red");
    const diff = await diffCsv(old, old.replace("B,x,", "B,x,,"), { rules: { fields } });
    expect(diff).toMatchObject({ ...SAME, newProblems: [{ code: "column-count", row: 3 }] });
  });
});

test("rows passed over are said for each file, and so is that they differ", async () => {
  const table = lines("sku,name,price", "A1,Hat,1", "A2,Cap,2", "A3,Bag,3");
  const diff = await diffCsv(`Monday's prices\n\n${table}`, table);
  expect(diff).toMatchObject({ ...SAME, passedOver: { old: 1, new: 0 } });
  expect(diff.notes.at(0)).toBe("The old file: 1 title row passed over, and not compared.");
  expect(diff.notes.at(-1)).toBe("The rows passed over differ between the files.");
});

test("a header that ends in a key's name after a dash is preferred as the key", async () => {
  const text = lines("name,Order-ID,n", "Hat,7,1", "Cap,8,1");
  expect((await diffCsv(text, text)).key).toEqual(["Order-ID"]);
});

test("an encoding that is a guess is said", async () => {
  const text = lines("id,name", "1,Größe für Bär");
  const diff = await diffCsv(Buffer.from(text, "latin1"), text);
  expect(diff).toMatchObject({ ...SAME, notes: ["The old file: It was read as windows-1252, which is a guess."] });
});

test("long streams in opposite orders are compared exactly", async () => {
  const rows = Array.from({ length: 6000 }, (_, nth) => `K${nth},größe ${nth} ${"x".repeat(200)},${nth % 7}`);
  const changed = rows.map((row, nth) => (nth % 2 ? `${row}0` : row)).reverse();
  const streamOf = (all) => Readable.from(["sku,name,n\n", ...all.map((row) => `${row}\n`)]);
  const diff = await diffCsv(streamOf(rows), streamOf(changed));
  expect(diff).toMatchObject({ key: ["sku"], added: [], removed: [] });
  const expected = rows.flatMap((_, nth) => (nth % 2 ? `${nth + 2}>${6001 - nth} n ${nth % 7}>${nth % 7}0` : []));
  expect(cellsOf(diff)).toEqual(expected.reverse());
});

test("wrong arguments and unreadable sources are refused by name", async () => {
  await expect(diffCsv("", "", { keys: "a" })).rejects.toThrow('Unknown option "keys". Did you mean "key"?');
  await expect(diffCsv("a,b\n", '[{"a": 1, "b": 2}]')).rejects.toThrow("The new file: This is JSON");
});

describe("the differences, applied to the old table, give the new one", () => {
  const NAMES = ["id", "part", "a", "b", "c"];
  // Few values, so that keys repeat, are empty, and rows have copies.
  const cell = fc.constantFrom("", "1", "2", "x", " x", "é", 'q"', "a,b;c", "l\nm");
  const record = fc.record(Object.fromEntries(NAMES.map((name) => [name, cell]))).filter(({ part }) => part !== "");
  const file = fc.record({
    names: fc
      .subarray(NAMES.slice(2))
      .chain((more) => fc.shuffledSubarray(["id", "part", ...more], { minLength: more.length + 2 })),
    delimiter: fc.constantFrom(",", ";", "\t"),
    newline: fc.constantFrom("\n", "\r\n"),
  });
  const fate = fc.record({
    copies: fc.constantFrom(0, 1, 1, 1, 2),
    name: fc.constantFrom("", "", "id", "a", "b"),
    cell,
    rank: fc.nat(3),
  });
  const scenario = fc.record({
    files: fc.tuple(file, file),
    rows: fc.array(fc.tuple(record, fate), { maxLength: 40, size: "max" }),
    added: fc.array(record, { maxLength: 3 }),
    key: fc.constantFrom(undefined, [], ["id"], ["id", "part"]),
  });
  const write = ({ names, delimiter, newline }, records) =>
    `sep=${delimiter}${newline}${Papa.unparse([names, ...records.map((each) => names.map((name) => each[name]))], { delimiter, newline })}`;
  const sorted = (records, names) => records.map((each) => JSON.stringify(names.map((name) => each[name]))).sort();

  test("whatever the key, the order and the flavors", () =>
    fuzzAsync(
      scenario,
      async ({ files, rows, added, key }) => {
        const olds = rows.map(([each]) => each);
        const news = rows
          .toSorted(([, a], [, b]) => a.rank - b.rank)
          .flatMap(([each, { copies, name, cell }]) => Array(copies).fill({ ...each, [name]: cell }))
          .concat(added);
        const flavor = { header: true, footer: false, quote: '"' };
        const diff = await diffCsv(write(files[0], olds), write(files[1], news), { key, flavor });

        const kept = files[0].names.filter((name) => !diff.columns.removed.includes(name));
        expect([...kept, ...diff.columns.added].sort()).toEqual(files[1].names.toSorted());
        const table = new Map(olds.map((each, nth) => [nth + 2, { ...each }]));
        for (const { oldRow } of diff.removed) expect(table.delete(oldRow)).toBe(true);
        for (const { row, oldRow, cells } of diff.changed) {
          expect(cells).not.toEqual([]);
          for (const { column, old, new: text } of cells) {
            expect(table.get(oldRow)[column]).toBe(old);
            table.get(oldRow)[column] = text;
          }
          expect(sorted([table.get(oldRow)], kept)).toEqual(sorted([news[row - 2]], kept));
        }
        const result = [...table.values(), ...diff.added.map(({ row }) => news[row - 2])];
        expect(sorted(result, kept)).toEqual(sorted(news, kept));
      },
      150,
    ));
});
