/** Turns merges and tidying steps into changes to the rules, so that `fix` repeats them on later files. */
import type { CsvDocument } from "../../document/csv-document";
import { CsvError } from "../../errors";
import type { Layout } from "../../layout/layout";
import { type FieldKeys, newFieldFor, newFieldName, type RulesChange } from "../../rules/change";
import { isCaseStep } from "../../rules/clean";
import type { Dictionary } from "../../rules/dictionary";
import type { CleanStep, ListRules } from "../../rules/model";
import { trimEdges } from "../../text/characters";
import type { CleanUpOf, Merge } from "../clean-up-protocol";
import type { Work } from "../work";
import type { Rows } from "./plan";
import { listOf, replacementsOf } from "./values";

export function* changesToRemember(rows: Rows, action: CleanUpOf<"merge" | "tidy">): Work<RulesChange[]> {
  const { document } = rows;
  const fields = new FieldWriter(document.layout);
  if (action.kind === "merge") yield* rememberMerges(document, rows.indexOf(action.column), action, fields);
  else {
    for (const index of rows.indexesOf(action.columns)) {
      const list = yield* listOf(document, index, action.steps.includes("canonical"));
      const steps = action.steps.filter((step) => list !== undefined || step !== "canonical");
      const clean = withSteps(document.layout.fields[index]?.clean ?? [], steps);
      if (steps.length > 0) fields.set(index, { clean }, list);
    }
  }
  return fields.changes;
}

function* rememberMerges(document: CsvDocument, index: number, action: CleanUpOf<"merge">, fields: FieldWriter): Work {
  const field = document.layout.fields[index];
  const list = yield* listOf(document, index, action.byItem);
  const dictionary = list?.dictionary;
  const plain: Merge[] = [];
  for (const merge of action.merges) {
    const decisions = field && dictionary && decisionsFor(merge, field.name, dictionary);
    if (decisions) fields.changes.push(...decisions);
    else plain.push(merge);
    if (field && dictionary && !dictionary.find(merge.to))
      fields.changes.push({ kind: "add-param", field: field.name, value: merge.to });
  }
  if (plain.length === 0) return;
  // The rules match a cell without its outer spaces. Only the step `trim` removes those.
  const trimmed = plain.map(({ from, to }) => ({ from: from.map(trimEdges), to: trimEdges(to) }));
  const needsTrim = plain.some(({ from, to }) => to === trimEdges(to) && from.some((text) => text !== trimEdges(text)));
  const added = replacementsOf(trimmed);
  const targets = new Set(trimmed.map(({ to }) => to));
  // An earlier merge follows its value into the new one, unless that would undo the new one.
  const earlier = [...(field?.replace ?? [])]
    .filter(([text]) => !targets.has(text))
    .map(([text, value]) => [text, added.get(value) ?? value] as const);
  const replace = [...earlier, ...added];
  const keys = {
    replace: replace.length > 0 ? Object.fromEntries(replace) : undefined,
    ...(needsTrim && { clean: withSteps(field?.clean ?? [], ["trim"]) }),
  };
  fields.set(index, keys, list);
}

/** Where the dictionary has the spelling, a merge is the same decision as one made among the unknown values. */
function decisionsFor({ from, to }: Merge, field: string, dictionary: Dictionary): RulesChange[] | undefined {
  const param = dictionary.find(to);
  if (!param || String(param.value) !== to) return undefined;
  const decision = { kind: "replace", id: param.id } as const;
  return from.map((text) => ({
    kind: "decide",
    field,
    text,
    decision: text === to ? { kind: "undecided" } : decision,
  }));
}

/** A new step for letter case takes the place of the old one. */
function withSteps(old: readonly CleanStep[], steps: readonly CleanStep[]): CleanStep[] {
  const kept = old.filter((step) => !steps.includes(step) && !(isCaseStep(step) && steps.some(isCaseStep)));
  return [...kept, ...steps];
}

/** Sets keys of the fields of columns, and makes the fields that are missing. */
class FieldWriter {
  readonly changes: RulesChange[] = [];
  private readonly made = new Map<number, string>();

  constructor(private readonly layout: Layout) {}

  /** `list` is how the action split the cells, which the rules must then say too. */
  set(index: number, keys: FieldKeys, list: ListRules | undefined): void {
    const { layout } = this;
    const field = layout.fields[index];
    const isNewList = list !== undefined && !field?.list;
    if (isNewList && field?.rules.length) {
      throw new CsvError(
        `The rules check ${layout.labelOf(index)} as one text. Make it a list in the Rules panel, then remember this.`,
      );
    }
    const asList = isNewList && { type: "param" as const, delimiters: list.delimiters, escape: list.escape };
    // A field that only tidies must not end the search for suspects.
    const suspects = !field && { suspects: layout.undeclaredIndexes.includes(index) || undefined };
    const name = field?.name ?? this.makeField(index);
    this.changes.push({ kind: "set-field", field: name, keys: { ...suspects, ...asList, ...keys } });
  }

  private makeField(index: number): string {
    const { layout, made } = this;
    const taken = new Set([...layout.rules.fields.map(({ name }) => name), ...made.values()]);
    const field = newFieldName(layout.headers, index, taken);
    const assignment = newFieldFor(layout, index);
    this.changes.push({ ...assignment, field, order: assignment.order.map((name, at) => made.get(at) ?? name) });
    made.set(index, field);
    return field;
  }
}
