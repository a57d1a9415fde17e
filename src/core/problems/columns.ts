/** The problems of a file's columns, which belong to no row: `missing-column`, `present` and `column-order`. */
import { setCell } from "../edits/cell-edits";
import type { Layout } from "../layout/layout";
import type { Field } from "../rules/model";
import { namesOf } from "../rules/placement";
import { Suggester } from "../suggestions/suggester";
import { quoteValue } from "../text/wording";
import { Diagnosis } from "./diagnosis";
import type { Description } from "./finding";
import { type Fix, offerEdit } from "./fix";
import { firstLineOf } from "./places";
import { sheetDiagnoses } from "./sheet-notes";

/** The problems that belong to no row. Those of the encoding are left to whoever decoded the file. */
export function fileDiagnoses(layout: Layout): Diagnosis[] {
  return [...missingColumns(layout), ...noColumn(layout), ...columnOrder(layout), ...sheetDiagnoses(layout)];
}

function missingColumns(layout: Layout): Diagnosis[] {
  let free: { indexes: number[]; suggester: Suggester } | undefined;
  const nearestColumns = (field: Field): number[] => {
    const { indexes, suggester } = (free ??= freeColumns(layout));
    const found = namesOf(field).flatMap((name) => suggester.suggest(name));
    return [...new Set(found)].flatMap((nth) => indexes[nth] ?? []);
  };
  return layout.absentFields.flatMap((field) => {
    const code = field.whenAbsent;
    if (code === undefined) return [];
    const subject = { code, severity: "error", index: -1, field: field.name } as const;
    return new Diagnosis(subject, layout.head.header, () => describe(layout, field, nearestColumns(field)));
  });
}

function noColumn({ rules, absentFields, head: { header } }: Layout): Diagnosis[] {
  const lacksAll = absentFields.length === rules.fields.length && !absentFields.some(({ whenAbsent }) => whenAbsent);
  if (!rules.requiresSomeColumn || !header || !lacksAll) return [];
  const subject = { code: "missing-column", severity: "error", index: -1 } as const;
  const message = "The file has a column for none of the schema's fields, and needs at least one.";
  return [new Diagnosis(subject, header, () => ({ message, span: firstLineOf(header, header) }))];
}

function freeColumns({ headers, fields }: Layout): { indexes: number[]; suggester: Suggester } {
  const indexes = [...headers.keys()].filter((index) => !fields[index] && headers[index]);
  return { indexes, suggester: new Suggester(indexes.map((index) => headers[index] ?? "")) };
}

function describe(layout: Layout, field: Field, nearest: readonly number[]): Description {
  const { header } = layout.head;
  const suggestions = nearest.map((index) => layout.headers[index] ?? "");
  const question = suggestions[0] === undefined ? "" : ` Is it ${quoteValue(suggestions[0])}?`;
  return {
    message: `The file has no column for ${quoteValue(field.title ?? field.name)}, which is required.${question}`,
    span: header ? firstLineOf(header, header) : { start: 0, end: 0 },
    suggestions,
    fixes: () => [
      ...(layout.rules.isTableSchema ? [] : nearest.map((index) => assign(layout, field, index))),
      ...nearest.slice(0, 1).flatMap((index) => rename(layout, field, index)),
    ],
  };
}

function assign({ headers, fields }: Layout, field: Field, index: number): Fix {
  const order = headers.map((_, nth) => fields[nth]?.name ?? null);
  return {
    kind: "rules",
    title: `Use the column ${quoteValue(headers[index] ?? "")} for ${quoteValue(field.title ?? field.name)}`,
    change: { kind: "assign-column", index, field: field.name, headers, order },
  };
}

/** Under `fieldsOrder` a header's text decides nothing. */
function rename({ head: { header }, headers, rules }: Layout, { name }: Field, index: number): Fix[] {
  if (!header || rules.fieldsOrder) return [];
  const title = `Rename the column ${quoteValue(headers[index] ?? "")} to ${quoteValue(name)}`;
  return offerEdit(title, "possible", () => setCell(header, index, name));
}

/** One problem, for the first column that stands too late, if the rules ask for their own order. */
function columnOrder({ rules, fields, head: { header } }: Layout): Diagnosis[] {
  if (!rules.requiresColumnOrder || !header) return [];
  const ranks = new Map(rules.fields.map((field, rank) => [field, rank]));
  const placed = fields.filter((field) => field !== undefined);
  for (const [nth, field] of placed.entries()) {
    const before = placed[nth - 1];
    if (!before || (ranks.get(before) ?? 0) <= (ranks.get(field) ?? 0)) continue;
    const subject = { code: "column-order", severity: "error", index: -1, field: field.name } as const;
    const message = `The column ${quoteValue(field.name)} stands after ${quoteValue(before.name)}, but the schema puts it before.`;
    return [new Diagnosis(subject, header, () => ({ message, span: firstLineOf(header, header) }))];
  }
  return [];
}
