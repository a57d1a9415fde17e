import { detach } from "../text/characters";
import { dateReadings } from "../values/any-date";
import type { DateFormat } from "../values/date-format";
import { phpDateFormat } from "../values/php-date-format";

const MOST_SPELLINGS = 32;
const SHORTEST_DATE = 6;
const LONGEST_DATE = 64;

/** Letters that write some dates alike: `10` has no padding to show, and `May` is its own abbreviation. */
const TWIN_LETTERS: readonly (readonly Readonly<Record<string, string>>[])[] = [
  [{ j: "d", n: "m" }, {}, { d: "j", m: "n" }],
  [
    { G: "H", g: "h" },
    { H: "G", h: "g" },
  ],
  [{}, { M: "F" }],
];

export interface DateSpelling {
  /** In PHP's letters. */
  readonly letters: string;
  readonly format: DateFormat;
  /** The number of cells that it matches. A cell such as `01/02/2024` counts for several. */
  count: number;
  /** The first of them. */
  example: string;
}

/** Finds the formats in which a column writes its dates. */
export class DateSpellings {
  /** The number of cells that are real dates, in any format. */
  dates = 0;
  private readonly spellings: DateSpelling[] = [];

  /** False if the cell is no real date. */
  add(text: string, start: number, end: number): boolean {
    if (end - start < SHORTEST_DATE || end - start > LONGEST_DATE) return false;
    if (!this.countMatches(text, start, end)) {
      const readings = dateReadings(text.slice(start, end)).sort((a, b) => Number(b.standard) - Number(a.standard));
      if (readings.length === 0) return false;
      for (const letters of readings.flatMap(({ format }) => withTwins(format))) this.learn(letters);
      this.countMatches(text, start, end);
    }
    this.dates++;
    return true;
  }

  /** Those that matched any cell, the commonest first. */
  ranked(): DateSpelling[] {
    return this.spellings.filter(({ count }) => count > 0).sort((a, b) => b.count - a.count);
  }

  private countMatches(text: string, start: number, end: number): boolean {
    let matched = false;
    for (const spelling of this.spellings) {
      if (!spelling.format.matches(text, start, end)) continue;
      if (spelling.count++ === 0) spelling.example = detach(text.slice(start, end));
      matched = true;
    }
    return matched;
  }

  private learn(letters: string): void {
    if (this.spellings.some((known) => known.letters === letters)) return;
    // Odd dates near the top must not keep the column's own format out.
    if (this.spellings.length === MOST_SPELLINGS) {
      const least = Math.min(...this.spellings.map(({ count }) => count));
      this.spellings.splice(
        this.spellings.findIndex(({ count }) => count === least),
        1,
      );
    }
    this.spellings.push({ letters, format: phpDateFormat(letters), count: 0, example: "" });
  }
}

function withTwins(letters: string): string[] {
  const rewrite = (format: string, twins: Readonly<Record<string, string>>): string =>
    format.replace(/\\?./g, (letter) => twins[letter] ?? letter);
  return TWIN_LETTERS.reduce(
    (formats, choices) => formats.flatMap((format) => choices.map((twins) => rewrite(format, twins))),
    [letters],
  );
}
