/**
 * `changed-column`: a column that the rules know seems renamed or is gone, or the file has one that they do not know.
 * Each is said once for the file. A required column that is gone is a `missing-column` instead, with the same match.
 */
import { setCell } from "../edits/cell-edits";
import type { Layout } from "../layout/layout";
import { formatList } from "../rules/checks/check";
import { declaredType } from "../rules/declared-column";
import type { Field } from "../rules/model";
import { namesOf } from "../rules/placement";
import { type KnownColumn, knownColumn, matchRenamed, recognizedColumns } from "../rules/load/recognition";
import { tokenize } from "../rules/tokens";
import { headerKey } from "../syntax/header-key";
import type { ScannedRow } from "../syntax/scanned-row";
import { trimEdges } from "../text/characters";
import { quoteValue } from "../text/wording";
import { Diagnosis } from "./diagnosis";
import type { Description } from "./finding";
import { type Fix, offerEdit } from "./fix";
import { firstLineOf } from "./places";

const CODE = "changed-column";
const MAX_NEW_FIELDS = 5;

export interface ColumnChanges {
  /** The column that an absent field seems to have now. */
  readonly renamed: ReadonlyMap<Field, number>;
  readonly diagnoses: readonly Diagnosis[];
}

export function columnChanges(layout: Layout): ColumnChanges {
  const { rules, headers, absentFields } = layout;
  const { header } = layout.head;
  if (!header || rules.fieldsOrder || rules.isTableSchema || rules.fields.length === 0)
    return { renamed: new Map(), diagnoses: [] };
  const columnOf = (field: Field): KnownColumn => knownColumn(field.name, namesOf(field));
  const listed = rules.recognize ? recognizedColumns(rules.recognize, rules.fields.map(columnOf)) : [];
  const listedKeys = new Set(listed.flatMap(({ keys }) => keys));
  // A short list only marks a kind of file, and says nothing of its other columns.
  const listsAll = listed.length > 0 && 2 * listed.length > rules.fields.length;
  const expectedNames = new Set(listsAll ? listed.map(({ name }) => name) : []);
  const unknown = headers.filter((text, index) => text && !layout.fields[index] && !listedKeys.has(headerKey(text)));

  const missed = absentFields.filter(({ builtIn, whenAbsent }) => !builtIn || whenAbsent !== undefined);
  const absent = new Map(missed.map((field) => [columnOf(field), field]));
  const matches = matchRenamed([...absent.keys()], unknown, {
    listsAll,
    isExpected: (column) => expectedNames.has(column.name) || absent.get(column)?.whenAbsent !== undefined,
    suits: (column, text) => suits(absent.get(column), headers.indexOf(text), layout),
  });
  const renamed = new Map<Field, number>();
  const diagnoses: Diagnosis[] = [];
  for (const [column, field] of absent) {
    const match = matches.get(column);
    const index = match === undefined ? undefined : headers.indexOf(match);
    const isExpected = expectedNames.has(field.name);
    if (index !== undefined) renamed.set(field, index);
    if (field.whenAbsent !== undefined || (index === undefined && !isExpected)) continue;
    const subject = { code: CODE, severity: isExpected ? "warning" : "info", index: -1, field: field.name } as const;
    diagnoses.push(new Diagnosis(subject, header, () => describeAbsent(layout, header, field, index)));
  }
  const taken = new Set(matches.values());
  const added = listsAll ? [...new Set(unknown)].filter((text) => !taken.has(text)) : [];
  if (added.length > 0) {
    const subject = { code: CODE, severity: "info", index: -1 } as const;
    diagnoses.push(new Diagnosis(subject, header, () => describeAdded(layout, header, added)));
  }
  return { renamed, diagnoses };
}

/** Whether most of the first values have the field's type or are in its dictionary. Undefined if it has neither. */
function suits(field: Field | undefined, index: number, layout: Layout): boolean | undefined {
  const type = field && declaredType(field, layout);
  const list = field?.list;
  const values = layout.head.sample.map((row) => trimEdges(row.cellText(index))).filter((value) => value !== "");
  if (!type || (list && !list.dictionary) || values.length === 0) return undefined;
  const passing = values.filter((value) =>
    list ? tokenize(value, list).some(({ param }) => param) : type.accepts(value, 0, value.length),
  );
  return 2 * passing.length >= values.length;
}

function describeAbsent(layout: Layout, header: ScannedRow, field: Field, index: number | undefined): Description {
  const lead = `The file has no column for ${quoteValue(field.title ?? field.name)}`;
  if (index === undefined) return { message: `${lead}, which its rules expect.`, span: firstLineOf(header, header) };
  const text = layout.headers[index] ?? "";
  return {
    message: `${lead}. Is it ${quoteValue(text)}, which no rule checks?`,
    span: header.cellAt(index),
    suggestions: [text],
    fixes: () => [useColumn(layout, field, index), ...renameColumn(layout, field, index)],
  };
}

function describeAdded(layout: Layout, header: ScannedRow, added: readonly string[]): Description {
  const names = formatList(added, "and");
  const lead = added.length > 1 ? `The columns ${names} are` : `The column ${names} is`;
  return {
    message: `${lead} new to the rules, which do not check ${added.length > 1 ? "them" : "it"}.`,
    span: header.cellAt(layout.headers.indexOf(added[0] ?? "")),
    fixes: () =>
      added
        .slice(0, MAX_NEW_FIELDS)
        .map((name) => assign(layout, `Add ${quoteValue(name)} to the rules`, name, layout.headers.indexOf(name))),
  };
}

/** Gives the field the column, by adding its header to the rules. */
export function useColumn(layout: Layout, { name, title = name }: Field, index: number): Fix {
  return assign(
    layout,
    `Use the column ${quoteValue(layout.headers[index] ?? "")} for ${quoteValue(title)}`,
    name,
    index,
  );
}

function assign({ headers, fields }: Layout, title: string, field: string, index: number): Fix {
  const order = headers.map((_, nth) => fields[nth]?.name ?? null);
  return { kind: "rules", title, change: { kind: "assign-column", index, field, headers, order } };
}

/** Gives the field the column, by changing the file. Under `fieldsOrder` a header's text decides nothing. */
export function renameColumn({ head: { header }, headers, rules }: Layout, { name }: Field, index: number): Fix[] {
  if (!header || rules.fieldsOrder) return [];
  const title = `Rename the column ${quoteValue(headers[index] ?? "")} to ${quoteValue(name)}`;
  return offerEdit(title, "possible", () => setCell(header, index, name));
}
