import iconv from "iconv-lite";

/** Seeded, so that a figure can be measured again. Gives a whole number below `limit`. */
export function seededRandom(seed) {
  let state = Math.imul(seed, 0x9e3779b1) >>> 0;
  return (limit) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit);
}

export const pick = (random, list) => list[random(list.length)];

const KEY_ROWS = ["qwertyuiop", "asdfghjkl", "zxcvbnm"];
const ALPHABET = KEY_ROWS.join("");
const ACCENTED = { a: "áàä", e: "éèê", i: "íï", o: "óöø", u: "úü", c: "ç", n: "ñ", s: "š", l: "ł" };
const TWINS = { a: "а", e: "е", o: "оο", p: "р", c: "с", x: "х", y: "у", B: "ВΒ", M: "М", T: "Т", C: "С", H: "Н" };

function keysAround(letter) {
  const row = KEY_ROWS.findIndex((keys) => keys.includes(letter));
  const at = KEY_ROWS[row]?.indexOf(letter);
  const around = KEY_ROWS.slice(Math.max(0, row - 1), row + 2).map((keys) => keys.slice(Math.max(0, at - 1), at + 2));
  return row < 0 ? ALPHABET : around.join("").replace(letter, "");
}

/** Rewrites one match of the pattern, if there is any. */
const atOne = (pattern, rewrite) => (text, random) => {
  const found = pick(random, [...text.matchAll(pattern)]);
  return found
    ? text.slice(0, found.index) + rewrite(found[0], random) + text.slice(found.index + found[0].length)
    : text;
};

const withoutAccents = (text) => text.normalize("NFD").replace(/\p{M}/gu, "");
const accented = atOne(/[aeioucnsl]/g, (letter, random) => pick(random, ACCENTED[letter]));

export const SLIPS = {
  "near key": atOne(/\p{L}/gu, (letter, random) => pick(random, keysAround(letter.toLowerCase()))),
  "any key": atOne(/\p{L}/gu, (_, random) => pick(random, ALPHABET)),
  "letter left out": atOne(/\p{L}/gu, () => ""),
  "letter added": atOne(/\p{L}/gu, (letter, random) => letter + pick(random, ALPHABET)),
  "letter doubled": atOne(/\p{L}/gu, (letter) => letter + letter),
  "letters swapped": (text, random) => {
    const at = pick(random, [...text.matchAll(/\p{L}(?=\p{L})/gu)])?.index;
    return at === undefined ? text : text.slice(0, at) + text[at + 1] + text[at] + text.slice(at + 2);
  },
};

/** Each gives the text back as it is where it does not apply. */
export const MISSPELLINGS = {
  ...SLIPS,
  "two slips": (text, random) => {
    const slip = (before) => pick(random, Object.values(SLIPS))(before, random);
    return text.length < 9 ? text : slip(slip(text));
  },
  "words swapped": (text) => text.replace(/^(\S+) (.+)$/, "$2 $1"),
  accents: (text, random) => (withoutAccents(text) === text ? accented(text, random) : withoutAccents(text)),
  punctuation: (text, random) =>
    pick(random, [text.replace(/(?<=\D)[ '-]/g, pick(random, ["", "_", "/", " - "])), `${text}.`, `(${text})`]),
  "look-alike": atOne(/[aeopcxyBMTCH]/g, (letter, random) => pick(random, TWINS[letter])),
  garbled: (text, random) => {
    const bytes = Buffer.from(withoutAccents(text) === text ? accented(text, random) : text);
    return iconv.decode(bytes, pick(random, ["cp1252", "latin1", "cp1251", "macroman"]));
  },
  "longer form": (text, random) => text + pick(random, ["s", "en", "ish", "ed", " colour", " (new)"]),
  "shorter form": (text, random) => (/\p{L}{7}$/u.test(text) ? text.slice(0, -2 - random(2)) : text),
};
