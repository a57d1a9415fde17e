/** Prints JSON piece by piece, with every character that could act on a terminal escaped. */
/** What `JSON.stringify` leaves raw, though it can act on a terminal: DEL, C1 controls, line and direction marks. */
const ACTIVE = /[\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

export function toJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, undefined, indent).replace(
    ACTIVE,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** The text of a JSON list that is written item by item, one to a line. */
export class JsonList {
  private isEmpty = true;

  constructor(private readonly indent = "") {}

  /** What stands before an item's own text. */
  next(): string {
    const opening = this.isEmpty ? "[" : ",";
    this.isEmpty = false;
    return `${opening}\n${this.indent}  `;
  }

  end(): string {
    return this.isEmpty ? "[]" : `\n${this.indent}]`;
  }
}
