/** What the user has chosen in the Clean Up panel, and the request that it stands for. It outlives the panel. */
import { computed, signal } from "@preact/signals";
import type { ClusterMethod } from "../../../src/core/clean-up/clusters";
import type { DateOrder } from "../../../src/core/clean-up/dates";
import type { CleanStep } from "../../../src/core/rules/model";
import type { CleanUp, Merge } from "../../../src/core/table/clean-up-protocol";
import type { DecimalMark } from "../../../src/core/values/number";
import { cleanUpColumns } from "../../commands/clean-up";
import { table } from "../../state/table";

export const ACTION_TITLES: Readonly<Record<CleanUp["kind"], string>> = {
  merge: "Merge similar values",
  tidy: "Tidy spaces, case and lists",
  duplicates: "Remove duplicate rows",
  "blank-rows": "Remove blank rows",
  fill: "Fill empty cells",
  split: "Split a column",
  join: "Join columns",
  dates: "Rewrite dates",
  numbers: "Rewrite numbers",
};

/** By how they write one number. */
export const NOTATIONS = {
  "1234.5": { decimal: ".", group: "" },
  "1234,5": { decimal: ",", group: "" },
  "1,234.5": { decimal: ".", group: "," },
  "1.234,5": { decimal: ",", group: "." },
  "1 234,5": { decimal: ",", group: " " },
  "1'234.5": { decimal: ".", group: "'" },
} as const;

const DEFAULTS = {
  kind: "merge" as CleanUp["kind"],
  rows: "shown" as "shown" | "all",
  method: "fingerprint" as ClusterMethod,
  byItem: true,
  trim: true,
  collapse: true,
  letterCase: "keep" as "keep" | "lower" | "upper" | "title",
  canonical: false,
  compare: "rows" as "rows" | "columns",
  keep: "first" as "first" | "last",
  isLoose: false,
  fillWith: "text" as "text" | "above",
  fillText: "",
  splitAt: " ",
  maxParts: "",
  joinWith: " ",
  joinedHeader: "",
  isReversed: false,
  keepsOriginal: false,
  dateFormat: "Y-m-d",
  mayDrop: false,
  notation: "1234.5" as keyof typeof NOTATIONS,
  places: "",
  mayRound: false,
  isBare: false,
};

export type Choices = typeof DEFAULTS;

export const choices = signal(DEFAULTS);

export function choose(changes: Partial<Choices>): void {
  choices.value = { ...choices.value, ...changes };
}

/** Those that the table still has. Actions on one column take the first. */
export const chosenColumns = computed(() => cleanUpColumns.value.filter((each) => each <= table.value.columns.length));
export const chosenColumn = computed(() => chosenColumns.value[0] ?? 1);

interface Reading {
  readonly order: DateOrder | "open";
  readonly mark: DecimalMark | "open";
}

const OPEN: Reading = { order: "open", mark: "open" };
const answer = signal({ about: "", reading: OPEN });
const subject = computed(() => `${chosenColumn.value} ${table.value.version}`);

/** How the cells are to be read. That holds for one column as it is now: once rewritten, it may have another order. */
export const reading = computed(() => (answer.value.about === subject.value ? answer.value.reading : OPEN));

export function chooseReading(changes: Partial<Reading>): void {
  answer.value = { about: subject.value, reading: { ...reading.value, ...changes } };
}

/** The request, or a sentence that says what it still lacks. */
export function actionFor(merges: readonly Merge[]): CleanUp | string {
  const chosen = choices.value;
  const { kind, keepsOriginal } = chosen;
  const [column, columns] = [chosenColumn.value, chosenColumns.value];
  const lacksColumns = columns.length === 0 ? "Tick at least one column." : undefined;
  switch (kind) {
    case "merge":
      if (merges.some(({ to }) => to.trim() === "")) return "Type a new spelling for each ticked group.";
      return merges.length > 0 ? { kind, column, byItem: chosen.byItem, merges } : "Tick the groups to merge.";
    case "tidy": {
      const steps = stepsIn(chosen);
      return lacksColumns ?? (steps.length > 0 ? { kind, columns, steps } : "Choose at least one step.");
    }
    case "duplicates": {
      const whole = { kind, columns: null, keep: chosen.keep, isLoose: chosen.isLoose };
      return chosen.compare === "rows" ? whole : (lacksColumns ?? { ...whole, columns });
    }
    case "blank-rows":
      return { kind };
    case "fill": {
      const value = chosen.fillWith === "above" ? null : chosen.fillText;
      return lacksColumns ?? (value === "" ? "Type the text to fill in." : { kind, columns, value });
    }
    case "split": {
      const maxParts = countIn(chosen.maxParts, 2, 100);
      if (maxParts === undefined) return "The number of parts must be from 2 to 100.";
      const separator = chosen.splitAt;
      return separator === ""
        ? "Type the text at which to split."
        : { kind, column, separator, maxParts, keepsOriginal };
    }
    case "join": {
      if (columns.length < 2) return "Tick at least two columns.";
      const ordered = chosen.isReversed ? columns.toReversed() : columns;
      return { kind, columns: ordered, separator: chosen.joinWith, header: chosen.joinedHeader, keepsOriginal };
    }
    case "dates": {
      const { order } = reading.value;
      if (chosen.dateFormat === "") return "Type a format, such as Y-m-d.";
      return {
        kind,
        column,
        format: chosen.dateFormat,
        order: order === "open" ? null : order,
        mayDrop: chosen.mayDrop,
      };
    }
    case "numbers": {
      const { mayRound, isBare, notation } = chosen;
      const { mark } = reading.value;
      const places = countIn(chosen.places, 0, 20);
      if (places === undefined) return "The number of decimal places must be from 0 to 20.";
      return { kind, column, from: mark === "open" ? null : mark, ...NOTATIONS[notation], places, mayRound, isBare };
    }
  }
}

function stepsIn(chosen: Choices): CleanStep[] {
  const steps: CleanStep[] = (["trim", "collapse", "canonical"] as const).filter((step) => chosen[step]);
  return chosen.letterCase === "keep" ? steps : [...steps, chosen.letterCase];
}

/** Null for an empty field, and undefined for what is no whole number in the range. */
function countIn(typed: string, min: number, max: number): number | null | undefined {
  if (typed.trim() === "") return null;
  const count = Number(typed);
  return Number.isInteger(count) && count >= min && count <= max ? count : undefined;
}
