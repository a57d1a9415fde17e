/**
 * The messages of the Rules panel, a part of `protocol.ts`. The page keeps what the user has changed as a draft, and
 * sends all of it with each request; nothing is written before `saveField`.
 */
import type { Check, FieldForm } from "../rules-edits/form-model";
import type { DictionaryChange } from "../rules/change";
import type { ParamId } from "../rules/dictionary";
import type { ProblemView } from "./view-model";

/** `forget` takes back the decision on a text. */
export type DictionaryEdit = DictionaryChange | { readonly kind: "forget"; readonly text: string };

export interface FieldDraft {
  /** Only what was changed, so that the rest follows the rules file. */
  readonly form: Partial<FieldForm>;
  readonly dictionary: readonly DictionaryEdit[];
}

export interface SavedField {
  readonly form: FieldForm;
  /** The rules that the form has no place for. They stay as they are. */
  readonly others: readonly string[];
  /** How many checks the field has under `checks` and `references`, which stay too. */
  readonly checks: number;
  /** The base name of the file that a change goes to. */
  readonly rulesFile: string;
  /** What `extends` names, if the field comes from there. */
  readonly inheritedFrom: string | null;
  /** The format that the column's dates seem to have. */
  readonly likelyDateFormat: string | null;
  /** As the form writes them. Empty unless the cells seem to be lists. */
  readonly likelyDelimiters: string;
}

export interface Failures {
  readonly errors: number;
  readonly warnings: number;
}

/** What the check would say of a column, were the draft saved. Its counts are of cells. */
export interface FieldTrial extends Failures {
  readonly cells: number;
  /** False if only the first rows were checked. */
  readonly isComplete: boolean;
  readonly byCheck: Readonly<Partial<Record<Check, number>>>;
  /** The first few. */
  readonly examples: readonly (ProblemView & { readonly row: number })[];
  /** Whether saving would change any file. */
  readonly isChanged: boolean;
  /** Mistakes in the rules that are harmless enough to save. Any other fails the request. */
  readonly cautions: readonly string[];
}

export interface DictionaryEntry {
  readonly id: ParamId;
  readonly value: string;
  readonly aliases: readonly string[];
}

export interface RememberedDecision {
  readonly text: string;
  readonly kind: "replace" | "ignore" | "remove";
  /** The replacement; null if there is none, or the dictionary lacks it. */
  readonly value: string | null;
}

/** At most `limit` of the `matching` items, which are among `total`. */
export interface Listing<Item> {
  readonly items: readonly Item[];
  readonly matching: number;
  readonly total: number;
}

export interface DictionaryPage {
  readonly entries: Listing<DictionaryEntry>;
  readonly decisions: Listing<RememberedDecision>;
  /** Whether the sought text is itself a value or an alias. */
  readonly isKnown: boolean;
}

interface Drafted {
  readonly column: number;
  readonly draft: FieldDraft;
}

export interface RuleRequests {
  /** A column without a field gives an empty form. Fails, with the reason, where the rules cannot be edited. */
  readField: { params: { column: number }; result: SavedField };
  /** Without `wholeFile` it checks only the first rows, and cancels a trial of the whole file that is running. */
  tryField: { params: Drafted & { wholeFile: boolean }; result: FieldTrial };
  /** The entries and decisions that hold `text`, as the draft leaves them. Fails if an edit cannot be made. */
  readDictionary: { params: Drafted & { text: string; limit: number }; result: DictionaryPage };
  /** The column's distinct values, or the items of its lists, without the `suspects` that look like slips. */
  readAllowable: {
    params: { column: number; delimiters: string };
    result: { values: readonly string[]; suspects: number };
  };
  /** Gives the base names of the files that were written. */
  saveField: { params: Drafted & { version: number }; result: readonly string[] };
}
