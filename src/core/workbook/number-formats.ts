/** Tells what each cell style makes of a number. A workbook stores a date as a number, and only its format says so. */
import { getFormatInfo } from "numfmt";
import { MAX_HELD } from "./limits";
import { decodeEntities, parsePart, type XmlHandler } from "./xml";
import type { ZipArchive } from "./zip";

export type DateKind = "date" | "datetime" | "time" | "duration";

export interface NumberFormat {
  /** Undefined for a plain number. */
  readonly date?: DateKind;
  /** A format such as `00000` shows zeros before a number with fewer digits. */
  readonly minDigits?: number;
}

/** The formats that a file need not spell out, by their ids. Those from 27 to 36 and from 50 on are East Asian or Thai. */
const BUILT_IN: readonly (readonly [DateKind, readonly number[]])[] = [
  ["date", [14, 15, 16, 17, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 57, 58, 71, 72, 73, 74, 81]],
  ["time", [18, 19, 20, 21, 32, 33, 34, 35, 45, 47, 55, 56, 75, 76, 78, 80]],
  ["datetime", [22, 77]],
  ["duration", [46, 79]],
];

/** Quoted text and escaped characters, which stand for themselves. */
const LITERALS = /"[^"]*"|[\\_*]./g;
const ELAPSED_TIME = /\[(?:h+|m+|s+)\]/i;

/** The format of each cell style, by the style's number. */
export function* readNumberFormats(zip: ZipArchive, part: string | undefined): Generator<void, NumberFormat[]> {
  const byId = new Map<number, NumberFormat>(BUILT_IN.flatMap(([date, ids]) => ids.map((id) => [id, { date }])));
  const styleIds: number[] = [];
  // Named styles and conditional formats have the same elements, in lists of their own.
  let list: string | undefined;
  const handler: XmlHandler = {
    open(name, attributes) {
      if (name === "numFmts" || name === "cellXfs") list = name;
      else if (list === "cellXfs" && name === "xf") styleIds.push(Number(attributes().numFmtId ?? 0));
      else if (list === "numFmts" && name === "numFmt") {
        const { numFmtId, formatCode = "" } = attributes();
        byId.set(Number(numFmtId), formatOf(decodeEntities(formatCode)));
      }
    },
    close(name) {
      if (name === list) list = undefined;
    },
  };
  if (part !== undefined) yield* parsePart(zip, part, handler, MAX_HELD);
  return styleIds.map((id) => byId.get(id) ?? {});
}

function formatOf(code: string): NumberFormat {
  const [positive = ""] = code.replace(LITERALS, "").split(";");
  if (ELAPSED_TIME.test(positive)) return { date: "duration" };
  if (/^0[0 -]+$/.test(positive)) return { minDigits: positive.replace(/[ -]/g, "").length };
  const { type } = getFormatInfo(code);
  if (type === "date" || type === "datetime" || type === "time") return { date: type };
  if (type !== "error") return {};
  // numfmt refuses what Excel would not let a user type, but other programs write such formats.
  const letters = positive.replace(/\[[^\]]*\]/g, "");
  const [hasDate, hasTime] = [/[dy]/i.test(letters), /[hs]/i.test(letters)];
  const hasOthers = /(?![dmyhstz])[a-z0#]/i.test(letters.replace(/s\.0+|am\/pm/gi, ""));
  if (hasOthers || !(hasDate || hasTime)) return {};
  return { date: hasDate ? (hasTime ? "datetime" : "date") : "time" };
}
