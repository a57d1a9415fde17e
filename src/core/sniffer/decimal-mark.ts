/**
 * Finds the decimal mark, and says how sure that is. Lists such as `2,3` or `36,38` look like decimals, so they never
 * make the mark certain, and never outvote a column that shows it.
 */
import type { Certainty } from "../syntax/flavor";
import { mayBeList, parseLenientNumber } from "../values/lenient-number";
import type { DecimalMark } from "../values/number";
import { sampleColumn, type SampleRow } from "./sample";
import { countOf } from "./statistics";

/** What the rules say that a column holds. */
export type DeclaredKind = "number" | "list" | undefined;

export interface FoundDecimalMark {
  readonly mark: DecimalMark;
  readonly certainty: Certainty;
}

/** How many cells of one column show each mark. */
interface Votes {
  readonly points: number;
  readonly commas: number;
  /** One of those with a comma cannot be a list, as `0,05` and `1.234,50` cannot. */
  readonly provesComma: boolean;
  /** Those with a comma are all rising pairs, such as `2,3` and `36,38`. */
  readonly seemsList: boolean;
  /** A cell such as `1,250` has two readings. */
  readonly hasThreePlaces: boolean;
}

const LONG_LIST = /^\d+,\d\d?,\d|^\d+,\d+,\d\d?$/;

export function findDecimalMark(
  data: readonly SampleRow[],
  delimiter: string,
  declared: readonly DeclaredKind[],
): FoundDecimalMark {
  const columns = (data[0]?.cells ?? []).flatMap((_, index) => {
    const cells = sampleColumn(data, index).map(({ text }) => text);
    // In a column that holds "36,38,40", "36,38" is a list.
    const isList = declared[index] === "list" || cells.some((text) => LONG_LIST.test(text));
    return isList ? [] : { ...countVotes(cells), isDeclared: declared[index] === "number" };
  });
  // The mark matters most to the columns that are checked as numbers, so those decide if they can.
  const declaredVotes = columns.filter(({ isDeclared, points, commas }) => isDeclared && points + commas > 0);
  const hasPoints = columns.some(({ points }) => points > 0);
  const isOverruled = ({ seemsList, points }: Votes): boolean => seemsList && hasPoints && points === 0;
  const credible = columns.filter((votes) => !isOverruled(votes));
  const deciding = declaredVotes.filter((votes) => !isOverruled(votes));
  const voters = deciding.length > 0 ? deciding : credible;
  const points = voters.reduce((sum, votes) => sum + votes.points, 0);
  const commas = voters.reduce((sum, votes) => sum + votes.commas, 0);

  // Where commas delimit, one "4,5" is likelier a mistake than the rule. Where semicolons do, even "1,250" is a decimal.
  const isLikely = delimiter === ";" && points === 0 && voters.some(({ hasThreePlaces }) => hasThreePlaces);
  if (commas > Math.max(delimiter === "," ? 1 : 0, points) || isLikely) {
    const isProven = !hasPoints && voters.some(({ provesComma }) => provesComma);
    return { mark: ",", certainty: isProven ? "certain" : "guessed" };
  }
  const isProven = points > 0 && credible.every((votes) => votes.commas === 0);
  return { mark: ".", certainty: isProven ? "certain" : "guessed" };
}

function countVotes(cells: readonly string[]): Votes {
  const numbers = cells.flatMap((text) => {
    const number = /[.,]\d/.test(text) ? parseLenientNumber(text) : undefined;
    return number && number.affix !== "word" ? number : [];
  });
  // `1.234.567` needs a decimal comma too, but may as well be a version or an address.
  const sure = numbers.filter(({ readings }) => readings.length === 1 && readings[0]?.fraction !== "");
  const withComma = sure.filter(({ readings }) => readings[0]?.mark === ",");
  const provesComma = withComma.some((number) => !mayBeList(number) || number.affix !== "none" || number.sign !== "");
  const pairs = withComma.map(({ digits }) => digits.split(","));
  // Prices have two places whatever their size, where the items of a list are of one size.
  const seemsPrices = pairs.every(([, second]) => second?.length === 2) && pairs.some(([first]) => first?.length !== 2);
  const isRising = pairs.every(([first, second]) => Number(first) < Number(second));
  return {
    points: sure.length - withComma.length,
    commas: withComma.length,
    provesComma,
    seemsList: pairs.length > 0 && !provesComma && !seemsPrices && isRising,
    hasThreePlaces: countOf(numbers, ({ digits, readings }) => readings.length > 1 && digits.includes(",")) > 0,
  };
}
