/** `doc.draw`: a document as HTML, and the reading back of the forms that it draws. */
import type { CsvDocument } from "../core/document/csv-document";
import { CsvError } from "../core/errors";
import { columnSelectName, drawHead, drawHeadWithSelects } from "../core/html/heads";
import { decisionOptionsFor, drawMissingSelects, missingSelectName } from "../core/html/missing-selects";
import { Page } from "../core/html/page";
import { ReportRows, type ReportRowsOptions } from "../core/html/report-rows";
import { TABLE_STYLES } from "../core/html/styles";
import type { Diagnosis } from "../core/problems/diagnosis";
import type { DecisionEntry } from "../core/rules/file/schema";
import type { Field } from "../core/rules/model";
import { columnViews, fieldView } from "../core/table/row-view";
import { quoteValue } from "../core/text/wording";
import { checkOptions, checkValue, expectOneOf } from "./arguments";
import { allRows } from "./document-rows";
import { entryOf, fieldMissingsOf } from "./missing";
import { loadedRulesName } from "./rules";

export interface DrawOptions extends ReportRowsOptions {
  /** What the names of the drop-downs start with: `fieldsOrder` and `missings` by default. */
  readonly columnSelectName?: string | undefined;
  readonly missingSelectName?: string | undefined;
}

/** The document as it is at each call, in HTML. Put a head and the body in a `<table class="csv-drawer">`. */
export interface Drawer {
  /** The style sheet for the tables. */
  readonly styles: string;
  /** Each column's field by its title, or "". */
  titles(): string[];
  head(): string;
  /** A head with a drop-down of the fields over each column. */
  headWithSelects(): string;
  body(): string;
  /** A table for each field that has missing values, with a drop-down of decisions for each value. */
  missing(): string;
  /** What was chosen in the drop-downs, from the submitted `FormData` or `URLSearchParams`. */
  choices(form: { get(name: string): unknown }): Choices;
  /** A whole page that needs no other file, with a summary of the problems on top. */
  page(title: string): string;
}

/** Parts for new rules. What the form does not hold is as the rules have it now. */
export interface Choices {
  readonly fieldsOrder: (string | null)[];
  /** Each param field's `missings`, by its name. */
  readonly missings: Record<string, Record<string, DecisionEntry>>;
}

type Form = Parameters<Drawer["choices"]>[0];

export function createDrawer(document: CsvDocument, options: DrawOptions, extraDiagnoses: () => Diagnosis[]): Drawer {
  checkOptions("option", options, {
    hide: [...expectOneOf("valid", "invalid"), "a list"],
    maxRows: ["a number"],
    textLength: ["a number"],
    cropSkipped: ["a boolean"],
    columnSelectName: ["a string"],
    missingSelectName: ["a string"],
  });
  const { columnSelectName: ofColumns = "fieldsOrder", missingSelectName: ofMissings = "missings" } = options;
  return {
    styles: TABLE_STYLES,
    titles: () => columnViews(document.layout).map(({ field }) => field?.title ?? ""),
    head: () => drawHead(columnViews(document.layout)).html,
    headWithSelects() {
      const { layout } = document;
      return drawHeadWithSelects(columnViews(layout), layout.rules.fields.map(fieldView), ofColumns).html;
    },
    body() {
      document.finishSurvey();
      const rows = new ReportRows(document.layout, options);
      for (const checked of allRows(document)) rows.add(checked.row.number, checked.result, () => checked);
      return rows.finish().body.reduce((text, { html }) => text + html, "");
    },
    missing: () => drawMissingSelects(fieldMissingsOf(document), ofMissings).html,
    choices(form) {
      checkValue("The form", form, ["an object"]);
      checkValue(`The form's "get"`, Reflect.get(form, "get"), ["a function"]);
      return {
        fieldsOrder: chosenOrder(document, form, ofColumns),
        missings: chosenMissings(document, form, ofMissings),
      };
    },
    page(title) {
      checkValue("The title", title, ["a string"]);
      document.finishSurvey();
      const page = new Page(document.layout, { ...options, title, rulesName: loadedRulesName(document.layout.rules) });
      for (const checked of allRows(document)) {
        page.addRow({ row: checked.row.number, kind: checked.row.kind }, checked.result, () => checked);
      }
      return page.finish([...document.fileDiagnoses, ...extraDiagnoses()]).join("");
    },
  };
}

function chosenOrder({ layout }: CsvDocument, form: Form, prefix: string): (string | null)[] {
  const offered = [{ value: "" }, ...layout.rules.fields.map(({ name }) => ({ value: name }))];
  return columnViews(layout).map(({ column, field }) => {
    const name = chosen(form, columnSelectName(prefix, column), offered)?.value ?? field?.name ?? "";
    return name === "" ? null : name;
  });
}

function chosenMissings(document: CsvDocument, form: Form, prefix: string): Choices["missings"] {
  const found = fieldMissingsOf(document);
  const decide = (field: Field): Record<string, DecisionEntry> => {
    const decisions = new Map(field.list?.missings);
    const offered = decisionOptionsFor(field);
    for (const { text } of found.find((own) => own.field === field)?.values ?? []) {
      const choice = chosen(form, missingSelectName(prefix, field, text), offered);
      if (choice) decisions.set(text, choice.decision);
    }
    return Object.fromEntries([...decisions].map(([text, decision]) => [text, entryOf(decision)]));
  };
  const fields = document.layout.rules.fields.filter(({ list }) => list);
  return Object.fromEntries(fields.map((field) => [field.name, decide(field)]));
}

/** A form comes from outside, so only what was offered is taken. */
function chosen<Choice extends { value: string }>(form: Form, name: string, offered: Choice[]): Choice | undefined {
  // A browser submits every line break as CRLF, in names too.
  const value = form.get(name) ?? form.get(name.replace(/\r\n?|\n/g, "\r\n"));
  if (value === null || value === undefined) return undefined;
  const choice = offered.find((one) => one.value === value);
  if (choice) return choice;
  throw new CsvError(`The form's ${quoteValue(name)} holds a value that was not offered.`);
}
