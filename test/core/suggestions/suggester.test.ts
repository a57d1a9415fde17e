import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { garbledRuns } from "../../../src/core/suggestions/mojibake";
import { Suggester } from "../../../src/core/suggestions/suggester";

const WORDS = [
  ...["Black", "Blue", "Grey", "Gold", "Orange", "Red", "Green", "Navy", "Khaki", "Tan", "Light Blue", "Off-White"],
  ...["Crème brûlée", "Weiß", "Красный", "Voilà", "Polyester", "Accessory", "Men", "Active", "Salt & Pepper", "红色"],
  ...["4", "10", "1.5", "XS", "S", "M", "L", "XL", "XXL", "Type A", "iPhone 12", "10 x 20", "Made in Italy", "+"],
];
const suggester = new Suggester(WORDS);
const suggestions = (text, limit) => suggester.suggest(text, limit).map((index) => WORDS[index]);
const misread = (text, encoding, written = "utf8") => iconv.decode(iconv.encode(text, written), encoding);

describe.each(
  Object.entries({
    "a slip of the keys": { Gren: "Green", Blacl: "Black", Rd: "Red", Navvy: "Navy", Ornage: "Orange", Gr4en: "Green" },
    "several slips": { Ploysetre: "Polyester", Oragnee: "Orange" },
    "a slip in a short word among others": { "Made im Italy": "Made in Italy", "iPhnoe 12": "iPhone 12" },
    "swapped letters": { Gery: "Grey", Rde: "Red", LX: "XL" },
    "swapped words": { "Blue Light": "Light Blue", "Blue, Ligth": "Light Blue", "Pepper & Salt": "Salt & Pepper" },
    accents: {
      "Creme brulee": "Crème brûlée",
      Weiss: "Weiß",
      Grèy: "Grey",
      "Cr&egrave;me br&#251;l&eacute;e": "Crème brûlée",
    },
    punctuation: {
      Offwhite: "Off-White",
      light_blue: "Light Blue",
      "Red™": "Red",
      "Salt &amp; Pepper": "Salt & Pepper",
    },
    "unseen characters": { "Bl\u200Back": "Black", "Light\u00A0Blue": "Light Blue" },
    "look-alikes": { Вlасk: "Black", Kpacный: "Красный", ХL: "XL", М: "M", G0ld: "Gold", "1O": "10", Ｒｅｄ: "Red" },
    "garbled text": {
      [misread("Crème brûlée", "cp1252")]: "Crème brûlée",
      [misread("Crème brûlée", "macroman")]: "Crème brûlée",
      [misread(misread("Weiß", "latin1"), "latin1")]: "Weiß",
      [misread("Красный", "cp1251")]: "Красный",
      [misread("Красный", "cp1252", "cp1251")]: "Красный",
      [misread("红色", "cp1252")]: "红色",
      VoilÃ: "Voilà",
      "Cr?me br?l?e": "Crème brûlée",
      "Cr\uFFFD\uFFFDme brûl\uFFFDe": "Crème brûlée",
    },
    "a longer form": {
      Golden: "Gold",
      Reddish: "Red",
      Bluish: "Blue",
      "Navy blue": "Navy",
      Darkgreen: "Green",
      Accessories: "Accessory",
    },
    "a shorter form": {
      Poly: "Polyester",
      Blk: "Black",
      Pepper: "Salt & Pepper",
      "Lig Blue": "Light Blue",
      "Lt. Blue": "Light Blue",
    },
    "a size or number written otherwise": {
      Large: "L",
      "2XL": "XXL",
      "Extra small": "XS",
      "4.0": "4",
      "1,5": "1.5",
      "010": "10",
    },
  }),
)("through %s", (_, cases) => {
  test.each(Object.entries(cases))("%s is %s", (typed, meant) => expect(suggestions(typed)[0]).toBe(meant));
});

test.each([
  ...["Purple", "Brown", "Beige", "Pink", "Plum", "Teal", "Tangerine", "Light Pink", "banana", "Women", "Inactive"],
  ...["5", "11", "15", "100", "-4", "4.5", "XXS", "XXXL", "4XL", "Type B", "iPhone 13", "iPhone 21", "20 x 10", "K"],
  ...["", " ", "-", "???", "Not Red", `Red ${"x".repeat(300)}`],
])("nothing is close to %j", (text) => expect(suggestions(text)).toEqual([]));

test("runners-up follow, up to the limit, unless they are far behind", () => {
  expect(suggestions("Gren")).toEqual(["Green", "Grey"]);
  expect(suggestions("Gren", 1)).toEqual(["Green"]);
  expect(suggestions("Light-Blue")).toEqual(["Light Blue"]);
});

test("of words that fold alike, the one written most like the text comes first", () => {
  expect(new Suggester(["rose", "rosé"]).suggest("rosé!")).toEqual([1, 0]);
});

test("any text gives distinct indexes of words", () => {
  const text = fc.string({ unit: "binary", maxLength: 12 });
  const property = fc.property(fc.array(text), text, (words, typed) => {
    const found = new Suggester([...words, `${typed}s`]).suggest(typed);
    expect(new Set(found.filter((index) => index <= words.length)).size).toBe(found.length);
  });
  fc.assert(property, { seed: 5, numRuns: 200 });
});

describe("garbled runs", () => {
  const repair = (text) =>
    [...garbledRuns(text)].reduceRight(
      (rest, run) => rest.slice(0, run.start) + run.repaired + rest.slice(run.end),
      text,
    );
  test.each(["Café", "It’s 5 €", "Łódź", "Größe", "Привет, я тут", "Ελλάδα", "日本語", "ok 👍", "25°C"])(
    "%s",
    (text) => {
      expect(repair(misread(text, "latin1"))).toBe(text);
      expect(repair(misread(misread(text, "latin1"), "latin1"))).toBe(text);
    },
  );

  test.each(["NESCAFÉ®", "„Gruß“", "SÃO JOÃO", "Рівне", "Сі", "Її", "√π", "«ÉTÉ»", "Ö–Ä", "é".repeat(3000)])(
    "leaves sound text %# alone",
    (text) => expect(repair(text)).toBe(text),
  );
});
