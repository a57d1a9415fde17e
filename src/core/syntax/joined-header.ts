/** Joins a header that is written on several rows into one name for each column, as a Table Dialect asks. */

export interface JoinedHeader {
  /** The rows' numbers. The last is the flavor's `header`. */
  readonly rows: readonly number[];
  readonly separator: string;
  /** The names that are expected. They settle what an empty or repeated cell means. */
  readonly knownNames: readonly string[];
}

/** `rows` are the header's rows from the top. An empty cell in an upper row continues the one on its left. */
export function joinHeader(rows: readonly (readonly string[])[], { separator, knownNames }: JoinedHeader): string[] {
  const known = new Set(knownNames);
  const join = (parts: readonly string[]): string => parts.filter((part) => part !== "").join(separator);
  const width = rows.reduce((most, cells) => Math.max(most, cells.length), 0);
  let spanning: string[] = [];
  return Array.from({ length: width }, (_, index) => {
    const own = rows.map((cells) => cells[index]?.trim() ?? "");
    // A group ends where one above it does.
    const firstFilled = own.findIndex((part) => part !== "");
    spanning = own.map((part, nth) => (nth < firstFilled ? (spanning[nth] ?? "") : part));
    const readings = [spanning, own].flatMap((parts) => [join(parts), join([...new Set(parts)])]);
    return readings.find((name) => known.has(name)) ?? join(spanning);
  });
}
