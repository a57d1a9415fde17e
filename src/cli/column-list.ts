/** Reads an option that lists columns, with commas between. */

/** A comma that is part of a header, as in `Price, net`, does not split. */
export function splitColumns(list: string, headers: readonly string[]): string[] {
  const parts = list.split(",");
  const joined = (count: number): string => parts.slice(0, count).join(",").trim();
  const columns: string[] = [];
  while (parts.length > 0) {
    const count = Math.max(1, parts.findLastIndex((_, nth) => headers.includes(joined(nth + 1))) + 1);
    columns.push(joined(count));
    parts.splice(0, count);
  }
  return columns;
}
