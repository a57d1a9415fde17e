// node next-delivery.mjs OLD NEW ORDER EVERY [COLUMN]: writes a later version of a catalogue, and prints what it changed.
// One row in EVERY gets another price, one in 200 is removed, and one in 200 added. ORDER is "kept" or "shuffled".
// COLUMN names a column of numbers to add.
// It is a process of its own, since a child's peak memory would otherwise start from its parent's.
import { readFileSync, writeFileSync } from "node:fs";

const [oldPath, path, order, every, column] = process.argv.slice(2);
const [header, ...olds] = readFileSync(oldPath, "utf8")
  .trimEnd()
  .split(/\n(?=SKU-)/);
const counts = { added: 0, removed: 0, changed: 0 };
const rows = olds.flatMap((row, nth) => {
  if (nth % 200 === 7) {
    counts.removed++;
    return [];
  }
  const isChanged = nth % Number(every) === 0;
  const next = isChanged ? row.replace(/^([^,]*,[^,]*,)/, (before) => `${before}1`) : row;
  counts.changed += Number(isChanged);
  if (nth % 200 !== 107) return next;
  counts.added++;
  return [next, row.replace("SKU-", "SKU-N")];
});
for (let at = order === "shuffled" ? rows.length - 1 : 0, state = 1; at > 0; at--) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  const other = Math.floor((state / 2 ** 32) * (at + 1));
  [rows[at], rows[other]] = [rows[other], rows[at]];
}
const [headerEnd, rowEnd] = column ? [`,${column}\n`, ",1\n"] : ["\n", "\n"];
writeFileSync(path, header + headerEnd + rows.join(rowEnd) + rowEnd);
console.log(JSON.stringify(counts));
