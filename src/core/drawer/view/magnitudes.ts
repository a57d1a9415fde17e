import type { CsvDocument } from "../../document/csv-document";
import { trimEdges } from "../../text/characters";
import { dateReadings } from "../../values/any-date";
import { timeOf } from "../../values/calendar";
import { mendNumber } from "../../values/mend-number";
import { readNumber } from "../../values/number";
import { phpDateFormat } from "../../values/php-date-format";
import { eachRow, type Work } from "../work";

/** Gives the number by which a value is ordered, or NaN for one that is ordered as text. */
type Magnitude = (value: string) => number;

const SAMPLE_SIZE = 200;

/** Looks at the whole column, since a single 13/01 anywhere shows that its 02/01 has the day first. */
export function* magnitudeIn(document: CsvDocument, index: number): Work<Magnitude> {
  const { decimal, fields, head } = document.layout;
  const stated = fields[index]?.rules.find(({ name }) => name === "date_format")?.params[0];
  if (stated !== undefined) {
    const format = phpDateFormat(stated);
    return (value) => format.timeIn(value, 0, value.length);
  }
  const plain: Magnitude = (value) => readNumber(value, 0, value.length, decimal);
  const sample = sampleOf(document, index, head.sample[0]?.number ?? 1);
  const mostly = (test: (value: string) => boolean): boolean => 2 * sample.filter(test).length > sample.length;
  if (mostly((value) => !Number.isNaN(plain(value)) || dateReadings(value).length === 0)) {
    const mended = (value: string): number => plain(mendNumber(value, decimal)[0]?.value ?? "");
    const either: Magnitude = (value) => (Number.isNaN(plain(value)) ? mended(value) : plain(value));
    return mostly((value) => !Number.isNaN(either(value))) ? either : plain;
  }
  const prefersStandard = yield* isMostlyStandard(document, index);
  return (value) => {
    const readings = dateReadings(value);
    const reading = readings.find(({ standard }) => standard === prefersStandard) ?? readings[0];
    return reading ? timeOf(reading.moment) : NaN;
  };
}

function sampleOf(document: CsvDocument, index: number, from: number): string[] {
  const sample: string[] = [];
  for (const cursor = document.cursorAt(from); cursor.row < from + SAMPLE_SIZE && cursor.next();) {
    sample.push(trimEdges(cursor.cellText(index)));
  }
  return sample.filter((value) => value !== "");
}

/** Only dates that can be read in one way alone have a say. */
function* isMostlyStandard(document: CsvDocument, index: number): Work<boolean> {
  let lead = 0;
  yield* eachRow(document, (cursor) => {
    const [only, other] = Math.abs(lead) < SAMPLE_SIZE ? dateReadings(cursor.cellText(index)) : [];
    if (only && !other && only.moment.day > 12) lead += only.standard ? 1 : -1;
  });
  return lead >= 0;
}
