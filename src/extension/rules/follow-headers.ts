/** Looks for an open file's rules again when its headers change, since `recognize` goes by those. */
import * as vscode from "vscode";
import { CsvError } from "../../core/errors";
import { SNIFF_LENGTH } from "../../core/sniffer/sniff";
import type { CsvFile } from "../files/csv-file";
import type { OpenFiles } from "../files/open-files";
import { DebouncedJob } from "../support/debounced-job";

const DELAY_MS = 200;

export function followHeaders(files: OpenFiles): vscode.Disposable {
  const followed = new Map(files.all.map((file) => [file, follow(file)]));
  return vscode.Disposable.from(
    files.onDidOpen((file) => followed.set(file, follow(file))),
    files.onDidClose((file) => {
      followed.get(file)?.dispose();
      followed.delete(file);
    }),
    { dispose: () => followed.forEach((subscription) => void subscription.dispose()) },
  );
}

function follow(file: CsvFile): vscode.Disposable {
  const { rules } = file.sources;
  let last = headersOf(file);
  const refresh = new DebouncedJob(() => rules.refresh(file.uri), DELAY_MS);
  // Compared at each change: a header that is changed and changed back may have been read in between.
  const compare = (): void => {
    const before = last;
    last = headersOf(file);
    if (last !== before) refresh.request();
  };
  return vscode.Disposable.from(
    refresh,
    file.onDidChange(compare),
    // Until it is edited the stored file says the same, and says it even if VS Code has misread its encoding.
    rules.useText(file.uri, () => (file.version > 0 ? file.document.text.read(0, SNIFF_LENGTH) : undefined)),
  );
}

/** With the flavor that the user has stated, which decides how other rules would read them. */
function headersOf({ document, sources, uri }: CsvFile): string | undefined {
  try {
    return JSON.stringify([document.layout.headers, sources.flavors.of(uri)]);
  } catch (error) {
    if (error instanceof CsvError) return undefined;
    throw error;
  }
}
