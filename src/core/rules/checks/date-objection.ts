import { show } from "../../text/wording";
import { dateReadings, looksLikeDate } from "../../values/any-date";
import type { DateFormat } from "../../values/date-format";
import { mendDate } from "../../values/mend-date";
import type { Objection } from "../model";
import { mustBe } from "./check";

/** Says why a value is not the date that is wanted, and offers it in `format`. */
export function dateObjection(label: string, wanted: string, value: string, format: DateFormat): Objection {
  const { replacements, ambiguous } = mendDate(value, format);
  if (replacements.length === 0 && looksLikeDate(value) && dateReadings(value).length === 0) {
    return { message: `${label} must be ${wanted}, but the calendar has no ${show(value)}.` };
  }
  const { message } = mustBe(label, wanted, value);
  return { message: ambiguous ? `${message} It can be read in more than one way.` : message, replacements, ambiguous };
}
