/** Makes minimal edits to a rules file or a JSON dictionary. Comments and layout stay as the user wrote them. */
import { createScanner, type Node } from "jsonc-parser";
import { applyEdits, deletion, type Edit, insertion } from "../edits/edit";
import { CsvError } from "../errors";
import { childOf, type JsonPath, JsonSource, spanOf } from "../rules/json/json-source";
import { makeVisible } from "../text/wording";
import {
  DEFAULT_STYLE,
  type JsonStyle,
  keyPrefix,
  type Member,
  printMember,
  printOneLine,
  printSpread,
} from "./print-json";

const COMMENTS_ON_LINE = /(?:[ \t]*(?:\/\/[^\r\n]*|\/\*[^]*?\*\/))*/y;

/**
 * Changes JSON with comments in the manner in which it is written. jsonc-parser's own `modify` reformats the lines
 * that it touches, which would spread a one-line entry over many.
 */
export class JsonEditor {
  private written: string;
  private parsed: JsonSource | undefined;
  private readonly style: JsonStyle;

  /** Refuses a text that does not parse: there is no telling what an edit would do to it. */
  constructor(
    text: string,
    private readonly name: string,
  ) {
    this.parsed = JsonSource.fromText(text);
    this.written = this.parsed.text;
    const { parseError, value } = this.parsed;
    if (parseError) throw this.refusal(parseError.message);
    this.style = {
      indent: /^([ \t]+)["{[]/m.exec(text)?.[1] ?? DEFAULT_STYLE.indent,
      lineEnd: /\r?\n/.exec(text)?.[0] ?? DEFAULT_STYLE.lineEnd,
    };
    const gap = /[^\n]$/.test(text) ? this.style.lineEnd : "";
    // A text of nothing but comments reads as an empty object. Only then is the tree, which is slow to build, needed.
    const mayBeBlank = !Array.isArray(value) && Object.keys(value ?? {}).length === 0;
    if (mayBeBlank && !this.source.tree) this.apply([insertion(text.length, `${gap}{}${this.style.lineEnd}`)]);
  }

  get text(): string {
    return this.written;
  }

  /** Parsed on need, since nobody looks at the result of the last edit and a dictionary may be large. */
  get source(): JsonSource {
    return (this.parsed ??= JsonSource.fromText(this.written));
  }

  apply(edits: readonly Edit[]): void {
    if (edits.length === 0) return;
    this.written = applyEdits(this.written, edits);
    this.parsed = undefined;
  }

  valueAt(path: JsonPath): unknown {
    const inner = (value: unknown, key: string | number): unknown =>
      typeof value === "object" && value !== null && Object.hasOwn(value, key) ? Reflect.get(value, key) : undefined;
    return path.reduce(inner, this.source.value);
  }

  /** Edits that give these keys their values in the object at `path`, which is made if it is not there. */
  set(path: JsonPath, entries: readonly (readonly [key: string, value: unknown])[]): Edit[] {
    const object = this.containerAt(path, "object");
    if (!object) return entries.length > 0 ? this.create(path, Object.fromEntries(entries)) : [];
    const added = entries.filter(([key]) => !childOf(object, key));
    return [
      ...entries.flatMap(([key, value]) => this.replace([...path, key], value)),
      ...this.addMembers(
        object,
        added.map(([key, value]) => [keyPrefix(key), value]),
      ),
    ];
  }

  /** Edits that add items to the list at `path`, which is made if it is not there. */
  append(path: JsonPath, items: readonly unknown[]): Edit[] {
    const list = this.containerAt(path, "array");
    if (!list) return items.length > 0 ? this.create(path, items) : [];
    return this.addMembers(
      list,
      items.map((item) => ["", item]),
    );
  }

  replace(path: JsonPath, value: unknown): Edit[] {
    const node = this.nodeAt(path);
    return node ? [{ ...spanOf(node), text: printOneLine(value) }] : [];
  }

  /** Edits that take these items or keys out of the list or object at `path`. The comments around them stay. */
  remove(path: JsonPath, keys: readonly (string | number)[]): Edit[] {
    const container = keys.length > 0 ? this.nodeAt(path) : undefined;
    const members = container?.children ?? [];
    const unwanted = new Set(keys);
    const isGone = (member: Node, nth: number): boolean =>
      unwanted.has(member.type === "property" ? String(member.children?.[0]?.value) : nth);
    const firstKept = members.findIndex((member, nth) => !isGone(member, nth));
    const lastKept = members.findLast((member, nth) => !isGone(member, nth));
    const edits = members.flatMap((member, nth) =>
      isGone(member, nth) ? this.removeMember(member, firstKept < 0 || nth < firstKept) : [],
    );
    // The member that is now last loses its comma, unless the last one had one too.
    const last = members.at(-1);
    const comma = lastKept && last && this.commaAfter(last) === undefined ? this.commaAfter(lastKept) : undefined;
    return comma === undefined ? edits : [...edits, deletion({ start: comma, end: comma + 1 })];
  }

  /** Gives the list at `path` these plain items, and leaves those that it has already where they are. */
  updateList(path: JsonPath, items: readonly unknown[]): void {
    const written = this.valueAt(path);
    const old: readonly unknown[] = Array.isArray(written) ? written : [];
    const added = items.filter((item) => !old.includes(item));
    const gone = [...old.keys()].filter((nth) => !items.includes(old[nth]));
    // An item that takes another's place keeps that one's comment.
    const swapped = gone.filter((nth) => added.includes(items[nth]));
    this.apply(swapped.flatMap((nth) => this.replace([...path, nth], items[nth])));
    this.apply(
      this.remove(
        path,
        gone.filter((nth) => !swapped.includes(nth)),
      ),
    );
    this.apply(
      this.append(
        path,
        added.filter((item) => !swapped.some((nth) => items[nth] === item)),
      ),
    );
  }

  refusal(cause: string): CsvError {
    return new CsvError(`${makeVisible(this.name)} was not changed. ${cause}`);
  }

  private nodeAt(path: JsonPath): Node | undefined {
    return path.reduce(childOf, this.source.tree);
  }

  private containerAt(path: JsonPath, type: "object" | "array"): Node | undefined {
    const node = this.nodeAt(path);
    if (!node || node.type === type) return node;
    const subject = path.length > 0 ? `"${String(path.at(-1))}"` : "Its content";
    throw this.refusal(`${subject} must be ${type === "array" ? "a list" : "an object"}.`);
  }

  private create(path: JsonPath, value: unknown): Edit[] {
    return this.set(path.slice(0, -1), [[String(path.at(-1)), value]]);
  }

  private addMembers(container: Node, members: readonly Member[]): Edit[] {
    if (members.length === 0) return [];
    const last = container.children?.at(-1);
    if (!last) return this.fillEmpty(container, members);
    const { end } = spanOf(last);
    const margin = this.marginOf(last);
    if (this.text.slice(this.lineStartOf(last), last.offset) !== margin) {
      return [insertion(end, members.map(([prefix, value]) => `, ${prefix}${printOneLine(value)}`).join(""))];
    }

    const isSpread = last.type === "object" && this.text.slice(last.offset, end).includes("\n");
    const lines = members.map(([prefix, value]) => {
      const printed = isSpread
        ? printSpread(value, margin, this.style)
        : printMember([prefix, value], margin, this.style);
      return this.style.lineEnd + margin + printed;
    });
    const comma = this.commaAfter(last);
    const lineEnd = this.afterComments(comma === undefined ? end : comma + 1);
    if (comma !== undefined) return [insertion(lineEnd, `${lines.join(",")},`)];
    return [insertion(end, ","), insertion(lineEnd, lines.join(","))];
  }

  private fillEmpty(container: Node, members: readonly Member[]): Edit[] {
    const { start, end } = spanOf(container);
    const inside = this.text.slice(start + 1, end - 1);
    const blank = { start: start + 1 + inside.trimEnd().length, end: end - 1 };
    const isOutermost =
      !container.parent || (container.type === "array" && container.parent.parent === this.source.tree);
    if (!isOutermost && !inside.includes("\n")) {
      const pad = container.type === "object" ? " " : "";
      const text = members.map(([prefix, value]) => prefix + printOneLine(value)).join(", ");
      return [{ ...blank, text: pad + text + pad }];
    }
    const { lineEnd, indent } = this.style;
    const margin = this.marginOf(container);
    const lines = members.map((member) => lineEnd + margin + indent + printMember(member, margin + indent, this.style));
    return [{ ...blank, text: lines.join(",") + lineEnd + margin }];
  }

  /** A member takes the space before it along; one with nothing left before it, the space after it. */
  private removeMember(member: Node, leads: boolean): Edit[] {
    const { start, end } = spanOf(member);
    const comma = this.commaAfter(member);
    const gap = /[ \t]*(?:\r?\n[ \t]*)?$/.exec(this.text.slice(Math.max(0, start - 200), start))?.[0] ?? "";
    const rest = this.text.slice(end, end + 200);
    const [spaceAfter] = leads && !gap.includes("\n") ? (/^,[ \t]*(?=[^\s/])/.exec(rest) ?? []) : [];
    if (spaceAfter) return [deletion({ start, end: end + spaceAfter.length })];
    // The line break before it goes too, unless that ends a comment.
    const takesGap = gap.includes("\n") ? /^,?[ \t]*\r?\n/.test(rest) : !leads;
    const commas = comma === undefined ? [] : [deletion({ start: comma, end: comma + 1 })];
    return [deletion({ start: takesGap ? start - gap.length : start, end }), ...commas];
  }

  private commaAfter(member: Node): number | undefined {
    const scanner = createScanner(this.text, true);
    scanner.setPosition(spanOf(member).end);
    scanner.scan();
    return this.text[scanner.getTokenOffset()] === "," ? scanner.getTokenOffset() : undefined;
  }

  private afterComments(at: number): number {
    COMMENTS_ON_LINE.lastIndex = at;
    return at + (COMMENTS_ON_LINE.exec(this.text)?.[0].length ?? 0);
  }

  private lineStartOf(node: Node): number {
    return this.text.lastIndexOf("\n", node.offset) + 1;
  }

  private marginOf(node: Node): string {
    return /^[ \t]*/.exec(this.text.slice(this.lineStartOf(node), node.offset))?.[0] ?? "";
  }
}
