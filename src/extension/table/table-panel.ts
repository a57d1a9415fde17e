/**
 * One table in one tab: loads its page under a strict content security policy, and carries the messages between the
 * page and its model.
 */
import type * as vscode from "vscode";
import type { HostMessage, Request } from "../../core/drawer/protocol";
import type { CsvFile } from "../files/csv-file";
import { connect } from "./connect";

/** VS Code gives up on a listener that holds a save back for a second and a half. */
const FLUSH_MS = 1000;

export class TablePanel {
  /** Its page has loaded, and takes events. */
  isOpen = false;
  private isDisposed = false;
  private isChecking = false;
  private readonly flushes = new Map<number, () => void>();
  private lastToken = 0;

  constructor(
    readonly file: CsvFile,
    readonly panel: vscode.WebviewPanel,
    onOpen: () => void,
  ) {
    const connection = connect(file, {
      send: (message) => this.send(message),
      flushed: (token) => this.flushes.get(token)?.(),
    });
    const subscriptions = [
      connection,
      file.onDidProgress(() => this.showProgress()),
      panel.webview.onDidReceiveMessage(async (request: Request) => {
        await connection.answer(request);
        if (request.method !== "open") return;
        this.isOpen = true;
        onOpen();
      }),
    ];
    panel.onDidDispose(() => {
      this.isDisposed = true;
      for (const subscription of subscriptions) subscription.dispose();
    });
  }

  send(message: HostMessage): void {
    if (!this.isDisposed) void this.panel.webview.postMessage(message);
  }

  /** Has the table write what is being typed. */
  async flush(): Promise<void> {
    const token = ++this.lastToken;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      timer = setTimeout(resolve, FLUSH_MS);
      this.flushes.set(token, resolve);
      this.send({ type: "flush", token });
    });
    clearTimeout(timer);
    this.flushes.delete(token);
  }

  private showProgress(): void {
    const { document, failure, progress } = this.file;
    const isChecking = !document.isIndexed && failure === undefined;
    if (!this.isOpen || !(isChecking || this.isChecking)) return;
    this.isChecking = isChecking;
    this.send({ type: "progress", task: isChecking ? { title: "Checking", fraction: progress } : null });
  }
}
