import type { CheckOptions } from "../checking/options";
import { RowChecker } from "../checking/row-checker";
import { NO_SUSPECTS, Surveyor } from "../checking/surveyor";
import type { Edit } from "../edits/edit";
import type { Layout } from "../layout/layout";
import type { TextSource } from "../syntax/row-cursor";
import { BlockList } from "./block-list";

const SURVEY_STEP = 8 * 1024;

/** All that is worked out about a text under one layout, and the order in which that is done. */
export class Analysis {
  readonly checker: RowChecker;
  readonly blocks: BlockList;
  private readonly seeksSuspects: boolean;
  private surveyor: Surveyor | undefined;
  private wasSurveyed = false;
  /** The last survey holds until the text before this offset is edited. -1 while a survey is due. */
  private surveyHorizon = -1;
  /** The settled blocks before this one are judged by the last survey. */
  private judgedBlocks = 0;

  constructor(
    layout: Layout,
    private readonly text: TextSource,
    options: CheckOptions,
  ) {
    this.checker = new RowChecker(layout, options.lostBytes);
    this.blocks = new BlockList(this.checker, text);
    this.seeksSuspects = options.suspects !== false && layout.undeclaredIndexes.length > 0;
  }

  get isDone(): boolean {
    return this.blocks.isComplete && !this.isSurveyDue && this.nextToRejudge() < 0;
  }

  private get isSurveyDue(): boolean {
    return this.seeksSuspects && this.surveyHorizon < 0;
  }

  /** Errors come first after an edit. On opening the survey does, so that no row is checked twice. */
  step(): void {
    const { blocks } = this;
    if (this.isSurveyDue && (blocks.isComplete || !this.wasSurveyed)) this.survey();
    else if (!blocks.isComplete) blocks.advance();
    else blocks.recheck(this.nextToRejudge());
  }

  finishSurvey(): void {
    while (this.isSurveyDue) this.survey();
  }

  takeEdits(edits: readonly Edit[]): void {
    this.blocks.takeEdits(edits);
    this.judgedBlocks = 0;
    this.surveyor = undefined;
    if ((edits[0]?.start ?? Infinity) <= this.surveyHorizon) this.surveyHorizon = -1;
  }

  private survey(): void {
    const surveyor = (this.surveyor ??= new Surveyor(this.checker, this.text));
    const suspects = surveyor.advance(SURVEY_STEP);
    if (!suspects) return;
    this.surveyor = undefined;
    this.wasSurveyed = true;
    this.surveyHorizon = surveyor.horizon;
    this.checker.suspectTests = suspects.tests;
    this.blocks.suspects = suspects === NO_SUSPECTS ? "" : `:${suspects.signature}`;
    this.judgedBlocks = 0;
  }

  private nextToRejudge(): number {
    const { settled, suspects } = this.blocks;
    while (settled[this.judgedBlocks]?.suspects === suspects) this.judgedBlocks++;
    return this.judgedBlocks < settled.length ? this.judgedBlocks : -1;
  }
}
