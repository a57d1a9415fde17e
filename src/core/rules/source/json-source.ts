import { type Node, type ParseError, parseTree, printParseErrorCode, getNodeValue, visit } from "jsonc-parser";
import { CsvError } from "../../errors";
import { MAX_RULES_DEPTH, MAX_RULES_LENGTH } from "../../limits";
import { BYTE_ORDER_MARK } from "../../text/characters";
import type { Span } from "../../text/span";
import { SourceText } from "./source-text";

export type JsonPath = readonly (string | number)[];

/** Why a text is not JSON, or is past a limit. */
export interface Breakage extends Span {
  readonly message: string;
}

const TOO_DEEP = `This is nested more than ${MAX_RULES_DEPTH} levels deep, the limit for rules.`;
const TOO_LONG = `This is longer than ${MAX_RULES_LENGTH / 2 ** 20} MB, the limit for rules.`;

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

/** JSON with comments, or a value given in code. After a syntax error, `value` is what could still be read. */
export class JsonSource extends SourceText {
  value: unknown;
  breakage: Breakage | undefined;
  private parsedTree: Node | undefined;

  static fromValue(value: unknown): JsonSource {
    const source = new JsonSource(undefined, "");
    source.accept(value);
    return source;
  }

  static fromText(text: string, file?: string): JsonSource {
    // A space for the mark keeps the offsets.
    const source = new JsonSource(file, text.startsWith(BYTE_ORDER_MARK) ? ` ${text.slice(1)}` : text);
    if (text.length > MAX_RULES_LENGTH) source.refuse(TOO_LONG);
    else source.parse();
    return source;
  }

  static unreadable(file: string, message: string): JsonSource {
    const source = new JsonSource(file, "");
    source.refuse(message);
    return source;
  }

  /** Made on need: a large dictionary without faults is never asked for a place. */
  get tree(): Node | undefined {
    if (this.value === undefined) return undefined;
    return (this.parsedTree ??= parseTree(this.text, [], { allowTrailingComma: true }));
  }

  /** The node at the path or, failing that, the nearest one above it. */
  nodeNear(path: JsonPath): Node | undefined {
    let node = this.tree;
    for (const key of path) {
      const child = childOf(node, key);
      if (!child) break;
      node = child;
    }
    return node;
  }

  private parse(): void {
    // The built-in parser is ten times faster, and most large dictionaries have no comments.
    const plain = parseJson(this.text);
    if (plain !== undefined) this.accept(plain);
    else if (textNestsTooDeep(this.text)) this.refuse(TOO_DEEP);
    else this.parseWithComments();
  }

  private parseWithComments(): void {
    const errors: ParseError[] = [];
    this.parsedTree = parseTree(this.text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    this.value = this.parsedTree ? getNodeValue(this.parsedTree) : {};
    const [first] = errors;
    if (!first) return;
    const cause = SYNTAX_FAULTS[printParseErrorCode(first.error)] ?? "this cannot be read";
    // The parser runs one past the end of the text in a comment that is not closed.
    const end = Math.min(first.offset + first.length, this.text.length);
    this.breakage = { start: Math.min(first.offset, end), end, message: `Not valid JSON: ${cause}.` };
  }

  private accept(value: unknown): void {
    if (valueNestsTooDeep(value, MAX_RULES_DEPTH)) this.refuse(TOO_DEEP);
    else this.value = value;
  }

  private refuse(message: string): void {
    this.breakage = { start: 0, end: Math.min(1, this.text.length), message };
  }
}

/** Undefined if the text is not plain JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** An item of a list, or the value of a key. Of equal keys the last counts, as it does when parsing. */
export function childOf(node: Node | undefined, key: string | number): Node | undefined {
  if (typeof key === "number") return node?.type === "array" ? node.children?.[key] : undefined;
  if (node?.type !== "object") return undefined;
  return node.children?.findLast((property) => property.children?.[0]?.value === key)?.children?.[1];
}

export function spanOf({ offset, length }: Node): Span {
  return { start: offset, end: offset + length };
}

function valueNestsTooDeep(value: unknown, levelsLeft: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return levelsLeft === 0 || Object.values(value).some((inner) => valueNestsTooDeep(inner, levelsLeft - 1));
}

/** The parser recurses, so it is stopped well before it could overflow the stack. */
function textNestsTooDeep(text: string): boolean {
  let depth = 0;
  const enter = (): void => {
    if (++depth > MAX_RULES_DEPTH) throw new CsvError(TOO_DEEP);
  };
  const leave = (): void => {
    depth--;
  };
  try {
    visit(text, { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave });
    return false;
  } catch {
    return true;
  }
}
