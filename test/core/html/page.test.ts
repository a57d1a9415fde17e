import { Readable } from "node:stream";
import { text as readAll } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { RowStream } from "../../../src/core/checking/row-stream";
import { drawPage } from "../../../src/core/html/page";
import { rulesOf } from "../../support/documents";

const fields = [
  { name: "qty", title: "Quantity", required: true, rules: "integer" },
  { name: "color", type: "param", params: ["Red"] },
];

async function pageOf(text, options = {}, rules = { fields }) {
  const stream = await RowStream.open(Readable.from([text]), { rules: rulesOf(rules), flavor: { header: 1 } });
  return readAll(drawPage(stream, { title: "feed.csv", ...options }));
}

const plain = (html) =>
  html
    .replace(/<\/td><td>/g, " | ")
    .replace(/<.*?>/g, "")
    .replaceAll("&quot;", '"');
const verdictOf = (page) => plain(/<p class="verdict.*/.exec(page)[0]);
const summaryOf = (page) => plain(/<table class="summary">.*\n([^]*?)\n<\/tbody>/.exec(page)[1]).split("\n");
const numbersIn = (page) => [...page.matchAll(/<th scope="row">(.*?)</g)].map(([, number]) => number).join(" ");

test("the page needs no other file, and runs no script", async () => {
  const page = await pageOf("qty,color\n1,Red\n");
  expect(page).toMatch(/^<!DOCTYPE html>[^]*default-src 'none'[^]*<title>feed.csv<\/title>[^]*<\/html>\n$/);
  expect(page).not.toMatch(/<script|<link|src=|url\(|@import/);
  expect(verdictOf(page)).toBe("No problems in 1 row, by the rules");
  expect(page).not.toContain("<h2>Problems");
});

test("the head shows the file's headers, so the header row is drawn only with a problem", async () => {
  const page = await pageOf("qty,Color\n1,Red\n");
  expect(page).toContain('qty <abbr title="required">*</abbr><small>Quantity</small></th><th scope="col">Color</th>');
  expect(numbersIn(page)).toBe("2");
  expect(numbersIn(await pageOf("qty,a,a\n1,2,3\n"))).toBe("1 2");
});

describe("the summary", () => {
  test("groups by column and kind, and unknown values by value; errors and the frequent come first", async () => {
    const page = await pageOf(`qty,color\n\nx,Pink\ny,Teal;Teal\n${"1,Teal\n".repeat(11)}`);
    expect(verdictOf(page)).toBe("13 of 13 rows have errors 16 errors and 1 info in 13 rows, by the rules");
    expect(summaryOf(page)).toEqual([
      expect.stringMatching(/^Error \| color \| "Teal" .* \| 13 \| 4, 5, 6, 7, 8, 9, 10, 11, 12, 13 and 2 more$/),
      expect.stringMatching(/^Error \| qty \| .*"x".* And 1 more like it. \| 2 \| 3, 4$/),
      expect.stringMatching(/^Error \| color \| "Pink" .* \| 1 \| 3$/),
      "Note |  | Row 2 is blank. | 1 | 2",
    ]);
    expect(page).toContain('<a href="#row-4">4</a>');
    expect(page).toContain('<tr id="row-4"');
  });

  test("has the problems of the whole file", async () => {
    const page = await pageOf("color\nRed\n");
    expect(verdictOf(page)).toContain("The file has 1 error outside its data rows");
    expect(summaryOf(page)).toEqual([expect.stringMatching(/Quantity.* \| 1 \| Whole file$/)]);
  });

  test("stays short, however many values or kinds there are", async () => {
    const rows = Array.from({ length: 100 }, (_, nth) => `1,shade${nth}\n`);
    const lines = summaryOf(await pageOf(`qty,color\n${rows.join("")}`));
    expect([lines.length, lines[0]]).toEqual([16, expect.stringContaining("And 84 more like it. | 85 |")]);
    expect(await pageOf(`a${",a".repeat(510)}\n`, {}, {})).toContain("And 10 more problems of other kinds.");
  });
});

describe("a long file", () => {
  const text = `qty,color\n${"1,Red\n".repeat(5)}\n1,Red\nx,Red\n1,Red\nx,Red\n`;

  test("keeps the rows with errors, then those with other problems, then the first ones", async () => {
    const page = await pageOf(text, { maxRows: 4 });
    expect(numbersIn(page)).toBe("2 3..6 7 8 9 10 11");
    expect(page.match(/<tr id=/g)).toHaveLength(4);
    expect(page).toContain("6 rows are left out");
  });

  test("is counted in full, and links only to rows that are drawn", async () => {
    const page = await pageOf(text, { maxRows: 1 });
    expect(verdictOf(page)).toContain("2 of 9 rows have errors");
    expect(page).toContain('<a href="#row-9">9</a>, 11</td>');
  });

  test("of long cells makes a page of a bounded size", async () => {
    const page = await pageOf(`qty,a\n${`${"9".repeat(20_000)},b\n`.repeat(300)}`, { maxRows: 300 });
    expect(page.length).toBeLessThan(2_400_000);
    expect(page).toContain("99 ...</td>");
  });
});

test("characters that would be unseen or reorder the text are spelled out, and joiners kept", async () => {
  const page = await pageOf('a,b\n"x\u202Ey\u0007\nz",👩‍💻\n', {}, {});
  expect(page).toContain("x&lt;U+202E&gt;y&lt;U+0007&gt;\nz");
  expect(page).toContain("👩‍💻");
});
