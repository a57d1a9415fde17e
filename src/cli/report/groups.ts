/** Folds repeats of a problem into one entry of the text report. Memory stays bounded however many come. */
import type { Finding, Severity } from "../../core/problems/finding";
import { detach } from "../../core/text/characters";

/** What identifies a problem before its message is made. */
export type ProblemKey = Pick<Finding, "code" | "severity" | "index" | "token">;

export interface ProblemGroup<Shown> {
  readonly code: string;
  readonly severity: Severity;
  /** The first of the problems. Undefined in an overflow group, which counts a code's problems past the limits. */
  readonly shown: Shown | undefined;
  /** How many are not shown, and the first few of their lines. */
  hidden: number;
  readonly lines: number[];
  /** Whether `lines` lacks some. */
  isCut: boolean;
}

const MAX_LINES = 5;
const MAX_PER_COLUMN_AND_CODE = 20;
const MAX_PER_SEVERITY = 100;
/** Longer values are told apart by their start. */
const KEY_LENGTH = 200;

/** The groups of one code and severity in one column, by their value. */
interface Kind<Shown> extends Pick<Finding, "code" | "severity"> {
  readonly byValue: Map<string, ProblemGroup<Shown>>;
}

/** Gathers repeats of a problem: the same code, column and value. However many come, it stays small. */
export class ProblemGroups<Shown> {
  private readonly kindsByColumn = new Map<number, Kind<Shown>[]>();
  private readonly shownGroups: ProblemGroup<Shown>[] = [];
  private readonly shownCounts = { error: 0, warning: 0, info: 0 };
  private readonly overflow: ProblemGroup<Shown>[] = [];

  /** In the order of their first problems, and then the overflow groups. */
  get all(): ProblemGroup<Shown>[] {
    return [...this.shownGroups, ...this.overflow];
  }

  /** Undefined if the problem would start a group. */
  find(problem: ProblemKey, value: string): ProblemGroup<Shown> | undefined {
    const kind = findSameKind(problem, this.kindsByColumn.get(problem.index));
    const group = kind?.byValue.get(value.slice(0, KEY_LENGTH));
    return group ?? (this.hasRoom(problem, kind) ? undefined : findSameKind(problem, this.overflow));
  }

  add(problem: ProblemKey, value: string, lineOf: () => number, show: () => Shown): void {
    const group = this.find(problem, value) ?? this.start(problem, value, show);
    if (!group) return;
    group.hidden++;
    if (group.isCut) return;
    const line = lineOf();
    if (group.lines.at(-1) === line) return;
    if (group.lines.length < MAX_LINES) group.lines.push(line);
    else group.isCut = true;
  }

  /** Gives the new group only if the problem is to be hidden in it. */
  private start(problem: ProblemKey, value: string, show: () => Shown): ProblemGroup<Shown> | undefined {
    const { code, severity, index } = problem;
    const kinds = this.kindsByColumn.get(index) ?? [];
    const kind = findSameKind(problem, kinds) ?? { code, severity, byValue: new Map<string, ProblemGroup<Shown>>() };
    const isShown = this.hasRoom(problem, kind);
    const group = { code, severity, shown: isShown ? show() : undefined, hidden: 0, lines: [], isCut: false };
    if (!isShown) {
      this.overflow.push(group);
      return group;
    }
    if (kind.byValue.size === 0) this.kindsByColumn.set(index, [...kinds, kind]);
    kind.byValue.set(detach(value.slice(0, KEY_LENGTH)), group);
    this.shownGroups.push(group);
    this.shownCounts[severity]++;
    return undefined;
  }

  private hasRoom({ severity }: ProblemKey, kind: Kind<Shown> | undefined): boolean {
    return this.shownCounts[severity] < MAX_PER_SEVERITY && (kind?.byValue.size ?? 0) < MAX_PER_COLUMN_AND_CODE;
  }
}

function findSameKind<Item extends Pick<Finding, "code" | "severity">>(
  problem: ProblemKey,
  items?: Item[],
): Item | undefined {
  return items?.find(({ code, severity }) => code === problem.code && severity === problem.severity);
}
