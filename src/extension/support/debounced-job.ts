/**
 * Runs work that is asked for often, such as a redraw. It never runs twice at once, and a burst of requests leads to
 * one run.
 */
import { reportOnce } from "./report";

export class DebouncedJob {
  private timer: NodeJS.Timeout | undefined;
  private isRunning = false;
  private isWanted = false;

  constructor(
    private readonly work: () => Promise<void> | void,
    private readonly delayMs: number,
  ) {}

  readonly request = (): void => {
    this.isWanted = true;
    if (!this.isRunning) this.timer ??= setTimeout(() => void this.run(), this.delayMs);
  };

  dispose(): void {
    clearTimeout(this.timer);
    this.isWanted = false;
  }

  private async run(): Promise<void> {
    this.timer = undefined;
    this.isWanted = false;
    this.isRunning = true;
    try {
      await this.work();
    } catch (error) {
      reportOnce(error);
    }
    this.finish();
  }

  private finish(): void {
    this.isRunning = false;
    if (this.isWanted) this.request();
  }
}
