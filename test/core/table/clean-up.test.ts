// The host's side of the Clean Up panel.
import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { fixSafely } from "../../support/documents";
import { fuzzAsync } from "../../support/fuzz";
import { openTable } from "../../support/table";

const FLAVOR = { delimiter: ",", header: 1 };
const feed = (...cells) => `id,v\n${cells.map((cell, nth) => `A${nth},${cell}\n`).join("")}`;
const open = (text, rules = undefined) => openTable(text, rules, FLAVOR);

/** Previews and then makes the change, which must be what the preview counted, in one undo step. */
async function run(page, action, shownOnly = false) {
  const { text: before, undoSteps } = page.file;
  const preview = await page.ask("previewCleanUp", { action, shownOnly });
  expect(page.file.text).toBe(before);
  const left = Object.fromEntries(preview.left.map(({ reason, count }) => [reason, count]));
  if (preview.openCell === null) {
    expect((await page.edit("cleanUp", { action, shownOnly })).count).toBe(preview.count);
    expect(page.file.undoSteps - undoSteps).toBe(Number(page.file.text !== before));
  }
  return { ...preview, left, text: page.file.text };
}
const cleaned = async (text, action, rules = undefined) => run(await open(text, rules), action);

const tidy = (...steps) => ({ kind: "tidy", columns: [2], steps });
const duplicates = (more = {}) => ({ kind: "duplicates", columns: null, keep: "first", isLoose: false, ...more });
const split = (more) => ({ kind: "split", column: 2, maxParts: null, keepsOriginal: false, ...more });
const join = (more) => ({ kind: "join", separator: " ", header: "", keepsOriginal: false, ...more });
const dates = (more = {}) => ({ kind: "dates", column: 2, format: "Y-m-d", order: null, mayDrop: false, ...more });
const numbers = (more = {}) => ({
  ...{ kind: "numbers", column: 2, from: null, decimal: ".", group: "" },
  ...{ places: null, mayRound: false, isBare: false, ...more },
});

describe("the rows that are touched", () => {
  test("are no title, header, comment, skipped or malformed row", async () => {
    const text = (cell) => `my list\nid,v\n# note,x\nA1,${cell}\nsum,x\nA2,x,y\nid,v\nA3,${cell}\r\n`;
    const page = await openTable(
      text("x"),
      { skipRows: [{ firstCell: "sum" }] },
      { ...FLAVOR, header: 2, comment: "#" },
    );
    expect(await run(page, tidy("upper"))).toMatchObject({
      text: text("X"),
      examples: [{ row: 4, column: 2, before: ["x"], after: ["X"] }, { row: 8 }],
      left: { "a malformed row": 1, "a row that looks like no data": 1 },
    });
  });

  test("are those of the view, or all, as asked", async () => {
    const page = await open(feed("ab", "cd", "ae"));
    await page.setView({
      filters: [{ column: 2, test: { kind: "contains", text: "a" } }],
      sort: { column: 2, descending: true },
    });
    expect((await run(page, tidy("upper"), true)).text).toBe(feed("AB", "cd", "AE"));
    expect((await run(page, tidy("upper"))).text).toBe(feed("AB", "CD", "AE"));
  });

  test("are none once the work is stopped, the file has changed, or it is read-only or too big", async () => {
    const page = await open(feed("a", "b"));
    const request = { action: tidy("upper"), shownOnly: false };
    page.onPause = () => page.ask("stopCleanUp", { method: "cleanUp" });
    await expect(page.edit("cleanUp", request)).rejects.toThrow("cancelled");
    page.onPause = undefined;
    await expect(page.ask("cleanUp", { ...request, version: 99 })).rejects.toThrow("stale");
    page.file.extraStatus = { readOnly: "No." };
    await expect(page.edit("cleanUp", request)).rejects.toThrow("read-only");
    page.file.extraStatus = { editLimit: { rows: 1, message: "Too many." } };
    await expect(page.ask("previewCleanUp", request)).rejects.toThrow("Too many.");
    expect(page.file.text).toBe(feed("a", "b"));
  });
});

describe("merging", () => {
  const search = (page, more = {}) =>
    page.ask("findClusters", { column: 2, byItem: true, method: "near1", shownOnly: false, ...more });
  const merge = (to, ...from) => ({ kind: "merge", column: 2, byItem: true, merges: [{ from: [to, ...from], to }] });

  test("gives a group one spelling, and once remembered mends the next file", async () => {
    const page = await open(feed("Oslo", "oslo ", "Oslo", '"Osloo"', "Bergen"));
    expect(await search(page)).toMatchObject({
      groups: [[{ text: "Oslo", count: 2 }, { text: "oslo " }, { text: "Osloo" }]],
      values: 4,
      lists: null,
    });
    const action = merge("Oslo", "oslo ", "Osloo");
    await page.ask("rememberCleanUp", { action });
    expect((await run(page, action)).text).toBe(feed("Oslo", "Oslo", "Oslo", '"Oslo"', "Bergen"));
    expect(page.file.rules.fields).toEqual([
      { name: "v", suspects: true, replace: { oslo: "Oslo", Osloo: "Oslo" }, clean: ["trim"] },
    ]);
    expect(fixSafely(feed("oslo ", "Osloo", "Moss"), page.file.rules)).toBe(feed("Oslo", "Oslo", "Moss"));

    await page.ask("rememberCleanUp", { action: merge("Osloo", "Oslo") });
    expect(page.file.rules.fields[0].replace).toEqual({ oslo: "Osloo", Oslo: "Osloo" });
  });

  test("prefers a dictionary's spelling, and remembers the merge as a decision", async () => {
    const field = { name: "v", type: "param", delimiters: [";"], params: [{ id: 7, value: "Green" }] };
    const page = await open(feed("Gren; Teal", "Gren", "Green;Teall"), { fields: [field] });
    expect((await search(page)).groups.map(([{ text }]) => text)).toEqual(["Green", "Teal"]);
    const action = {
      ...merge("Green", "Gren"),
      merges: [merge("Green", "Gren"), merge("Teal", "Teall")].flatMap(({ merges }) => merges),
    };
    await page.ask("rememberCleanUp", { action });
    expect(page.file.rules.fields[0]).toMatchObject({ missings: { Gren: { replace: 7 } }, params: { length: 2 } });
    const merged = feed("Green; Teal", "Green", "Green;Teal");
    expect(fixSafely(page.file.text, page.file.rules)).toBe(merged);
    expect((await run(page, action)).text).toBe(merged);
  });

  test("takes a column that looks like lists item by item, unless told not to", async () => {
    const cells = ["red|blue", "blue|red", "green|red", "blue|green", "red", "green|blue|red", "green", "bluee|red"];
    const page = await open(feed(...cells));
    expect(await search(page)).toMatchObject({ lists: "guessed", groups: [[{ text: "blue" }, { text: "bluee" }]] });
    expect((await search(page, { byItem: false })).values).toBe(8);
    expect((await run(page, merge("sky|blue", "bluee"))).left).toEqual({ "the list would split differently": 1 });
    await page.ask("rememberCleanUp", { action: merge("blue", "bluee") });
    expect(fixSafely(page.file.text, page.file.rules)).toBe(feed(...cells.with(-1, "blue|red")));
  });
});

test("remembered steps join those that the field has, in every chosen column", async () => {
  const page = await open("a,b,c\n x,y ,z \n", { fields: [{ name: "a", clean: ["collapse", "lower"] }] });
  await page.ask("rememberCleanUp", { action: { ...tidy("trim", "upper"), columns: [1, 2, 3] } });
  expect(page.file.rules.fields.map(({ name, clean }) => `${name} ${clean}`)).toEqual([
    "a collapse,trim,upper",
    "b trim,upper",
    "c trim,upper",
  ]);
});

describe("removing rows", () => {
  const text = 'id,v\nA,x\nB,x\n"A",x\nC,\nD,\nb, X';

  test.each([
    [{}, "id,v\nA,x\nB,x\nC,\nD,\nb, X"],
    [{ keep: "last" }, 'id,v\nB,x\n"A",x\nC,\nD,\nb, X'],
    [{ isLoose: true }, "id,v\nA,x\nB,x\nC,\nD,"],
    [{ columns: [2] }, "id,v\nA,x\nC,\nD,\nb, X"],
  ])("duplicates, with %j", async (options, expected) => {
    expect((await cleaned(text, duplicates(options))).text).toBe(expected);
  });

  test("spares both sides of a merge conflict", async () => {
    const conflict = "id,v\n<<<<<<< HEAD\nA,x\n=======\nA,x\n>>>>>>> other\n";
    expect((await cleaned(conflict, duplicates())).text).toBe(conflict);
  });

  test("blank ones, but not those above the header or a footer", async () => {
    const [top, end] = ["Report\n\nid,v\n", "\nSource: our shop\n"];
    const page = await openTable(`${top}A,1\n\n , \nB,2\nC,3\n${end}`, undefined, {
      delimiter: ",",
      header: 3,
      footer: true,
    });
    expect(await run(page, { kind: "blank-rows" })).toMatchObject({ text: `${top}A,1\nB,2\nC,3\n${end}`, count: 2 });
  });
});

test("empty cells get a text, or the value above", async () => {
  const text = feed("", '"a,b"', " ", "c", "");
  const fill = (value) => cleaned(text, { kind: "fill", columns: [2], value });
  expect((await fill("-")).text).toBe(feed("-", '"a,b"', "-", "c", "-"));
  expect(await fill(null)).toMatchObject({ text: feed("", '"a,b"', '"a,b"', "c", "c"), left: { "no value above": 1 } });
});

describe("columns", () => {
  const text = 'id,v,v 2\r\n"1",Ann  Lee Jr,"x"\r\n# a b\r\n2,Bo,y\r\n3\r\n';
  const changed = async (action) =>
    (await run(await openTable(text, undefined, { ...FLAVOR, comment: "#" }), action)).text;

  test("are split, under names that are free", async () => {
    expect(await changed(split({ separator: " " }))).toBe(
      'id,v,v 2 (2),v 3,v 2\r\n"1",Ann,Lee,Jr,"x"\r\n# a b\r\n2,Bo,,,y\r\n3\r\n',
    );
    expect(await changed(split({ separator: " ", maxParts: 2, keepsOriginal: true }))).toBe(
      'id,v,v 1,v 2 (2),v 2\r\n"1",Ann  Lee Jr,Ann,Lee Jr,"x"\r\n# a b\r\n2,Bo,Bo,,y\r\n3\r\n',
    );
    expect(await changed(split({ separator: "/" }))).toBe(text);
  });

  test("are joined, in any order", async () => {
    expect(await changed(join({ columns: [3, 1], separator: ", " }))).toBe(
      'v 2 id,v\r\n"x, 1",Ann  Lee Jr\r\n# a b\r\n"y, 2",Bo\r\n3\r\n',
    );
    expect(await changed(join({ columns: [1, 2], header: "key", keepsOriginal: true }))).toBe(
      'id,v,key,v 2\r\n"1",Ann  Lee Jr,1 Ann  Lee Jr,"x"\r\n# a b\r\n2,Bo,2 Bo,y\r\n3\r\n',
    );
  });

  test("keep the view's filter on its column", async () => {
    const page = await open("a,b,c\n1,x y,p\n2,z,q\n");
    await page.setView({ filters: [{ column: 3, test: { kind: "equals", text: "q" } }] });
    expect((await run(page, split({ separator: " " }), true)).text).toBe("a,b,b 2,c\n1,x,y,p\n2,z,,q\n");
    expect(page.state.view.filters).toMatchObject([{ column: 4 }]);
  });
});

describe("dates", () => {
  test("are not touched while the order of day and month is open", async () => {
    const page = await open(feed("01/02/2024", "2024-03-04"));
    expect(await run(page, dates())).toMatchObject({ openCell: "01/02/2024", count: 0 });
    await expect(page.edit("cleanUp", { action: dates(), shownOnly: false })).rejects.toThrow("Say first");
    expect((await run(page, dates({ order: "day" }))).text).toBe(feed("2024-02-01", "2024-03-04"));
  });

  test.each([
    ["the cells disagree", ["01/02/2024", "13/02/2024", "02/13/2024"], undefined],
    ["only another separator proves it", ["01/02/2024", "13.02.2024"], undefined],
    ["the year may come first", ["13/02/24"], undefined],
    ["a cell refutes the rules", ["01/02/2024", "02/13/2024"], { fields: [{ name: "v", rules: "date_format:d/m/Y" }] }],
  ])("are asked about if %s", async (_, cells, rules) => {
    expect((await cleaned(feed(...cells), dates(), rules)).openCell).toBe(cells[0]);
  });

  test("follow a cell that proves the order, and say so; what cannot be written is counted", async () => {
    const rest = ["soon", "31/02/2024", "2024-01-05 10:30", ""];
    expect(await cleaned(feed("01/02/2024", " 13/2/2024", '"Mar 4, 2024"', ...rest), dates())).toMatchObject({
      text: feed("2024-02-01", " 2024-02-13", '"2024-03-04"', ...rest),
      notes: ['"01/02/2024" is read with the day first, as "13/2/2024" shows.'],
      left: { "not a date": 2, "a part would be lost": 1 },
    });
  });

  test("follow the rules, and warn if the new format breaks them", async () => {
    const rules = { fields: [{ name: "v", rules: "date_format:m/d/Y" }] };
    expect(await cleaned(feed("01/02/2024"), dates(), rules)).toMatchObject({
      text: feed("2024-01-02"),
      notes: [expect.stringContaining("as the rules say"), "1 new value would break the rules of this column."],
    });
  });

  test.each([
    ["02/13/2024", { order: "day" }, "02/13/2024"],
    ["2024-01-05 10:30", { mayDrop: true }, "2024-01-05"],
    ["2024-01-05 10:30", { format: "c", mayDrop: true }, "2024-01-05 10:30"],
    ["2024-01-05T10:30:00Z", { format: "Y-m-d H:i" }, "2024-01-05T10:30:00Z"],
    ["1912-01-05", { format: "d.m.y" }, "1912-01-05"],
  ])("%j with %j is %j", async (cell, options, expected) => {
    expect((await cleaned(feed(cell), dates(options))).text).toBe(feed(expected));
  });
});

describe("numbers", () => {
  test("are asked about while the decimal mark is open", async () => {
    expect((await cleaned(feed("1.234", "5"), numbers())).openCell).toBe("1.234");
    expect((await cleaned(feed("1.234", "1.5", '"1,5"'), numbers())).openCell).toBe("1.234");
    expect(await cleaned(feed("1.234", '"1,5"', "n/a", "12A"), numbers())).toMatchObject({
      text: feed("1234", '"1.5"', "n/a", "12A"),
      notes: ['"1.234" is read with the comma as the decimal mark, as "1,5" shows.'],
      left: { "not a number": 2 },
    });
  });

  test.each([
    ["$1,234.5", { places: 2 }, "$1234.50"],
    ["(1 234,50 €)", { isBare: true }, "-1234.50"],
    ["15%", { isBare: true }, "15%"],
    ["5,-", { places: 2 }, "5.00"],
    ["12345678901234567890.1", { decimal: ",", group: "." }, "12.345.678.901.234.567.890,1"],
    ["00123456", { group: "," }, "00123456"],
    ["1.005", { from: ".", places: 2 }, "1.005"],
    ["1.005", { from: ".", places: 2, mayRound: true }, "1.01"],
    ["-999.95", { places: 1, mayRound: true, group: "," }, "-1,000.0"],
    ["1,5e3", { places: 0, mayRound: true }, "1.5e3"],
    ["1,5", { from: "." }, "1,5"],
  ])("%j with %j is %j", async (cell, options, expected) => {
    expect((await cleaned(feed(`"${cell}"`), numbers(options))).text).toBe(feed(`"${expected}"`));
  });

  test("come back from any notation with every digit", async () => {
    const notation = fc.constantFrom([".", ","], [",", "."], [",", " "], [".", "'"], [",", ""]);
    const number = fc.tuple(fc.bigInt(-(10n ** 24n), 10n ** 24n), fc.stringMatching(/^(\.\d{1,4})?$/));
    const check = async ([values, [decimal, group]]) => {
      const text = feed(...values.map(([whole, fraction]) => `"${whole}${fraction}"`));
      const page = await open(text);
      await run(page, numbers({ from: ".", decimal, group }));
      expect((await run(page, numbers({ from: decimal }))).text).toBe(text);
    };
    await fuzzAsync(fc.tuple(fc.array(number, { minLength: 1, maxLength: 4 }), notation), check, 60);
  });
});

test("another parser reads back what a model of each action gives", async () => {
  const cell = fc.string({ unit: fc.constantFrom("a", "B", " ", ",", '"', "-", "\n"), maxLength: 3 });
  const rows = fc.array(fc.tuple(fc.constantFrom("1", "2"), cell, cell), { minLength: 1, maxLength: 6 });
  const trim = (text) => text.trim();
  const inTwo = (text) => (text.includes("-") ? text.split(/-(.*)/s, 2).map(trim) : [text, ""]);
  const models = [
    [tidy("trim", "lower"), (all) => all.map(([id, v, w]) => [id, v.trim().toLowerCase(), w])],
    [
      duplicates({ columns: [1] }),
      (all) => all.filter(([id], nth) => all.findIndex(([first]) => first === id) === nth),
    ],
    [{ kind: "fill", columns: [3], value: '"' }, (all) => all.map(([id, v, w]) => [id, v, w.trim() ? w : '"'])],
    [
      join({ columns: [2, 3], separator: "," }),
      (all) => all.map(([id, ...rest]) => [id, rest.map(trim).filter(Boolean).join()]),
    ],
    [
      split({ separator: "-", maxParts: 2 }),
      (all) => (all.some(([, v]) => v.includes("-")) ? all.map(([id, v, w]) => [id, ...inTwo(v), w]) : all),
    ],
  ];
  const check = async ([data, [action, model], newline]) => {
    const flavor = { ...FLAVOR, quote: '"', escape: '"', footer: false };
    const page = await openTable(Papa.unparse([["id", "v", "w"], ...data], { newline }), undefined, flavor);
    const { text } = await run(page, action);
    expect(Papa.parse(text, { delimiter: ",", newline }).data.slice(1)).toEqual(model(data));
  };
  await fuzzAsync(fc.tuple(rows, fc.constantFrom(...models), fc.constantFrom("\n", "\r\n")), check, 250);
});
