// Inputs that grow along one size and no other. Each gives its rows, and its rules if it has any.
import { COMMANDS } from "./commands.mjs";

const times = (count, make) => Array.from({ length: count }, (_, nth) => make(nth));
const SYLLABLES = "ba ko ri tem lun sa vor mi del pra gu nex ol fi zan the qui mor pe das".split(" ");
/** A different word for each number. */
const word = (nth) => times(5, (place) => SYLLABLES[Math.floor(nth / 20 ** place) % 20]).join("");

const HEADER = "sku,name,price,color,note";
const product = (nth) => `S${nth},${word(nth % 5000)},${nth % 300}.5,${nth % 2 ? "Red" : "Blue; Red"},"a, b"`;
const COLOR = { name: "color", type: "param", params: ["Red", "Blue"] };
const MISSINGS = { old: { remove: true }, rot: { replace: "Red" } };
const rulesWith = (color = {}, sku = {}) => ({
  fields: [
    { name: "sku", rules: "required", ...sku },
    { name: "name", required: true, default: "unnamed" },
    { name: "price", rules: "numeric" },
    { ...COLOR, missings: MISSINGS, ...color },
  ],
});
const RULES = rulesWith();
/** A few sound rows stand around the ones that grow, so that the flavor is beyond doubt. */
const among = (rows, rules) => ({ rows: [HEADER, ...times(20, product), ...rows, product(20)], rules });
const withList = (tokens, rules = RULES) => among([`X,x,1,${tokens.join("; ")},x`], rules);
const withLongCell = (length) => `X,,1,Red,"${'a ""b"",\nc '.repeat(length / 11)}"`;
const wide = (count, cell, rules) => ({
  rows: [times(count, (nth) => `c${nth}`), ...times(4, (row) => times(count, (nth) => cell(row, nth)))].map(String),
  rules: { flavor: { header: true }, ...rules },
});

const rowsOf = (row) => (count) => among(times(count, row), RULES);

/** WooCommerce products of five rows each: a variable one, and variations that list its attributes in other orders. */
function variations(rows, attributes) {
  const header = times(attributes, (nth) =>
    ["name", "value(s)", "global"].map((part) => `Attribute ${nth + 1} ${part}`),
  );
  const row = (nth) => {
    const start = nth % 5 ? `variation,S${nth},x,S${nth - (nth % 5)},1` : `variable,S${nth},x,,`;
    const nameAt = (place) => word((place + (nth % 5 ? nth : 0)) % attributes);
    return [start, ...times(attributes, (place) => `${nameAt(place)},${nth % 5 ? `v${nth % 2}` : '"v0, v1"'},1`)];
  };
  return {
    rows: [["Type,SKU,Name,Parent,Regular price", ...header], ...times(rows, row)].map(String),
    rules: { extends: "woocommerce" },
  };
}

const BASIC = ["check", "fix"];
const ALL = [...COMMANDS, "table"];
/** A workbook's cell and row are too small for some inputs. */
const ALL_BUT_WORKBOOK = ALL.filter((job) => job !== "convert --to xlsx");

/**
 * `size` is the larger of the two that are run. `jobs` name commands, or `table` for the table's actions. Each size has
 * one input that runs every job, and others that run those which they bear on.
 */
export const INPUTS = {
  rows: { size: 50_000, jobs: ALL, make: (count) => ({ rows: [HEADER, ...times(count, product)], rules: RULES }) },
  "rows without rules": {
    size: 200_000,
    jobs: [...BASIC, "check --thorough"],
    make: (count) => ({ rows: [HEADER, ...times(count, product)] }),
  },
  "rows that refer to others": { size: 20_000, jobs: [...BASIC, "diff"], make: (count) => variations(count, 2) },
  "unique keys": {
    size: 5_000_000,
    jobs: ["fix"],
    make: (count) => ({
      rows: ["sku,name", "first,", ...times(count, (nth) => `product-number-${nth},x`)],
      rules: { fields: rulesWith({}, { rules: "required|unique" }).fields.slice(0, 2) },
    }),
  },

  "rows with problems": { size: 20_000, jobs: ALL, make: rowsOf((nth) => `T${nth},,n${nth},rot; ${word(nth)},x`) },
  "rows with one key": {
    size: 20_000,
    jobs: [...BASIC, "diff", "table"],
    make: (count) =>
      among(
        times(count, (nth) => `T,,${nth},Red,x`),
        rulesWith({}, { rules: "required|unique" }),
      ),
  },
  "short rows": {
    size: 50_000,
    jobs: [...BASIC, "convert"],
    make: rowsOf((nth) => `T${nth},${word(nth)},${nth},Red`),
  },
  "half rows": { size: 20_000, jobs: BASIC, make: rowsOf((nth) => `T${nth},${word(nth)},${nth}`) },
  "split rows": {
    size: 20_000,
    jobs: [...BASIC, "fix --unsafe --dry-run"],
    make: rowsOf((nth) => `T${nth},${word(nth)}\nx,${nth},Red,x`),
  },
  "long rows": { size: 20_000, jobs: BASIC, make: rowsOf((nth) => `T${nth},x,1,5,rot,x`) },
  "blank rows": { size: 200_000, jobs: ["check", "fix --unsafe --dry-run"], make: rowsOf(() => "") },
  "broken quotes": { size: 20_000, jobs: BASIC, make: rowsOf((nth) => `T${nth},"x,1,Red,x`) },

  columns: { size: 16_000, jobs: ALL, make: (count) => wide(count, (row, nth) => row + nth) },
  "columns with a fix": {
    size: 10_000,
    jobs: [...BASIC, "diff", "draw", "table"],
    make: (count) =>
      wide(count, (row) => (row === 2 ? "" : "x"), {
        fields: times(count, (nth) => ({ name: `c${nth}`, required: true, default: "y" })),
      }),
  },
  "broken quotes in a row": { size: 40_000, jobs: BASIC, make: (count) => among(['"c"d,'.repeat(count)], RULES) },
  "attributes of a product": { size: 300, jobs: ["check"], make: (count) => variations(100, count) },

  "characters in a cell": {
    size: 2_000_000,
    jobs: ALL_BUT_WORKBOOK,
    make: (count) => among([withLongCell(count)], RULES),
  },
  // Only a row that comes after the survey of the file's top is read piece by piece.
  "characters in a late cell": {
    size: 20_000_000,
    jobs: ["check", "convert"],
    make: (count) => ({ rows: [HEADER, ...times(30_000, product), withLongCell(count)], rules: RULES }),
  },

  "unknown tokens": { size: 20_000, jobs: ALL_BUT_WORKBOOK, make: (count) => withList(times(count, word)) },
  "tokens to remove": {
    size: 100_000,
    jobs: [...BASIC, "table"],
    make: (count) => withList(times(count, () => "old")),
  },
  "tokens of another list": {
    size: 100_000,
    jobs: ["check"],
    make(count) {
      const list = times(count, word).join("; ");
      const color = { name: "color", type: "param", checks: [{ items: "each", rules: "in_array:note" }] };
      return among([`X,x,1,${list},${list}`], { fields: [color] });
    },
  },
  "tokens to replace": { size: 800_000, jobs: ["fix"], make: (count) => withList(times(count, () => "rot")) },

  "dictionary entries": {
    size: 100_000,
    jobs: ALL,
    make: (count) =>
      among(
        times(200, (nth) => `T${nth},,1,${word(nth * 7)}x,x`),
        rulesWith({ params: [...COLOR.params, ...times(count, word)] }),
      ),
  },

  // No other command takes many files.
  files: {
    size: 6000,
    jobs: BASIC,
    isFolder: true,
    make: () => among(["X,,1,rot,x"], { ...RULES, files: ["*.csv"] }),
  },
};
