/** Names cells as a spreadsheet does, such as `B7`. */

const LETTERS = 26;
const LETTER_A = 65;

/** `A` for index 0, `AA` for 26. */
export function columnName(index: number): string {
  const letter = String.fromCharCode(LETTER_A + (index % LETTERS));
  return index < LETTERS ? letter : columnName(Math.floor(index / LETTERS) - 1) + letter;
}

/** With index -1 it names the whole row, as `7:7`. */
export function cellName(row: number, index: number): string {
  return index < 0 ? `${row}:${row}` : `${columnName(index)}${row}`;
}

/** The column of a name such as `B7`, or -1 if it starts with no letter. */
export function columnIndexOf(name: string): number {
  let column = 0;
  for (let at = 0; at < name.length; at++) {
    // Setting this bit makes a letter lower case.
    const letter = (name.charCodeAt(at) | 32) - (LETTER_A | 32);
    if (letter < 0 || letter >= LETTERS) break;
    column = column * LETTERS + letter + 1;
  }
  return column - 1;
}

/** `Feed!B7` or `'Price list'!B7`, which a spreadsheet's Go To takes. Without a row it names the sheet alone. */
export function sheetReference(sheet: string, row: number | undefined, index: number): string {
  const name = /^[A-Za-z_]\w*$/.test(sheet) ? sheet : `'${sheet.replaceAll("'", "''")}'`;
  return row === undefined ? name : `${name}!${cellName(row, index)}`;
}
