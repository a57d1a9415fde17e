// The benchmark's input: a product catalogue with its rules file. The same arguments always give the same bytes.
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { projectRoot } from "../scripts/project.mjs";
import { brandNames, seededRandom } from "./random.mjs";

export const KINDS = ["plain", "all-quoted", "500-column", "non-latin", "fault-per-row"];

const LATIN = {
  hues: "Black White Grey Red Green Blue Yellow Orange Purple Brown Beige Olive Teal Coral Ivory Silver",
  shades: "Light Dark",
  materials: "Cotton Linen Wool Silk Denim Leather Viscose Cashmere Polyester Nylon",
  things: "shirt jacket scarf dress cardigan trousers parka beanie blouse skirt",
  words: "soft warm relaxed slim classic washed lined cropped everyday travel café naïve",
};
const NON_LATIN = {
  hues: "Чёрный Белый Серый Красный Зелёный Синий Жёлтый Оранжевый Лиловый Коричневый Бежевый Оливковый",
  shades: "Светлый Тёмный",
  materials: "綿 麻 羊毛 絹 デニム 革 ビスコース カシミヤ ポリエステル ナイロン",
  things: "рубашка куртка шарф платье кардиган брюки парка шапка блузка юбка",
  words: "мягкая тёплая свободная узкая простая лёгкая 柔らかい 暖かい 定番 旅行用 μαλακό ζεστό",
};
const SIZES = "XXS XS S M L XL XXL 36 38 40 42 44 46".split(" ");

/** The path of the file, which is made on first use, and the number of faults planted in it. */
export function catalogue(rows, kind = "plain") {
  const folder = join(projectRoot, ".cache/bench", `${kind}-${rows}`);
  const [path, record] = [join(folder, "catalogue.csv"), join(folder, "faults")];
  if (!existsSync(record)) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(record, String(write(path, rows, kind)));
  }
  return { path, faults: Number(readFileSync(record, "utf8")) };
}

function write(path, rows, kind) {
  const vocabulary = vocabularyOf(kind === "non-latin" ? NON_LATIN : LATIN);
  if (kind === "big-dictionaries")
    Object.assign(vocabulary, { colors: [...vocabulary.hues, ...brandNames(5000)], materials: brandNames(5000) });
  // A wide row is fifty products side by side, so that the file has as many cells as the others.
  const across = kind === "500-column" ? 50 : 1;
  const fields = Array.from({ length: across }, (_, nth) => fieldsOf(vocabulary, nth || "")).flat();
  writeFileSync(path.replace(/csv$/, "csvrules.json"), `${JSON.stringify({ fields }, null, 2)}\n`);

  const quote = (cell) => (kind === "all-quoted" && !cell.startsWith('"') ? `"${cell}"` : cell);
  const nextProduct = productMaker(vocabulary, kind === "fault-per-row" ? 1 : 100);
  const file = openSync(path, "w");
  let chunk = `${fields.map(({ name }) => quote(name)).join(",")}\n`;
  let faults = 0;
  for (let number = 1; number <= rows; number++) {
    const { cells, isFaulty } = nextProduct(number);
    if (isFaulty) faults++;
    chunk += cells.map(quote).join(",") + (number % across === 0 ? "\n" : ",");
    if (chunk.length < 1 << 20 && number < rows) continue;
    writeSync(file, chunk);
    chunk = "";
  }
  closeSync(file);
  return faults;
}

function vocabularyOf(lists) {
  const split = Object.fromEntries(Object.entries(lists).map(([name, list]) => [name, list.split(" ")]));
  return { ...split, colors: split.hues.flatMap((hue) => [hue, ...split.shades.map((shade) => `${shade} ${hue}`)]) };
}

function fieldsOf({ colors, materials }, suffix) {
  const dictionary = (values) => values.map((value, index) => ({ id: index + 1, value }));
  return [
    { name: "sku", rules: "required|alpha_dash" },
    { name: "name", rules: "required|min:3" },
    { name: "price", rules: "required|numeric|min:0" },
    { name: "stock", rules: "integer|min:0" },
    { name: "color", type: "param", required: true, params: dictionary(colors) },
    { name: "size", type: "param", params: dictionary(SIZES) },
    { name: "material", type: "param", params: dictionary(materials) },
    { name: "added", rules: "date_format:Y-m-d" },
    { name: "link", display: "link" },
    { name: "description", display: "text" },
  ].map((field) => ({ ...field, name: field.name + suffix }));
}

function productMaker({ hues, colors, materials, things, words }, rowsPerFault) {
  const { below, pick } = seededRandom();
  const some = (list, most) => [...new Set(Array.from({ length: 1 + below(most) }, () => pick(list)))].join("; ");
  const two = (n) => String(n).padStart(2, "0");
  return (number) => {
    const cells = [
      `SKU-${number}`,
      `${pick(words)} ${pick(things)}`,
      `${below(300)}.${two(below(100))}`,
      String(below(500)),
      some(colors, 3),
      some(SIZES, 4),
      some(materials, 2),
      `20${20 + below(6)}-${two(1 + below(12))}-${two(1 + below(28))}`,
      `https://shop.example/p/${number}`,
      `"${pick(words)}, ${pick(words)}${below(20) === 0 ? "\n" : " "}${below(10) === 0 ? '""new"" ' : ""}${pick(things)}"`,
    ];
    const isFaulty = below(rowsPerFault) === 0;
    const fault = isFaulty ? below(4) : -1;
    if (fault === 0) cells[2] = "n/a";
    if (fault === 1) cells[1] = "";
    if (fault > 1) cells[4] = `${pick(hues)}; ${pick(hues)}x`;
    return { cells, isFaulty };
  };
}
