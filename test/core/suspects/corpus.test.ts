import iconv from "iconv-lite";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { CATALOGUES, dialectFiles, readCatalogue, rowsOf } from "../../support/corpus";
import { problemsOf } from "../../support/documents";
import { MISSPELLINGS, pick, seededRandom, SLIPS } from "../../support/misspell";
import { hasShared } from "../../support/shared";

const NUMBERS = ["price", "qty", "weight", "product_online", "is_in_stock", "min_cart_qty"];
const VOCABULARIES = ["attribute_set_code", "product_type", "product_websites", "tax_class_name", "visibility"];
const TEXTS = ["sku", "name", "url_key", "description", "base_image", "categories", ...VOCABULARIES];
/** The catalogue has no dates, so these empty columns are filled first. */
const DATES = { created_at: (y, m, d) => `${y}-${m}-${d}`, updated_at: (y, m, d) => `${d}.${m}.${y} 09:30` };

const slip = (text, random) => pick(random, [...Object.values(SLIPS), MISSPELLINGS["look-alike"]])(text, random);
const inserted = (text, random, part) => {
  const at = random(text.length + 1);
  return text.slice(0, at) + part + text.slice(at);
};

/** Per kind: the columns to plant it in, and what becomes of a cell. */
const FAULTS = {
  "misspelt value": [VOCABULARIES, slip],
  "misspelt tag": [["categories", "additional_attributes"], slip],
  "letter or currency among numbers": [
    NUMBERS,
    (text, random) => pick(random, [`$${text}`, `${text} €`, `${text} USD`, `${text}x`, `${text}O`, "ten", "n/a"]),
  ],
  "impossible date": [
    Object.keys(DATES),
    (text, random) => text.replace(/(?<=[-.])\d\d(?=[-.])/, pick(random, ["13", "00", "31"])),
  ],
  "date in another format": [
    Object.keys(DATES),
    (_, random) => pick(random, ["03/25/2023", "5/6/23", "2023/03/25", "25 March 2023", "Mar 5, 2023", "45010"]),
  ],
  "spreadsheet error": [
    [...NUMBERS, ...TEXTS, "meta_title"],
    (_, random) => pick(random, ["#REF!", "#N/A", "#VALUE!", "#DIV/0!", "#NAME?"]),
  ],
  "mangled id": [["sku", "url_key", "website_id"], (_, random) => `${1 + random(9)}.${random(1e5)}E+${11 + random(3)}`],
  "garbled accents": [
    TEXTS,
    (text, random) => inserted(text, random, iconv.decode(Buffer.from(pick(random, "éüñöç’–®")), "cp1252")),
  ],
  "invisible character": [
    [...NUMBERS, ...TEXTS],
    (text, random) => inserted(text, random, pick(random, "\u200B\u00A0\uFEFF\u00AD\u200E\u200D")),
  ],
};

function plantFaults(seed, perKind) {
  const random = seededRandom(seed);
  const [header, ...rows] = rowsOf(readCatalogue("magento/products.csv"));
  const twoDigits = (limit) => String(1 + random(limit)).padStart(2, "0");
  for (const [name, write] of Object.entries(DATES)) {
    for (const row of rows) row[header.indexOf(name)] = write(2020 + random(5), twoDigits(12), twoDigits(28));
  }
  const planted = new Map();
  for (const [kind, [names, spoil]] of Object.entries(FAULTS)) {
    for (const wanted = planted.size + perKind; planted.size < wanted;) {
      const [row, index] = [random(rows.length), header.indexOf(pick(random, names))];
      const [place, before] = [`${row + 2}:${index + 1}`, rows[row][index]];
      const after = spoil(before, random);
      if (planted.has(place) || after === before || (before === "" && kind !== "spreadsheet error")) continue;
      rows[row][index] = after;
      planted.set(place, kind);
    }
  }
  return { text: Papa.unparse([header, ...rows]), planted };
}

describe.skipIf(!hasShared)("with no rules", () => {
  test("the five untouched catalogues give at most 5 problems in all", async ({ annotate }) => {
    const problems = CATALOGUES.flatMap((name) => problemsOf(readCatalogue(name))).filter(
      ({ code }) => code !== "rules-available",
    );
    await annotate(problems.map(({ message }) => message).join("\n"));
    expect(problems.length).toBeLessThanOrEqual(5);
  });

  test("9 in 10 faults of each kind planted in the Magento catalogue are noticed", async (context) => {
    const { text, planted } = plantFaults(2, 100);
    const noticed = new Set(
      problemsOf(text)
        .filter(({ row }) => row !== null)
        .map(({ row, column }) => `${row}:${column}`),
    );
    const counts = Object.fromEntries(Object.keys(FAULTS).map((kind) => [kind, 0]));
    for (const [place, kind] of planted) if (noticed.delete(place)) counts[kind]++;
    await context.annotate(JSON.stringify({ ...counts, unplanted: noticed.size }));
    for (const count of Object.values(counts)) expect(count).toBeGreaterThanOrEqual(90);
    expect(noticed.size).toBeLessThanOrEqual(2);
  });

  test("few cells in the held-out half of the dialect corpus are suspects", async ({ annotate }) => {
    const files = dialectFiles().filter((_, index) => index % 2 === 1);
    const counts = files.map(({ text }) => problemsOf(text).filter(({ code }) => code === "suspect-value").length);
    const cells = files.reduce((sum, { text }) => sum + rowsOf(text).flat().filter(Boolean).length, 0);
    const suspects = counts.reduce((sum, count) => sum + count);
    await annotate(JSON.stringify({ files: files.length, withAny: counts.filter(Boolean).length, cells, suspects }));
    expect(suspects / cells).toBeLessThan(0.001);
  });
});
