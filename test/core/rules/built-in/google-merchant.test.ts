import { long, shop, times } from "./shop-table";

const URL = "https://shop.example/a";
const base = {
  id: "a",
  title: "Cup",
  description: "Of tin.",
  link: URL,
  image_link: URL,
  availability: "in_stock",
  price: "15.00 USD",
};
const { cells, files } = shop("google-merchant", base);
const GTIN = "4006381333931";

cells([
  ["id", [long(50)], ["", long(51)]],
  ["title", [long(150)], [""], [long(151)]],
  ["description", [long(5000)], [""], [long(5001)]],
  [["link", "image_link"], ["http://a.example/a?b=1"], ["", "a.example/a", "ftp://a.example/a"]],
  [
    ["additional_image_link", "additional image link"],
    [times(10, () => URL).join()],
    ["a.jpg"],
    [times(11, () => URL).join(), `${URL},b.jpg`],
  ],
  ["availability", ["out_of_stock", "In Stock", "out of stock"], ["", "soon"]],
  [
    "availability_date",
    ["2026-02-24T11:07+0100", "2026-02-24T11:07:30Z", "2026-02-24"],
    ["24.02.2026", "2026-02-30", "2026-02-24T25:00"],
  ],
  [
    ["price", "sale_price"],
    ["15 EUR", "0.50 GBP", "1,500.00 USD"],
    ["15.00", "$15", "15.00 XYZ", "-1 USD"],
    ["0.00 USD", "15,00 EUR"],
  ],
  ["price", [], [""]],
  [
    "sale_price_effective_date",
    ["2026-02-24T11:07+0100/2026-02-24T11:00Z", "2026-02-24/2026-02-24"],
    ["2026-03-01/2026-02-01", "2026-03-01"],
  ],
  [
    "gtin",
    ["96385074", "036000291452", "4 006381-333931", "14006381333938", times(10, () => GTIN).join()],
    ["4006381333932", "12345", `${GTIN},1`, times(11, () => GTIN).join()],
    ["030640615X", "0200000000004", "400000000008", "2000000000008", "0500000000005", "9810000000006", "9900000000004"],
  ],
  [["brand", "mpn"], [long(70)], [long(71)], [""]],
  ["condition", ["New", "refurbished", "used"], ["old"]],
  [["identifier_exists", "adult", "is_bundle"], ["yes", "No", "TRUE", "false"], ["1"]],
  ["gender", ["male", "female", "unisex"], ["men"]],
  ["age_group", ["newborn", "infant", "toddler", "kids", "adult"], ["teen"]],
  ["item_group_id", [long(50)], [], [long(51)]],
  ["color", [long(100)], [], [long(101)]],
  ["material", [long(200)], [], [long(201)]],
  ["product_type", [long(750)], [], [long(751)]],
]);

files([
  ["a repeated id", [{}, {}], "3 id error"],
  ["an id that differs only in case", [{}, { id: "A" }], "3 id warning"],
  ["no link column", [{ link: undefined }], "- link error"],
  ["no title column is said once", [{ title: undefined }, { id: "b", title: undefined }], "- title error"],
  ["no title column, and a blank stand-in", [{ title: undefined, structured_title: "" }], "2 title error"],
  [
    "structured texts stand in",
    [{ title: undefined, structured_title: "a", description: "", structured_description: "b" }],
  ],
  [
    "images in repeated columns",
    [{ additional_image_link: times(10, () => URL).join(), "additional_image_link#": URL }],
    "2 additional_image_link# warning",
  ],
  ["a preorder without a date", [{ availability: "preorder", availability_date: "" }], "2 availability_date error"],
  ["a backorder without the column", [{ availability: "Backorder" }], "2 availability_date error"],
  ["a new product without identifiers", [{ gtin: "", mpn: "" }], "2 gtin warning"],
  ["an MPN for a GTIN", [{ gtin: "", mpn: "M1" }]],
  [
    "a product that has none",
    [
      { brand: "", gtin: "", identifier_exists: "false" },
      { id: "b", condition: "used" },
    ],
  ],
  ["variants share a group", [{ item_group_id: "g" }, { id: "b", item_group_id: "g" }]],
]);
