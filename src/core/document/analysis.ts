/**
 * Schedules a document's work under one layout: the survey for suspect values, checking new blocks, and checking old
 * ones again. Each step is short.
 */
import { type CheckOptions, RowChecker } from "../checking/row-checker";
import { NO_SUSPECTS, type Surveyor } from "../checking/surveyor";
import type { Edit } from "../edits/edit";
import type { Layout } from "../layout/layout";
import type { TextSource } from "../syntax/row-cursor";
import { BlockList } from "./block-list";

const SURVEY_STEP = 8 * 1024;

export class Analysis {
  readonly checker: RowChecker;
  readonly blocks: BlockList;
  private readonly seeksSuspects: boolean;
  private surveyor: Surveyor | undefined;
  private wasSurveyed = false;
  /** The last survey holds until the text before this offset is edited. -1 while a survey is due. */
  private surveyEnd = -1;
  /** The settled blocks before this one were checked by the last survey. */
  private freshBlocks = 0;

  constructor(
    layout: Layout,
    private readonly text: TextSource,
    private readonly options: CheckOptions,
  ) {
    this.checker = new RowChecker(layout, options.lostBytes);
    this.blocks = new BlockList(this.checker, text);
    this.seeksSuspects = options.suspects !== false && layout.undeclaredIndexes.length > 0;
  }

  get isDone(): boolean {
    return this.blocks.isComplete && !this.isSurveyDue && this.nextStaleBlock() < 0;
  }

  private get isSurveyDue(): boolean {
    return this.seeksSuspects && this.surveyEnd < 0;
  }

  /** Errors come first after an edit. On opening the survey does, so that no row is checked twice. */
  step(): void {
    const { blocks } = this;
    if (this.isSurveyDue && (blocks.isComplete || !this.wasSurveyed)) this.survey();
    else if (!blocks.isComplete) blocks.advance();
    else blocks.recheck(this.nextStaleBlock());
  }

  finishSurvey(): void {
    while (this.isSurveyDue) this.survey();
  }

  takeEdits(edits: readonly Edit[]): void {
    this.blocks.takeEdits(edits);
    this.freshBlocks = 0;
    this.surveyor = undefined;
    if ((edits[0]?.start ?? Infinity) <= this.surveyEnd) this.surveyEnd = -1;
  }

  private survey(): void {
    const surveyor = (this.surveyor ??= this.checker.survey(this.text, this.options.thorough));
    const suspects = surveyor.advance(SURVEY_STEP);
    if (!suspects) return;
    this.surveyor = undefined;
    this.wasSurveyed = true;
    this.surveyEnd = surveyor.lookaheadEnd;
    this.blocks.suspects = suspects === NO_SUSPECTS ? "" : `:${suspects.signature}`;
    this.freshBlocks = 0;
  }

  private nextStaleBlock(): number {
    const { settled, suspects } = this.blocks;
    while (settled[this.freshBlocks]?.suspects === suspects) this.freshBlocks++;
    return this.freshBlocks < settled.length ? this.freshBlocks : -1;
  }
}
