/** Parses JSON with comments, with a limit on its depth. After a syntax error it still gives what it could read. */
import { type JSONVisitor, printParseErrorCode, visit } from "jsonc-parser";
import { CsvError } from "../../errors";
import { MAX_RULES_DEPTH } from "../../limits";
import type { Span } from "../../text/span";

/** Why a text is not JSON, or is past a limit. */
export interface ParseError extends Span {
  readonly message: string;
}

export interface ParsedJson {
  /** After a syntax error, what could still be read. */
  readonly value: unknown;
  readonly parseError?: ParseError | undefined;
}

const SYNTAX_FAULTS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  CommaExpected: "a comma is missing before this",
  ColonExpected: "a colon is missing before this",
  ValueExpected: "a value is missing here",
  PropertyNameExpected: "a key in double quotes is missing here",
  CloseBraceExpected: 'a "}" is missing',
  CloseBracketExpected: 'a "]" is missing',
  EndOfFileExpected: "this stands after the end",
  UnexpectedEndOfString: "this string is not closed",
  UnexpectedEndOfComment: "this comment is not closed",
  InvalidEscapeCharacter: "a backslash in a string must be written twice",
  InvalidSymbol: "text must stand in double quotes",
};

/** Undefined if the text is not plain JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Reads JSON with comments and trailing commas; a text of nothing else is `{}`. Throws if it is nested too deep. */
export function parseJsonc(text: string): ParsedJson {
  // The built-in parser is ten times faster, and most large dictionaries have no comments.
  const plain = parseJson(text);
  if (plain === undefined) return parseTolerantly(text);
  assertShallow(plain);
  return { value: plain };
}

/** Also stops at a cycle. */
export function assertShallow(value: unknown, depth = 1): void {
  if (typeof value !== "object" || value === null) return;
  if (depth > MAX_RULES_DEPTH) throw tooDeep();
  for (const inner of Array.isArray(value) ? value : Object.values(value)) assertShallow(inner, depth + 1);
}

function tooDeep(): CsvError {
  return new CsvError(`This is nested more than ${MAX_RULES_DEPTH} levels deep, the limit for rules.`);
}

/** Not jsonc-parser's own `parse`, which recurses without a limit and takes the key `__proto__` for the prototype. */
function parseTolerantly(text: string): ParsedJson {
  const top: unknown[] = [];
  const open: object[] = [top];
  let key = "";
  let parseError: ParseError | undefined;

  const add = (value: unknown): void => {
    const container = open.at(-1) ?? top;
    if (Array.isArray(container)) container.push(value);
    else if (key !== "__proto__") Reflect.set(container, key, value);
    else Object.defineProperty(container, key, { value, enumerable: true, configurable: true });
  };
  const enter = (container: object): void => {
    add(container);
    if (open.push(container) > MAX_RULES_DEPTH + 1) throw tooDeep();
  };
  const visitor: JSONVisitor = {
    onObjectBegin: () => enter({}),
    onArrayBegin: () => enter([]),
    onObjectEnd: () => open.pop(),
    onArrayEnd: () => open.pop(),
    onObjectProperty: (name) => (key = name),
    onLiteralValue: add,
    onError(code, offset, length) {
      const cause = SYNTAX_FAULTS[printParseErrorCode(code)] ?? "this cannot be read";
      // In a comment that is not closed, the parser runs one past the end of the text.
      const end = Math.min(offset + length, text.length);
      parseError ??= { start: Math.min(offset, end), end, message: `Not valid JSON: ${cause}.` };
    },
  };
  visit(text, visitor, { allowTrailingComma: true, allowEmptyContent: true });
  return { value: top.length > 0 ? top[0] : {}, parseError };
}
