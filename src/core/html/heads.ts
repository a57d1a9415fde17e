/** Draws the `<thead>` of an HTML table: with the fields' titles, the file's headers, or drop-downs. */
import { headerKey } from "../syntax/header-key";
import type { ColumnView, FieldView } from "../table/view-model";
import { markup, type Markup, showInvisible } from "./markup";

/** Each column's field by its title; blank where there is none. */
export function drawHead(columns: readonly ColumnView[]): Markup {
  return headOf(columns.map(({ field }) => markup`${field?.title}`));
}

/** For someone who knows the file but not the rules: its own headers, with a field's title where that says more. */
export function drawFileHead(columns: readonly ColumnView[]): Markup {
  return headOf(
    columns.map((view) => {
      const { field } = view;
      const title = columnTitle(view);
      const star = field?.required && markup` <abbr title="required">*</abbr>`;
      const below =
        field !== null && headerKey(field.title) !== headerKey(title) && markup`<small>${field.title}</small>`;
      return markup`${title}${star}${below}`;
    }),
  );
}

/** A drop-down of the fields over each column. Their values, in order, are the rules' new `fieldsOrder`. */
export function drawHeadWithSelects(
  columns: readonly ColumnView[],
  fields: readonly FieldView[],
  name: string,
): Markup {
  return headOf(
    columns.map(({ column, field: current }) => {
      const options = fields.map(({ name, title, required }) => {
        const marks = [required && markup` class="required"`, name === current?.name && markup` selected`];
        return markup`<option value="${name}"${marks}>${title}${required && " *"}</option>`;
      });
      const label = `Field of column ${column}`;
      return markup`<select name="${columnSelectName(name, column)}" aria-label="${label}"><option value="">-</option>${options}</select>`;
    }),
  );
}

export function columnSelectName(name: string, column: number): string {
  return `${name}[${column - 1}]`;
}

export function columnTitle({ column, header, field }: ColumnView): string {
  return showInvisible(header?.trim() || (field?.title ?? `Column ${column}`));
}

function headOf(titles: readonly Markup[]): Markup {
  const cells = titles.map((title) => markup`<th scope="col">${title}</th>`);
  return markup`<thead><tr><th scope="col">#</th>${cells}</tr></thead>\n`;
}
