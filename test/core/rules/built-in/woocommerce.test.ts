import { expect, test } from "vitest";
import { fixSafely, summaryOf } from "../../../support/documents";
import { shop, times } from "./shop-table";

const { rules, cells, files, problems } = shop("woocommerce", { Name: "Cup" });
const attribute = (n, name, values, global = "0") => ({
  [`Attribute ${n} name`]: name,
  [`Attribute ${n} value(s)`]: values,
  [`Attribute ${n} global`]: global,
});
const parent = {
  ID: "7",
  Type: "variable",
  SKU: "tee",
  ...attribute(1, "Size", "S, M\\, tall"),
  ...attribute(2, "Color", "Light Blue", "1"),
};
const child = (change) => ({ Type: "variation", Parent: "tee", ...change });

cells([
  ["ID", ["7", ""], ["7a", "-1"]],
  [
    "Type",
    ["Simple", "variation, downloadable, virtual", "grouped", "external", "", "variable-subscription"],
    ["single", "simple, virtal", "simple, variable"],
  ],
  [["Published", "PUBLISHED", "Publié"], ["1", "0", "-1", "'-1", "2", "true", "false", "1.0"], ["yes", "draft"], [""]],
  ["In stock?", ["1", "0", "backorder"], ["no", "false", "0.0", "soon"], ["yes", "true", "1.0", ""]],
  ["Backorders allowed?", ["1", "0", "notify", ""], ["yes", "maybe"], ["no", "false"]],
  [
    ["Is featured?", "Sold individually?", "Allow customer reviews?", "Attribute 1 visible", "Attribute 12 global"],
    ["1", "0", "YES", "no", "True", "false", ""],
    ["y", "2"],
  ],
  ["Visibility in catalog", ["visible", "Catalog", "search", "hidden"], ["shown", ""]],
  ["Tax status", ["taxable", "Shipping", "none", "true", "false", ""], ["exempt"]],
  [
    ["Regular price", "Sale price", "Weight (kg)", "Length (in)", "Width (cm)", "Height (mm)"],
    ["9.90", "9,90", ".5", ",5", "12"],
    ["free", "9 EUR"],
    ["$9.90", "9,90 €"],
  ],
  [
    ["Stock", "Low stock amount", "Position", "Download limit", "Download expiry days"],
    ["3"],
    ["2.5", "1.000", "many"],
  ],
  ["Stock", ["-2", "'-2", "parent"]],
  ["Low stock amount", [], ["-2"]],
  ["Download limit", ["-1", "'-1", "n/a"]],
  [
    ["Date sale price starts", "Date sale price ends"],
    ["2026-03-01", "2026-03-01 0:00:00", "3/1/26", "1772323200", "next monday", "1 March 2026"],
    ["31/12/2026", "soon"],
  ],
  [["Categories", "Tags"], ["Kitchen > Pots\\, Pans, Sale"]],
  ["Images", ["https://a.example/a.jpg, b.png"], ["a.png, C:\\photos\\b.png", "htp://a.example/a.jpg"]],
  [["Grouped products", "Upsells", "Cross-sells"], ["cup, id:12"], ["cup, id:twelve"]],
  ["Parent", [], ["id: 7"], ["tee", "id:7"]],
  [["Attribute 9 default", "Download 1 ID", "Download 1 name", "Download 1 URL", "Meta: _any"], ["any"]],
]);

files([
  ["a repeated ID", [{ ID: "7" }, { ID: "7" }], "3 ID error"],
  ["a repeated SKU, escaped or not", [{ SKU: "'-a" }, { SKU: "-a" }], "3 SKU error"],
  [
    "a repeated GTIN",
    [{ "GTIN, UPC, EAN, or ISBN": "1" }, { "GTIN, UPC, EAN, or ISBN": "1" }],
    "3 GTIN, UPC, EAN, or ISBN error",
  ],
  ["values without a name", [attribute(3, "", "S")], "2 Attribute 3 value(s) error"],
  ["a sale price below the regular one", [{ "Sale price": "9,5", "Regular price": "10" }]],
  ["a sale price that is not below", [{ "Sale price": "9,90", "Regular price": "9.9" }], "2 Sale price error"],
  ["a sale price beside no regular one", [{ "Sale price": "5", "Regular price": "" }], "2 Sale price warning"],
  ["a variable product without a price", [{ Type: "variable", "Regular price": "" }]],
  ["a variation without a parent", [child({ Parent: "" })], "2 Parent error"],
  ["an update without the Parent column", [child({ Parent: undefined })]],
  ["a parent by its SKU or its ID", [parent, child(), child({ Parent: "id:7" })]],
  ["a parent that is not variable", [{ ...parent, Type: "" }, child()], "3 Parent error"],
  ["a parent that comes later", [child(), parent], "2 Parent warning"],
  [
    "attributes under other numbers",
    [parent, child({ ...attribute(1, "Color", "light blue", "1"), ...attribute(2, "size", "M\\, tall") })],
  ],
  ["any value of an attribute", [parent, child(attribute(1, "Size", ""))]],
  ["an attribute that the parent lacks", [parent, child(attribute(1, "Fit", "Slim"))], "3 Attribute 1 name error"],
  [
    "an attribute with another global flag",
    [parent, child(attribute(1, "Size", "S", "1"))],
    "3 Attribute 1 name error",
  ],
  [
    "a value that the parent lacks",
    [parent, child({ Parent: "id:7", ...attribute(1, "Color", "Red", "yes") })],
    "3 Attribute 1 value(s) error",
  ],
  ["a custom value in another case", [parent, child(attribute(1, "Size", "s"))], "3 Attribute 1 value(s) error"],
  ["a list as a variation's value", [parent, child(attribute(1, "Size", "S, XL"))], "3 Attribute 1 value(s) warning"],
]);

test("a message says what the importer would do", () => {
  expect(problems({ "In stock?": "no" })).toMatchObject([
    { message: 'WooCommerce reads "no" as in stock. Write 0.', suggestions: ["0"] },
  ]);
});

test("no fix drops a minus", () => {
  const text = "SKU,Published,Stock\na,'-1,'-2\nb,1,\"'-1,200\"\n";
  expect(fixSafely(text, undefined, { rules })).toMatch(/a,'-1,'-2\nb,1,"?'?-1/);
});

test("the exporter's early rows lack the columns that it added later", () => {
  const header = "ID,Type,Regular price,Position,Attribute 1 name,Attribute 1 value(s),Meta: a,Meta: b\n";
  const rows = ["1,simple,5,0", "2,simple,5,0", "3,simple,5,0,Size,S", "4,simple,5,0,,,x", "5,simple,5,0,,,x,y"];
  const found = (lines) => summaryOf(`${header}${lines.join("\n")}\n`, undefined, { rules });
  for (let count = 1; count <= rows.length; count++) expect(found(rows.slice(0, count))).toEqual([]);
  expect(found([...rows, "6,simple,x,0"])).toEqual([expect.stringMatching(/^7:3 numeric/)]);
  // Neither a row without a fixed column, nor one that is shorter than the first, is the exporter's.
  expect(found(["1,simple,5", rows[4]])).toEqual([expect.stringMatching(/^2\S* column-count/)]);
  expect(found([rows[4], rows[2]])).toEqual([expect.stringMatching(/^3\S* column-count/)]);
});

const WIDTH = 60;
const shifted = (n, by) => ((n + by - 1) % WIDTH) + 1;
const many = (make) => Object.assign({}, ...times(WIDTH, (nth) => make(nth + 1)));
const wideParent = (SKU, name) => ({ Type: "variable", SKU, ...many((n) => attribute(n, name(n), `v${n}, w`)) });
files([
  [
    "many attributes are matched by name, in each variation's own parent",
    [
      wideParent("tee", (n) => `A${n}`),
      wideParent("cap", (n) => `A${61 - n}`),
      child(many((n) => attribute(n, `a${61 - n}`, `v${61 - n}`))),
      child({ Parent: "cap", ...attribute(1, "A60", "v1"), ...attribute(2, "A2", "v2"), ...attribute(3, "B", "w") }),
    ],
    "5 Attribute 2 value(s) error",
    "5 Attribute 3 name error",
  ],
  [
    "attributes are matched in more pairings than are kept compiled",
    [
      wideParent("tee", (n) => `A${n}`),
      ...times(WIDTH, (by) => child(many((n) => attribute(n, `A${shifted(n, by)}`, `v${shifted(n, by)}`)))),
      child(many((n) => attribute(n, `A${shifted(n, WIDTH - 1)}`, n === 9 ? "v9" : "w"))),
    ],
    `${WIDTH + 3} Attribute 9 value(s) error`,
  ],
  [
    "Spanish headers",
    [{ Tipo: "variation", Superior: "", "Precio normal": "4", "Precio rebajado": "5", "¿En inventario?": "no" }],
    "2 Superior error",
    "2 Precio rebajado error",
    "2 ¿En inventario? error",
  ],
]);
