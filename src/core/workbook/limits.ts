/** The limits of Excel, and those that keep a small file from taking all time or memory. docs/workbooks.md states them. */

export const MEGABYTE = 1024 * 1024;

export const EXCEL_ROWS = 1_048_576;
export const EXCEL_COLUMNS = 16_384;
/** In UTF-16 units. */
export const EXCEL_CELL_LENGTH = 32_767;

/** Of one part of the archive in bytes, and of a sheet's text in characters. */
export const MAX_UNPACKED = 2048 * MEGABYTE;
/** Far above what Excel allows in a cell, since other programs allow more. */
export const MAX_VALUE_LENGTH = 16 * MEGABYTE;
/** For what is held in memory: the styles, the strings that cells share, and a workbook that comes as a stream. */
export const MAX_HELD = 512 * MEGABYTE;
/** Sheets pack to about a tenth. A part past `ANY_RATIO_SIZE` that packs far better was made to exhaust its reader. */
export const MAX_RATIO = 200;
export const ANY_RATIO_SIZE = 100 * MEGABYTE;
/** Rows times columns, the empty cells too. */
export const MAX_CELLS = 200_000_000;
