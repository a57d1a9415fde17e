// Generated rows in the shapes of real exports. Each maker gives a header, and then rows without end, as lists of cells.
import { brandNames, capitalized, madeUpWords, seededRandom } from "./random.mjs";

const SIZES = ["XS", "S", "M", "L", "XL"];
const COLORS = ["Black", "Blue", "Gray", "Green", "Red", "White"];
const numbered = (name, count) => Array.from({ length: count }, (_, nth) => `${name}_${nth + 1}`);
const blanks = (count) => Array(count).fill("");

function writer() {
  const { below, pick } = seededRandom();
  const vocabulary = madeUpWords(8000);
  // As in a language, a few words are common and most are rare.
  const word = () => vocabulary[below(1 + below(1 + below(vocabulary.length)))];
  const words = (count) => Array.from({ length: count }, word);
  const sentence = () => `${capitalized(words(3 + below(6)).join(" "))}, ${words(3 + below(6)).join(" ")}.`;
  return { below, pick, words, sentence, price: () => `${5 + below(300)}.${pick(["00", "50", "95", "99"])}` };
}

/** Like Magento's: seventy columns, most of them flags or empty, and a long quoted cell of two lines in every row. */
export function* wideRows() {
  const { below, pick, words, sentence, price } = writer();
  const named = ["sku", "type", "categories", "name", "description", "price", "url_key", "image", "attributes", "qty"];
  yield [...named, ...numbered("option", 36), ...numbered("flag", 24)];
  const categories = brandNames(30).map((name) => `Default Category/${name},Default Category`);
  for (let product = 10_000; ; product++) {
    const name = words(3);
    const description = `<p>${sentence()} ${sentence()}</p>\n<p>&bull; ${sentence()}<br />&bull; ${sentence()}</p>`;
    const [category, cost] = [pick(categories), price()];
    for (const size of SIZES) {
      const color = pick(COLORS);
      const key = `${name.join("-")}-${product}-${size}`.toLowerCase();
      const title = `${name.map(capitalized).join(" ")}-${size}-${color}`;
      const own = [`P${product}-${size}`, "simple", category, title, description, cost, key, `/p/${product}_main.jpg`];
      const flags = Array.from({ length: 24 }, (_, nth) => String(nth % 6 === 0 ? below(2) : nth % 2));
      yield [...own, `size=${size},color=${color}`, String(below(500)), ...blanks(36), ...flags];
    }
  }
}

/** Like Shopify's: a product's first row holds HTML with doubled quotes and text beyond Latin-1, and its others little. */
export function* htmlRows() {
  const { below, pick, words, sentence, price } = writer();
  const named = ["handle", "title", "body", "vendor", "tags", "size", "sku", "grams", "price", "taxable", "image"];
  yield [...named, ...numbered("label", 33)];
  const [vendors, tags] = [brandNames(40), brandNames(300)];
  const paragraph = () => `<p class="p${below(3)}">${sentence()} It’s ${words(4).join(" ")} – ${sentence()}</p>`;
  for (let product = 10_000; ; product++) {
    const name = words(3);
    const body = `<div class="tab">\n${Array.from({ length: 2 + below(8) }, paragraph).join("\n")}\n</div>`;
    const someTags = new Set(Array.from({ length: 2 + below(8) }, () => pick(tags)));
    const details = [name.map(capitalized).join(" "), body, pick(vendors), [...someTags].join(", ")];
    for (const [nth, size] of SIZES.slice(below(SIZES.length)).entries()) {
      const image = `https://cdn.example/files/products/${name[0]}_${nth}.jpeg?v=${1_400_000_000 + below(1e8)}`;
      const variant = [size, `P${product}-${size}`, String(below(9000)), price(), pick(["true", "false"]), image];
      yield [`${name.join("-")}-${product}`, ...(nth === 0 ? details : blanks(4)), ...variant, ...blanks(33)];
    }
  }
}

/** Like a log of measurements: a few short cells, and no quotes. */
export function* shortRows() {
  const { below, pick, price } = writer();
  yield ["id", "day", "station", "state", "reading"];
  const stations = brandNames(200);
  for (let id = 1; ; id++) {
    const day = new Date(Date.UTC(2015, 0, 1 + below(3650))).toISOString().slice(0, 10);
    yield [String(id), day, pick(stations), pick(["open", "closed", "idle"]), price()];
  }
}
