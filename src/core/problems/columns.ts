/** Gathers the problems that belong to no row, and finds three of them: `missing-column`, `present` and `column-order`. */
import type { Layout } from "../layout/layout";
import type { Field } from "../rules/model";
import { namesOf } from "../rules/placement";
import { Suggester } from "../suggestions/suggester";
import { quoteValue } from "../text/wording";
import { columnChanges, renameColumn, useColumn } from "./changed-column";
import { Diagnosis } from "./diagnosis";
import type { Description } from "./finding";
import { firstLineOf } from "./places";
import { rulesAvailable } from "./rules-available";
import { sheetDiagnoses } from "./sheet-notes";

/** The problems that belong to no row. Those of the encoding are left to whoever decoded the file. */
export function fileDiagnoses(layout: Layout): Diagnosis[] {
  const { renamed, diagnoses: changed } = columnChanges(layout);
  return [
    ...missingColumns(layout, renamed),
    ...noColumn(layout),
    ...columnOrder(layout),
    ...changed,
    ...rulesAvailable(layout),
    ...sheetDiagnoses(layout),
  ];
}

function missingColumns(layout: Layout, renamed: ReadonlyMap<Field, number>): Diagnosis[] {
  let free: { indexes: number[]; suggester: Suggester } | undefined;
  const nearestColumns = (field: Field): number[] => {
    const { indexes, suggester } = (free ??= freeColumns(layout));
    const found = namesOf(field).flatMap((name) => suggester.suggest(name));
    return [...new Set([renamed.get(field) ?? [], ...found.map((nth) => indexes[nth] ?? [])].flat())];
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
      ...(layout.rules.isTableSchema ? [] : nearest.map((index) => useColumn(layout, field, index))),
      ...nearest.slice(0, 1).flatMap((index) => renameColumn(layout, field, index)),
    ],
  };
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
