// node next-delivery.mjs OLD NEW PLAN: writes a later version of a file, and prints what it changed. PLAN is JSON:
// one row in `every` gets another value in the column `changed`, one in 200 is removed, and one in 200 is added under a
// new `key`. `order` is "kept" or "shuffled". `added` names a column of numbers to add.
// It is a process of its own, since a child's peak memory would otherwise start from its parent's.
import { readFileSync, writeFileSync } from "node:fs";

const [oldPath, path, plan] = process.argv.slice(2);
const { key, changed, every, order, added } = JSON.parse(plan);
const [header, ...olds] = readFileSync(oldPath, "utf8").match(/(?:[^"\n]+|"[^"]*")+/g);

/** Puts a text at the start of a row's cell in this column. */
function prefixer(column, text) {
  const before = new RegExp(`^(?:(?:(?:"[^"]*")+|[^",]*),){${header.split(",").indexOf(column)}}"?`);
  return (row) => row.replace(before, `$&${text}`);
}

const [change, rename] = [prefixer(changed, "1"), prefixer(key, "90000000")];
const counts = { added: 0, removed: 0, changed: 0 };
const rows = olds.flatMap((row, nth) => {
  if (nth % 200 === 7) {
    counts.removed++;
    return [];
  }
  const isChanged = nth % every === 0;
  const next = isChanged ? change(row) : row;
  counts.changed += Number(isChanged);
  if (nth % 200 !== 107) return next;
  counts.added++;
  return [next, rename(row)];
});
for (let at = order === "shuffled" ? rows.length - 1 : 0, state = 1; at > 0; at--) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  const other = Math.floor((state / 2 ** 32) * (at + 1));
  [rows[at], rows[other]] = [rows[other], rows[at]];
}
const [headerEnd, rowEnd] = added ? [`,${added}\n`, ",1\n"] : ["\n", "\n"];
writeFileSync(path, header + headerEnd + rows.join(rowEnd) + rowEnd);
console.log(JSON.stringify(counts));
