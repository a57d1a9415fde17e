/**
 * `unknown-value`: a token is not in its field's dictionary. It is fixed in the file or in the rules, and never
 * unasked.
 */
import { removeToken, replaceToken } from "../edits/cell-edits";
import type { Param } from "../rules/dictionary";
import type { Field, ListRules } from "../rules/model";
import type { Token } from "../rules/tokens";
import { formatCount, makeVisible, quoteValue } from "../text/wording";
import { escapeItem, splitList } from "../values/list";
import type { Description, Finding, RowContext, Severity } from "./finding";
import { editFix, type Fix, type FixContext, offerEdit } from "./fix";
import { locate } from "./places";

export function findUnknownValue(field: Field, list: ListRules, index: number, token: Token): Finding | undefined {
  return token.state === "not-found" ? new Unknown(field, list, index, token) : undefined;
}

/** A class, since one list may have a million, and a closure for each would take far more memory. */
class Unknown implements Finding {
  readonly code = "unknown-value";
  readonly severity: Severity;

  constructor(
    readonly rules: Field,
    readonly list: ListRules,
    readonly index: number,
    readonly token: Token,
  ) {
    this.severity = list.unknown ?? "error";
  }

  describe(rowContext: RowContext): Description {
    const { rules, list, index, token } = this;
    const likely = list.dictionary?.suggest(token.text) ?? [];
    const suggestions = likely.map(({ value }) => String(value));
    const question = suggestions[0] === undefined ? "" : ` Did you mean ${quoteValue(suggestions[0])}?`;
    return {
      message: `${quoteValue(token.text)} is not a known ${makeVisible(rules.name)}.${question}`,
      span: locate(rowContext.row, index, token).span,
      text: token.text,
      suggestions,
      fixes: (context) => [
        ...fixesInFile(rowContext, this, suggestions, context),
        ...(rowContext.layout.rules.isTableSchema ? [] : fixesInRules(this, likely[0])),
      ],
    };
  }
}

function fixesInFile(
  { row }: RowContext,
  unknown: Unknown,
  suggestions: readonly string[],
  context: FixContext,
): Fix[] {
  const { list, index, token } = unknown;
  const choices = list.dictionary?.params ?? [];
  // A value that holds a delimiter may be read as several tokens, which are unknown again.
  const isOneToken = (value: string): boolean => splitList(escapeItem(value, list), list).length === 1;
  const fixes: Fix[] = suggestions.flatMap((value, nth) =>
    offerEdit(`Replace with ${quoteValue(value)}`, nth === 0 && isOneToken(value) ? "likely" : "possible", () =>
      replaceToken(row, index, token, value, list),
    ),
  );
  fixes.push(...replaceAll(unknown, suggestions[0], context));
  if (choices.length > 0) {
    const choose = ({ value }: Param): Fix =>
      editFix(
        `Replace with ${quoteValue(String(value))}`,
        "possible",
        replaceToken(row, index, token, String(value), list),
      );
    fixes.push({ kind: "choose", title: "Choose from the dictionary…", choices, choose });
  }
  return [
    ...fixes,
    ...offerEdit(`Remove ${quoteValue(token.text)}`, "possible", () => removeToken(row, index, token, list)),
  ];
}

function replaceAll({ list, index, token: { text } }: Unknown, best: string | undefined, context: FixContext): Fix[] {
  if (!context.countLike) return [];
  const count = context.countLike(index, text);
  if (count === 1) return [];
  const opening = `Replace all ${count === undefined ? "" : `${formatCount(count)} `}${quoteValue(text)} in this column with`;
  const withValue = (value: string): Fix => ({
    kind: "replace-all",
    title: `${opening} ${quoteValue(value)}`,
    replacement: { index, text, value },
  });
  if (best !== undefined) return [withValue(best)];
  return withChoice(`${opening}…`, list, ({ value }) => withValue(String(value)));
}

function fixesInRules({ rules: { name: field }, list, token: { text } }: Unknown, best: Param | undefined): Fix[] {
  const always = ({ id, value }: Param): Fix => ({
    kind: "rules",
    title: `Always replace ${quoteValue(text)} with ${quoteValue(String(value))}`,
    change: { kind: "decide", field, text, decision: { kind: "replace", id } },
  });
  const alias = ({ id, value }: Param): Fix => ({
    kind: "rules",
    title: `Add ${quoteValue(text)} as an alias of ${quoteValue(String(value))}`,
    change: { kind: "add-alias", field, id, alias: text },
  });
  return [
    ...(best ? [always(best)] : withChoice(`Always replace ${quoteValue(text)} with…`, list, always)),
    {
      kind: "rules",
      title: `Ignore ${quoteValue(text)}`,
      change: { kind: "decide", field, text, decision: { kind: "ignore" } },
    },
    ...(best ? [alias(best)] : withChoice(`Add ${quoteValue(text)} as an alias of…`, list, alias)),
    {
      kind: "rules",
      title: `Add ${quoteValue(text)} to the dictionary`,
      change: { kind: "add-param", field, value: text },
    },
  ];
}

function withChoice(title: string, { dictionary }: ListRules, choose: (choice: Param) => Fix): Fix[] {
  return dictionary?.params.length ? [{ kind: "choose", title, choices: dictionary.params, choose }] : [];
}
