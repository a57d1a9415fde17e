import type { Finding, Severity } from "../../core/problems/finding";

/** What tells problems apart without putting them into words. Findings and diagnoses both have it. */
export type Likeness = Pick<Finding, "code" | "severity" | "index" | "token">;

export interface Group<Shown> {
  readonly code: string;
  readonly severity: Severity;
  /** The first of the problems. Undefined in the group that takes the rest of a code, once enough are shown. */
  readonly shown: Shown | undefined;
  /** How many are not shown, and the first few of their lines. */
  hidden: number;
  readonly lines: number[];
  /** Whether `lines` lacks some. */
  isCut: boolean;
}

const MOST_LINES = 5;
const MOST_PER_COLUMN_AND_CODE = 20;
const MOST_PER_SEVERITY = 100;
/** Longer values are told apart by their start. */
const KEY_LENGTH = 200;

/** Gathers repeats of a problem: the same code, column and value. However many come, it stays small. */
export class Groups<Shown> {
  private readonly byKind = new Map<string, Map<string, Group<Shown>>>();
  private readonly rests = new Map<string, Group<Shown>>();
  private readonly shownGroups: Group<Shown>[] = [];
  private readonly shownCounts = { error: 0, warning: 0, info: 0 };

  /** In the order of their first problems, and then the rests. */
  get all(): Group<Shown>[] {
    return [...this.shownGroups, ...this.rests.values()];
  }

  /** Undefined if the problem would start a group. */
  find(problem: Likeness, value: string): Group<Shown> | undefined {
    const ofKind = this.byKind.get(kindOf(problem));
    const group = ofKind?.get(value.slice(0, KEY_LENGTH));
    return group ?? (this.hasRoom(problem, ofKind) ? undefined : this.rests.get(restOf(problem)));
  }

  add(problem: Likeness, value: string, line: number, show: () => Shown): void {
    const group = this.find(problem, value) ?? this.start(problem, value, show);
    if (!group) return;
    group.hidden++;
    if (group.lines.at(-1) === line) return;
    if (group.lines.length < MOST_LINES) group.lines.push(line);
    else group.isCut = true;
  }

  /** Gives the new group only if the problem is to be hidden in it. */
  private start(problem: Likeness, value: string, show: () => Shown): Group<Shown> | undefined {
    const { code, severity } = problem;
    const ofKind = this.byKind.get(kindOf(problem)) ?? new Map<string, Group<Shown>>();
    const isShown = this.hasRoom(problem, ofKind);
    const group = { code, severity, shown: isShown ? show() : undefined, hidden: 0, lines: [], isCut: false };
    if (!isShown) {
      this.rests.set(restOf(problem), group);
      return group;
    }
    this.byKind.set(kindOf(problem), ofKind.set(value.slice(0, KEY_LENGTH), group));
    this.shownGroups.push(group);
    this.shownCounts[severity]++;
    return undefined;
  }

  private hasRoom({ severity }: Likeness, ofKind: ReadonlyMap<string, unknown> | undefined): boolean {
    return this.shownCounts[severity] < MOST_PER_SEVERITY && (ofKind?.size ?? 0) < MOST_PER_COLUMN_AND_CODE;
  }
}

function kindOf({ code, severity, index }: Likeness): string {
  return `${index} ${severity} ${code}`;
}

function restOf({ code, severity }: Likeness): string {
  return `${severity} ${code}`;
}
