/**
 * A finding together with its row, which can give its message, its fixes and the public `Problem`. None is made until
 * asked for.
 */
import type { Token } from "../rules/tokens";
import type { ScannedRow } from "../syntax/scanned-row";
import { cellName } from "../text/cell-name";
import type { Position, Span } from "../text/span";
import type { Description, Finding, Severity } from "./finding";
import type { Fix, FixContext } from "./fix";

/** A problem as the command line and the library give it. Whatever does not apply is null. */
export interface Problem {
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  /** These two place the cell, from 1. */
  readonly row: number | null;
  readonly column: number | null;
  readonly field: string | null;
  /** The offending token or cell. */
  readonly text: string | null;
  /** These four place the span, in UTF-16 units from 1. The end is exclusive. */
  readonly line: number | null;
  readonly character: number | null;
  readonly endLine: number | null;
  readonly endCharacter: number | null;
  /** Replacement values, best first. */
  readonly suggestions: string[];
  /** Only a workbook's problem has these two, such as "Feed" and "B7". It has no lines or characters. */
  readonly sheet?: string;
  readonly cell?: string | null;
}

const FILE_START: Position = { line: 1, character: 1 };

/** A problem with its fixes. Its words and suggestions are made on first use. */
export class Diagnosis {
  readonly code: string;
  readonly severity: Severity;
  /** Undefined for a problem of the whole file. */
  readonly row: number | undefined;
  /** The column, or -1. */
  readonly index: number;
  readonly field: string | undefined;
  readonly token: Token | undefined;
  /** The sheet's name, if the file is a workbook. */
  readonly sheet: string | undefined;
  private described: Description | undefined;

  /** `shownOn` holds the span. For a problem of the whole file that is the header, if there is one. */
  constructor(
    subject: Omit<Finding, "describe"> & { readonly row?: number; readonly sheet?: string | undefined },
    readonly shownOn: ScannedRow | undefined,
    private readonly describe: () => Description,
  ) {
    this.code = subject.code;
    this.severity = subject.severity;
    this.row = subject.row;
    this.index = subject.index;
    this.field = subject.field;
    this.token = subject.token;
    this.sheet = subject.sheet ?? shownOn?.flavor.sheet?.name;
  }

  get message(): string {
    return this.description.message;
  }

  get span(): Span {
    return this.description.span;
  }

  get range(): { start: Position; end: Position } {
    const { shownOn, span } = this;
    return { start: shownOn?.positionAt(span.start) ?? FILE_START, end: shownOn?.positionAt(span.end) ?? FILE_START };
  }

  get relatedRow(): number | undefined {
    return this.description.relatedRow;
  }

  /** In the order in which they are offered. */
  fixes(context: FixContext = {}): Fix[] {
    return this.description.fixes?.(context) ?? [];
  }

  toProblem(): Problem {
    const { message, text = null, suggestions = [] } = this.description;
    const { row, index, sheet } = this;
    const range = row === undefined || sheet !== undefined ? undefined : this.range;
    return {
      code: this.code,
      severity: this.severity,
      message,
      row: this.row ?? null,
      column: this.index < 0 ? null : this.index + 1,
      field: this.field ?? null,
      text,
      line: range?.start.line ?? null,
      character: range?.start.character ?? null,
      endLine: range?.end.line ?? null,
      endCharacter: range?.end.character ?? null,
      suggestions: [...suggestions],
      ...(sheet !== undefined && { sheet, cell: row === undefined || index < 0 ? null : cellName(row, index) }),
    };
  }

  private get description(): Description {
    return (this.described ??= this.describe());
  }
}
