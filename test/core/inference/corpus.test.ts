// How well inferred rules predict the next file, on other people's data. docs/performance.md gives the figures.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { inferRules } from "../../../src/core/inference/infer-rules";
import { CATALOGUES, readCatalogue, rowsOf } from "../../support/corpus";
import { documentOf, fixSafely, problemsOf } from "../../support/documents";
import { pick, seededRandom, SLIPS } from "../../support/misspell";
import { hasShared, sharedPath } from "../../support/shared";

async function infer(text) {
  return JSON.parse(await inferRules(ReadableStream.from([text])));
}

/** The two halves of a file's data rows, each below the file's header. Undefined for 20 rows or fewer. */
function halvesOf(text) {
  const document = documentOf(text, undefined, { suspects: false });
  const rows = [];
  for (let number = document.layout.head.sample[0]?.number ?? 1, row; (row = document.row(number)); number++)
    rows.push(row.row);
  if (rows.length <= 20) return undefined;
  const middle = rows[rows.length >> 1].start;
  return [text.slice(0, middle), text.slice(0, rows[0].start) + text.slice(middle)];
}

function soundFiles(part) {
  const folder = sharedPath("corpus/sound");
  const partOf = (name) => (createHash("sha256").update(name).digest()[0] % 2 === 0 ? "tuning" : "held-out");
  const names = readdirSync(folder).filter((name) => /\.[ct]sv$/.test(name) && partOf(name) === part);
  return names.map((name) => halvesOf(readFileSync(`${folder}/${name}`, "utf8"))).filter(Boolean);
}

const isNumber = (cell) => /^\d+(\.\d+)?$/.test(cell);
const inserted = (text, random, part) => {
  const at = 1 + random(text.length);
  return text.slice(0, at) + part + text.slice(at);
};

/** Per kind: which columns can have it, going by their cells alone, and what becomes of a cell. */
const FAULTS = {
  "blank in a full column": [({ cells, filled }) => filled.length === cells.length, () => ""],
  "text among numbers": [
    ({ filled }) => filled.every(isNumber),
    (text, random) => pick(random, [`$${text}`, `${text} €`, `${text}O`, "ten", "n/a"]),
  ],
  "misspelt category": [
    ({ filled, distinct }) =>
      filled.length >= 10 && 3 * distinct <= filled.length && filled.every((cell) => /^\p{L}[^.]{2,60}$/u.test(cell)),
    (text, random) => pick(random, Object.values(SLIPS))(text, random),
  ],
  "repeated key": [
    ({ name, filled, distinct }) => /^(id|sku)$/i.test(name) && distinct === filled.length,
    (_, __, { filled }) => filled[0],
  ],
  "broken link": [
    ({ filled }) => filled.every((cell) => /^https?:\S+$/.test(cell)),
    (text) => text.replace("://", "//"),
  ],
  "spreadsheet error": [() => true, (_, random) => pick(random, ["#REF!", "#N/A", "#VALUE!", "#DIV/0!"])],
  "garbled accents": [() => true, (text, random) => inserted(text, random, pick(random, ["Ã©", "Ã¼", "â€™"]))],
  "invisible character": [
    () => true,
    (text, random) => inserted(text, random, pick(random, "\u200B\uFEFF\u00AD\u00A0")),
  ],
};

/** A copy of the catalogue with at most one fault in a row, and the kind of fault at each place. */
function plantFaults(text, random) {
  const [header, ...rows] = rowsOf(text);
  const columns = header
    .map((name, index) => {
      const cells = rows.map((row) => row[index]);
      const filled = cells.filter(Boolean);
      return { name, index, cells, filled, distinct: new Set(filled).size };
    })
    .filter(({ filled }) => filled.length > 0);
  const kinds = Object.entries(FAULTS)
    .map(([kind, [suits, spoil]]) => ({ kind, spoil, suited: columns.filter(suits) }))
    .filter(({ suited }) => suited.length > 0);
  const planted = new Map();
  for (let nth = 1; nth < rows.length; nth += Math.ceil(rows.length / 200)) {
    const { kind, spoil, suited } = pick(random, kinds);
    const column = pick(random, suited);
    const before = rows[nth][column.index];
    const after = before && spoil(before, random, column);
    if (after === undefined || after.toLowerCase() === before.toLowerCase()) continue;
    rows[nth][column.index] = after;
    planted.set(`${nth + 2}:${column.index + 1}`, kind);
  }
  return { text: Papa.unparse([header, ...rows]), planted };
}

describe.skipIf(!hasShared)("inferred rules", () => {
  test.for(["tuning", "held-out"])(
    "give an error on the second half of at most 1 in 10 sound files, and no safe fix: the %s files",
    async (part, { annotate }) => {
      const counts = { files: 0, error: 0, warning: 0 };
      for (const [first, second] of soundFiles(part)) {
        const rules = await infer(first);
        // An empty or repeated header is a warning without the rules too.
        const problems = problemsOf(second, rules, { suspects: false }).filter(({ code }) => !code.endsWith("-header"));
        const severities = problems.map(({ severity }) => severity);
        counts.files++;
        for (const severity of ["error", "warning"]) if (severities.includes(severity)) counts[severity]++;
        if (severities.length > 0) expect(fixSafely(second, rules)).toBe(fixSafely(second));
      }
      await annotate(JSON.stringify(counts));
      expect(counts.files).toBeGreaterThan(30);
      expect(counts.error).toBeLessThanOrEqual(counts.files / 10);
    },
  );

  test("catch 9 in 10 faults planted in each catalogue", async ({ annotate }) => {
    const random = seededRandom(1);
    const byKind = {};
    for (const name of CATALOGUES) {
      const sound = readCatalogue(name);
      const rules = await infer(sound);
      const total = { planted: 0, caught: 0 };
      while (total.planted < 150) {
        const { text, planted } = plantFaults(sound, random);
        const faults = problemsOf(text, rules, { suspects: false }).filter(({ severity }) => severity !== "info");
        const places = new Set(faults.map(({ row, column }) => `${row}:${column}`));
        for (const [place, kind] of planted) {
          for (const counts of [total, (byKind[kind] ??= { planted: 0, caught: 0 })]) {
            counts.planted++;
            if (places.has(place)) counts.caught++;
          }
        }
      }
      await annotate(`${name} ${JSON.stringify(total)}`);
      expect.soft(total.caught / total.planted, name).toBeGreaterThanOrEqual(0.9);
    }
    await annotate(JSON.stringify(byKind));
  });
});
