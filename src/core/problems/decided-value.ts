/**
 * `replaced-value` and `removed-value`: the rules' `missings` have decided what becomes of a token. Carrying that out
 * is safe.
 */
import { removeToken, replaceToken } from "../edits/cell-edits";
import type { Param } from "../rules/dictionary";
import type { ListRules } from "../rules/model";
import { meaningOf, type Token } from "../rules/tokens";
import { quoteValue } from "../text/wording";
import type { Finding } from "./finding";
import { offerEdit } from "./fix";
import { locate } from "./places";

export function findDecidedValue(list: ListRules, index: number, token: Token): Finding | undefined {
  const { decision, param, text } = token;
  if (decision?.kind === "remove") return removedValue(list, index, token);
  const isReplaced = decision?.kind === "replace" && param && String(param.value) !== text;
  return isReplaced ? replacedValue(list, index, token, param) : undefined;
}

function replacedValue(list: ListRules, index: number, token: Token, param: Param): Finding {
  const value = String(param.value);
  return {
    code: "replaced-value",
    severity: "info",
    index,
    token,
    describe: ({ row }) => ({
      message: `The rules replace ${quoteValue(token.text)} with ${quoteValue(value)}.`,
      span: locate(row, index, token).span,
      text: token.text,
      suggestions: [value],
      fixes() {
        // Once written, the value may itself be replaced, or match another entry.
        const confidence = meaningOf(value, list).param === param ? "safe" : "possible";
        return offerEdit(`Replace with ${quoteValue(value)}`, confidence, () =>
          replaceToken(row, index, token, value, list),
        );
      },
    }),
  };
}

function removedValue(list: ListRules, index: number, token: Token): Finding {
  return {
    code: "removed-value",
    severity: "info",
    index,
    token,
    describe: ({ row }) => ({
      message: `The rules remove ${quoteValue(token.text)}.`,
      span: locate(row, index, token).span,
      text: token.text,
      fixes: () => offerEdit(`Remove ${quoteValue(token.text)}`, "safe", () => removeToken(row, index, token, list)),
    }),
  };
}
