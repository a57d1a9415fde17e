import { expect, test } from "vitest";
import { RowStream } from "../../../src/core/checking/row-stream";
import { readRules } from "../../../src/core/rules/read-rules";
import { documentOf } from "../../support/documents";

const codes = ({ fileDiagnoses }) => fileDiagnoses.map(({ code, severity }) => `${code} ${severity}`);
const limitedTo = (maxBytes) => ({ rules: readRules({ maxBytes }).rules, suspects: false });

async function* piecesOf(text) {
  for (let start = 0; start < text.length; start += 1000) yield text.slice(start, start + 1000);
}

test.each(["cup", "чашка"])("maxBytes counts the bytes of a document and of a stream of %s", async (word) => {
  const text = `name,stock\n${`${word},1\n`.repeat(60_000)}`;
  const bytes = Buffer.byteLength(text);
  for (const [limit, expected] of [
    [bytes, []],
    [bytes - 1, ["file-size warning"]],
    [100, ["file-size warning"]],
  ]) {
    expect(codes(documentOf(text, undefined, limitedTo(limit)))).toEqual(expected);
    expect(codes(await RowStream.open(piecesOf(text), limitedTo(limit)))).toEqual(expected);
  }
});
