/** The public form of a checked row, for `parse` and the library. Users' programs rely on its keys. */
import type { CheckedRow } from "../checking/checked-row";
import type { ParamId } from "../rules/dictionary";
import type { Token } from "../rules/tokens";
import type { RowKind } from "../syntax/scanned-row";
import { trimEdges } from "../text/characters";

/** A row as `parse` and the library give it. */
export interface Row {
  /** From 1, as a spreadsheet shows it. */
  readonly row: number;
  readonly kind: RowKind;
  /** The row has no error. */
  readonly valid: boolean;
  /** A header, title, comment or `skipRows` row. */
  readonly skip: boolean;
  readonly fields: RowCell[];
}

export type RowCell = UncheckedCell | TextCell | ParamCell;

export interface UncheckedCell {
  /** The content with the quoting removed, untrimmed. */
  readonly text: string;
  readonly name: null;
  readonly type: null;
}

export interface TextCell {
  readonly text: string;
  /** The field's name. */
  readonly name: string;
  readonly type: "text";
  readonly valid: boolean;
  /** `text`, trimmed unless the rules say `"trim": false`. */
  readonly value: string;
}

export interface ParamCell {
  readonly text: string;
  readonly name: string;
  readonly type: "param";
  readonly valid: boolean;
  readonly value: RowToken[];
}

export interface RowToken {
  /** The dictionary has it, or what replaces it. */
  readonly valid: boolean;
  /** It is ignored, or repeats an earlier token. */
  readonly skip: boolean;
  readonly replace: boolean;
  /** These two are the dictionary entry's own. */
  readonly id: ParamId | null;
  readonly value: string | number | null;
  readonly text: string;
}

export function toResultRow(checked: CheckedRow): Row {
  const { row, valid, result } = checked;
  const fields = row.cells.map(({ text }, index) => toCell(checked, index, text));
  return { row: row.number, kind: row.kind, valid, skip: result.skip, fields };
}

function toCell(checked: CheckedRow, index: number, text: string): RowCell {
  const field = checked.fieldAt(index);
  if (!field) return { text, name: null, type: null };
  const { name, list } = field;
  const valid = checked.isCellValid(index);
  if (!list) return { text, name, type: "text", valid, value: checked.layout.rules.trim ? trimEdges(text) : text };
  const value = (checked.tokensAt(index) ?? []).map((token) => toToken(token, list.dictionary === undefined));
  return { text, name, type: "param", valid, value };
}

function toToken({ text, state, param, decision }: Token, anyWillDo: boolean): RowToken {
  return {
    valid: anyWillDo || param !== undefined,
    skip: state === "ignored",
    replace: decision?.kind === "replace",
    id: param?.id ?? null,
    value: param?.value ?? null,
    text,
  };
}
