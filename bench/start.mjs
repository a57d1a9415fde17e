// `check` of a small file, against Node doing nothing.
import { catalogue } from "./catalogue.mjs";
import { cli, inProject, printTable, race } from "./measure.mjs";

const programs = {
  "node -e 0": ["-e", "0"],
  "check of 100 rows with rules": cli("check", catalogue(100).path),
  "check of the example, with its dictionaries and faults": cli("check", inProject("examples/feed/products.csv")),
};
const results = race(Object.values(programs), 21);
const rows = Object.keys(programs).map((name, nth) => {
  const { seconds } = results[nth];
  return [name, `${(1000 * seconds).toFixed(0)} ms`, (seconds / results[0].seconds).toFixed(2)];
});
printTable("Starting up", [["Program", "Time", "Ratio"], ...rows]);
