import { createReadStream } from "node:fs";
import { parse } from "csv-parse";

let rows = 0;
createReadStream(process.argv[2])
  .pipe(parse())
  .on("data", () => rows++)
  .on("end", () => console.log(rows));
