/**
 * The rules for whether a cell may be blank or filled, and whether the file may have its column. Each is a demand and
 * a condition. Unlike all others, they also run on a blank cell.
 */
import { SEES_ONLY_BLANKS } from "../../text/blind-spots";
import { trimmedStart } from "../../text/characters";
import { quoteValue } from "../../text/wording";
import { type Check, type CheckMaker, formatList, mustBe } from "../checks/check";
import { ValueSet } from "../checks/value-set";
import type { ColumnContext } from "../model";
import {
  ACCEPTED,
  ALWAYS,
  byNeighbours,
  DECLINED,
  IF,
  IF_ACCEPTED,
  IF_DECLINED,
  IF_PRESENT_AND,
  UNLESS,
} from "./conditions";
import type { Condition, RuleDefinition, RuleFamily } from "./definition";

interface Demand {
  /** Starts the rule's summary. */
  readonly words: string;
  /** Gives nothing where every row meets the demand. `reason` says why it applies. */
  readonly compile: (column: ColumnContext) =>
    | {
        readonly isMet: (text: string, start: number, end: number) => boolean;
        readonly explain: (value: string, reason: string) => ReturnType<Check["explain"]>;
      }
    | undefined;
}

const isFilled = (text: string, start: number, end: number): boolean => trimmedStart(text, start, end) < end;

const REQUIRED: Demand = {
  words: "Required",
  compile: ({ label }) => ({
    isMet: isFilled,
    explain: (_, reason) => ({ message: `${label} is required${reason}.` }),
  }),
};

const FILLED: Demand = {
  words: "The cell must not be blank, if the file has the column",
  compile: (column) => (column.index < 0 ? undefined : REQUIRED.compile(column)),
};

const PROHIBITED: Demand = {
  words: "The cell must be blank",
  compile: ({ label }) => ({
    isMet: (text, start, end) => !isFilled(text, start, end),
    explain: (value, reason) => ({ message: `${label} must be blank${reason}, but is ${quoteValue(value)}.` }),
  }),
};

const PRESENT = columnDemand("must have", true);
const MISSING = columnDemand("must not have", false);

export const presenceRules: RuleFamily = {
  required: {
    summary: "The cell must not be blank, and the file must have the column.",
    afterExclusion: { name: "required_unless", ...rule(REQUIRED, ALWAYS) },
  },
  present: {
    summary: "The file must have the column; its cells may be blank.",
    afterExclusion: { name: "present_unless", ...rule(PRESENT, ALWAYS) },
  },
  sometimes: { summary: "Skips all of the field's rules if the file has no such column." },
  nullable: { summary: "Changes nothing: a blank cell passes unless it is required." },
  bail: { summary: "Stops at the cell's first failed rule." },
  filled: rule(FILLED, ALWAYS),
  accepted: rule(answerDemand(ACCEPTED), ALWAYS),
  accepted_if: rule(answerDemand(ACCEPTED), IF),
  declined: rule(answerDemand(DECLINED), ALWAYS),
  declined_if: rule(answerDemand(DECLINED), IF),
  required_if: rule(REQUIRED, IF_PRESENT_AND),
  required_if_accepted: rule(REQUIRED, IF_ACCEPTED),
  required_if_declined: rule(REQUIRED, IF_DECLINED),
  required_unless: rule(REQUIRED, UNLESS),
  required_with: rule(REQUIRED, byNeighbours("any", "filled")),
  required_with_all: rule(REQUIRED, byNeighbours("all", "filled")),
  required_without: rule(REQUIRED, byNeighbours("any", "blank")),
  required_without_all: rule(REQUIRED, byNeighbours("all", "blank")),
  prohibited: rule(PROHIBITED, ALWAYS),
  prohibited_if: rule(PROHIBITED, IF),
  prohibited_if_accepted: rule(PROHIBITED, IF_ACCEPTED),
  prohibited_if_declined: rule(PROHIBITED, IF_DECLINED),
  prohibited_unless: rule(PROHIBITED, UNLESS),
  prohibits: rule(PROHIBITED, byNeighbours("any", "filled")),
  present_if: rule(PRESENT, IF),
  present_unless: rule(PRESENT, UNLESS),
  present_with: rule(PRESENT, byNeighbours("any", "in the file")),
  present_with_all: rule(PRESENT, byNeighbours("all", "in the file")),
  missing: rule(MISSING, ALWAYS),
  missing_if: rule(MISSING, IF),
  missing_unless: rule(MISSING, UNLESS),
  missing_with: rule(MISSING, byNeighbours("any", "in the file")),
  missing_with_all: rule(MISSING, byNeighbours("all", "in the file")),
  exclude: exclusion(ALWAYS),
  exclude_if: exclusion(IF_PRESENT_AND),
  exclude_unless: exclusion(UNLESS),
  exclude_with: exclusion(byNeighbours("any", "in the file")),
  exclude_without: exclusion(byNeighbours("any", "blank")),
};

function columnDemand(verb: string, wanted: boolean): Demand {
  return {
    words: `The file ${verb} the column`,
    compile: ({ index, label }) =>
      index >= 0 === wanted
        ? undefined
        : {
            isMet: () => false,
            explain: (_, reason) => ({ message: `The file ${verb} a column for ${label}${reason}.` }),
          },
  };
}

function answerDemand(answers: readonly string[]): Demand {
  return {
    words: `Exactly ${formatList(answers, "or", String)}`,
    compile({ label }) {
      const choices = new ValueSet(answers);
      return {
        isMet: (text, start, end) => choices.has(text, start, end),
        explain: (value, reason) =>
          choices.suggestFor(value, mustBe(label, formatList(answers) + reason, value).message),
      };
    },
  };
}

function rule(demand: Demand, condition: Condition): RuleDefinition {
  return {
    summary: `${demand.words}${condition.words}.`,
    params: condition.params,
    implicit: true,
    prepare(params, setting): CheckMaker {
      const compileCondition = condition.prepare(params, setting);
      return (column) => {
        const test = demand.compile(column);
        const { holds, reason } = compileCondition(column);
        return (
          test && {
            blindSpots: test.isMet === isFilled ? SEES_ONLY_BLANKS : undefined,
            passes: (text, start, end, row) => test.isMet(text, start, end) || !holds(row),
            explain: (value, row) => test.explain(value, reason(row)),
          }
        );
      };
    },
  };
}

function exclusion(condition: Condition): RuleDefinition {
  return {
    summary: `Skips the rules that follow it${condition.words}.`,
    params: condition.params,
    excludes: condition,
  };
}
