/** Prints JSON as a person would lay out a rules file: a short entry on one line, a long one spread over several. */
import type { RulesFile } from "../rules/file/schema";
import { isRecord } from "../rules/json/json-source";

const LINE_WIDTH = 120;

export interface JsonStyle {
  /** One level. */
  readonly indent: string;
  readonly lineEnd: string;
}

export const DEFAULT_STYLE: JsonStyle = { indent: "  ", lineEnd: "\n" };

export type Member = readonly [prefix: string, value: unknown];

/** What stands before the value of a key. */
export function keyPrefix(key: string): string {
  return `${JSON.stringify(key)}: `;
}

export function printOneLine(value: unknown): string {
  const members = membersOf(value)?.map(([prefix, inner]) => prefix + printOneLine(inner));
  if (!members) return JSON.stringify(value);
  return Array.isArray(value) ? `[${members.join(", ")}]` : members.length > 0 ? `{ ${members.join(", ")} }` : "{}";
}

/** A member that starts its own line, after `margin`. It stays on that line if it fits and is no list of objects. */
export function printMember([prefix, value]: Member, margin: string, style: JsonStyle): string {
  const oneLine = prefix + printOneLine(value);
  const isTall = Array.isArray(value) && value.some(isRecord);
  return !isTall && margin.length + oneLine.length < LINE_WIDTH ? oneLine : prefix + printSpread(value, margin, style);
}

/** With each member on a line of its own; but a list of plain values fills its lines. */
export function printSpread(value: unknown, margin: string, style: JsonStyle): string {
  const members = membersOf(value);
  if (!members?.length) return printOneLine(value);
  const inner = margin + style.indent;
  const printed = members.map((member) => printMember(member, inner, style));
  const isPlainList = Array.isArray(value) && !value.some((item) => membersOf(item));
  const lines = isPlainList ? fill(printed, LINE_WIDTH - inner.length) : printed;
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  return [open, lines.map((line) => inner + line).join(`,${style.lineEnd}`), `${margin}${close ?? ""}`].join(
    style.lineEnd,
  );
}

function membersOf(value: unknown): Member[] | undefined {
  if (Array.isArray(value)) return value.map((item) => ["", item]);
  if (!isRecord(value)) return undefined;
  return Object.entries(value).flatMap(([key, inner]) =>
    inner === undefined ? [] : [[keyPrefix(key), inner] as const],
  );
}

function fill(items: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const item of items) {
    const joined = `${lines.at(-1) ?? ""}, ${item}`;
    if (lines.length > 0 && joined.length < width) lines[lines.length - 1] = joined;
    else lines.push(item);
  }
  return lines;
}

/** The text of a new rules file, with each short field on one line. */
export function printRulesFile(content: RulesFile): string {
  return printSpread(content, "", DEFAULT_STYLE) + DEFAULT_STYLE.lineEnd;
}
