// A dictionary of 100,000 entries: loading it, and suggesting from it.
import { parseDocument } from "../dist/library.mjs";
import { median, milliseconds, printTable } from "./measure.mjs";

const SYLLABLES = "ba ko ri tem lun sa vor mi del pra gu nex ol fi zan the qui mor pe das".split(" ");
const syllable = (nth, place) => SYLLABLES[Math.floor(nth / SYLLABLES.length ** place) % SYLLABLES.length];
const params = Array.from({ length: 100_000 }, (_, nth) => [0, 1, 2, 3].map((place) => syllable(nth, place)).join(""));
const misspelt = Array.from({ length: 201 }, (_, nth) => params[nth * 491].replace(/^(...)(.)/, "$1$2$2$2"));

let problems;
const loading = milliseconds(() => {
  const rules = { flavor: { header: true }, fields: [{ name: "brand", type: "param", params }] };
  problems = parseDocument(`brand\n${misspelt.join("\n")}\n`, { rules }).problems();
});
const [first, ...later] = misspelt.map((word) =>
  milliseconds(() => {
    if (problems.next().value.suggestions.length === 0) throw new Error(`Nothing was suggested for ${word}.`);
  }),
);
printTable("A dictionary of 100,000 entries", [
  ["Step", "Time"],
  ["Loading it", `${loading.toFixed(0)} ms`],
  ["The first suggestion", `${first.toFixed(0)} ms`],
  ["Each later one, median", `${median(later).toFixed(1)} ms`],
]);
