/** Says what each problem code means and what to do about it, for reports that are read away from the manual. */
import { RULES } from "../../core/rules/laravel/rule-string";

export interface CodeDescription {
  readonly title: string;
  readonly meaning: string;
  readonly advice: string;
}

const QUICK_FIXES =
  'The CSV Drawer extension offers the fixes that there are, and "csv-drawer fix" applies the safe ones.';

/** What is wrong, and what mends it, for each code that is not the name of a rule. */
const PROBLEMS = new Map<string, readonly [meaning: string, remedy: string]>(
  Object.entries({
    "unknown-value": ["A value is not in its field's dictionary.", "Correct it, or add it to the dictionary."],
    "replaced-value": ["The rules replace this value with another.", "Write the replacement."],
    "removed-value": ["The rules remove this value.", "Delete it."],
    "untidy-value": ["A clean-up step in the rules would change this cell.", "Write the tidy value."],
    "suspect-value": ["A value is unlike the others in its column. This is a guess.", "Correct it if it is wrong."],
    "column-count": ["A row has more or fewer cells than the header.", "Look for a lost or unquoted delimiter."],
    "merge-conflict": ["The file holds one of Git's conflict markers.", "Resolve the conflict."],
    "unclosed-quote": ["A cell opens with a quote that nothing closes.", "Close the quote, or remove it."],
    "stray-quote": ["A quote stands in a cell without being escaped.", "Quote the cell, and double the quote."],
    "swallowed-rows": ["A quoted cell holds lines that look like rows.", "Close the quote where the cell ends."],
    "lone-cr": ["A row ends in a CR alone, unlike the others.", "End it as the others end."],
    "blank-row": ["A row holds nothing but delimiters and spaces.", "Delete it."],
    "duplicate-row": ["A row is an exact copy of an earlier one.", "Delete it unless it is meant."],
    "passed-over": [
      "Rows were taken for titles, comments or a footer, and not checked.",
      "State the flavor in the rules.",
    ],
    "non-data-row": ["A row looks like totals, units or a further header.", "Delete it, or add it to skipRows."],
    "missing-column": ["A required field has no column.", "Add the column, or add its header to the field."],
    "file-size": ["The file is larger than its importer takes.", "Split it into several files."],
    "changed-column": ["A column is renamed, gone or new.", "Add its header to the rules, or mend the file."],
    "duplicate-header": ["Two columns have the same header.", "Rename one of them."],
    "empty-header": ["A column has no header.", "Name it."],
    "extra-column": ["The schema has no field for a column.", "Remove the column, or add a field for it."],
    "column-order": ["The columns are not in the order of the schema's fields.", "Move the column."],
    "primary-key": ["A row's primary key is blank, or repeats an earlier row's.", "Give the row a key of its own."],
    "unique-key": ["A row's unique key repeats an earlier row's.", "Change or delete one of the rows."],
    "foreign-key": ["A key is not in the table that it refers to.", "Correct it, or add it to that table."],
    "rules-available": ["No rules apply, but some would fit the file's columns.", "Name them with --rules."],
    "missing-result": ["A workbook's formula has no stored result.", "Open the workbook in a spreadsheet and save it."],
    "formatted-zeros": ["A number's leading zeros are only its format in the workbook.", "Store it as text."],
    "hidden-rows": ["A sheet has hidden rows, which were read too.", "Delete them unless they are meant."],
    "hidden-columns": ["A sheet has hidden columns, which were read too.", "Delete them unless they are meant."],
    "hidden-sheets": ["A workbook has hidden sheets.", "Name the sheet to check with --sheet."],
    encoding: ["The file's encoding is a guess, or some bytes are not valid in it.", "State it with --encoding."],
  } as const),
);

export function describeCode(code: string): CodeDescription {
  const [meaning, remedy] = PROBLEMS.get(code) ?? [];
  if (meaning !== undefined) return { title: meaning.replace(/\..*/, ""), meaning, advice: `${remedy} ${QUICK_FIXES}` };
  const summary = RULES.get(code)?.summary;
  return {
    title: `The data breaks the rule "${code}"`,
    meaning: `The rules or the Table Schema ask for "${code}", and the data does not meet that.${summary ? ` In a rules file: ${summary}` : ""}`,
    advice: `Correct the data as the message says, or change the rule. ${QUICK_FIXES}`,
  };
}
