// After any sequence of table operations the file reads back as the intended cells, and the cells that none of them
// wrote keep their exact characters.
import fc from "fast-check";
import { expect, test } from "vitest";
import { clipboardLine } from "../../../src/core/edits/clipboard";
import { documentOf } from "../../support/documents";
import { fuzzAsync } from "../../support/fuzz";
import { block, openTable } from "../../support/table";

const value = fc.string({ unit: fc.constantFrom("a", "7", " ", ",", ";", '"', "\n", "é", "#"), maxLength: 4 });
const cell = fc.record({ text: value, isQuoted: fc.boolean() });
const file = fc.record({
  rows: fc.array(fc.array(cell, { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 5 }),
  delimiter: fc.constantFrom(",", ";"),
  lineEnd: fc.constantFrom("\n", "\r\n"),
  titles: fc.constantFrom([], ["Report"], ["# note", ""]),
  hasFinalLineEnd: fc.boolean(),
  trailingDelimiter: fc.boolean(),
});
const operation = fc.record({
  name: fc.constantFrom(...Object.keys(operations())),
  numbers: fc.array(fc.nat(50), { minLength: 4, maxLength: 4 }),
  text: value,
});

/** Each changes the expected `{ head, rows }` in place, and gives the request that should do the same. */
function operations() {
  const EMPTY = { text: "" };
  const put = (row, index, text) => {
    if ((row[index]?.text ?? "") !== text) row[index] = { text };
  };
  const inEveryRow = (table, change) => {
    for (const row of [table.head, ...table.rows]) change(row, row === table.head);
  };
  const fillUp = (row, width) => {
    while (row.length < width) row.push(EMPTY);
  };
  return {
    setCell({ rows }, { top, left, text, above }) {
      put(rows[top], left, text);
      return { row: above + top + 1, column: left + 1, value: text };
    },
    clear({ rows }, { top, bottom, left, at }) {
      for (const row of rows.slice(top, bottom + 1)) put(row, left, "");
      return { block: block(at(top), at(bottom), left + 1) };
    },
    fillDown({ rows }, { top, bottom, left, at }) {
      for (const row of rows.slice(top, bottom + 1)) put(row, left, rows[top][left]?.text ?? "");
      return { block: block(at(top), at(bottom), left + 1) };
    },
    paste({ rows }, { top, left, text, at }) {
      put(rows[top], left, text);
      put((rows[top + 1] ??= []), left, "z");
      return { block: block(at(top), at(top), left + 1), hiddenColumns: [], text: `${clipboardLine([text])}\nz` };
    },
    insertRows({ rows }, { top, at }) {
      rows.splice(top + 1, 0, [], []);
      return { after: at(top), count: 2 };
    },
    duplicateRows({ rows }, { top, bottom, at }) {
      rows.splice(bottom + 1, 0, ...rows.slice(top, bottom + 1).map((row) => [...row]));
      return { top: at(top), bottom: at(bottom) };
    },
    deleteRows({ rows }, { top, bottom, at }) {
      rows.splice(top, bottom - top + 1);
      return { top: at(top), bottom: at(bottom) };
    },
    moveRows({ rows }, { top, bottom, left, at }) {
      const after = left % 2 === 0 ? -1 : rows.length - 1;
      rows[after < 0 ? "unshift" : "push"](...rows.splice(top, bottom - top + 1));
      return { top: at(top), bottom: at(bottom), after: at(after) };
    },
    insertColumns(table, { left }) {
      inEveryRow(table, (row) => row.splice(left, 0, EMPTY));
      table.head[left] = { isNew: true };
      return { after: left, count: 1 };
    },
    duplicateColumns(table, { left }) {
      inEveryRow(table, (row) => row.splice(left, 0, row[left] ?? EMPTY));
      return { columns: [left + 1] };
    },
    deleteColumns(table, { left }) {
      if (table.head.length === 1) return undefined;
      inEveryRow(table, (row) => row.splice(left, 1));
      return { columns: [left + 1] };
    },
    moveColumns(table, { left, right }) {
      inEveryRow(table, (row) => {
        fillUp(row, table.head.length);
        row.splice(right, 0, ...row.splice(left, 1));
      });
      return { first: left + 1, last: left + 1, after: right > left ? right + 1 : right };
    },
  };
}

function write({ rows, delimiter, lineEnd, titles, hasFinalLineEnd, trailingDelimiter }) {
  const spell = ({ text, isQuoted }) => {
    const written = isQuoted || /^ *$|["\n,;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
    return { text, written };
  };
  const head = ["w", "x", "y", "z"].map((text) => ({ text, written: text }));
  const table = { head, rows: rows.map((row) => row.map(spell)) };
  const lineOf = (row) => row.map(({ written }) => written).join(delimiter) + (trailingDelimiter ? delimiter : "");
  const text = [...titles, ...[head, ...table.rows].map(lineOf)].join(lineEnd) + (hasFinalLineEnd ? lineEnd : "");
  return { table, text };
}

function expectRow(row, expected) {
  for (let index = 0; index < Math.max(row.cells.length, expected.length); index++) {
    const { text = "", written, isNew } = expected[index] ?? {};
    if (isNew) expect(row.cellText(index)).toMatch(/^Column \d+$/);
    else expect(row.cellText(index)).toBe(text);
    if (written !== undefined) expect(row.slice(row.cells[index])).toBe(written);
  }
}

test("operations give the intended cells, and keep every other", async () => {
  await fuzzAsync(
    fc.tuple(file, fc.array(operation, { maxLength: 8 })),
    async ([made, steps]) => {
      const { table, text } = write(made);
      const { delimiter, lineEnd, titles, trailingDelimiter } = made;
      const above = titles.length + 1;
      const fixed = { quote: '"', escape: null, comment: null, spaceAfterDelimiter: false };
      const flavor = { ...fixed, delimiter, lineEnd, header: above, trailingDelimiter };
      const page = await openTable(text, undefined, flavor);
      for (const { name, numbers, text } of steps) {
        if (table.rows.length === 0) break;
        const [top, bottom] = numbers
          .slice(0, 2)
          .map((number) => number % table.rows.length)
          .sort((a, b) => a - b);
        const [left, right] = numbers.slice(2).map((number) => number % table.head.length);
        const at = (nth) => nth + 1 + (above > 1 ? above : 0);
        const request = operations()[name](table, { top, bottom, left, right, text, above, at });
        if (request) await page.edit(name, request);
      }

      const result = page.file.text;
      const fresh = documentOf(result, undefined, { flavor });
      [table.head, ...table.rows].forEach((row, nth) => expectRow(fresh.row(above + nth).row, row));
      expect(fresh.row(above + table.rows.length + 1)).toBeUndefined();
      expect(result.startsWith(titles.join(lineEnd))).toBe(true);
      expect(result.endsWith(lineEnd)).toBe(made.hasFinalLineEnd);
    },
    200,
  );
});
