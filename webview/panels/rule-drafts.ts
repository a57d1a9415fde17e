/** What the user has changed in each column's rules. A draft stays, with the tab, until it is saved or discarded. */
import type { FieldForm } from "../../src/core/rules-edits/form-model";
import type { DictionaryEdit, FieldDraft } from "../../src/core/table/rule-protocol";
import { counted } from "../../src/core/text/wording";
import { ask, persistedSignal } from "../host/connection";
import { settled } from "../state/changes";
import { showMessage } from "../state/status";
import { columnView, table } from "../state/table";

const NO_DRAFT: FieldDraft = { form: {}, dictionary: [] };

/** Beyond this, a dictionary serves better: it can be searched, and has aliases. */
const MAX_LISTED = 100;

const drafts = persistedSignal<Readonly<Record<string, FieldDraft>>>("ruleDrafts", {});

/** A draft follows its field or its header when columns move. */
export function draftKey(column: number): string {
  const { field, header } = columnView(column) ?? {};
  if (field) return `field ${field.name}`;
  const isDistinct = header && table.value.columns.filter((other) => other.header === header).length === 1;
  return isDistinct ? `header ${header}` : `column ${column}`;
}

export const draftOf = (column: number): FieldDraft => drafts.value[draftKey(column)] ?? NO_DRAFT;

export const hasDraft = (column: number): boolean => draftOf(column) !== NO_DRAFT;

export function columnsWithDrafts(): number[] {
  return Object.keys(drafts.value).length > 0 ? table.value.columns.map(({ column }) => column).filter(hasDraft) : [];
}

function setDraft(key: string, draft: FieldDraft): void {
  const others = Object.entries(drafts.value).filter(([other]) => other !== key);
  const isEmpty = Object.keys(draft.form).length + draft.dictionary.length === 0;
  drafts.value = Object.fromEntries(isEmpty ? others : [...others, [key, draft]]);
}

export const discard = (column: number): void => setDraft(draftKey(column), NO_DRAFT);

/** What is changed back to the saved value leaves the draft. */
export function changeForm(column: number, saved: FieldForm, changes: Partial<FieldForm>): void {
  const draft = draftOf(column);
  const form = Object.entries({ ...draft.form, ...changes }).filter(
    ([key, value]) => JSON.stringify(value) !== JSON.stringify(saved[key as keyof FieldForm]),
  );
  // The edits were made to the dictionary that the field had until now.
  const dictionary = changes.dictionaryFile === undefined ? draft.dictionary : [];
  setDraft(draftKey(column), { form: Object.fromEntries(form), dictionary });
}

let lastEdit: Promise<unknown> = Promise.resolve();
let pendingEdits = 0;

export const hasPendingEdit = (): boolean => pendingEdits > 0;

export const dropDictionaryEdits = (column: number): void =>
  setDraft(draftKey(column), { ...draftOf(column), dictionary: [] });

/** Adds to the draft once the host has shown that the edits can be made. Rejects with the reason if they cannot. */
export function editDictionary(column: number, edits: readonly DictionaryEdit[]): Promise<void> {
  const key = draftKey(column);
  const edited = (): FieldDraft => {
    const { form, dictionary } = drafts.value[key] ?? NO_DRAFT;
    return { form, dictionary: [...dictionary, ...edits] };
  };
  const edit = async (): Promise<void> => {
    await ask("readDictionary", { column, draft: edited(), text: "", limit: 0 });
    setDraft(key, edited());
  };
  pendingEdits++;
  const done = lastEdit.then(edit).finally(() => pendingEdits--);
  lastEdit = done.catch(() => undefined);
  return done;
}

/** The values that the column holds now, to start a list or a dictionary with. */
export async function valuesInColumn(column: number, form: FieldForm): Promise<readonly string[]> {
  const delimiters = form.values === "dictionary" ? form.delimiters : "";
  const { values, suspects } = await ask("readAllowable", { column, delimiters });
  if (form.values === "listed" && values.length > MAX_LISTED) {
    throw new Error(`This column has ${counted(values.length, "distinct value")}. Choose a dictionary for so many.`);
  }
  const leftOut = suspects > 0 ? `, and left out ${counted(suspects, "suspect")}` : "";
  showMessage(`Took ${counted(values.length, "value")} from the column${leftOut}.`);
  return values;
}

/** A second save of the same draft would make its dictionary edits twice. */
const saving = new Set<string>();

export async function save(column: number): Promise<void> {
  const key = draftKey(column);
  await Promise.all([settled(), lastEdit]);
  const draft = drafts.value[key];
  if (!draft || saving.has(key)) return;
  saving.add(key);
  try {
    const files = await ask("saveField", { column, draft, version: table.value.version });
    // What was changed while the save ran is still to be saved.
    const now = drafts.value[key] ?? NO_DRAFT;
    setDraft(key, NO_DRAFT);
    if (now !== draft)
      setDraft(draftKey(column), { ...now, dictionary: now.dictionary.slice(draft.dictionary.length) });
    showMessage(files.length > 0 ? `Saved in ${files.join(" and ")}.` : "The rules already say that.");
  } finally {
    saving.delete(key);
  }
}
