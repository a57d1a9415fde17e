import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { documentOf, fixSafely, problemsIn, problemsOf, rulesOf, streamedProblems } from "../../support/documents";
import { fuzz, fuzzAsync } from "../../support/fuzz";
import { cut } from "../syntax/scanning";

const RULES = {
  fields: [
    { name: "sku", rules: "required|unique" },
    { name: "color", type: "param", params: ["Red", "Blue"], missings: { Navy: "Blue" } },
    { name: "stock", rules: "required|integer", default: "0" },
    { name: "price", rules: "numeric" },
  ],
};
const VALUES = {
  name: ["Mug", "Tea pot", "Bowl, deep", '12" plate', "Jug"],
  color: ["Red", "Blue", "Navy"],
  stock: ["4", "12", "300", ""],
  price: ["8.50", "19.99", "1200.00"],
  made: ["2024-01-05", "2023-11-30"],
  note: ["", "", "fragile", "top shelf"],
};
const write = (cell) => (/[",]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
const line = (cells) => cells.map(write).join(",");

/** Each gives the text of a damaged row. `at` picks a place in it. */
const DAMAGE = {
  // A row that lost its last value cannot be told from one that leaves out an empty cell, so a value must follow.
  lacksCell: (cells, at) => line(cells.toSpliced(at % Math.max(1, cells.findLastIndex(Boolean)), 1)),
  lacksEmptyEnd: (cells) => line(cells).replace(/,+$/, ""),
  extraEmptyEnd: (cells, at) => line(cells) + ",".repeat(1 + (at % 3)),
  doubledDelimiter: (cells, at) => line(cells.toSpliced(at % cells.length, 0, "")),
  unquoted: (cells) => cells.join(","),
  otherDelimiter: (cells) => cells.map(write).join(";"),
  whollyQuoted: (cells) => write(line(cells)),
  lacksQuote: (cells, at) => line(cells).replace(at % 2 ? /"/ : /"(?=[^"]*$)/, ""),
  split: (cells, at) => {
    const text = line(cells);
    const place = 1 + (at % (text.length - 1));
    return text.includes('"') ? text : `${text.slice(0, place)}${at % 5 ? "\n" : "\r"}${text.slice(place)}`;
  },
  conflict: (cells) => `<<<<<<< HEAD\n${line(cells)}\n=======\n${line(cells)}\n>>>>>>> main`,
  blank: (cells) => `\n${line(cells)}`,
};

const damagedTables = fc
  .record({
    names: fc.shuffledSubarray(Object.keys(VALUES), { minLength: 2 }),
    picks: fc.array(fc.array(fc.nat(59), { minLength: 6, maxLength: 6 }), { minLength: 6, maxLength: 12 }),
    harms: fc.array(fc.tuple(fc.nat(), fc.constantFrom(...Object.keys(DAMAGE)), fc.nat(999)), { maxLength: 2 }),
    cutOff: fc.option(fc.nat(25), { freq: 2 }),
    hasRules: fc.boolean(),
  })
  .map(({ names, picks, harms, cutOff, hasRules }) => {
    const header = ["sku", ...names];
    const rows = picks.map((pick, nth) => [
      `K${nth}`,
      ...names.map((name, at) => VALUES[name][pick[at] % VALUES[name].length]),
    ]);
    const lines = rows.map(line);
    for (const [nth, kind, at] of harms) lines[nth % rows.length] = DAMAGE[kind](rows[nth % rows.length], at);
    const whole = `${[header.join(","), ...lines].join("\n")}\n`;
    const text = cutOff ? whole.slice(0, -Math.min(cutOff, lines.at(-1).length)) : whole;
    const rules = hasRules ? { fields: RULES.fields.filter(({ name }) => header.includes(name)) } : undefined;
    return { text, rules, header, rows };
  });

const options = { suspects: false };

test("safe fixes add no problem, and settle in one run", () => {
  fuzz(damagedTables, ({ text, rules }) => {
    const fixed = fixSafely(text, rules, options);
    const places = (from) =>
      problemsOf(from, rules, options).map(({ row, column, code }) => `${row}:${column} ${code}`);
    expect(places(text)).toEqual(expect.arrayContaining(places(fixed)));
    expect(fixSafely(fixed, rules, options)).toBe(fixed);
  });
});

test("a row that safe fixes change is the undamaged one, but for what the rules decide", () => {
  let changed = 0;
  fuzz(damagedTables, ({ text, rules, header, rows }) => {
    const before = text.split(/[\r\n]/);
    const after = fixSafely(text, rules, options).split(/[\r\n]/);
    expect(after).toHaveLength(before.length);
    const decided = (value, index) =>
      (rules && { "color Navy": "Blue", "stock ": "0" }[`${header[index]} ${value}`]) ?? value;
    for (const [nth, fixed] of after.entries()) {
      if (fixed === before[nth]) continue;
      changed++;
      const [cells] = Papa.parse(fixed, { delimiter: "," }).data;
      const [old] = Papa.parse(before[nth], { delimiter: "," }).data;
      const original = rows.find(([sku]) => sku.endsWith(cells[0]) || sku === cells[0]) ?? [];
      // Where the damage left the width as it was, only the cells that were changed can be held against the original.
      const isKept = (value, index) => old.length === cells.length && old[index] === value;
      const wrong = cells.filter((value, index) => !isKept(value, index) && value !== decided(original[index], index));
      expect(wrong, `${before[nth]} became ${fixed}`).toEqual([]);
    }
  });
  expect(changed).toBeGreaterThan(100);
});

test("every row is counted once, by the stream as by the document", async () => {
  const around = fc.tuple(
    fc.constantFrom("", "Stock list\n\n", "# made today\n"),
    fc.constantFrom("", "\n\nSource: shop\n"),
  );
  await fuzzAsync(
    fc.tuple(damagedTables, around, fc.array(fc.nat())),
    async ([table, [top, bottom], cuts]) => {
      const text = top + table.text + bottom;
      const rules = { ...table.rules, skipRows: [{ firstCell: "K1" }] };
      const document = documentOf(text, rules);
      const problems = problemsIn(document);
      const { totals } = document;
      expect(totals.rows + totals.headerRows + totals.blankRows + totals.passedOver).toBe(document.frontier.row - 1);
      expect(await streamedProblems(cut(text, cuts), { rules: rulesOf(rules) })).toEqual({ problems, totals });
    },
    100,
  );
});
