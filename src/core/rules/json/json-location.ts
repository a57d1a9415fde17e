/** Points at a value in a rules file. Code that reads rules carries one along, to report a fault where it stands. */
import { CsvError } from "../../errors";
import type { Span } from "../../text/span";
import { didYouMean, type FaultLog, type FaultSeverity, type SourceRange } from "./fault";
import { type JsonPath, type JsonSource, spanOf } from "./json-source";

const MAX_HINTS = 50;

/** What to underline: the value's key, or a part of its string. */
type Focus = { readonly key: true } | { readonly part: string };

/** A value in a JSON source, on which faults can be reported. */
export class JsonLocation {
  private constructor(
    readonly source: JsonSource,
    private readonly log: FaultLog,
    private readonly parent?: JsonLocation,
    /** The key or index that leads here from the parent. */
    readonly key?: string | number,
    private readonly focus?: Focus,
  ) {}

  /** The top of a source. If the source is broken, that is the one fault reported: others would only follow from it. */
  static root(source: JsonSource, log: FaultLog): JsonLocation {
    const { parseError } = source;
    if (parseError) log.add("error", () => ({ ...source.place(parseError), message: parseError.message, path: "" }));
    return new JsonLocation(source, log);
  }

  /** The top of another source, whose faults are logged with this one's. */
  rootOf(source: JsonSource): JsonLocation {
    return JsonLocation.root(source, this.log);
  }

  at(key: string | number): JsonLocation {
    return new JsonLocation(this.source, this.log, this, key);
  }

  narrowedTo(focus: Focus): JsonLocation {
    return new JsonLocation(this.source, this.log, this.parent, this.key, focus);
  }

  get path(): JsonPath {
    return this.parent && this.key !== undefined ? [...this.parent.path, this.key] : [];
  }

  get place(): SourceRange {
    return this.source.place(this.span);
  }

  /** Whether an error has been reported on this value, or on one inside it. */
  get hasErrorInside(): boolean {
    if (this.source.parseError) return true;
    const own = this.pathText;
    const isInside = (path: string): boolean => path.startsWith(own) && /^(?:$|[.[])/.test(path.slice(own.length));
    return this.log.faults.some(
      ({ severity, file, path }) => severity === "error" && file === this.source.file && isInside(path),
    );
  }

  /** `didYouMean`, but only for the first faults: it is slow, and a wrong file may have a fault in every entry. */
  hint(written: string, known: Iterable<string>): string {
    return this.source.parseError || this.log.faults.length >= MAX_HINTS ? "" : didYouMean(written, [...known]);
  }

  error(message: string): void {
    this.report("error", message);
  }

  warn(message: string): void {
    this.report("warning", message);
  }

  report(severity: FaultSeverity, message: string): void {
    if (this.source.parseError) return;
    this.log.add(severity, () => ({ ...this.place, message, path: this.pathText }));
  }

  /** The result of `work`, or undefined if it throws a `CsvError`, which is reported here. */
  tryOrReport<Result>(work: () => Result, severity: FaultSeverity = "error"): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      this.report(severity, error.message);
      return undefined;
    }
  }

  private get pathText(): string {
    const path = this.path.map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`)).join("");
    return path.replace(/^\./, "");
  }

  private get span(): Span {
    const { focus, source } = this;
    const node = source.nodeNear(this.path);
    if (!node) return { start: 0, end: 0 };
    const { start, end } = spanOf(node);
    if (focus && "part" in focus) {
      const written = JSON.stringify(focus.part).slice(1, -1);
      // The part itself, and not a longer word that holds it: `min` in `between:1,5|min`, but not in `in:admin`.
      const whole = new RegExp(`(?<=["|])\\s*${written.replace(/\W/g, "\\$&")}\\s*(?=["|])`);
      const found = written.length < 1000 ? whole.exec(source.text.slice(start, end)) : null;
      return found ? { start: start + found.index, end: start + found.index + found[0].length } : { start, end };
    }
    // A whole object or list would underline too much, so mark its key, or its opening bracket.
    const keyNode = node.parent?.type === "property" ? node.parent.children?.[0] : undefined;
    if (keyNode && (focus ?? node.children)) return spanOf(keyNode);
    return node.children ? { start, end: start + 1 } : { start, end };
  }
}
