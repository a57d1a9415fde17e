// Safe fixes on tables whose values are damaged. The undamaged table is known, so any changed meaning shows.
import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { fixSafely, summaryOf } from "../../support/documents";
import { fuzz } from "../../support/fuzz";

const two = (number) => String(number).padStart(2, "0");
const grouped = (whole, mark) => String(whole).replace(/\B(?=(?:\d{3})+$)/g, mark);
const otherThan = (decimal) => (decimal === "." ? "," : ".");
const whole = fc.oneof(fc.integer({ min: 1, max: 99 }), fc.constantFrom(1000, 1200, 1450, 12_000, 36_380, 1_234_567));
const size = fc.constantFrom(2, 3, 36, 38, 40, 380);

// A cell is a function of the file's decimal mark. It gives the undamaged text and the ways to damage it.
// Where the undamaged cell holds no number, as with two sizes, no fix may touch it.
const price = fc.tuple(whole, fc.constantFrom("00", "50", "99", "05", "45")).map(([units, cents]) => (decimal) => {
  const other = otherThan(decimal);
  const sound = `${units}${decimal}${cents}`;
  const notations = [
    `${units}${other}${cents}`,
    ...[other, " ", "'", "\u00A0"].map((group) => `${grouped(units, group)}${decimal}${cents}`),
    `${grouped(units, decimal)}${other}${cents}`,
    ...(cents === "00" ? [grouped(units, "."), grouped(units, ",")] : [`${sound}0`]),
    `$${sound}`,
    `${sound} EUR`,
  ];
  return { sound, damaged: notations };
});
const debit = whole.map((units) => (decimal) => {
  const amount = `${units}${decimal}99`;
  return { sound: `-${amount}`, damaged: [`${amount} DR`, `${amount}DR`, `${amount}-`, `(${amount})`, `−${amount}`] };
});
const count = whole.map((units) => (decimal) => ({
  sound: String(units),
  damaged: [...[".", ",", " ", "\u00A0"].map((group) => grouped(units, group)), `${units}${decimal}0`, `${units} pcs`],
}));
const thousands = fc.integer({ min: 1, max: 99 }).map((units) => () => ({
  sound: `${units}000`,
  damaged: [`${units}k`, `${units} K`, `${units}.000`, `${units},000`],
}));
const list = fc
  .tuple(fc.array(size, { minLength: 1, maxLength: 3 }), fc.constantFrom(",", ",", " "))
  .map(([items, delimiter]) => () => ({ sound: items.join(delimiter), damaged: [] }));
const dateIn = (format) =>
  fc.tuple(fc.constantFrom(1, 2, 5, 12, 13, 25), fc.integer({ min: 1, max: 12 })).map(([day, month]) => () => {
    const write = (letters) =>
      letters.replace(/[dmYy]/g, (letter) => ({ d: two(day), m: two(month), Y: 1964, y: 64 })[letter]);
    return { sound: write(format), damaged: ["d/m/Y", "m/d/Y", "d.m.Y", "m-d-Y", "Y-m-d", "d/m/y"].map(write) };
  });
const stock = fc.constant(() => ({ sound: "0", damaged: [""] }));

const COLUMNS = [
  [{ rules: "numeric" }, fc.oneof(price, debit)],
  [{ rules: "decimal:2" }, fc.oneof(price, debit)],
  [{ rules: "integer" }, fc.oneof(count, thousands)],
  [{ rules: "required|integer", default: "0" }, fc.oneof(count, stock)],
  [{ rules: "numeric" }, list],
  [{ rules: "integer" }, list],
  [undefined, list],
  [undefined, price],
  ...["d/m/Y", "m/d/Y", "Y-m-d"].map((format) => [{ rules: `date_format:${format}` }, dateIn(format)]),
  [{ rules: "date" }, dateIn("Y-m-d")],
];

const ROWS = 6;
/** Damage strikes single cells, or in one way all of a column, as another program's export does. */
const column = fc.constantFrom(...COLUMNS).chain(([field, cell]) =>
  fc.record({
    field: fc.constant(field),
    cells: fc.array(cell, { minLength: ROWS, maxLength: ROWS }),
    damage: fc.oneof(
      fc.array(fc.option(fc.nat(9), { freq: 2 }), { minLength: ROWS, maxLength: ROWS }),
      fc.option(fc.nat(9), { freq: 3 }).map((way) => Array(ROWS).fill(way)),
    ),
  }),
);
const table = fc.record({
  columns: fc.array(column, { minLength: 1, maxLength: 3 }),
  rows: fc.integer({ min: 1, max: ROWS }),
  delimiter: fc.constantFrom(",", ";", "\t"),
  decimal: fc.constantFrom(".", ","),
  statesDecimal: fc.boolean(),
});

test("a safe fix adds no problem, settles in one run, and only restores what the undamaged table held", () => {
  let restored = 0;
  fuzz(
    table,
    ({ columns, rows, delimiter, decimal, statesDecimal }) => {
      const cells = Array.from({ length: rows }, (_, row) =>
        columns.map(({ cells: all, damage }) => {
          const { sound, damaged } = all[row](decimal);
          return { sound, text: damage[row] === null ? sound : (damaged[damage[row] % damaged.length] ?? sound) };
        }),
      );
      const names = columns.map((_, index) => "abc"[index]);
      const body = cells.map((row, nth) => [`item ${nth}`, ...row.map(({ text }) => text)]);
      const text = `${Papa.unparse([["name", ...names], ...body], { delimiter, newline: "\n" })}\n`;
      const rules = {
        flavor: { delimiter, header: true, ...(statesDecimal && { decimal }) },
        fields: columns.flatMap(({ field }, index) => (field ? { name: names[index], ...field } : [])),
      };
      const context = `${JSON.stringify(rules)}\n${text}`;

      const fixed = fixSafely(text, rules);
      if (fixed === text) return;
      const [, ...fixedRows] = Papa.parse(fixed, { delimiter, skipEmptyLines: true }).data;
      expect(fixedRows.map((row) => row.length)).toEqual(body.map((row) => row.length));
      cells.forEach((row, nth) =>
        row.forEach(({ sound, text: before }, index) => {
          const after = fixedRows[nth][index + 1];
          if (after === before) return;
          restored++;
          // `1200` and `1200.00` are the same price. Zeros after the mark are all that may differ.
          // If no rule states the mark, the damaged file may show the other one, and a fix then writes that.
          const plain = (cell) => {
            const [, units, mark, fraction] = /^(-?\d+)([.,])(\d+)$/.exec(cell) ?? [];
            if (!mark || (statesDecimal && mark !== decimal)) return cell;
            return `${units}.${fraction}`.replace(/\.?0*$/, "");
          };
          expect(before, context).not.toBe(sound);
          expect(plain(after), `${before} in ${context}`).toBe(plain(sound));
        }),
      );
      const before = summaryOf(text, rules);
      expect(
        summaryOf(fixed, rules).filter((problem) => !before.includes(problem)),
        context,
      ).toEqual([]);
      expect(fixSafely(fixed, rules), context).toBe(fixed);
    },
    1000,
  );
  // A fixer that does nothing would pass all of the above.
  expect(restored).toBeGreaterThan(100);
});
