import { expect, test } from "vitest";
import { summaryOf } from "../../../support/documents";
import { long, shop, times } from "./shop-table";

const { rules, cells, files, problems } = shop("shopify", { Title: "Cup" });
const IMAGE = "https://shop.example/a.jpg";
const first = { Handle: "cup", "Option1 Name": "Size", "Option1 Value": "S" };
const later = (change) => ({ Title: "", Handle: "cup", "Option1 Value": "M", ...change });
const image = (change) => later({ "Option1 Value": "", "Image Src": IMAGE, ...change });

cells([
  [["URL handle", "Handle"], ["tin-cup-2", "чашка", ""], ["tin cup"], ["tin_cup", "cup!"]],
  [["Description", "Body (HTML)", "Vendor", "Type"], ["<p>Any, text</p>"]],
  ["Tags", [times(250, String).join()], [times(251, String).join()]],
  [
    [
      "Published on online store",
      "Published",
      "Charge tax",
      "Variant Taxable",
      "Requires shipping",
      "Variant Requires Shipping",
      "Gift card",
      "Gift Card",
    ],
    ["TRUE", "false", ""],
    ["yes", "1"],
  ],
  ["Status", ["Active", "draft", "archived", "unlisted"], ["live"], [""]],
  [
    [
      "Price",
      "Variant Price",
      "Compare-at price",
      "Variant Compare At Price",
      "Cost per item",
      "Price / International",
      "Compare At Price / France",
    ],
    ["9.90", "0", "0.00"],
    ["$9", "-1", "free"],
    ["9,90"],
  ],
  ["Price note", ["free"]],
  [
    ["Inventory quantity", "Variant Inventory Qty"],
    ["3", "-2", "'-2", "3.0"],
    ["2.5", "lots"],
  ],
  [["Continue selling when out of stock", "Variant Inventory Policy"], ["DENY", "continue"], ["yes"]],
  [["Inventory tracker", "Variant Inventory Tracker"], ["shopify", "shipwire", "amazon_marketplace_web"], [], ["ours"]],
  [
    ["Fulfillment service", "Variant Fulfillment Service"],
    ["manual", "any-service"],
  ],
  [["Weight value (grams)", "Variant Grams"], ["500", "500.0"], ["500 g"], ["453.59"]],
  [["Weight unit for display", "Variant Weight Unit"], ["g", "KG", "lb", "oz"], ["stone"]],
  [
    ["Product image URL", "Image Src", "Variant image URL", "Variant Image"],
    [IMAGE, "http://a.example/a b.jpg?v=1"],
    ["a.jpg", "//a.example/a.jpg", "ftp://a.example/a"],
  ],
  [["Image position", "Image Position"], ["1"], ["0", "1.5"]],
  [
    ["Barcode", "Barcodes", "Variant Barcodes", "Variant Barcode"],
    ["'0123", "1;2"],
  ],
  ["SEO title", [long(70)], [], [long(71)]],
  ["SEO Description", [long(320)], [], [long(321)]],
  ["Image Alt Text", [long(512)], [], [long(513)]],
]);

files([
  ["the Title column is required", [{ Title: undefined, Handle: "cup", Vendor: "Acme" }], "- Title error"],
  ["a header in another letter case", [{ "variant price": "1" }], "1 variant price warning"],
  ["a fourth option", [{ "Option4 Name": "Fit" }], "1 Option4 Name warning"],
  ["a product without options", [{ ...first, "Option1 Name": "Title", "Option1 Value": "Default Title" }]],
  ["a repeated SKU", [{ SKU: "A" }, { SKU: "A" }], "3 SKU warning"],
  ["a first row without a title", [first, later({ Handle: "jug", "Option1 Name": "Size" })], "3 Title error"],
  [
    "a row without a handle or a title",
    [
      { Handle: "", Vendor: "A" },
      { Title: "", Vendor: "A" },
    ],
    "3 Title error",
  ],
  ["variants and images", [{ ...first, Status: "active" }, later(), image(), image()]],
  ["a product's field repeated", [{ ...first, Vendor: "A" }, later({ Title: "Cup", Vendor: "A" })]],
  ["a product's field that differs", [{ ...first, Vendor: "A" }, later({ Vendor: "B" })], "3 Vendor warning"],
  [
    "a long one that differs at its end",
    [{ ...first, Description: `${long(99)}a` }, later({ Description: `${long(99)}b` })],
    "3 Description warning",
  ],
  ["an option's name that differs", [first, later({ "Option1 Name": "Color" })], "3 Option1 Name warning"],
  ["a product split by another", [first, { ...first, Handle: "jug" }, later(), image()], "4 Handle warning"],
  ["a later row that adds nothing", [first, later({ "Option1 Value": "" })], "3 Handle warning"],
  ["a repeated variant", [first, later({ "Option1 Value": "S" })], "3 Option1 Value error"],
  [
    "options that differ only together",
    [
      { ...first, "Option2 Name": "Color", "Option2 Value": "Red" },
      later({ "Option1 Value": "S", "Option2 Value": "Blue" }),
    ],
  ],
  [
    "a variant without a named option",
    [{ ...first, "Option2 Name": "Color", "Option2 Value": "Red" }, later()],
    "3 Option2 Value warning",
  ],
  [
    "a variant with an option too many",
    [{ ...first, "Option2 Name": "" }, later({ "Option2 Value": "Red" })],
    "3 Option2 Value warning",
  ],
  [
    "a variant without a price, policy or service",
    [{ ...first, Price: "", "Variant Inventory Policy": "", "Fulfillment service": "" }, image()],
    "2 Price warning",
    "2 Variant Inventory Policy warning",
    "2 Fulfillment service warning",
  ],
  ["2,049 variants", [first, ...times(2048, (nth) => later({ "Option1 Value": `V${nth}` }))], "2050 Handle error"],
  ["251 images", [first, ...times(251, () => image())], "253 Handle error"],
  ["a compare-at price that is not above the price", [{ Price: "9", "Compare-at price": "5" }]],
]);

test("a file must have commas, and be UTF-8", () => {
  expect(summaryOf("Title;Handle\nCup;cup\n", undefined, { rules })).toContain("-:- present");
  expect(rules.flavor.encoding).toBe("utf-8");
});

test("a problem across rows names the other row", () => {
  expect(problems(first, later(), later())[0].message).toBe(
    "This product already has a variant with these options, in row 3. Shopify refuses the product.",
  );
});

files([
  [
    "rows without a handle are one product by their title",
    [
      { ...first, Title: "Tin Cup", Handle: "" },
      { ...first, Title: "Tin cup!", Handle: "", "Option1 Value": "M" },
      later({ Handle: "tin-cup", "Option1 Value": "S" }),
    ],
    "3 Title warning",
    "4 Option1 Value error",
  ],
  [
    "a product that is split by another, all without handles",
    ["Cup", "Mug", "Cup"].map((Title, nth) => ({ ...first, Title, Handle: "", "Option1 Value": `${nth}` })),
    "4 Handle warning",
  ],
]);

test("a file may have 15 MB", () => expect(rules.maxBytes).toBe(15 * 1024 * 1024));
