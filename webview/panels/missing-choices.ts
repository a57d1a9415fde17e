/** Holds what the user has decided about the missing values, until it is written to the file or the rules. */
import type { MissingAction, MissingChoice, MissingField, MissingValueView } from "../../src/core/table/protocol";
import { counted, quoteValue } from "../../src/core/text/wording";
import type { Option } from "../controls/option-list";
import type { PickerOptions } from "../controls/picker";
import { ask, persistedSignal } from "../host/connection";
import { change, settled } from "../state/changes";
import { showMessage } from "../state/status";
import { table } from "../state/table";

/** By field and text. Null is "Leave as it is". */
const picked = persistedSignal<Readonly<Record<string, MissingAction | null>>>("picked", {});

/** Carried out in the file, and so gone from the list, but still worth remembering for the next file. */
export const unremembered = persistedSignal<readonly MissingChoice[]>("unremembered", []);

const keyFor = (field: string, text: string): string => JSON.stringify([field, text]);

/** The user's choice, else the rules', else the best suggestion. */
export function decisionOn(
  field: string,
  { text, decision, suggestions: [best] }: MissingValueView,
): MissingAction | null {
  const own = picked.value[keyFor(field, text)];
  if (own !== undefined) return own;
  return decision ?? (best === undefined ? null : { kind: "replace", value: best });
}

/** Nobody has chosen it yet: it is only the best suggestion. */
export const isGuess = (field: string, { text, decision, suggestions }: MissingValueView): boolean =>
  picked.value[keyFor(field, text)] === undefined && !decision && suggestions.length > 0;

const OTHERS = {
  ignore: { title: "Ignore", icon: "circle-slash" },
  add: { title: "Add to dictionary", icon: "add" },
  remove: { title: "Remove", icon: "trash" },
} as const;

export function describeDecision(decision: MissingAction | null): { title: string; icon: string } {
  if (!decision) return { title: "Leave as it is", icon: "dash" };
  return decision.kind === "replace" ? { title: decision.value, icon: "arrow-right" } : OTHERS[decision.kind];
}

export function decisionChoice(field: string, { text, suggestions }: MissingValueView): PickerOptions {
  const optionFor = (decision: MissingAction | null, detail?: string): Option => ({
    ...describeDecision(decision),
    detail,
    choose: () => (picked.value = { ...picked.value, [keyFor(field, text)]: decision }),
  });
  const replacing = (value: string): Option =>
    optionFor({ kind: "replace", value }, suggestions.includes(value) ? "suggested" : undefined);
  const others = [
    optionFor({ kind: "ignore" }),
    optionFor({ kind: "add" }),
    optionFor({ kind: "remove" }),
    optionFor(null),
  ];

  async function search(typed: string): Promise<Option[]> {
    const values = await ask("searchDictionary", { field, text: typed });
    if (typed === "") {
      return [
        ...suggestions.map(replacing),
        ...others,
        ...values.filter((value) => !suggestions.includes(value)).map(replacing),
      ];
    }
    const begins = ({ title }: Option): boolean => title.toLowerCase().startsWith(typed.toLowerCase());
    const found = [...values.map(replacing), ...others.filter(begins)];
    return [...found.filter(begins), ...found.filter((option) => !begins(option))];
  }
  return { label: `What to do with ${quoteValue(text)}`, search };
}

export function choicesIn(fields: readonly MissingField[]): MissingChoice[] {
  return fields.flatMap(({ field: { name }, values }) =>
    values.flatMap((value) => {
      const decision = decisionOn(name, value);
      return decision ? [{ field: name, text: value.text, decision }] : [];
    }),
  );
}

/** Of two choices on one value, the later wins. */
function merged(...choices: readonly MissingChoice[]): MissingChoice[] {
  return [...new Map(choices.map((choice) => [keyFor(choice.field, choice.text), choice])).values()];
}

export async function replaceInFile(choices: readonly MissingChoice[]): Promise<void> {
  const { count } = await change("replaceMissing", { choices });
  const inFile = choices.filter(({ decision: { kind } }) => kind === "replace" || kind === "remove");
  unremembered.value = merged(...unremembered.value, ...inFile);
  showMessage(`Changed ${counted(count, "value")} in the file.`);
}

export async function remember(listed: readonly MissingChoice[]): Promise<void> {
  const choices = merged(...unremembered.value, ...listed);
  await settled();
  await ask("rememberMissing", { choices });
  unremembered.value = [];
  picked.value = Object.fromEntries(Object.entries(picked.value).filter(([, decision]) => decision === null));
  showMessage(`Remembered ${counted(choices.length, "choice")} in ${table.value.rulesFile ?? "the rules"}.`);
}
