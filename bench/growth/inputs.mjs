// Inputs that grow along one size and no other. Each gives its rows, and its rules if it has any.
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
const wide = (count, cell, rules) => ({
  rows: [times(count, (nth) => `c${nth}`), ...times(4, (row) => times(count, (nth) => cell(row, nth)))].map(String),
  rules: { flavor: { header: true }, ...rules },
});

const rowsOf = (row) => (count) => among(times(count, row), RULES);

const BASIC = ["check", "fix", "table"];
const READERS = ["check --format json", "convert", "convert --to xlsx", "parse", "draw", "infer", "diff"];
const ALL = [...BASIC, ...READERS, "fix --unsafe --dry-run"];

/** `size` is the larger of the two that are run. `jobs` name commands of `growth.mjs`, or the table's actions. */
export const INPUTS = {
  rows: { size: 50_000, jobs: ALL, make: (count) => ({ rows: [HEADER, ...times(count, product)], rules: RULES }) },
  "rows without rules": {
    size: 100_000,
    jobs: ["check", "fix"],
    make: (count) => ({ rows: [HEADER, ...times(count, product)] }),
  },
  "rows with a fix": {
    size: 20_000,
    jobs: [...BASIC, "fix --unsafe --dry-run"],
    make: rowsOf((nth) => `T${nth},,1,rot; old,x`),
  },
  "rows with a new fault": {
    size: 20_000,
    jobs: [...BASIC, "check --format json", "draw", "diff"],
    make: rowsOf((nth) => `T${nth},x,n${nth},${word(nth)},x`),
  },
  "short rows": {
    size: 50_000,
    jobs: ["check", "fix", "convert"],
    make: rowsOf((nth) => `T${nth},${word(nth)},${nth},Red`),
  },
  "split rows": { size: 20_000, jobs: ["check", "fix"], make: rowsOf((nth) => `T${nth},${word(nth)},${nth}`) },
  "long rows": { size: 20_000, jobs: ["check", "fix"], make: rowsOf((nth) => `T${nth},x,1,5,rot,x`) },
  "blank rows": { size: 200_000, jobs: ["check", "fix --unsafe --dry-run"], make: rowsOf(() => "") },
  "broken quotes": { size: 20_000, jobs: ["check", "fix"], make: rowsOf((nth) => `T${nth},"x,1,Red,x`) },
  columns: { size: 10_000, jobs: ALL, make: (count) => wide(count, (row, nth) => row + nth) },
  "columns with a fix": {
    size: 10_000,
    jobs: ["check", "fix", "diff", "draw"],
    make: (count) =>
      wide(count, (row) => (row === 2 ? "" : "x"), {
        fields: times(count, (nth) => ({ name: `c${nth}`, required: true, default: "y" })),
      }),
  },
  "characters in a cell": {
    size: 2_000_000,
    jobs: ALL.filter((job) => job !== "convert --to xlsx"),
    make: (count) => among([`X,,1,Red,"${'a ""b"",\nc '.repeat(count / 11)}"`], RULES),
  },
  "tokens to remove": { size: 100_000, jobs: BASIC, make: (count) => withList(times(count, () => "old")) },
  "tokens to replace": { size: 800_000, jobs: ["fix"], make: (count) => withList(times(count, () => "rot")) },
  "unknown tokens": {
    size: 20_000,
    jobs: ALL.filter((job) => job !== "convert --to xlsx"),
    make: (count) => withList(times(count, word)),
  },
  "dictionary entries": {
    size: 100_000,
    jobs: ["check --format json", "fix", "draw"],
    make: (count) =>
      among(
        times(200, (nth) => `T${nth},,1,${word(nth * 7)}x,x`),
        rulesWith({ params: [...COLOR.params, ...times(count, word)] }),
      ),
  },
  "unique keys": {
    size: 5_000_000,
    jobs: ["fix"],
    make: (count) => ({
      rows: ["sku,name", "first,", ...times(count, (nth) => `product-number-${nth},x`)],
      rules: { fields: rulesWith({}, { rules: "required|unique" }).fields.slice(0, 2) },
    }),
  },
  files: {
    size: 2000,
    jobs: ["check", "fix"],
    isFolder: true,
    make: () => among(["X,,1,rot,x"], { ...RULES, files: ["*.csv"] }),
  },
};
