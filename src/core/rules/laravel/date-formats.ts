/**
 * Reads the parameter of `date_format`. Laravel splits it at each comma, unless a format is in quotes. Here the comma
 * of `M j, Y` needs no quotes: no format names a part of the date twice, which tells it from a list of formats.
 */
import { splitAtCommas } from "./definition";

/** The letters that name each part of a date. */
const PARTS = [/[YyUcr]/, /[mnFMzUcr]/, /[djzUcr]/, /[HGhgUcr]/, /[iUcr]/];

function partsOf(format: string): RegExp[] {
  const letters = format.replace(/\\./gs, "");
  return PARTS.filter((part) => part.test(letters));
}

function overlap(a: string, b: string): boolean {
  return partsOf(a).some((part) => partsOf(b).includes(part));
}

/** The formats that a cell may have. Repairs write the first that suits. */
export function dateFormatsIn(written: string): string[] {
  const formats: string[] = [];
  for (const piece of splitAtCommas(written)) {
    const last = formats.at(-1);
    const continues =
      last !== undefined && (piece.startsWith(" ") || partsOf(piece).length === 0 || partsOf(last).length === 0);
    if (continues && !overlap(last, piece)) formats[formats.length - 1] = `${last},${piece}`;
    else formats.push(piece.trim());
  }
  const isList = written.includes('"') || formats.some((format, nth) => overlap(format, formats.slice(0, nth).join()));
  // `Y-m-d,H:i` may be one format or two, so a cell may be either.
  return isList || formats.length === 1 ? formats : [written, ...formats];
}
