import fc from "fast-check";

const WORDS = "oak table lamp red blue green large mug Oslo Lyon café soft wool north store Müller 東京 молоко".split(
  " ",
);

/** Cells that make a sniffer stumble, by the name of their column. `pick(n)` is a number below n. */
const COLUMNS = {
  id: (pick, row) => String(row + 1),
  sku: (pick, row) => `AB-${100 + row}`,
  qty: (pick) => String(pick(500)),
  price: (pick, row, decimal) => `${pick(900)}${decimal}${pick(10)}${pick(10)}`,
  "Net weight (kg)": (pick, row, decimal) => `${pick(9)}${decimal}${pick(10)}`,
  added: (pick) => `2024-0${1 + pick(9)}-1${pick(10)}`,
  "Sent on": (pick) => `May ${1 + pick(28)}, 2025`,
  time: (pick) => `1${pick(10)}:3${pick(10)}:00`,
  name: (pick) => words(pick, 3, " "),
  contact: (pick) => `${words(pick, 1)}, ${words(pick, 1)}`,
  colors: (pick) => words(pick, 5, "; "),
  sizes: (pick) => words(pick, 6, ";"),
  tags: (pick) => words(pick, 5, ","),
  path: (pick) => words(pick, 4, "|"),
  link: (pick) => `https://shop.example/p/${pick(999)}?a=1&b=2`,
  hex: (pick) => `#ff0${pick(10)}a0`,
  note: (pick) => ["", "it's fine", 'a 12" frame', "one, two\nthree, four; five", "see: the box (red, large)"][pick(5)],
};

function words(pick, most, separator = "") {
  return Array.from({ length: 1 + pick(most) }, () => WORDS[pick(WORDS.length)]).join(separator);
}

const TITLES = [
  [],
  [],
  [],
  ["Stock report"],
  ["Stock report", "Exported on 4 March, 2025", ""],
  ["# made by a tool; v2, beta"],
];

/** A table, written in some flavor with titles and faults, and what a sniffer should find. */
export const generatedFile = fc
  .record({
    names: fc.shuffledSubarray(Object.keys(COLUMNS), { minLength: 2, maxLength: 8 }),
    rowCount: fc.constantFrom(3, 5, 12, 40),
    delimiter: fc.constantFrom(",", ";", "\t", "|"),
    decimal: fc.constantFrom(".", ","),
    lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
    quoteAll: fc.constantFrom(false, false, false, true),
    titles: fc.constantFrom(...TITLES),
    padTitles: fc.boolean(),
    hasHeader: fc.constantFrom(true, true, true, false),
    fault: fc.constantFrom("", "", "short", "long", "quote"),
    seed: fc.nat(),
  })
  .map(({ names, rowCount, delimiter, decimal, lineEnd, quoteAll, padTitles, hasHeader, fault, seed, ...rest }) => {
    const pick = (below) => Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * below);
    const write = (cell) =>
      quoteAll || cell.includes(delimiter) || /["\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
    const rows = Array.from({ length: rowCount }, (_, row) =>
      names.map((name) => write(COLUMNS[name](pick, row, decimal))),
    );
    if (fault === "short") rows[1].pop();
    if (fault === "long") rows[1].push("extra");
    if (fault === "quote") rows[1][0] = '"open';

    const padding = padTitles ? delimiter.repeat(names.length - 1) : "";
    const titles = (hasHeader ? rest.titles : []).map((title) =>
      title.startsWith("#") ? title : (title && write(title)) + padding,
    );
    const lines = [...(hasHeader ? [names.map(write)] : []), ...rows].map((cells) => cells.join(delimiter));
    return {
      text: [...titles, ...lines, ""].join(lineEnd),
      delimiter,
      lineEnd,
      header: hasHeader && titles.length + 1,
    };
  });
