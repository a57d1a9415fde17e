/** A parsed JSON text that can still say where each of its values stands, so that faults can be underlined. */
import { type Node, parseTree } from "jsonc-parser";
import { CsvError } from "../../errors";
import { MAX_RULES_LENGTH } from "../../limits";
import { BYTE_ORDER_MARK } from "../../text/characters";
import type { Span } from "../../text/span";
import { SourceText } from "./fault";
import { assertShallow, type ParsedJson, type ParseError, parseJsonc } from "./parse-jsonc";

export type JsonPath = readonly (string | number)[];

/** JSON with comments, or a value given in code. */
export class JsonSource extends SourceText {
  /** Undefined if nothing could be read. */
  readonly value: unknown;
  readonly parseError: ParseError | undefined;
  private parsedTree: Node | undefined;

  private constructor(file: string | undefined, text: string, parse: () => ParsedJson) {
    super(file, text);
    try {
      ({ value: this.value, parseError: this.parseError } = parse());
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      this.parseError = { start: 0, end: Math.min(1, text.length), message: error.message };
    }
  }

  static fromValue(value: unknown): JsonSource {
    return new JsonSource(undefined, "", () => {
      assertShallow(value);
      return { value };
    });
  }

  static fromText(written: string, file?: string): JsonSource {
    // A space for the mark keeps the offsets.
    const text = written.startsWith(BYTE_ORDER_MARK) ? ` ${written.slice(1)}` : written;
    return new JsonSource(file, text, () => {
      if (text.length <= MAX_RULES_LENGTH) return parseJsonc(text);
      throw new CsvError(`This is longer than ${MAX_RULES_LENGTH / 2 ** 20} MB, the limit for rules.`);
    });
  }

  static unreadable(file: string, message: string): JsonSource {
    return new JsonSource(file, "", () => ({ value: undefined, parseError: { start: 0, end: 0, message } }));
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
