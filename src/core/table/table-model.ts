/**
 * The entry point of the table's model. It answers each request of the webview exactly once, and knows nothing of the
 * editor around it.
 */
import type { Edit } from "../edits/edit";
import type { TextStep, UndoDirection } from "../edits/undo-groups";
import { CsvError } from "../errors";
import type { Method, Params, Refusal, Reply, Request, Result } from "./protocol";
import { Refused, stale } from "./refused";
import { cleanUpRequests } from "./requests/clean-up-requests";
import { draftRequests } from "./requests/draft-requests";
import { editRequests } from "./requests/edit-requests";
import { fixRequests } from "./requests/fix-requests";
import type { Handlers } from "./requests/handlers";
import { NO_COMPARISON } from "./requests/no-comparison";
import { ruleRequests } from "./requests/rule-requests";
import { viewRequests } from "./requests/view-requests";
import { windowRequests } from "./requests/window-requests";
import type { TableFile, TableWindow } from "./table-host";
import { TableSession } from "./table-session";

export class TableModel {
  private readonly session: TableSession;
  private readonly handlers: Handlers<Method>;
  /** The methods that a read-only file refuses. `applyFix` is not one, since a fix may change only the rules. */
  private readonly edits: ReadonlySet<string>;

  constructor(
    private readonly file: TableFile,
    private readonly window: TableWindow,
    /** Gives handlers that take the place of the usual ones, as a comparison does. */
    override?: (session: TableSession, usual: Handlers<Method>) => Partial<Handlers<Method>>,
  ) {
    const session = (this.session = new TableSession(file, window));
    const edits = { ...editRequests(session), ...draftRequests(session) };
    this.edits = new Set([...Object.keys(edits).filter((method) => method !== "cancelDraft"), "fixAll", "cleanUp"]);
    const usual = {
      ...viewRequests(session),
      ...edits,
      ...fixRequests(session),
      ...ruleRequests(session),
      ...cleanUpRequests(session),
      ...windowRequests(session),
      ...NO_COMPARISON,
    };
    this.handlers = { ...usual, ...override?.(session, usual) };
  }

  /** Sends exactly one reply, and never rejects. */
  async answer({ id, method, params }: Request): Promise<void> {
    let reply: Reply;
    try {
      reply = {
        type: "reply",
        id,
        ok: true,
        // Cancel must not wait for the work that it is to end.
        result: await (method === "cancel"
          ? this.handlers.cancel(null)
          : this.session.retryOnChange(() => this.handle(method, params))),
      };
    } catch (error) {
      reply = { type: "reply", id, ok: false, ...this.refusalFor(error) };
    }
    this.window.send(reply);
    if (method === "open") this.session.open();
  }

  /** Must be called at once after every change to the file or to what is known of it. */
  changed(edits: readonly Edit[] = []): void {
    this.session.changed(edits);
  }

  /** Has the table show what an undo or redo changed. Call it after `changed`. */
  undone(direction: UndoDirection, change: TextStep): void {
    this.session.showUndone(direction, change);
  }

  /** Ends all work. */
  dispose(): void {
    this.session.dispose();
  }

  private handle<M extends Method>(method: M, params: Params<M>): Result<M> | Promise<Result<M>> {
    // These lead out of a file that is no table, of which nothing else can be asked.
    if (method === "run" || method === "flushed") return this.handlers[method](params);
    const { readOnly, unavailable } = this.file.status();
    const reason = unavailable[method];
    if (reason !== undefined) throw new Refused("unavailable", reason);
    if (readOnly !== null && this.edits.has(method)) throw new Refused("read-only", readOnly);
    if (params && "version" in params && params.version !== this.session.live.version) throw stale();
    return this.handlers[method](params);
  }

  private refusalFor(error: unknown): Refusal {
    if (error instanceof Refused) return { reason: error.reason, message: error.message };
    return { reason: "failed", message: error instanceof CsvError ? error.message : this.window.logError(error) };
  }
}
