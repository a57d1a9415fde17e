import { setCell } from "../edits/cell-edits";
import type { Layout } from "../layout/layout";
import { namesOf } from "../rules/placement";
import type { Field } from "../rules/model";
import { Suggester } from "../suggestions/suggester";
import { show } from "../text/wording";
import { Diagnosis } from "./diagnosis";
import type { Description } from "./finding";
import { type Fix, offerEdit } from "./fix";
import { firstLineOf } from "./places";

export function missingColumns(layout: Layout): Diagnosis[] {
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

function freeColumns({ headers, fields }: Layout): { indexes: number[]; suggester: Suggester } {
  const indexes = [...headers.keys()].filter((index) => !fields[index] && headers[index]);
  return { indexes, suggester: new Suggester(indexes.map((index) => headers[index] ?? "")) };
}

function describe(layout: Layout, field: Field, nearest: readonly number[]): Description {
  const { header } = layout.head;
  const suggestions = nearest.map((index) => layout.headers[index] ?? "");
  const question = suggestions[0] === undefined ? "" : ` Is it ${show(suggestions[0])}?`;
  return {
    message: `The file has no column for ${show(field.title ?? field.name)}, which is required.${question}`,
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
    title: `Use the column ${show(headers[index] ?? "")} for ${show(field.title ?? field.name)}`,
    change: { kind: "assign-column", index, field: field.name, headers, order },
  };
}

/** Under `fieldsOrder` a header's text decides nothing. */
function rename({ head: { header }, headers, rules }: Layout, { name }: Field, index: number): Fix[] {
  if (!header || rules.fieldsOrder) return [];
  const title = `Rename the column ${show(headers[index] ?? "")} to ${show(name)}`;
  return offerEdit(title, "possible", () => setCell(header, index, name));
}
