/**
 * `replaced-value` and `removed-value`: the rules' `missings` have decided what becomes of a token. Carrying that out
 * is safe.
 */
import { removeToken, replaceToken } from "../edits/cell-edits";
import type { Param } from "../rules/dictionary";
import type { ListRules } from "../rules/model";
import { meaningOf, type Token } from "../rules/tokens";
import { quoteValue } from "../text/wording";
import type { Description, Finding, RowContext } from "./finding";
import { offerEdit } from "./fix";
import { locate } from "./places";

export function findDecidedValue(list: ListRules, index: number, token: Token): Finding | undefined {
  const { decision, param, text } = token;
  if (decision?.kind === "remove") return new RemovedValue(list, index, token);
  const isReplaced = decision?.kind === "replace" && param && String(param.value) !== text;
  return isReplaced ? new ReplacedValue(list, index, token, param) : undefined;
}

// One list may have a million of these. An instance takes far less memory than an object with a closure.
class ReplacedValue implements Finding {
  readonly code = "replaced-value";
  readonly severity = "info";

  constructor(
    private readonly list: ListRules,
    readonly index: number,
    readonly token: Token,
    private readonly param: Param,
  ) {}

  describe({ row }: RowContext): Description {
    const { list, index, token, param } = this;
    const value = String(param.value);
    return {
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
    };
  }
}

class RemovedValue implements Finding {
  readonly code = "removed-value";
  readonly severity = "info";

  constructor(
    private readonly list: ListRules,
    readonly index: number,
    readonly token: Token,
  ) {}

  describe({ row }: RowContext): Description {
    const { list, index, token } = this;
    return {
      message: `The rules remove ${quoteValue(token.text)}.`,
      span: locate(row, index, token).span,
      text: token.text,
      fixes: () => offerEdit(`Remove ${quoteValue(token.text)}`, "safe", () => removeToken(row, index, token, list)),
    };
  }
}
