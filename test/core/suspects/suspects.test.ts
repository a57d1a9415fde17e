import { describe, expect, test } from "vitest";
import { fixSafely, problemsOf, resultsOf } from "../../support/documents";
import { among, judge, made, surveyOf, times } from "./columns";

const word = (nth) =>
  [...String(7919 * nth + 1e5)].map((digit) => "ba ke di fo gu la me ni po ru".split(" ")[digit]).join("");

const NUMBERS = made(20, (nth) => `${nth + 1}.50`);
const DATES = made(20, (nth) => `2024-03-${10 + nth}`);
const NAMES = made(20, word);

const fixesAmong = (cells, cell, options) => among(cells, cell, options).map(({ fixes }) => fixes);
const suspectsIn = (cells, options) => {
  const suspects = surveyOf(cells, options);
  return [...new Set(cells)].filter((cell) => judge(suspects, cell).length > 0);
};

describe("a rare near-spelling", () => {
  test("gives the evidence and the fix", () => {
    expect(among(times(531, "Bottom", "Top"), " Botom ")).toEqual([
      { text: "Botom", message: 'Possible misspelling: "Botom" occurs once, "Bottom" 531 times.', fixes: ["Bottom"] },
    ]);
  });

  test.each([
    ["Necklase", "Necklace"],
    ["necklace", "Necklace"],
    ["Neck-lace", "Necklace"],
    ["Neckl4ce", "Necklace"],
    ["Rnig", "Ring"],
    ["UDS", "USD"],
    ["Compnay 123", "Company 123"],
  ])("is noticed in 20 rows: %s", (typed, meant) => {
    expect(fixesAmong(times(5, "Necklace", "Ring", "USD", "Company 123"), typed)).toEqual([[meant]]);
  });

  test("marks each tag alone, in a list or in pairs of name and value", () => {
    const cells = times(10, "Black; Green", "color=Green,fit=Slim|Loose");
    expect(among(cells, "Blakc ; Loose, color=Gren").map(({ text }) => text)).toEqual(["Blakc", "Gren"]);
  });

  test("marks a tag between slashes where they make lists, however many the combinations", () => {
    const tags = made(40, word);
    const pairs = tags.flatMap((first) => tags.map((second) => `${first}/${second}`));
    expect(among([...pairs, ...times(2000, "Green")], `${tags[0]}/Gren`).map(({ text }) => text)).toEqual(["Gren"]);
    expect(among(times(9, "Men/Tops", "Men/Shoes"), "Men/Sheos").map(({ text }) => text)).toEqual(["Men/Sheos"]);
  });

  test("an entity does not end a tag", () => {
    expect(fixesAmong(times(9, "Lycra&reg; blend;R&D"), "Lycra&reg; blnd")).toEqual([["Lycra&reg; blend"]]);
  });

  test("may be repeated, if the right spelling is far commoner", () => {
    const cells = [...times(100, "Iceland", "simple"), ...times(8, "Ireland", "simpel")];
    expect(suspectsIn(cells)).toEqual(["simpel"]);
    expect(judge(surveyOf(cells), "simpel")[0].message).toContain('"simpel" occurs 8 times, "simple" 100 times');
  });

  test("among many rare names, is noticed only of a value that dominates", () => {
    const cells = [...made(100, word), ...times(5, "Marian"), ...times(40, "Unassigned")];
    expect(suspectsIn([...cells, "Marion", "Unasigned", "MARIAN"])).toEqual(["Unasigned", "MARIAN"]);
  });

  test.each(
    Object.entries({
      sizes: [...times(50, "XS", "XL", "Shirt XL"), "XXS", "XXL", "Shirt XS"],
      SKUs: [...times(50, "MH01-XS-Black"), "MH02-XS-Black", "MH01-S-Black", "MH01-XS-Blank"],
      "numbered values": [...times(50, "Room 101", "Type A"), "Room 102", "Type B"],
      codes: [...times(50, "AUS", "北京市"), "AUT", "南京市"],
      signs: [...times(50, "AB+", "Visual C"), "AB-", "AB", "Visual C#"],
      opposites: [...times(50, "Women", "Active"), "Men", "Inactive"],
      "short words, on little evidence": [...times(10, "Cool"), "Wool"],
      "words in another order": [...times(50, "Blue Green"), "Green Blue"],
      "too few rows": ["Bottom", "Bottom", "Bottom", "Botom"],
      "words that are all alike": [...times(9, "cart", "card", "care", "carp"), "cars"],
      prose: [...times(20, `However, ${"and so on ".repeat(12)}`), "however"],
      "too many values to be a vocabulary": [...made(1001, word), ...times(5000, "Bottom"), "Botom"],
    }),
  )("is not seen in %s", (_, cells) => expect(suspectsIn(cells)).toEqual([]));

  test("past a partial survey, says what was counted", () => {
    const suspects = surveyOf(times(600, "Bottom", "Top"), { whole: false });
    expect(judge(suspects, "Botom")[0].message).toBe(
      'Possible misspelling: in the first 1,200 rows of this column, "Botom" never occurs, "Bottom" 600 times.',
    );
    expect(judge(suspects, "Accessory")).toEqual([]);
  });

  test("past a partial survey of a sorted column, new values are expected", () => {
    const cells = [...times(50, "India"), ...times(50, "Indonesia"), ...times(50, "Iran")];
    expect(judge(surveyOf(cells, { whole: false }), "Iraq")).toEqual([]);
  });
});

describe("among numbers", () => {
  test("gives the evidence", () => {
    expect(among(NUMBERS, "$29")[0].message).toBe(
      '"$29" looks out of place: 20 of the 21 values in this column are plain numbers.',
    );
  });

  test.each(
    Object.entries({ $29: ["29"], "29 EUR": ["29"], "1O5": ["105"], "2l": ["2"], "29,99": ["29.99"], "n/a": [] }),
  )("%s is a suspect", (cell, fixes) => expect(fixesAmong(NUMBERS, cell)).toEqual([fixes]));

  test.each(["1,234.50", "-3", "1e-7", "<0.5", "10-12", "NA", "null", "-", "XL", "Total", "199,170,90", " "])(
    "%j is not",
    (cell) => expect(among(NUMBERS, cell)).toEqual([]),
  );

  test("the file's decimal mark is the usual one", () => {
    const cells = NUMBERS.map((number) => number.replace(".", ","));
    expect(suspectsIn([...cells, "1.234,50", "2.5"], { decimal: "," })).toEqual(["2.5"]);
  });

  test("a word that many rows use is a convention", () => {
    expect(suspectsIn([...NUMBERS, ...times(8, "on request"), "12x"])).toEqual(["12x"]);
  });

  test("a column of mixed values has no suspects", () => {
    expect(suspectsIn([...NUMBERS, "A1", "B2", "C3"])).toEqual([]);
  });

  test("among labels, only a letter for a digit is one", () => {
    const cells = [...NUMBERS, "12A", "1O5"];
    expect(suspectsIn(cells, { header: "houseNumber" })).toEqual(["1O5"]);
    expect(suspectsIn(cells, { header: "Room price" })).toEqual(["12A", "1O5"]);
  });
});

describe("among dates", () => {
  test("an impossible one is a suspect", () => {
    expect(among(DATES, "2023-02-29")).toEqual([
      { text: "2023-02-29", message: '"2023-02-29" looks like a date, but there is no such day.', fixes: [] },
    ]);
    expect(fixesAmong(DATES, "2023-25-03")).toEqual([["2023-03-25"]]);
  });

  test("so is one in another format", () => {
    expect(among(DATES, "25 March 2024")[0].message).toBe(
      '"25 March 2024" looks like a date in another format: 20 of the 21 values in this column are dates like "2024-03-10".',
    );
  });

  test.each(
    Object.entries({
      "2024-3-5": ["2024-03-05"],
      45376: ["2024-03-25"],
      "05/03/2024": ["2024-05-03", "2024-03-05"],
      soon: [],
    }),
  )("%s is offered in the column's format", (cell, fixes) => expect(fixesAmong(DATES, cell)).toEqual([fixes]));

  test("day and month in the other order stand out once the order is plain", () => {
    expect(
      fixesAmong(
        made(20, (nth) => `${nth + 1}/3/2024`),
        "3/25/2024",
      ),
    ).toEqual([["25/3/2024"]]);
    const open = surveyOf(
      made(12, (nth) => `${nth + 1}/3/2024`),
      { whole: false },
    );
    expect([judge(open, "3/25/2024"), judge(open, "25/3/2024")]).toEqual([[], []]);
  });

  test("odd dates at the top do not hide the column's format", () => {
    const odd = [..."-/."].flatMap((mark) => [`01${mark}02${mark}03 4:05`, `01${mark}02${mark}2003 4:05:06`]);
    expect(suspectsIn([...odd, ...times(3, ...DATES)])).toEqual(odd);
  });

  test("with mixed formats, or hardly any dates, only an impossible one is", () => {
    const mixed = [...DATES, ...made(20, (nth) => `${nth + 10}.03.2024`), "31.04.2024"];
    expect(suspectsIn(mixed)).toEqual(["31.04.2024"]);
    expect(suspectsIn(["2024-02-30"], { header: "created_at" })).toEqual(["2024-02-30"]);
  });

  test.each(
    Object.entries({
      "a fraction left out": [...DATES.map((date) => `${date}T10:00:00.123Z`), "2024-03-01T10:00:00Z"],
      "May among full names": [...times(3, "May 5, 2024"), ...made(9, (nth) => `January ${nth + 10}, 2024`)],
      versions: [...made(20, (nth) => `1.2.${nth + 10}`), "1.40.10"],
      "ids that begin like dates": made(35, (nth) => String(20240101 + nth)),
    }),
  )("nothing is odd in %s", (_, cells) => expect(suspectsIn(cells)).toEqual([]));

  test("years alone, or an unknown zone, are a notation", () => {
    expect(
      suspectsIn(
        made(20, (nth) => `${1990 + nth}-00-00`),
        { header: "date" },
      ),
    ).toEqual([]);
    expect(
      suspectsIn(
        DATES.map((date) => `${date} 10:00 XYZT`),
        { header: "date" },
      ),
    ).toEqual([]);
  });
});

describe("a spreadsheet's error", () => {
  test.each(["#REF!", "#N/A", "#DIV/0!", "#NAME?", "#WERT!", "#¡VALOR!", "#ЗНАЧ!", "########", "Err:502"])(
    "%s",
    (cell) => {
      expect(judge(surveyOf([]), cell)[0].message).toBe(
        `"${cell}" looks like a spreadsheet's error, exported in place of a value.`,
      );
    },
  );

  test.each(["#1", "#FF0000", "#SALE!", "Error"])("%s is none", (cell) => expect(among(NAMES, cell)).toEqual([]));
});

describe("a mangled id", () => {
  const EANS = made(20, (nth) => String(4006381333931 + nth));

  test("has a fix only if no digit is lost", () => {
    expect(among(EANS, "4.00638E+12")[0]).toMatchObject({
      message: expect.stringContaining("id of 13 digits"),
      fixes: [],
    });
    expect(fixesAmong(NAMES, "4,006381333931E+12")).toEqual([["4006381333931"]]);
  });

  test("may fill a column whose header names ids", () => {
    expect(suspectsIn(times(9, "4.00638E+12"), { header: "EAN" })).toEqual(["4.00638E+12"]);
    expect(suspectsIn(times(9, "4.00638E+12"))).toEqual([]);
  });

  test("is no measurement or amount", () => {
    expect(among([...NUMBERS, "3.1E-04"], "1.2E+11")).toEqual([]);
    expect(
      among(
        made(11, (nth) => String(10 ** nth)),
        "1.2E+11",
      ),
    ).toEqual([]);
  });
});

describe("in single characters", () => {
  test.each([
    ["CrÃ¨me brÃ»lÃ©e", '"CrÃ¨me" looks like "Crème", garbled by a wrong encoding.', ["Crème brûlée"]],
    ["Itâ€™s", '"Itâ€™s" looks like "It’s", garbled by a wrong encoding.', ["It’s"]],
    ["Caf\uFFFD noir", '"Caf\uFFFD" seems to have lost a character to a wrong encoding.', []],
    ["A\u200B1", '"A<U+200B>1" holds a zero-width space (U+200B), probably by accident.', ["A1"]],
    ["Oslo\u00A0", '"Oslo\u00A0" holds a no-break space (U+00A0), probably by accident.', ["Oslo"]],
    ["New\u00A0York", '"New\u00A0York" holds a no-break space (U+00A0), probably by accident.', ["New York"]],
    ["a\vb", '"a<U+000B>b" holds an invisible character (U+000B), probably by accident.', ["a b"]],
    ["d\x92Or", '"d<U+0092>Or" holds an invisible character (U+0092), probably by accident.', ["d’Or"]],
    [
      "Bott\u043Em",
      '"Bott\u043Em" holds a letter from another script, "\u043E" (U+043E), probably by accident.',
      ["Bottom"],
    ],
  ])("%j is a suspect", (text, message, fixes) => expect(among(NAMES, text)).toEqual([{ text, message, fixes }]));

  test.each([
    "Crème",
    "NESCAFÉ®",
    "Привет, Рівне",
    "👨‍👩‍👧",
    "می‌خواهم",
    "5\u00A0kg",
    "Quoi\u00A0?",
    "5 μm",
    "TNFα",
    "CDплеер",
    "a\tb\nc",
  ])("%j is not", (cell) => expect(among(NAMES, cell)).toEqual([]));

  test.each([
    [NAMES, "Plan\0", "Plan"],
    [NUMBERS, " \v7.50", " 7.50"],
    [DATES, "2024-03-11\0", "2024-03-11"],
  ])("a control character at the edge of a cell is a suspect: case %#", (cells, cell, fix) => {
    expect(fixesAmong(cells, cell)).toEqual([[fix]]);
  });

  test("in a long text, only the words are marked", () => {
    expect(among(NAMES, `${"word ".repeat(1000)}<b>cafÃ©</b>`)).toMatchObject([{ text: "cafÃ©", fixes: ["café"] }]);
  });

  test("what most cells have is how the column is written", () => {
    expect(suspectsIn(NAMES.map((name) => `${name}\u00A0shop`))).toEqual([]);
  });

  test("a common value supplies a letter that is lost", () => {
    expect(fixesAmong(times(9, "Crème"), "Cr\uFFFDme")).toEqual([["Crème"]]);
  });
});

test("a suspect is information, and its fix waits to be chosen", () => {
  const text = `kind,n\n${"Bottom,1\n".repeat(9)}"Botom",1\n`;
  expect(problemsOf(text)).toMatchObject([
    { code: "suspect-value", severity: "info", row: 11, suggestions: ["Bottom"] },
  ]);
  expect(resultsOf(text, "suspect-value")['Replace with "Bottom"']).toBe(text.replace("Botom", "Bottom"));
  expect(fixSafely(text)).toBe(text);
});
