import { expect, test } from "vitest";
import { expectRefusal, feedOf, RULES, sandbox } from "./sandbox";

const FILES = {
  "old.csv": "sku,price,color\nA1,5,Green\nA2,6,Gren\nA3,7,Gold\nA4,8,Gold\n",
  "new.csv": "sku;color;price;stock\nA2;Gren;6;1\nA1;Gold;n/a;2\nA5;Green;9;3\nA4;Gold;8;4\n",
  "new.csvrules.json": RULES,
};

test("the text names the key, each change and each new problem", () => {
  const { status, stdout, stderr } = sandbox(FILES).run("diff old.csv new.csv");
  expect({ status, stderr }).toEqual({ status: 1, stderr: "" });
  expect(stdout).toMatchInlineSnapshot(`
    "old.csv → new.csv
    Key: sku, guessed from the data.
    Column added: "stock".

    - old row 4  sku "A3"
        price "7", color "Gold"
    ~ row 3 (was 2)  sku "A1"
        color: -"Green" +"Gold"
        price: "5" → "n/a"
        new error: price must be a number, not "n/a". [numeric]
    + row 4  sku "A5"
        color "Green", price "9", stock "3"

    1 row added, 1 removed, 1 changed and 2 unchanged; 1 column added.
    Changed cells: color 1, price 1.
    1 new problem.
    "
  `);
});

test("equal files exit with 0, and one may be piped in", () => {
  const folder = sandbox(FILES);
  const { status, stdout } = folder.run("diff - old.csv --no-key", { input: FILES["old.csv"].replaceAll(",", "\t") });
  expect(stdout).toContain("No key: rows are aligned by sequence.\n\nNo differences in 4 rows.");
  expect(status).toBe(0);
  expect(folder.list()).toEqual(Object.keys(FILES).sort());
});

test("a long value is cut to its change, and no text acts on the terminal", () => {
  const text = (word) => `id,note\n1,${"a ".repeat(200)}${word} end\n`;
  const { stdout } = sandbox({ "a.csv": text("old"), "b.csv": text("\x1b[2Jnew") }).run("diff a.csv b.csv");
  expect(stdout).toMatch(/note: "…[a ]+old end" → "…[a ]+<U\+001B>\[2Jnew end"/);
});

test("JSON holds every new problem, however many", () => {
  const files = { "a.csv": feedOf(6000), "b.csv": feedOf(6000, (nth) => `A${nth},é,Golden`), "b.csvrules.json": RULES };
  const folder = sandbox(files);
  const { changed, newProblems } = JSON.parse(folder.run("diff a.csv b.csv --format json").stdout);
  expect(changed).toHaveLength(6000);
  expect(newProblems.map(({ row, text }) => `${row} ${text}`)).toEqual(changed.map(({ row }) => `${row} é`));
  expect(folder.list()).toEqual(Object.keys(files).sort());
});

test("the HTML page stands alone, escapes the data, and counts the rows that it leaves out", () => {
  const folder = sandbox({ ...FILES, "new.csv": FILES["new.csv"].replace("n/a", "<script>") });
  expect(folder.run("diff old.csv new.csv --format html --max-rows 2 -o page.html").status).toBe(1);
  const page = folder.read("page.html");
  expect(page).toContain("<del>5</del> → <ins>&lt;script&gt;</ins>");
  expect(page).toContain('<del class="tag">− Green</del> <ins class="tag">+ Gold</ins>');
  expect(page).toContain("price<small>1 changed</small>");
  expect(page).toContain("the last 1 row is left out");
  expect(page).not.toMatch(/<script|https?:/);
});

test("what cannot be compared is refused in one line that names the right file", () => {
  const folder = sandbox({ ...FILES, "data.csv": '[{"a": 1, "b": 2}]' });
  expectRefusal(folder.run("diff old.csv new.csv --key stock"), /^csv-drawer: The key "stock" is a column of the new/);
  expectRefusal(folder.run("diff data.csv new.csv"), /^csv-drawer: data.csv: This is JSON/);
  expectRefusal(folder.run("diff old.csv none.csv"), /^csv-drawer: (?!.*old\.csv).*none\.csv/);
  expectRefusal(folder.run("diff - -"), /Only one/);
  expectRefusal(folder.run("diff old.csv new.csv -o old.csv"), /is the input/);
});

test("a guessed encoding is said, though the last change comes long before the first sign of it", () => {
  const text = (price) =>
    Buffer.from(`${feedOf(40_000).replace("5", price)}Z,1,Crème brûlée à la française\n`, "latin1");
  const { stderr } = sandbox({ "a.csv": text("5"), "b.csv": text("6") }).run("diff a.csv b.csv --key sku");
  expect(stderr).toMatch(/a\.csv is not UTF-8.*\n.*b\.csv is not UTF-8/);
});
