import { Mark } from "../../document/block";
import type { CsvDocument } from "../../document/csv-document";
import { markOf } from "../../document/marked-rows";
import { trimEdges } from "../../text/characters";
import type { ViewOptions } from "../protocol";
import { RowReader } from "../row-reader";
import { eachNumber, type Work } from "../work";
import { magnitudeIn } from "./magnitudes";
import { mergeSort } from "./merge-sort";

export type Sort = NonNullable<ViewOptions["sort"]>;

/** The ascending `rows` in sorted order. Those that are no data, or are skipped, keep their places among them. */
export function* sortRows(document: CsvDocument, rows: Int32Array, { column, descending }: Sort): Work<Int32Array> {
  const magnitudeOf = yield* magnitudeIn(document, column - 1);
  const reader = new RowReader(document);
  const places = new Int32Array(rows.length);
  const magnitudes = new Float64Array(rows.length);
  const texts = new Array<string>(rows.length);
  let count = 0;
  for (const [place, row] of rows.entries()) {
    if (markOf(document, row) & (Mark.notData | Mark.skipped)) continue;
    const text = trimEdges(reader.seek(row).cellText(column - 1));
    places[count++] = place;
    magnitudes[place] = magnitudeOf(text);
    texts[place] = text;
    yield place / rows.length;
  }
  const order = yield* mergeSort(places.slice(0, count), comparer(magnitudes, texts, descending ? -1 : 1));
  const sorted = rows.slice();
  yield* eachNumber(0, count - 1, (nth) => (sorted[places[nth] ?? 0] = rows[order[nth] ?? 0] ?? 0));
  return sorted;
}

/** In either direction, numbers or dates come first, then text, then empty cells. */
function comparer(magnitudes: Float64Array, texts: readonly string[], sign: 1 | -1): (a: number, b: number) => number {
  const collator = new Intl.Collator("en", { numeric: true });
  return (a, b) => {
    const [first, second] = [magnitudes[a] ?? NaN, magnitudes[b] ?? NaN];
    if (Number.isNaN(first) !== Number.isNaN(second)) return Number.isNaN(first) ? 1 : -1;
    if (first < second || first > second) return first < second ? -sign : sign;
    const [one = "", other = ""] = [texts[a], texts[b]];
    // Long ids that differ only past a number's precision go on, to be compared digit by digit.
    if (one === other || first <= Number.MAX_SAFE_INTEGER) return 0;
    if (one === "" || other === "") return one === "" ? 1 : -1;
    return sign * collator.compare(one, other);
  };
}
