/** Checks a file that is not open, as a stream. A file that cannot be read has that as its problem. */
import * as vscode from "vscode";
import type { CheckOptions } from "../../core/checking/row-checker";
import { RowStream } from "../../core/checking/row-stream";
import { hasRulesForRows } from "../../core/checking/summary";
import { CsvError } from "../../core/errors";
import { guessedEncoding } from "../../core/problems/encoding";
import { type Abortable, inTurns, runInSlices } from "../support/slices";
import { openText } from "../support/stored-text";
import { diagnostic, FILE_START } from "./diagnostic";
import { DiagnosticList } from "./diagnostic-list";

export interface StoredCheck {
  readonly diagnostics: vscode.Diagnostic[];
  /** Whether any rule checked the rows. */
  readonly hasRules: boolean;
}

export async function checkStored(uri: vscode.Uri, options: CheckOptions, stop: Abortable): Promise<StoredCheck> {
  try {
    const encoding = options.flavor?.encoding ?? options.rules?.flavor.encoding;
    const text = await openText(uri, encoding);
    async function* reread(): AsyncGenerator<string> {
      yield* inTurns((await openText(uri, encoding)).pieces, stop);
    }
    const stream = await RowStream.open(inTurns(text.pieces, stop), { ...options, reread });
    const list = new DiagnosticList(uri);
    try {
      for (const diagnosis of stream.fileDiagnoses) list.add(diagnosis, true);
      do await runInSlices(listRows(stream, list), stop);
      while (await stream.fill());
    } finally {
      await stream.close();
    }
    const { basis, title } = text.reader.encoding;
    if (basis === "guess") list.add(guessedEncoding(stream.layout, title), true);
    return { diagnostics: list.toDiagnostics(stream.totals), hasRules: hasRulesForRows(stream.layout) };
  } catch (error) {
    stop.throwIfAborted();
    if (!(error instanceof CsvError || error instanceof vscode.FileSystemError)) throw error;
    return { diagnostics: [diagnostic(FILE_START, error.message, "error")], hasRules: false };
  }
}

function* listRows(stream: RowStream, list: DiagnosticList): Generator<undefined> {
  while (stream.next()) {
    const isListed = stream.result.findings.some(({ severity }) => list.hasRoomFor(severity));
    for (const diagnosis of isListed ? stream.keep().diagnoses : []) list.add(diagnosis);
    yield;
  }
}
