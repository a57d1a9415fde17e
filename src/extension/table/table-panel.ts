/**
 * One table in one tab: loads its page under a strict content security policy, and carries the messages between the
 * page and its model.
 */
import * as vscode from "vscode";
import type { HostMessage, Request } from "../../core/table/protocol";
import { quoteValue } from "../../core/text/wording";
import type { CsvFile } from "../files/csv-file";
import { withoutLinks } from "../support/report";
import { baseName } from "../support/uris";
import { connect } from "./connect";

/** VS Code gives up on a listener that holds a save back for a second and a half. */
const FLUSH_MS = 1000;

export class TablePanel {
  /** Its page has loaded, and takes events. */
  isOpen = false;
  private isDisposed = false;
  private isChecking = false;
  /** Some work that the user asked for shows its progress, which the check's must not replace. */
  private isWorking = false;
  private readonly flushes = new Map<number, () => void>();
  private lastToken = 0;
  /** The last text that was typed, until the file has taken it, and the request that brought it. */
  private unwritten: { readonly id: number; readonly text: string } | undefined;

  constructor(
    readonly file: CsvFile,
    readonly panel: vscode.WebviewPanel,
    onOpen: () => void,
    connectTo = connect,
  ) {
    const connection = connectTo(file, {
      send: (message) => {
        if (message.type === "progress") this.isWorking = message.task !== null;
        this.send(message);
      },
      flushed: (token) => this.flushes.get(token)?.(),
    });
    const subscriptions = [
      connection,
      file.onDidProgress(() => this.showProgress()),
      panel.webview.onDidReceiveMessage(async (request: Request) => {
        if (request.method === "setCell") this.unwritten = { id: request.id, text: request.params.value };
        else if (request.method === "cancelDraft") this.unwritten = undefined;
        await connection.answer(request);
        if (request.method !== "open") return;
        this.isOpen = true;
        onOpen();
      }),
    ];
    panel.onDidDispose(() => {
      this.isDisposed = true;
      for (const subscription of subscriptions) subscription.dispose();
      if (this.unwritten?.text) void offerText(this.unwritten.text, file.uri);
    });
  }

  send(message: HostMessage): void {
    if (this.isDisposed) return;
    if (message.type === "reply" && message.ok && message.id === this.unwritten?.id) this.unwritten = undefined;
    // An undo in another editor of the file must not move this table.
    if (message.type !== "undone" || this.panel.active) void this.panel.webview.postMessage(message);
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
    if (!this.isOpen || this.isWorking || !(isChecking || this.isChecking)) return;
    this.isChecking = isChecking;
    const task = { title: "Checking", fraction: progress, isBackground: true };
    this.send({ type: "progress", task: isChecking ? task : null });
  }
}

/** For text that the file could not take before its table was closed. */
async function offerText(text: string, uri: vscode.Uri): Promise<void> {
  const message = withoutLinks(`${quoteValue(text)} was not written to ${baseName(uri)}.`);
  if (await vscode.window.showWarningMessage(message, "Copy Text")) await vscode.env.clipboard.writeText(text);
}

/** The hash of no text: the toolkit probes the browser with one empty style element. */
const EMPTY_STYLE = "'sha256-47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU='";

/** Loads the table's page, which may use the extension's own script, styles and font, and nothing else. */
export function loadPage(webview: vscode.Webview, extensionUri: vscode.Uri): void {
  const folder = vscode.Uri.joinPath(extensionUri, "dist", "webview");
  const addressOf = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(folder, name)).toString();
  const nonce = crypto.randomUUID();
  const policy = [
    "default-src 'none'",
    `style-src ${webview.cspSource} ${EMPTY_STYLE}`,
    `font-src ${webview.cspSource}`,
    `script-src 'nonce-${nonce}'`,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [folder] };
  webview.html = `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>CSV Drawer</title>
    <link rel="stylesheet" href="${addressOf("main.css")}">
  </head>
  <body><script nonce="${nonce}" src="${addressOf("main.js")}"></script></body>
</html>`;
}
