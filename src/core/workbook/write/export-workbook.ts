/** Streams a file into a workbook. It is loaded only on need. */
import { CLEAN } from "../../checking/check-result";
import type { RowStream } from "../../checking/row-stream";
import { rowFilter, type StreamExportOptions } from "../../export/export-rows";
import { type WorkbookOptions, WorkbookWriter } from "./workbook-writer";

/** Every row of every kind or, if `rows` chooses, the header and those data rows. Closes the stream. */
export async function* exportWorkbook(
  stream: RowStream,
  options: StreamExportOptions & Pick<WorkbookOptions, "deflate">,
): AsyncGenerator<Uint8Array, void> {
  const { cursor, layout, fileDiagnoses } = stream;
  const { rows = "all", notes } = options;
  try {
    const [filter, isWhole] = [rowFilter(layout, rows), rows === "all"];
    const pieces: Uint8Array[] = [];
    const writer = new WorkbookWriter(layout, { ...options, isWhole, fileDiagnoses }, (bytes) => pieces.push(bytes));
    do {
      while (stream.next()) {
        const { result } = stream;
        const { row, kind } = cursor;
        if (result !== CLEAN) notes?.addRow(row, result, stream);
        const isChosen = kind === "data" && !result.skip && (!filter || filter(result));
        if (!isWhole && !isChosen && kind !== "header") continue;
        const diagnoses = result.findings.length > 0 ? stream.keep().diagnoses : [];
        writer.addRow({ row, kind, cells: cursor.cellTexts(), diagnoses });
      }
      yield* pieces.splice(0);
    } while (await stream.fill());
    writer.end();
    yield* pieces;
  } finally {
    await stream.close();
  }
}
