/** The rules that hold a cell against other rows. Where a row is checked alone, they pass. */
import { CsvError } from "../../errors";
import { counted, formatCount, quoteValue } from "../../text/wording";
import { type Fold, folderOf } from "../cell-reading";
import type { Check } from "../checks/check";
import { numberParam, type RuleFamily } from "../laravel/definition";
import type { Comparison, RowValues, RuleFailure } from "../model";
import { fingerprint, type RelatedContext, type RowLink } from "./related-rows";

/** What else the rules file must state for each of these rules. */
export const ROW_RULE_NEEDS: ReadonlyMap<string, "groupBy" | "references"> = new Map([
  ["same_in_group", "groupBy"],
  ["exists_above", "references"],
  ["exists_in_file", "references"],
]);

export const rowRules: RuleFamily = {
  same_in_group: {
    summary: "The same text as in the first row of the group. Needs groupBy.",
    prepare: () => sameInGroup,
  },
  consecutive: {
    summary: "Rows with the same text follow each other.",
    prepare: () => consecutive,
  },
  max_repeats: {
    summary: "At most this many rows have the same text.",
    params: "limit",
    prepare([param]) {
      const limit = numberParam(param);
      if (limit < 1 || !Number.isInteger(limit)) throw new CsvError("This rule needs a whole number from 1.");
      return (column) => maxRepeats(limit, column);
    },
  },
  exists_above: {
    summary: "Names a row further up, by one of the field's references.",
    prepare: () => (column: RelatedContext) => {
      const link = column.related?.linkFrom(column.index);
      return link && reference(column, link, "above", (row, value) => link.follow(row, value) !== undefined);
    },
  },
  exists_in_file: {
    summary: "Names a row anywhere in the file, by one of the field's references.",
    prepare: () => (column: RelatedContext) => {
      const link = column.related?.linkFrom(column.index);
      link?.lookAhead();
      return link && reference(column, link, "in the file", (row, value) => link.isInFile(row, value));
    },
  },
};

/** One function for each comparison, so that a cell is remembered once however often its rule is compiled. */
const SHORT_FORMS = { exact: shortener("exact"), lowercase: shortener("lowercase"), slug: shortener("slug") };

function shortener(comparison: Comparison): Fold {
  const fold = folderOf(comparison);
  return (value) => fingerprint(fold(value));
}

function sameInGroup({ related, index, label, compareAs }: RelatedContext): Check | undefined {
  if (!related || index < 0) return undefined;
  const { group } = related;
  const shorten = SHORT_FORMS[compareAs ?? "exact"];
  const firstValue = group.cellReader(index, shorten);
  return {
    passes: (text, start, end, row) => !group.follow(row) || firstValue(row) === shorten(text.slice(start, end)),
    explain(value, row) {
      const [first, relatedRow = 0] = [firstValue(row), group.follow(row)?.row];
      const there = `row ${formatCount(relatedRow)}, the first of its group, ${first === "" ? "leaves it blank" : `has ${quoteValue(first)}`}`;
      return { message: `${label} is ${quoteValue(value)}, but ${there}.`, relatedRow };
    },
  };
}

function consecutive({ label, compareAs }: RelatedContext): Check {
  const [firstRows, sequence] = [{}, {}];
  const fold = folderOf(compareAs);
  return {
    passes(text, start, end, row) {
      const key = fold(text.slice(start, end));
      const previous = row.others?.previous(sequence, key);
      return row.earlierRowWith(firstRows, key) === undefined || previous === key;
    },
    explain(value, row) {
      const relatedRow = row.earlierRowWith(firstRows, fold(value)) ?? 0;
      const message = `${label} ${quoteValue(value)} starts in row ${formatCount(relatedRow)}, and other rows stand between.`;
      return { message, relatedRow };
    },
  };
}

function maxRepeats(limit: number, { label, compareAs }: RelatedContext): Check {
  const owner = {};
  const fold = folderOf(compareAs);
  const lastAllowed = (value: string, row: RowValues): number | undefined =>
    row.others?.nthRow(owner, fold(value), limit);
  return {
    passes: (text, start, end, row) => lastAllowed(text.slice(start, end), row) === undefined,
    explain(value, row) {
      const relatedRow = lastAllowed(value, row) ?? 0;
      const reached = `${quoteValue(value)} reached that in row ${formatCount(relatedRow)}`;
      return { message: `${label} may be the same in ${counted(limit, "row")} at most, and ${reached}.`, relatedRow };
    },
  };
}

function reference(
  { label }: RelatedContext,
  link: RowLink,
  where: string,
  exists: (row: RowValues, value: string) => boolean,
): Check {
  const lack = link.targets.length > 0 ? `no row ${where} has` : "the file has no column for";
  return {
    passes: (text, start, end, row) => !row.others || exists(row, text.slice(start, end)),
    explain: (value): RuleFailure => ({ message: `${label} names ${quoteValue(value)}, which ${lack}.` }),
  };
}
