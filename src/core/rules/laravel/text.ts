/** The rules for a cell's text: its characters, a list of allowed values, its start or end, and patterns. */
import { CsvError } from "../../errors";
import { seesOnly } from "../../text/blind-spots";
import { makeVisible, quoteValue } from "../../text/wording";
import { type CheckMaker, formatList, textCheck } from "../checks/check";
import { patternTest } from "../checks/pattern";
import { oneOfCheck, ValueSet } from "../checks/value-set";
import { optionParams, type RuleDefinition, type RuleFamily, valueParams } from "./definition";

export const textRules: RuleFamily = {
  string: { summary: "Changes nothing: every cell is text." },
  alpha: onlyCharacters("letters", String.raw`\p{L}\p{M}`, /[a-zA-Z]/),
  alpha_num: onlyCharacters("letters and digits", String.raw`\p{L}\p{M}\p{N}`, /[a-zA-Z\d]/),
  alpha_dash: onlyCharacters("letters, digits, dashes and underscores", String.raw`\p{L}\p{M}\p{N}_\-`, /[\w-]/),
  ascii: {
    summary: "Only ASCII characters.",
    prepare: () => characterCheck("ASCII characters", String.raw`\0-\x7f`, /[^]/),
  },
  lowercase: letterCase("No capital letters.", "in lower case", (value) => value.toLowerCase()),
  uppercase: letterCase("No small letters.", "in upper case", (value) => value.toUpperCase()),
  in: {
    summary: "Exactly one of the values. Letter case matters.",
    params: "value,...",
    prepare: (values, setting) => oneOfCheck(valueParams(values, setting)),
  },
  not_in: {
    summary: "None of the values. Letter case matters.",
    params: "value,...",
    prepare(values, setting) {
      const choices = new ValueSet(valueParams(values, setting));
      return ({ label }) => ({
        blindSpots: seesOnly(values),
        passes: (text, start, end) => !choices.has(text, start, end),
        explain: (value) => ({ message: `${label} must not be ${quoteValue(value)}.` }),
      });
    },
  },
  starts_with: affix("start", true),
  ends_with: affix("end", true),
  doesnt_start_with: affix("start", false),
  doesnt_end_with: affix("end", false),
  regex: matching("must match", true),
  not_regex: matching("must not match", false),
};

const ASCII = 128;

function letterCase(summary: string, wanted: string, convert: (value: string) => string): RuleDefinition {
  return {
    summary,
    prepare: () =>
      textCheck(
        wanted,
        (value) => value === convert(value),
        (value) => [convert(value)],
      ),
  };
}

function onlyCharacters(wanted: string, members: string, ascii: RegExp): RuleDefinition {
  return {
    summary: `Only ${wanted}: in any script, or with :ascii only those of ASCII.`,
    params: "ascii?",
    prepare: (params, setting) =>
      optionParams(params, ["ascii"], setting).length > 0
        ? characterCheck(`ASCII ${wanted}`, ascii.source.slice(1, -1), ascii)
        : characterCheck(wanted, members, ascii),
  };
}

/** `ascii` is the part of `members` below 128. With it, most cells need no Unicode pattern, which is slow to build. */
function characterCheck(wanted: string, members: string, ascii: RegExp): CheckMaker {
  let outsider: RegExp | undefined;
  const firstOutsider = (value: string): string | undefined =>
    (outsider ??= new RegExp(`[^${members}]`, "u")).exec(value)?.[0];

  return ({ label }) => {
    const allowed = Uint8Array.from({ length: ASCII }, (_, code) => Number(ascii.test(String.fromCharCode(code))));
    return {
      blindSpots: { ignoresDigits: true, freeText: { characters: allowed } },
      passes(text, start, end) {
        for (let at = start; at < end; at++) {
          const code = text.charCodeAt(at);
          if (code >= ASCII) return firstOutsider(text.slice(at, end)) === undefined;
          if (allowed[code] === 0) return false;
        }
        return true;
      },
      explain(value) {
        const character = firstOutsider(value) ?? "";
        const found = character === " " ? "a space" : quoteValue(character);
        return { message: `${label} may hold only ${wanted}, but ${quoteValue(value)} has ${found}.` };
      },
    };
  };
}

function affix(verb: "start" | "end", wanted: boolean): RuleDefinition {
  const demand = wanted ? verb : `not ${verb}`;
  const has = (text: string, start: number, end: number, part: string): boolean =>
    part !== "" &&
    part.length <= end - start &&
    (verb === "start" ? text.startsWith(part, start) : text.endsWith(part, end));
  return {
    summary: `Must ${demand} with ${wanted ? "one" : "any"} of the texts.`,
    params: "text,...",
    prepare:
      (parts) =>
      ({ label }) => ({
        passes(text, start, end) {
          for (const part of parts) if (has(text, start, end, part)) return wanted;
          return !wanted;
        },
        explain: (value) => ({
          message: `${label} must ${demand} with ${formatList(parts)}, but is ${quoteValue(value)}.`,
        }),
      }),
  };
}

function matching(demand: string, wanted: boolean): RuleDefinition {
  return {
    summary: `The cell ${demand} the pattern, anywhere unless it is anchored. Flags: i, m, s, u.`,
    params: "/pattern/",
    takesRest: true,
    prepare([written = ""]) {
      const matches = patternTest(...splitPattern(written));
      return ({ label }) => ({
        passes: (text, start, end) => matches(text.slice(start, end)) === wanted,
        explain: (value) => ({ message: `${label} ${demand} ${makeVisible(written)}, but is ${quoteValue(value)}.` }),
      });
    },
  };
}

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", "<": ">" };

/** PHP lets any punctuation stand around a pattern. */
function splitPattern(written: string): [source: string, flags: string] {
  const opener = written.charAt(0);
  const end = written.lastIndexOf(CLOSERS[opener] ?? opener);
  const flags = written.slice(end + 1);
  if (/[\w\s\\^]/.test(opener) || end <= 0 || /[^a-z]/i.test(flags)) {
    throw new CsvError("A pattern stands between slashes, as in regex:/^A/i.");
  }
  // D makes "$" match only at the very end, as it always does here.
  const unknown = /[^imsuD]/.exec(flags)?.[0];
  if (unknown) throw new CsvError(`The pattern flag "${unknown}" is not supported; i, m, s and u are.`);
  return [written.slice(1, end), flags];
}
