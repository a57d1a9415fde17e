const { createReadStream } = require("node:fs");
const Papa = require("papaparse");

let rows = 0;
Papa.parse(createReadStream(process.argv[2], "utf8"), {
  delimiter: ",",
  chunk: ({ data }) => (rows += data.length),
  complete: () => console.log(rows),
});
