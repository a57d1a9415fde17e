// A stream that is told which rows are clean must report exactly what it reports alone.
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { checkAhead } from "../../../src/core/checking/check-ahead";
import { LOOKAHEAD } from "../../../src/core/checking/grouping-cursor";
import { RowStream } from "../../../src/core/checking/row-stream";
import { CleanRows } from "../../../src/core/fixing/clean-rows";
import { fixedPieces } from "../../../src/core/fixing/fixed-pieces";
import { SNIFF_LENGTH } from "../../../src/core/sniffer/sniff";
import { RowBlock } from "../../../src/core/syntax/row-block";
import { rulesOf } from "../../support/documents";
import { fuzzAsync } from "../../support/fuzz";

const HEADER = "note,sku,price,color\n";
const OPENING = Array.from({ length: 70 }, (_, nth) => `${"x".repeat(SNIFF_LENGTH / 64)},T${nth},5,Gold\n`).join("");
/** A section that starts inside the second note sees sound rows there. */
const NOTES = ["plain text of some length", `"lines:\n${"x,Q,1,Gold\n".repeat(60)}last"`, '"say ""hi"",\r\nthen go"'];
const FAULTS = [
  "x,B,1,Golden",
  "x,B,1,Gren",
  "x,T1,1,Gold",
  "x,,n/a,Golden;Golden",
  "x,B",
  "x,B\n,1,Gold",
  "x,B,1,Gold,,",
  "",
  ",,,",
  "Total,7,100,",
  "Total,8,100,\n,,,",
  "skip me,C,1,Gold",
  HEADER.trim(),
  '"open,B,1,Gold',
  "x,B,\r1,Gold",
  "x\uDC80,D,1,Gold",
  `<<<<<<< ours\n${"x,E,1,Gold\n".repeat(60)}=======\n${"x,E,2,Gold\n".repeat(60)}>>>>>>> theirs`,
];
const fieldsWith = (sku) => [
  { name: "note" },
  { name: "sku", required: true, ...sku },
  { name: "price", rules: "numeric" },
  { name: "color", type: "param", params: ["Green", "Gold"], missings: { Golden: { replace: "Gold" } } },
];
const RULES = [
  { fields: fieldsWith({}) },
  { fields: fieldsWith({}), skipRows: [100, 190, { firstCell: "skip me" }] },
  { fields: fieldsWith({}), flavor: { comment: "s" } },
  { fields: fieldsWith({ rules: "unique" }) },
  { fields: fieldsWith({ warn: "max_repeats:2" }) },
  { fields: fieldsWith({ rules: "same:first.sku" }), groupBy: "price" },
].map(rulesOf);

const stretch = fc.record({
  rows: fc.integer({ min: 0, max: 60 }),
  note: fc.constantFrom(...NOTES),
  fault: fc.constantFrom(...FAULTS),
});
const table = fc.array(stretch, { minLength: 3, maxLength: 12 }).map((stretches) => {
  const texts = stretches.map(({ rows, note, fault }, nth) => {
    const rowAt = (_, row) => `${row % 9 === 4 ? note : NOTES[0]},S${nth}-${row},${row},Green\n`;
    return `${Array.from({ length: rows }, rowAt).join("")}${fault}\n`;
  });
  return HEADER + OPENING + texts.join("");
});
const setting = { text: table, rules: fc.constantFrom(...RULES), pieceLength: fc.constantFrom(97, 1500, 5000) };

async function* inPieces(text, length) {
  yield text.slice(0, SNIFF_LENGTH);
  for (let at = SNIFF_LENGTH; at < text.length; at += length) yield text.slice(at, at + length);
}

/** `stops` counts the rows that were not passed over. */
async function check(pieces, options, passesClean = false) {
  const stream = await RowStream.open(pieces, options);
  const problems = [];
  let stops = 0;
  do {
    for (; stream.next(); stops++) {
      problems.push(...stream.keep().diagnoses.map((found) => found.toProblem()));
      if (passesClean) stream.passCleanRows();
    }
  } while (await stream.fill());
  return { stops, report: { problems, totals: stream.totals, end: stream.cursor.following } };
}

test("checking rows in blocks, and passing over the clean ones, changes no result", async () => {
  // Each has the width of the table, and cells that pass where there are no rules.
  const odd = fc.constantFrom(
    ...[
      "NOTE,sku,price,color\n",
      "\uFEFFnote,sku,price,color\n",
      '"color",price,sku,note\n',
      "Total,7,100,9\n \t,,,\n",
    ],
    ...[
      "Total,7,100,9\n\n",
      "\nname,code,cost,shade\n",
      ",,,\n",
      "x,B,1,Gold\r",
      "x,B,1,Gold\r\r\n",
      "skip,B,1,Gold\n",
    ],
    ...["<<<<<<< a,b,c,d\nx,E,1,Gold\n=======,,,\nx,E,2,Gold\n>>>>>>> a,b,c,d\n", "x\uDC80,D,1,Gold\n", "```,a,b,c\n"],
    ...[
      `"x,A,1,Gold\nx,Q,1,Gold\nx",B,1,Gold\n`,
      "x,B,1,Gold,more\n",
      "x,B,1,Gren\n",
      "綿,B,1,Green; Gold\n",
      "x,B,N/A,Gold\n",
    ],
    ...[
      '"two\nlines",B,1,Gold\n"x\r\n\ry",C,1,Gold\n',
      '"two\nlines",B,1,Gren\n',
      `"x,A,1,Gold\rx,Q,1,Gold\rx",B,1,Gold\n`,
      'x,"A,1,Gold\nx,Q,1,Gold\nx,B",1,Gold\n',
    ],
  );
  const body = fc.array(fc.tuple(fc.nat(30), odd), { minLength: 10, maxLength: 20 });
  const blind = { fields: ["note", "sku", "price", "color"].map((name) => ({ name })) };
  const flavors = [{ comment: "s" }, { fenced: true }].map((flavor) => rulesOf({ ...blind, flavor }));
  const rules = fc.constantFrom(undefined, rulesOf(blind), ...flavors, ...RULES);
  let passedOver = 0;
  await fuzzAsync(
    fc.record({ body, rules }),
    async ({ body, rules }) => {
      const rowsOf = (count, nth) => Array.from({ length: count }, (_, row) => `text,S${nth}-${row},${row},Green\n`);
      const text =
        HEADER + rowsOf(60, "").join("") + body.flatMap(([count, row], nth) => [...rowsOf(count, nth), row]).join("");
      const noBlocks = vi.spyOn(RowBlock.prototype, "scanUsual").mockReturnValue(false);
      const alone = await check(inPieces(text), { rules }).finally(() => noBlocks.mockRestore());
      const helped = await check(inPieces(text), { rules }, true);
      expect(helped.report).toEqual(alone.report);
      passedOver += alone.stops - helped.stops;
    },
    80,
  );
  expect(passedOver).toBeGreaterThan(2000);
});

test("checking any sections ahead changes no result, however late their runs come", async () => {
  const cuts = fc.array(fc.integer({ min: 1, max: 4000 }), { minLength: 8, maxLength: 30 });
  let passedOver = 0;
  await fuzzAsync(
    fc.record({ ...setting, cuts, lead: fc.constantFrom(-500, 3000, Infinity), passesClean: fc.boolean() }),
    async ({ text, rules, pieceLength, cuts, lead, passesClean }) => {
      let end = SNIFF_LENGTH;
      const sections = cuts.map((length) => ({ start: end, end: (end += length) })).filter((_, nth) => nth % 3 > 0);
      const ahead = await RowStream.open(inPieces(text, 700), { rules, checksAcrossRows: false });
      const runs = [];
      for await (const found of checkAhead(ahead, sections)) runs.push(...found);
      const take = (offset) => runs.splice(0, runs.filter(({ start }) => start < offset + lead).length);

      const alone = await check(inPieces(text, pieceLength), { rules });
      const helped = await check(inPieces(text, pieceLength), { rules, cleanRuns: { take } }, passesClean);
      expect(helped.report).toEqual(alone.report);
      if (!passesClean) passedOver += alone.stops - helped.stops;
    },
    80,
  );
  expect(passedOver).toBeGreaterThan(500);
});

test("the check that follows a fix finds what a check of the fixed text finds", async () => {
  let passedOver = 0;
  await fuzzAsync(
    fc.record({ ...setting, unsafe: fc.boolean() }),
    async ({ text, rules, pieceLength, unsafe }) => {
      const cleanRuns = new CleanRows();
      let fixed = "";
      async function* fixing() {
        const stream = await RowStream.open(inPieces(text, pieceLength), { rules, suspects: unsafe });
        for await (const pieces of fixedPieces(stream, unsafe, cleanRuns)) {
          const batch = pieces.map(({ after }) => after).join("");
          fixed += batch;
          yield batch;
        }
      }
      const helped = await check(fixing(), { rules, cleanRuns });
      const alone = await check(inPieces(fixed, 5000), { rules });
      expect(helped.report).toEqual(alone.report);
      passedOver += alone.stops - helped.stops;
    },
    60,
  );
  expect(passedOver).toBeGreaterThan(500);
});

test.each([
  ["below a blank row", "\n", "name,code,cost,shade\n"],
  ["in a merge conflict", "<<<<<<< ours\n", "x,E,1,Gold\n=======\nx,E,2,Gold\n>>>>>>> theirs\n"],
])("a run that starts %s is not believed", async (_, before, rest) => {
  const filler = "x,F,1,Gold\n".repeat(100);
  const start = (HEADER + OPENING + filler + before).length;
  const text = HEADER + OPENING + filler + before + rest + filler;
  const runs = [{ start, end: start + rest.indexOf("\n") + 1, rows: 1, lines: 1 }];
  const options = { rules: RULES[0] };
  const helped = await check(inPieces(text, 97), { ...options, cleanRuns: { take: () => runs.splice(0) } });
  expect(runs).toEqual([]);
  expect(helped).toEqual(await check(inPieces(text, 97), options));
});

test("a run ends well before a fixed row, since the verdict of the rows above may rest on it", async () => {
  const [clean, changed] = ["x,F,1,Gold\n".repeat(200), "x,G,1,Golden\n"];
  const cleanRows = new CleanRows();
  const stream = await RowStream.open(inPieces(HEADER + clean + changed, 5000), { rules: RULES[0] });
  const batches = fixedPieces(stream, false, cleanRows);
  await batches.next();
  cleanRows.begin(stream.checker);
  while (!(await batches.next()).done);
  const [run] = cleanRows.take();
  expect(run.start).toBe(HEADER.length);
  expect(run.end).toBeLessThanOrEqual(HEADER.length + clean.length - LOOKAHEAD);
});
