/** Turns `RulesChange`s into edits of the rules file and its dictionaries. It writes nothing: the caller does. */
import { type Edit, editsBetween } from "../edits/edit";
import type { DictionaryChange, RulesChange } from "../rules/change";
import { decisionOf } from "../rules/file/params";
import type { DecisionEntry, FlavorEntry } from "../rules/file/schema";
import { descriptorKind, RULES_SUFFIX } from "../rules/json/descriptor-kind";
import { isRecord } from "../rules/json/json-source";
import { fileBeside } from "../rules/load/find-rules";
import { isJsonPath } from "../rules/load/linked-files";
import { RulesFiles, type RulesHost } from "../rules/load/rules-files";
import type { Decision, Dismissal, SkippedRow } from "../rules/model";
import type { StatedFlavor } from "../syntax/flavor";
import { adopt } from "./adopt";
import { changeCsvDictionary } from "./csv-dictionary";
import type { DictionaryDraft } from "./dictionary-draft";
import { assignColumn } from "./fields";
import { changeJsonDictionary } from "./json-dictionary";
import { JsonEditor } from "./json-editor";
import { printOneLine } from "./print-json";
import { RulesEditor } from "./rules-editor";

export interface FileChange {
  readonly file: string;
  readonly isNew: boolean;
  /** Offsets into the text without its byte order mark. */
  readonly edits: readonly Edit[];
}

export interface ChangeTarget {
  readonly csvFile: string;
  /** Without one, `x.csvrules.json` is made beside the CSV file. */
  readonly rulesFile: string | undefined;
}

const FLAVOR_KEYS = [
  "delimiter",
  "quote",
  "escape",
  "comment",
  "header",
  "footer",
  "encoding",
  "decimal",
] as const satisfies (keyof FlavorEntry)[];

export function rulesFileOf({ rulesFile, csvFile }: ChangeTarget, host: RulesHost): string {
  return rulesFile ?? fileBeside(csvFile, RULES_SUFFIX, host);
}

/** Opens the rules file for editing. Throws a `CsvError` if it is a Table Schema, or does not parse. */
export async function openRules(
  target: ChangeTarget,
  files: RulesFiles,
): Promise<{ file: string; before: string | undefined; editor: RulesEditor }> {
  const { host } = files;
  const file = rulesFileOf(target, host);
  const before = await files.text(file);
  const editor = await RulesEditor.open(before ?? "", file, files);
  if (descriptorKind(editor.source.value, host.nameOf(file)) !== "rules") {
    throw editor.refusal("It is a Table Schema, and only a rules file can remember this.");
  }
  return { file, before, editor };
}

/** The edits that carry out the changes, file by file. Throws a `CsvError`, and so changes nothing, if one cannot be made. */
export async function planChanges(
  changes: readonly RulesChange[],
  target: ChangeTarget,
  host: RulesHost,
): Promise<FileChange[]> {
  const files = new RulesFiles(host);
  const { file, before, editor } = await openRules(target, files);
  const unchanged = editor.text;
  for (const change of changes) {
    if (change.kind === "skip-row") appendOnce(editor, "skipRows", change.row);
    else if (change.kind === "dismiss") appendOnce(editor, "dismissed", change.dismissal);
    else if (change.kind === "set-flavor") setFlavor(editor, change.flavor);
    else if (change.kind === "assign-column") assignColumn(editor, change);
    else if (change.kind === "adopt") adopt(editor, change);
    else if (change.kind === "set-field") editor.setKeys(change.field, change.keys);
  }

  const fileOf = (field: string): string | undefined => {
    const { params } = editor.field(field);
    return typeof params === "string" ? files.beside(editor.baseNamingDictionary(field) ?? file, params) : undefined;
  };
  const dictionaryFiles = new Map<string, DictionaryChange[]>();
  for (const [field, own] of byField(changes)) {
    writeDecisions(editor, field, decisionsIn(own));
    const ofDictionary = own.filter((change) => change.kind !== "decide");
    if (ofDictionary.length === 0) continue;
    const location = fileOf(field);
    if (location !== undefined)
      dictionaryFiles.set(location, [...(dictionaryFiles.get(location) ?? []), ...ofDictionary]);
    else followIds(editor, field, changeJsonDictionary(editor, editor.dictionaryPath(field), ofDictionary));
  }
  const others: FileChange[] = [];
  for (const [location, own] of dictionaryFiles) {
    const { edits, draft } = await changeDictionaryFile(location, own, files);
    others.push({ file: location, isNew: false, edits });
    for (const { name } of editor.fields) if (fileOf(name) === location) followIds(editor, name, draft);
  }

  const edits = editor.text === unchanged ? [] : editsBetween(before ?? "", editor.text, 0);
  return [{ file, isNew: before === undefined, edits }, ...others].filter((change) => change.edits.length > 0);
}

const FIELD_CHANGES = ["decide", "add-param", "rename-param", "remove-param", "add-alias", "remove-alias"] as const;
type FieldChange = Extract<RulesChange, { kind: (typeof FIELD_CHANGES)[number] }>;

/** Each field's changes are made together, or a long list of them would parse a large file again and again. */
function byField(changes: readonly RulesChange[]): Map<string, FieldChange[]> {
  const groups = new Map<string, FieldChange[]>();
  const isOfField = (change: RulesChange): change is FieldChange => FIELD_CHANGES.some((kind) => kind === change.kind);
  for (const change of changes.filter(isOfField)) {
    const group = groups.get(change.field) ?? [];
    groups.set(change.field, group);
    group.push(change);
  }
  return groups;
}

/** By the text that is decided on. Undefined takes a decision back. */
type Decisions = ReadonlyMap<string, DecisionEntry | undefined>;

/** A text that joins the dictionary loses its decision, which would otherwise go on overruling it. */
function decisionsIn(changes: readonly FieldChange[]): Decisions {
  return new Map(
    changes.flatMap((change): [string, DecisionEntry | undefined][] => {
      if (change.kind === "decide") return [[change.text, entryFor(change.decision)]];
      if (change.kind === "add-alias") return [[change.alias, undefined]];
      return "value" in change ? [[change.value, undefined]] : [];
    }),
  );
}

/** An inherited decision cannot be taken out, so it is overruled by 0, which means undecided. */
function writeDecisions(editor: RulesEditor, field: string, decisions: Decisions): void {
  const inherited = editor.inheritedField(field)?.missings ?? {};
  const { missings } = editor.field(field);
  const entries = [...decisions].map(
    ([text, entry]) => [text, entry ?? (Object.hasOwn(inherited, text) ? 0 : undefined)] as const,
  );
  const gone = entries.flatMap(([text, entry]) =>
    entry === undefined && isRecord(missings) && Object.hasOwn(missings, text) ? text : [],
  );
  const decided = entries.filter(([, entry]) => entry !== undefined);
  if (gone.length + decided.length === 0) return;
  const path = [...editor.fieldPath(field), "missings"];
  editor.apply(editor.remove(path, gone));
  editor.apply(editor.set(path, decided));
}

/** A decision follows its entry to a new id, and goes with an entry that is removed. */
function followIds(editor: RulesEditor, field: string, { movedIds }: DictionaryDraft): void {
  if (movedIds.size === 0) return;
  const { missings } = editor.field(field);
  const written = { ...editor.inheritedField(field)?.missings, ...(isRecord(missings) && missings) };
  const decisions = new Map<string, DecisionEntry | undefined>();
  for (const [text, entry] of Object.entries(written)) {
    const decision = entry === null ? undefined : decisionOf(entry as DecisionEntry);
    if (decision?.kind !== "replace" || !movedIds.has(String(decision.id))) continue;
    const id = movedIds.get(String(decision.id));
    decisions.set(text, id === undefined ? undefined : { replace: id });
  }
  writeDecisions(editor, field, decisions);
}

function entryFor(decision: Decision): DecisionEntry | undefined {
  if (decision.kind === "replace") return { replace: decision.id };
  return decision.kind === "undecided" ? undefined : { [decision.kind]: true };
}

function appendOnce(editor: JsonEditor, key: string, entry: SkippedRow | Dismissal): void {
  const isThere = [editor.valueAt([key])].flat().some((other) => printOneLine(other) === printOneLine(entry));
  if (!isThere) editor.apply(editor.append([key], [entry]));
}

function setFlavor(editor: JsonEditor, flavor: StatedFlavor): void {
  const stated = FLAVOR_KEYS.filter((key) => flavor[key] !== undefined);
  editor.apply(
    editor.set(
      ["flavor"],
      stated.map((key) => [key, flavor[key]]),
    ),
  );
}

async function changeDictionaryFile(
  file: string,
  changes: readonly DictionaryChange[],
  files: RulesFiles,
): Promise<{ edits: Edit[]; draft: DictionaryDraft }> {
  const before = await files.existing(file, files.text(file));
  const name = files.host.nameOf(file);
  const editor = isJsonPath(name) ? new JsonEditor(before, name) : undefined;
  const { draft, text } = editor
    ? { draft: changeJsonDictionary(editor, [], changes), text: editor.text }
    : changeCsvDictionary(before, name, changes);
  return { edits: editsBetween(before, text, 0), draft };
}
