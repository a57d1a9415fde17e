/**
 * What may stand around a number's digits, for the lenient grammar: currencies, units, and words for a sign or a
 * scale. A word that is not listed here might be a sign or a scale too, so no repair drops it.
 */

/** Written out, since `\p{Sc}` takes a millisecond to compile and the sniffer runs on every file. */
export const CURRENCY_SIGN = "[$¢£¤¥֏؋৳฿៛﷼\u20A0-\u20C0￠￡￥￦]";

const wordSet = (words: string): ReadonlySet<string> => new Set(words.split(/\s+/));

const CURRENCIES = wordSet(`aed ars aud bdt bgn brl byn cad chf clp cny cop czk dkk egp eur gbp hkd huf idr ils inr
  isk jpy kes krw kzt mad mxn myr ngn nok nzd pen php pkr pln qar rmb ron rsd rub sar sek sgd thb try twd uah usd vnd
  zar btc euro euros dollar dollars kr zł kč ft lei fr sfr rs rp rm руб р грн лв 円 元 원`);

const UNITS = wordSet(`mg g gr kg kgs t lb lbs oz gram grams kilo kilos µm μm nm mm cm dm m km in inch inches " ft feet
  yd mi ha ml cl dl l ltr liter liters litre litres gal cc ms s sec secs seconds min mins minutes h hr hrs hour hours
  day days week weeks month months yr yrs year years ° °c °f deg degrees mph kph rpm ppm kb mb gb tb hz khz mhz ghz w
  kw mw wh kwh v kv mah pa hpa kpa bar psi cal kcal kj db px pt dpi x pc pcs piece pieces unit units item items each ea
  qty pack packs pair pairs box boxes set sets st stk stück шт кг г мм см м км л мл 个 個 件`);

/** Powers of ten. `m` and `t` are units too: see `scaleOf`. */
const SCALES = new Map(
  Object.entries({
    "-3": "‰",
    "-2": "% pct percent ¢",
    3: "k thousand tsd тыс 千",
    4: "万",
    5: "lakh lakhs",
    6: "mn mio mln million millions млн",
    7: "crore crores",
    8: "億 亿",
    9: "bn mrd billion billions млрд",
  }).flatMap(([power, words]) => words.split(" ").map((word) => [word, Number(power)] as const)),
);
const MONEY_SCALES = new Map([
  ["m", 6],
  ["mm", 6],
  ["b", 9],
  ["t", 12],
]);

/** As on a bank statement or a map. A ledger or an invoice has debit and credit the other way round. */
const SIGN_WORDS = new Map<string, "+" | "-">([
  ...["DR", "DB", "DEBIT", "SOLL", "S", "W", "°S", "°W"].map((word) => [word, "-"] as const),
  ...["CR", "CREDIT", "HABEN", "H", "N", "E", "°N", "°E"].map((word) => [word, "+"] as const),
]);

const CURRENCY = new RegExp(`^[A-Z]{0,2}${CURRENCY_SIGN}$`);

function bare(word: string): string {
  return word.replace(/\.$/, "").toLowerCase();
}

/** `$`, `R$`, `EUR`, `zł`. */
export function isCurrency(word: string): boolean {
  return CURRENCY.test(word) || CURRENCIES.has(bare(word));
}

/** A currency, a unit of measure, or one per another: `kg`, `m²`, `€/h`. */
export function isUnit(word: string): boolean {
  return word.split("/").every((part) => isCurrency(part) || UNITS.has(bare(part).replace(/(?<=m|ft|in)[²³23]$/, "")));
}

/** The power of ten that a word multiplies by. `5m` is five metres, but `$5m` and `5M` are five million. */
export function scaleOf(word: string, isMoney: boolean): number | undefined {
  return SCALES.get(bare(word)) ?? (isMoney || word === "M" ? MONEY_SCALES.get(bare(word)) : undefined);
}

/** The sign that a word such as `DR` gives. `s`, `h` and `dB` are units, so those count only in capitals. */
export function signOf(word: string): "+" | "-" | undefined {
  return SIGN_WORDS.get(UNITS.has(bare(word)) ? word : bare(word).toUpperCase());
}
