import { createReadStream } from "node:fs";
import { inferSchema, initParser } from "udsv";

let parser;
let rows = 0;
for await (const text of createReadStream(process.argv[2], "utf8")) {
  parser ??= initParser(inferSchema(text, { col: ",", encl: '"' }));
  parser.chunk(text, parser.stringArrs, () => void rows++);
}
parser.end();
console.log(rows);
