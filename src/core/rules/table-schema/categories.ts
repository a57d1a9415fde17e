/** The dictionary of a field's `categories`, or of a list's `enum`. It matches by meaning, so `01` is the category 1. */
import { Dictionary, type Param } from "../dictionary";
import { cellKey, type FieldType } from "./field-type";

export class Categories extends Dictionary {
  private readonly byMeaning: ReadonlyMap<string, Param>;

  constructor(
    values: readonly (string | number)[],
    private readonly type: FieldType,
  ) {
    super(
      values.map((value) => ({ id: value, value })),
      true,
    );
    const keyOf = ({ value }: Param): string => (typeof value === "number" ? String(value) : cellKey(type, value));
    this.byMeaning = new Map(this.params.map((param) => [keyOf(param), param]));
  }

  override find(text: string): Param | undefined {
    return super.find(text) ?? this.byMeaning.get(cellKey(this.type, text));
  }
}
