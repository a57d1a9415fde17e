import type { Layout } from "../layout/layout";
import type { FieldEntry } from "../rules/file/shape";
import type { FieldRules } from "./column-profile";

/** Gives each column's rules a field that will be placed on that column. Columns without rules get none, if they can. */
export function nameFields(columns: readonly FieldRules[], { flavor, headers }: Layout): FieldEntry[] {
  if (flavor.header === false) return columns.map((rules, index) => ({ name: `column ${index + 1}`, ...rules }));
  const taken = new Set(headers);
  return columns.flatMap((rules, index): FieldEntry[] => {
    const header = headers[index] ?? "";
    // Only its position could name a column without a header, and the next file may not keep that.
    if (header === "") return [];
    const isFirst = headers.indexOf(header) === index;
    if (isFirst && !headers.includes(header, index + 1)) {
      return Object.keys(rules).length > 0 ? [{ name: header, ...rules }] : [];
    }
    // Fields with the same header take its columns in order.
    let name = header;
    for (let nth = 2; !isFirst && taken.has(name); nth++) name = `${header} ${nth}`;
    taken.add(name);
    return [{ name, headers: [header], ...rules }];
  });
}
