import { isExists } from "date-fns/isExists";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { anyDateType, dateType } from "../../../src/core/columns/value-type";
import { CsvError } from "../../../src/core/errors";
import { momentAt, timeOf } from "../../../src/core/values/calendar";
import { DateReader, dateReadings, looksLikeDate } from "../../../src/core/values/date-readings";
import { phpDateFormat } from "../../../src/core/values/php-date-format";
import { isTimeZone } from "../../../src/core/values/time-zone";
import { fuzz } from "../../support/fuzz";

const iso = (time) => (Number.isNaN(time) ? null : new Date(time).toISOString().replace(/(T00:00:00)?\.000Z$/, ""));
const readDate = (text) => new DateReader().timeIn(text, 0, text.length);
const timeIn = (format, text) => phpDateFormat(format).timeIn(`1${text}1`, 1, 1 + text.length);

describe("a PHP format", () => {
  test.each([
    ["Y-m-d", "2000-02-29", "2000-02-29"],
    ["Y-m-d", "1900-02-29", null],
    ["Y-m-d", "0050-04-30", "0050-04-30"],
    ["Y-m-d", "2024-04-31", null],
    ["d.m.", "29.02.", "1972-02-29"],
    ["j/n/y", "5/1/69", "2069-01-05"],
    ["j/n/y", "05/1/70", null],
    ["l, F jS Y", "Monday, January 22nd 2024", "2024-01-22"],
    ["l, F jS Y", "Tuesday, January 22nd 2024", null],
    ["F jS Y", "January 11st 2024", null],
    ["M Y", "jan 2024", null],
    ["Y z", "2024 365", "2024-12-31"],
    ["Y z", "2023 365", null],
    ["Y-m z", "2024-02 0", null],
    ["Y g:i a", "2024 12:30 am", "2024-01-01T00:30:00"],
    ["Y h A", "2024 12 PM", "2024-01-01T12:00:00"],
    ["H:i A", "13:00 AM", null],
    ["Y G:i:s.v", "2024 0:00:01.250", "2024-01-01T00:00:01.250Z"],
    ["c", "2024-01-05T10:00:00-05:30", "2024-01-05T15:30:00"],
    ["c", "2024-01-05T10:00:00Z", null],
    ["c", "2024-01-05T10:00:00+25:00", null],
    ["Y H:ip", "2024 10:00Z", "2024-01-01T10:00:00"],
    ["r", "Fri, 05 Jan 2024 10:00:00 +0100", "2024-01-05T09:00:00"],
    ["Y H T", "2024 10 CET", "2024-01-01T09:00:00"],
    ["Y-m-d H e", "2024-07-01 10 Europe/Paris", "2024-07-01T08:00:00"],
    ["Y e", "2024 Mars/Olympus", null],
    ["U", "1700000000", "2023-11-14T22:13:20"],
    ["Y年n月j日", "2024年1月5日", "2024-01-05"],
  ])("%s reads %j as %s", (format, text, expected) => expect(iso(timeIn(format, text))).toBe(expected));

  test.each([
    ["YYYY-MM-DD", 'repeats "Y"'],
    ["o-W", '"o" cannot be read'],
    ["--", "no letter for a date"],
  ])("%s is refused", (format, cause) => expect(() => phpDateFormat(format)).toThrow(cause));

  test.each([
    ["zS", "1nd", "40th", "1972-02-10"],
    ["zS", "0st", "40st", null],
    ["e Y-m-d", "Europe/Paris 2024-01-05", "Europe/Paris 2024-07-01", "2024-06-30T22:00:00"],
    ["d/m/y e", "05/01/72 Europe/Paris", "01/07/24 Europe/Paris", "2024-06-30T22:00:00"],
    ["e Y-m-d", "Europe/Paris 2024-07-01", "Europe/Paris 2024-01-05", "2024-01-04T23:00:00"],
  ])("%s reads a cell alike whatever came before it", (written, before, cell, expected) => {
    const format = phpDateFormat(written);
    format.timeIn(before, 0, before.length);
    expect(iso(format.timeIn(cell, 0, cell.length))).toBe(expected);
  });

  test("takes the days that date-fns takes", () => {
    fuzz(fc.tuple(fc.integer({ min: 1600, max: 2400 }), fc.nat(13), fc.integer({ min: 27, max: 32 })), ([y, m, d]) => {
      expect(!Number.isNaN(timeIn("Y/n/j", `${y}/${m}/${d}`))).toBe(isExists(y, m - 1, d));
    });
  });

  const moments = fc
    .record({ time: fc.integer({ min: 0, max: 3e12 }), offset: fc.constantFrom(0, 60, -330) })
    .map(({ time, offset }) => ({ ...momentAt(time), offset }));

  test("reads back the time that it printed", () => {
    const days = fc.constantFrom("Y-m-d", "D j.n.y", "l F jS Y", "d M Y", "Y z");
    const clocks = fc.constantFrom("H:i:s.u P", "g:i:s.v a O", "h i s v A p", "G i s u T", "H i s v e");
    fuzz(fc.tuple(days, clocks, moments), ([day, clock, moment]) => {
      expect(timeIn(`${day} ${clock}`, phpDateFormat(`${day} ${clock}`).print(moment))).toBe(timeOf(moment));
    });
  });

  test("of any letters is either refused or safe to use", () => {
    const letters = fc.string({ unit: fc.constantFrom(..."YymnFMdjSzlDHGhgAaisvuPpOTeUcrNx\\-/: 日") });
    fuzz(fc.tuple(letters, moments, fc.string()), ([written, moment, text]) => {
      try {
        const format = phpDateFormat(written);
        for (const cell of [text, format.print(moment)]) {
          expect(Number.isFinite(format.timeIn(cell, 0, cell.length))).toBe(format.matches(cell, 0, cell.length));
        }
      } catch (error) {
        if (!(error instanceof CsvError)) throw error;
      }
    });
  });
});

describe("a date in any spelling", () => {
  test.each([
    ["2024-01-05", ["Y-m-d"], "2024-01-05"],
    ["2024.1.5", ["Y.n.j"], null],
    ["2024年1月15日", ["Y年n月j日"], null],
    ["05/01/2024", ["d/m/Y", "m/d/Y"], "2024-05-01"],
    ["05.01.2024", ["d.m.Y", "m.d.Y"], "2024-01-05"],
    ["1/15/24", ["n/j/y"], "2024-01-15"],
    ["10-11-12", ["d-m-y", "m-d-y", "y-m-d"], null],
    ["15Jan2024", ["dMY"], "2024-01-15"],
    ["15-Jan-24", ["d-M-y"], "2024-01-15"],
    ["Monday, January 1st, 2024 at 9:05 pm", ["l, F jS, Y \\a\\t g:i a"], "2024-01-01T21:05:00"],
    ["Fri, 05 Jan 2024 10:00:00 +0100", ["D, d M Y H:i:s O"], "2024-01-05T09:00:00"],
    ["2024-01-05T10:00:00.250Z", ["Y-m-d\\TH:i:s.vp"], "2024-01-05T10:00:00.250Z"],
    ["2024-01-05 9:00:00.000000+02:00", ["Y-m-d G:i:s.uP"], "2024-01-05T07:00:00"],
    ["5 March 2024 09:30AM EST", ["j F Y h:iA T"], "2024-03-05T14:30:00"],
  ])("%j is %j, and to the date rule %s", (text, formats, standard) => {
    const readings = dateReadings(text);
    expect(readings.map(({ format }) => format)).toEqual(formats);
    for (const { format, moment } of readings) expect(timeIn(format, text)).toBe(timeOf(moment));
    expect(iso(readDate(text))).toBe(standard);
  });

  test.each(["2023-02-29", "31/31/2024", "2024-01-05 25:00", "2024-01-05 13:00 pm", "0000-00-00"])(
    "%j only looks like one",
    (text) => expect([looksLikeDate(text), dateReadings(text)]).toEqual([true, []]),
  );

  test.each(["1.2.3", "10 20 30", "2024-01/05", "Foo 5, 2024", "555-12-1234", "12", "", "9".repeat(99)])(
    "%j is none",
    (text) => expect(looksLikeDate(text)).toBe(false),
  );
});

test("a reader that has learned spellings agrees with a new one", () => {
  const number = fc.constantFrom("1", "01", "5", "12", "13", "24", "31", "2024", "0000", "Jan", "March");
  const clock = fc.constantFrom(
    "",
    " 9:05",
    " 10:05",
    "T10:05:00Z",
    " 10:05 pm",
    " 10:05 CET",
    " 10:05 CUBA",
    " 10:05+02",
  );
  const dates = fc.tuple(number, number, number, fc.constantFrom("-", "/", ".", " ", ""), clock);
  fuzz(
    fc.array(dates, { minLength: 20, maxLength: 40 }),
    (column) => {
      const reader = new DateReader();
      for (const [a, b, c, gap, time] of column) {
        const text = [a, b, c].join(gap) + time;
        expect(reader.timeIn(text, 0, text.length), text).toBe(readDate(text));
      }
    },
    100,
  );
});

test.each([
  ["15.01.2024", "Y-m-d", ["2024-01-15"]],
  ["Sept 3, 2024", "d/m/Y", ["03/09/2024"]],
  ["２０２４/1/5", "Y-m-d", ["2024-01-05"]],
  ["05/05/2024", "Y-m-d", ["2024-05-05"]],
  ["2024-01-05 00:00:00", "Y-m-d", ["2024-01-05"]],
  ["03/04/2024", "Y-m-d", ["2024-03-04?", "2024-04-03?"]],
  ["03.04.2024", "Y-m-d", ["2024-04-03?", "2024-03-04?"]],
  ["3/4/2024", "d/m/Y", ["03/04/2024?", "04/03/2024?"]],
  ["1/15/24", "Y-m-d", ["2024-01-15?"]],
  ["2024-01-05 10:30", "Y-m-d", ["2024-01-05?"]],
  ["2024-01-05 10:30", "c", ["2024-01-05T10:30:00+00:00?"]],
  ["1950-01-05", "d/m/y", ["05/01/50?"]],
  ["45306", "Y-m-d", ["2024-01-15?"]],
  ["45306.75", "d.m.Y H:i", ["15.01.2024 18:00?"]],
  ["2024-02-30", "d/m/Y", []],
  ["Mon, 15 Jan 2024", "Y-m-d", ["2024-01-15"]],
  ["Tue, 15 Jan 2024", "Y-m-d", ["2024-01-15?"]],
  ["2024-01-05 10:30 UTC", "c", ["2024-01-05T10:30:00+00:00"]],
  ["2024-01-05 10:30 CST", "c", ["2024-01-05T10:30:00-06:00?"]],
  ["2024-01-05 10:30", "Y-m-d\\TH:i:s\\Z", ["2024-01-05T10:30:00Z?"]],
  ["2024-01-05", "d/m/Y H:i", ["05/01/2024 00:00?"]],
  ["2018-04-9", "Y-m-d", ["2018-04-09?"]],
  ["2008-2-16", "Y-m-d", ["2008-02-16?"]],
  ["2008-9-26", "Y-m-d", ["2008-09-26"]],
  ["2018-4-9", "Y-m-d", ["2018-04-09"]],
  ["2024-01-05", "U", ["1704412800?"]],
  ["2024-01-05T10:30:00.123456789", "Y-m-d H:i:s.u", ["2024-01-05 10:30:00.123456?"]],
  ["02/19/2024", "Y-m-d", ["2024-02-19"]],
  ["19/02/2024", "d.m.Y", ["19.02.2024"]],
  ["02/19/2024", "j M Y", ["19 Feb 2024"]],
])("%j in %s is mended to %j", (text, format, expected) => {
  const replacements = dateType(phpDateFormat(format)).repairs(text);
  expect(replacements.map(({ value, safe }) => (safe ? value : `${value}?`))).toEqual(expected);
  expect(replacements.some(({ ambiguous }) => ambiguous)).toBe(expected.length > 1);
});

test.each([
  ["02/19/2024", "d/m/Y", "19/02/2024"],
  ["2/19/2024", "d/m/Y", "19/02/2024"],
  ["02/19/2024", "j/n/Y", "19/2/2024"],
  ["02/19/2024 00:00", "d/m/Y", "19/02/2024"],
  ["19.02.2024 08:30", "m.d.Y H:i", "02.19.2024 08:30"],
  ["02-14-2024", "d/m/Y", "14/02/2024"],
  ["02/14/2024", "d.m.Y", "14.02.2024"],
  ["14.02.2024", "n/j/y", "2/14/24"],
  ["2024-02-19", "Y-d-m", "2024-19-02"],
  ["19/02/2024", undefined, "2024-02-19"],
  ["02-19-2024", undefined, "2024-02-19"],
])("%j is not repaired alone under %s, since dates like it pass as the wrong day", (text, format, value) => {
  const type = format ? dateType(phpDateFormat(format)) : anyDateType();
  expect(type.repairs(text)).toEqual([{ value, safe: false, ambiguous: true }]);
  expect(type.isSwapped(text)).toBe(true);
});

test("a conversion swaps every date that is written like the faulty one, and leaves the rest", () => {
  const [conversion, other] = dateType(phpDateFormat("d/m/Y")).conversions("02/19/2024");
  expect([conversion.title, other]).toEqual([
    "Convert the whole column, reading its dates as month/day/year",
    undefined,
  ]);
  const converted = ["02/19/2024", "02/07/2024", "3/5/2024"].map(conversion.convert);
  expect(converted).toEqual(["19/02/2024", "07/02/2024", "05/03/2024"]);
  const left = ["05/05/2024", "19/02/2024", "02.07.2024", "2024-02-07", "02/07/2024 10:30", "soon", ""];
  expect(left.filter(conversion.isRefutedBy)).toEqual(["19/02/2024"]);
  expect(["02/19/2024", "19.02.2024"].filter(conversion.isRefutedBy)).toEqual([]);
  expect(left.map(conversion.convert)).toEqual(left.map(() => undefined));
});

test("a swapped date with another separator may be converted with its like alone, or with those that pass", () => {
  const conversions = dateType(phpDateFormat("d/m/Y")).conversions("02-14-2024");
  expect(conversions.map(({ convert }) => ["02-14-2024", "03/04/2024"].map(convert))).toEqual([
    ["14/02/2024", undefined],
    ["14/02/2024", "04/03/2024"],
  ]);
});

test("a date with two readings has a conversion for each, and one that names its month has none", () => {
  const type = dateType(phpDateFormat("Y-m-d"));
  expect(type.conversions("03/04/2024").map(({ convert }) => convert("01/02/2024"))).toEqual([
    "2024-01-02",
    "2024-02-01",
  ]);
  expect(type.conversions("3 April 2024")).toEqual([]);
});

test("a column of many wrong zone names does not hide a right one", () => {
  expect(Array.from({ length: 2001 }, (_, nth) => isTimeZone(`Zone${nth}`))).not.toContain(true);
  expect(["Asia/Tokyo", "Asia/Tokyo", "a b"].map(isTimeZone)).toEqual([true, true, false]);
});
