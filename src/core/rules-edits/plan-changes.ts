/** Turns `RulesChange`s into edits of the rules file and its dictionaries. It writes nothing: the caller does. */
import { type Edit, editsBetween } from "../edits/edit";
import type { RulesChange } from "../rules/change";
import type { DecisionEntry, FlavorEntry } from "../rules/file/schema";
import { descriptorKind, RULES_SUFFIX } from "../rules/json/descriptor-kind";
import { fileBeside } from "../rules/load/find-rules";
import { isJsonPath } from "../rules/load/linked-files";
import { RulesFiles, type RulesHost } from "../rules/load/rules-files";
import type { Decision, Dismissal, SkippedRow } from "../rules/model";
import type { StatedFlavor } from "../syntax/flavor";
import { type Addition, addToCsvDictionary, addToJsonDictionary } from "./dictionary";
import { assignColumn, fieldPath } from "./fields";
import { JsonEditor } from "./json-editor";
import { printOneLine } from "./print-json";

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

/** The edits that carry out the changes, file by file. Throws a `CsvError`, and so changes nothing, if one cannot be made. */
export async function planChanges(
  changes: readonly RulesChange[],
  target: ChangeTarget,
  host: RulesHost,
): Promise<FileChange[]> {
  const files = new RulesFiles(host);
  const file = target.rulesFile ?? fileBeside(target.csvFile, RULES_SUFFIX, host);
  const before = await files.text(file);
  const editor = new JsonEditor(before ?? "", host.nameOf(file));
  if (descriptorKind(editor.source.value, host.nameOf(file)) !== "rules") {
    throw editor.refusal("It is a Table Schema, and only a rules file can remember this.");
  }
  const unchanged = editor.text;
  for (const change of changes) {
    if (change.kind === "skip-row") appendOnce(editor, "skipRows", change.row);
    else if (change.kind === "dismiss") appendOnce(editor, "dismissed", change.dismissal);
    else if (change.kind === "set-flavor") setFlavor(editor, change.flavor);
    else if (change.kind === "assign-column") assignColumn(editor, change);
  }

  const dictionaryFiles = new Map<string, Addition[]>();
  for (const [field, own] of byField(changes)) {
    writeDecisions(editor, field, own);
    const additions = own.filter((change) => change.kind !== "decide");
    if (additions.length === 0) continue;
    const path = [...fieldPath(editor, field), "params"];
    const params = editor.valueAt(path);
    const location = typeof params === "string" ? files.beside(file, params) : undefined;
    if (location === undefined) addToJsonDictionary(editor, path, additions);
    else dictionaryFiles.set(location, [...(dictionaryFiles.get(location) ?? []), ...additions]);
  }

  const edits = editor.text === unchanged ? [] : editsBetween(before ?? "", editor.text, 0);
  const others = await Promise.all(
    [...dictionaryFiles].map(([location, additions]) => changeDictionary(location, additions, files)),
  );
  return [{ file, isNew: before === undefined, edits }, ...others].filter((change) => change.edits.length > 0);
}

type FieldChange = Addition | Extract<RulesChange, { kind: "decide" }>;

/** Each field's changes are made together, or a long list of them would parse a large file again and again. */
function byField(changes: readonly RulesChange[]): Map<string, FieldChange[]> {
  const groups = new Map<string, FieldChange[]>();
  for (const change of changes) {
    if (change.kind !== "decide" && change.kind !== "add-alias" && change.kind !== "add-param") continue;
    const group = groups.get(change.field) ?? [];
    groups.set(change.field, group);
    group.push(change);
  }
  return groups;
}

/** A text that joins the dictionary loses its decision, which would otherwise go on overruling it. */
function writeDecisions(editor: JsonEditor, field: string, changes: readonly FieldChange[]): void {
  const path = [...fieldPath(editor, field), "missings"];
  const entries = new Map(
    changes.map((change): [string, DecisionEntry | undefined] => {
      if (change.kind === "decide") return [change.text, entryFor(change.decision)];
      return [change.kind === "add-alias" ? change.alias : change.value, undefined];
    }),
  );
  for (const [text, entry] of entries) if (entry === undefined) editor.apply(editor.remove([...path, text]));
  const decided = [...entries].filter(([, entry]) => entry !== undefined);
  if (decided.length > 0) editor.apply(editor.set(path, decided));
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

async function changeDictionary(file: string, additions: readonly Addition[], files: RulesFiles): Promise<FileChange> {
  const before = await files.existing(file, files.text(file));
  const name = files.host.nameOf(file);
  const editor = isJsonPath(name) ? new JsonEditor(before, name) : undefined;
  if (editor) addToJsonDictionary(editor, [], additions);
  return {
    file,
    isNew: false,
    edits: editsBetween(before, editor?.text ?? addToCsvDictionary(before, name, additions), 0),
  };
}
