/**
 * Finds a spreadsheet's error, such as `#REF!`, that was exported in place of a value.
 */
import { SEES_ONLY_DAMAGE } from "../text/blind-spots";
import { quoteValue } from "../text/wording";
import { type SuspectCheck, suspicion, wholeSpan } from "./check";

const HASH = 0x23;
const CAPITAL_E = 0x45;
const LONGEST_ERROR = 40;

/** As Excel, LibreOffice and Google Sheets write them, in English and in the commonest other languages. */
const ERROR_NAMES = [
  ...["REF", "VALUE", "DIV/0", "NAME", "NUM", "NULL", "SPILL", "CALC", "FIELD", "BLOCKED", "CONNECT", "BUSY", "ERROR"],
  ...["UNKNOWN", "BEZUG", "WERT", "ZAHL", "VALEUR", "NOM", "NOMBRE", "NUL", "VALOR", "NOME", "NÚM", "NULO", "RIF"],
  ...["VALORE", "VERW", "WAARDE", "DEEL/0", "NAAM", "GETAL", "ССЫЛКА", "ЗНАЧ", "ДЕЛ/0", "ИМЯ", "ЧИСЛО", "ПУСТО"],
];
const ERROR = new RegExp(`^(?:#[¡¿]?(?:${ERROR_NAMES.join("|")})[!?]|#(?:N/[ADB]|NV|Н/Д|#{4,})|Err:5\\d\\d)$`);

export function mayBeError(text: string, start: number): boolean {
  const first = text.charCodeAt(start);
  return first === HASH || (first === CAPITAL_E && text.startsWith("Err:", start));
}

/** `#REF!` is a fault however often it occurs, so this needs no evidence from the column. */
export const spreadsheetError: SuspectCheck = {
  signature: () => "error",
  blindSpots: SEES_ONLY_DAMAGE,

  passes(text, start, end) {
    return !mayBeError(text, start) || end - start > LONGEST_ERROR || !ERROR.test(text.slice(start, end));
  },

  explain(value) {
    const message = `${quoteValue(value)} looks like a spreadsheet's error, exported in place of a value.`;
    return [suspicion(wholeSpan(value), message, [""])];
  },
};
