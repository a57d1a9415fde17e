import { long, shop } from "./shop-table";

const { cells, files } = shop("magento", { sku: "A", color: "Red" });
const product = (sku, url_key, change) => ({
  sku,
  name: `Cup ${sku}`,
  url_key,
  store_view_code: "",
  visibility: "Catalog",
  ...change,
});
const inView = (store_view_code, change) => ({ store_view_code, name: "", visibility: "", ...change });
const HIDDEN = { visibility: "Not Visible Individually" };

cells([
  ["sku", [long(64), "a b"], ["", long(65), " a", "a "]],
  [["store_view_code", "product_websites", "_store"], ["any"]],
  ["attribute_set_code", ["Any"], [], [""]],
  [
    "product_type",
    ["simple", "virtual", "configurable", "grouped", "bundle", "downloadable", "giftcard"],
    ["Simple"],
    [""],
  ],
  [["name", "meta_title", "meta_description"], [long(255)], [long(256)]],
  ["name", [], ["", "__EMPTY__VALUE__"]],
  ["product_online", ["1", "yes", "2", "0", "no"], ["Yes", "true"], [""]],
  ["visibility", ["not visible individually", "Catalog", "Search", "Catalog, Search"], ["Search, Catalog"]],
  [
    ["price", "special_price", "weight"],
    ["9.9000", "__EMPTY__VALUE__"],
    ["9,90", "-1"],
  ],
  ["qty", ["-2.5"], ["many"]],
  ["allow_backorders", ["0", "1", "2"], ["3"]],
  [["is_in_stock", "manage_stock", "use_config_min_qty"], ["0", "1"], [], ["yes"]],
  [
    ["special_price_from_date", "special_price_to_date", "new_from_date", "new_to_date"],
    ["2026-03-01", "2026-03-01 10:00:00"],
    [],
    ["3/1/26", "soon"],
  ],
  ["categories", ["Default/Men,Default/Sale"], [], ["Default/Men|Default/Sale"]],
  ["additional_attributes", ["size=S,activity=Gym|Yoga"], ["size"], ["size=S,Gym"]],
  ["configurable_variations", ["sku=A,size=S"], ["size=S", "sku=A,size=S|B"], ["sku=A,size=S|sku=B,size=M"]],
  [["related_skus", "crosssell_skus", "upsell_skus"], ["a"], [], ["A,B"]],
  ["additional_images", ["/a/b.jpg,https://a.example/c.jpg"]],
]);

files([
  ["the sku column is required", [{ sku: undefined, name: "Cup" }], "- sku error"],
  ["a header that is no attribute code", [{ "Shoe Size": "9", "2nd": "a" }], "1 Shoe Size error", "1 2nd error"],
  [
    "new dates in the wrong order",
    [{ new_from_date: "2026-03-02", new_to_date: "2026-03-01" }],
    "2 new_from_date error",
  ],
  [
    "variations on a store view's row",
    [inView("de", { configurable_variations: "sku=A,size=S" })],
    "2 configurable_variations error",
  ],
  ["a simple product without a price", [{ product_type: "simple", price: "" }], "2 price error"],
  ["a configurable product without a price", [{ product_type: "configurable", price: "" }]],
  [
    "a store view's blanks",
    [inView("de", { product_type: "simple", price: "", product_online: "", attribute_set_code: "" })],
  ],
  [
    "a SKU once in each store view",
    [product("A", "a"), product("A", "a", inView("de")), product("A", "a", inView("fr"))],
  ],
  ["a SKU twice in one, in any case", [inView("de"), inView("de", { sku: "a" })], "3 sku error"],
  ["a shared URL key", [product("A", "tin-cup"), product("B", "Tin Cup")], "3 url_key error"],
  [
    "one that is made from the name",
    [product("A", "tin-cup"), product("B", "", { name: "Tin, cup!" })],
    "3 url_key error",
  ],
  ["one without the url_key column", [{ name: "Tin cup" }, { sku: "B", name: "tin-cup" }], "3 name warning"],
  ["one in two store views", [product("A", "cup", inView("de")), product("B", "cup", inView("fr"))]],
  ["one that a default row has claimed", [product("A", "cup"), product("B", "cup", inView("de"))], "3 url_key error"],
  ["one that a default row claims later", [product("B", "cup", inView("de")), product("A", "cup")], "3 url_key error"],
  [
    "hidden products neither claim nor clash",
    [product("A", "cup", HIDDEN), product("B", "cup"), product("C", "cup", HIDDEN)],
  ],
  ["nor do their store views", [product("A", "cup"), product("B", "b", HIDDEN), product("B", "cup", inView("de"))]],
  ["a linked SKU that comes later", [{ related_skus: "b", configurable_variations: "sku=B,size=S" }, { sku: "B" }]],
]);
