import { readdirSync, readFileSync } from "node:fs";
import Papa from "papaparse";
import { sharedPath } from "./shared";

export const CATALOGUES = [
  "magento/products.csv",
  "shopify/apparel.csv",
  "shopify/home-and-garden.csv",
  "shopify/jewelery.csv",
  "woocommerce/sample_products.csv",
];

export const readCatalogue = (name) => readFileSync(sharedPath("corpus/catalogues", name), "utf8");

/** The distinct files of the dialect corpus that are UTF-8, in the order of their names. */
export function dialectFiles() {
  const folder = sharedPath("corpus/dialects/files");
  const names = readdirSync(folder).sort();
  const byText = new Map(names.map((name) => [readFileSync(`${folder}/${name}`, "utf8"), name]));
  return [...byText].filter(([text]) => !text.includes("\uFFFD")).map(([text, name]) => ({ name, text }));
}

export const rowsOf = (text) => Papa.parse(text, { skipEmptyLines: true }).data;
