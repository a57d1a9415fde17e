/**
 * Answers the Rules panel. A draft becomes `RulesChange`s in one place, so what is counted and listed is what a save
 * writes.
 */
import { CsvError } from "../../errors";
import { guesserFor } from "../../layout/columns";
import type { Layout } from "../../layout/layout";
import { delimitersIn, keysFor, printDelimiters, readForm } from "../../rules-edits/field-form";
import type { FieldForm } from "../../rules-edits/form-model";
import { openRules } from "../../rules-edits/plan-changes";
import { tryChanges } from "../../rules-edits/try-changes";
import { newFieldFor, type RulesChange } from "../../rules/change";
import type { FieldEntry } from "../../rules/file/schema";
import { RulesFiles } from "../../rules/load/rules-files";
import type { Rules } from "../../rules/model";
import { readDictionary, readAllowable } from "../queries/dictionary-page";
import { failingCells } from "../queries/failing-cells";
import { cancelled, Refused, stale } from "../refused";
import type { FieldDraft, RuleRequests, SavedField } from "../rule-protocol";
import type { RulesSource, TableFile } from "../table-host";
import type { TableSession } from "../table-session";
import type { Work } from "../work";
import type { Handlers } from "./handlers";

/** So many characters are checked while the user types. The rest follows when they pause. */
const QUICK_LENGTH = 1024 * 1024;

/** A draft with all that follows from it. */
interface Drafted {
  readonly name: string;
  readonly form: FieldForm;
  readonly changes: readonly RulesChange[];
  readonly rules: Rules;
  readonly files: readonly string[];
  readonly cautions: readonly string[];
}

export function ruleRequests(session: TableSession): Handlers<keyof RuleRequests> {
  const { file } = session;
  let last: { layout: Layout; key: string; drafted: Promise<Drafted> } | undefined;
  /** The count and the dictionary's page are asked of the same draft, and a large dictionary is slow to load. */
  const drafted = (column: number, draft: FieldDraft): Promise<Drafted> => {
    const { layout } = file.document;
    const key = JSON.stringify([column, draft]);
    if (last?.layout !== layout || last.key !== key) last = { layout, key, drafted: tryDraft(file, column - 1, draft) };
    return last.drafted;
  };
  let quickTrials = 0;
  function* untilNextQuickTrial<Result>(work: Work<Result>, started: number): Work<Result> {
    for (let step = work.next(); ; step = work.next()) {
      if (step.done) return step.value;
      if (quickTrials !== started) throw cancelled();
      yield step.value;
    }
  }

  return {
    async readField({ column }) {
      const { entry, ...origin } = await savedField(file, column - 1);
      return { ...readForm(entry), ...origin, ...(await session.run(guessNotation(file, column - 1))) };
    },
    async tryField({ column, draft, wholeFile }) {
      const started = wholeFile ? quickTrials : ++quickTrials;
      const { rules, form, files, cautions } = await drafted(column, draft);
      const work = failingCells(file.document, { rules, index: column - 1, form }, wholeFile ? Infinity : QUICK_LENGTH);
      const cells = await session.run(wholeFile ? untilNextQuickTrial(work, started) : work);
      return { ...cells, cautions, isChanged: files.length > 0 };
    },
    async readDictionary({ column, draft, text, limit }) {
      const { rules, name } = await drafted(column, draft);
      return session.run(readDictionary(rules.fields.find((field) => field.name === name)?.list, text, limit));
    },
    readAllowable: ({ column, delimiters }) =>
      session.run(readAllowable(file.document, column - 1, delimitersIn(delimiters)), { title: "Reading the column" }),
    async saveField({ column, draft, version }) {
      const { changes, files } = await tryDraft(file, column - 1, draft);
      if (version !== session.live.version) throw stale();
      if (files.length > 0) await file.changeRules(changes);
      await session.settle();
      return files.map((location) => sourceOf(file).host.nameOf(location));
    },
  };
}

function sourceOf(file: TableFile): RulesSource & { readonly csvFile: string } {
  const { csvFile, ...source } = file.rulesSource();
  if (csvFile === undefined) throw new Refused("unavailable", "Save the file first: its rules are kept beside it.");
  if (!file.document.layout.rules.isTableSchema) return { ...source, csvFile };
  const name = source.host.nameOf(source.rulesFile ?? "");
  throw new Refused("unavailable", `${name} is a Table Schema, which the table does not edit. Open it to change it.`);
}

/** A column without a field has the one that saving would give it. */
async function savedField(
  file: TableFile,
  index: number,
): Promise<{ entry: FieldEntry } & Pick<SavedField, "checks" | "rulesFile" | "inheritedFrom">> {
  const source = sourceOf(file);
  const { layout } = file.document;
  if (index < 0 || index >= layout.width)
    throw new CsvError("This column lies past the header, so it can have no rules.");
  const { file: location, editor } = await openRules(source, new RulesFiles(source.host));
  const rulesFile = source.host.nameOf(location);
  const name = layout.fields[index]?.name;
  if (name === undefined) {
    const suspects = layout.undeclaredIndexes.includes(index);
    return { entry: { name: newFieldFor(layout, index).field, suspects }, checks: 0, rulesFile, inheritedFrom: null };
  }
  const inheritedFrom = editor.inheritedField(name) ? String(editor.valueAt(["extends"])) : null;
  const field = editor.field(name);
  const checks = [field.checks ?? []].flat().length + (field.references ? 1 : 0);
  return { entry: editor.formKeys(name), checks, rulesFile, inheritedFrom };
}

/** Throws a `CsvError` if the draft would put an error into the rules. */
async function tryDraft(file: TableFile, index: number, draft: FieldDraft): Promise<Drafted> {
  const source = sourceOf(file);
  const { layout } = file.document;
  const { entry } = await savedField(file, index);
  const { name } = entry;
  const form = { ...readForm(entry).form, ...draft.form };
  const keys = keysFor(entry, form);
  const edits = (form.values === "dictionary" ? draft.dictionary : []).map((edit): RulesChange =>
    edit.kind === "forget"
      ? { kind: "decide", field: name, text: edit.text, decision: { kind: "undecided" } }
      : { ...edit, field: name },
  );
  const changes = Object.keys(keys).length > 0 ? [{ kind: "set-field", field: name, keys } as const, ...edits] : edits;
  if (changes.length > 0 && !layout.fields[index]) changes.unshift(newFieldFor(layout, index));

  const tried = await tryChanges(changes, source, source.host);
  const known = new Set(source.faults.map(({ message }) => message));
  const faults = tried?.loaded.faults.filter(({ message }) => !known.has(message)) ?? [];
  const error = faults.find(({ severity }) => severity === "error");
  if (error) throw new CsvError(error.message);
  const cautions = faults.map(({ message }) => message);
  return { name, form, changes, rules: tried?.loaded.rules ?? layout.rules, files: tried?.files ?? [], cautions };
}

function* guessNotation(
  { document }: TableFile,
  index: number,
): Work<Pick<SavedField, "likelyDateFormat" | "likelyDelimiters">> {
  const { layout, checker, text } = document;
  const guesser = guesserFor(layout, index);
  const cursor = checker.cursorAt(layout.head.firstRow, text);
  for (; cursor.nextOffset < QUICK_LENGTH && cursor.next(); yield undefined) {
    if (cursor.kind === "data") guesser.add(cursor.cellText(index));
  }
  const { type, evidence } = guesser.guess();
  const delimiters = type.kind === "list" ? evidence.list?.delimiters : undefined;
  return {
    likelyDateFormat: evidence.dates.formats[0]?.letters ?? null,
    likelyDelimiters: printDelimiters(delimiters ?? []),
  };
}
