// The catalogue's rules as SQL. Prints the number of cells that break one.
import { readFileSync } from "node:fs";
import { DuckDBInstance } from "@duckdb/node-api";

const path = process.argv[2];
const { fields } = JSON.parse(readFileSync(path.replace(/csv$/, "csvrules.json"), "utf8"));
const literal = (text) => `'${text.replaceAll("'", "''")}'`;

const RULES = {
  required: (cell) => `${cell} <> ''`,
  alpha_dash: (cell) => `regexp_full_match(${cell}, '[\\pL\\pM\\pN_-]*')`,
  "min:3": (cell) => `length(${cell}) >= 3`,
  numeric: (cell) => `try_cast(${cell} as double) is not null`,
  integer: (cell) => `try_cast(${cell} as bigint) is not null`,
  "min:0": (cell) => `coalesce(try_cast(${cell} as double), 0) >= 0`,
  "date_format:Y-m-d": (cell) => `try_strptime(${cell}, '%Y-%m-%d') is not null`,
};

const faults = fields.flatMap(({ name, rules, required, params }) => {
  const cell = `trim(coalesce("${name}", ''))`;
  const tests = [...(rules?.split("|") ?? []), ...(required ? ["required"] : [])].map((rule) => RULES[rule](cell));
  const known = params?.map(({ value }) => literal(value.toLowerCase()));
  if (known) tests.push(`list_has_all([${known}], [trim(token) for token in string_split(lower(${cell}), ';')])`);
  return tests.length > 0 ? `count(*) filter (not (${tests.join(" and ")}))` : [];
});

const connection = await (await DuckDBInstance.create()).connect();
const source = `read_csv(${literal(path)}, header = true, all_varchar = true, delim = ',', quote = '"', escape = '"')`;
const result = await connection.runAndReadAll(`select ${faults.join(" + ")} from ${source}`);
console.log(String(result.getRows()[0][0]));
