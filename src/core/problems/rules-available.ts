/**
 * `rules-available`: the file has no rules, but a rules file near it or a built-in set fits its columns. That is a
 * guess, so they are offered and never applied. It also says when two rules files recognize the file equally well.
 */
import type { Layout } from "../layout/layout";
import { BUILT_IN_SETS, type BuiltInSet } from "../rules/built-in/sets";
import { formatList } from "../rules/checks/check";
import {
  excludes,
  hasColumn,
  type KnownColumn,
  matchRenamed,
  type NearbyRules,
  type RulesOutline,
} from "../rules/load/recognition";
import { NO_RULES } from "../rules/model";
import { headerKey } from "../syntax/header-key";
import { makeVisible, quoteValue } from "../text/wording";
import { Diagnosis } from "./diagnosis";
import type { Description } from "./finding";
import type { Fix } from "./fix";
import { firstLineOf } from "./places";

const SUBJECT = { code: "rules-available", severity: "info", index: -1 } as const;
/** One shared column, such as `id`, says nothing. */
const MIN_SHARED = 2;
const MAX_OFFERS = 3;

/** How a rules file fits the columns. */
interface Fit {
  readonly outline: RulesOutline;
  readonly present: readonly KnownColumn[];
  readonly absent: readonly KnownColumn[];
}

export function rulesAvailable(layout: Layout): Diagnosis[] {
  const { rules, headers, head } = layout;
  const { header } = head;
  const { nearby } = rules;
  if (!header || (rules !== NO_RULES && !nearby)) return [];
  const keys = new Set(headers.map(headerKey));
  const fits = nearby ? bestFits(nearby, keys) : [];
  const sets = BUILT_IN_SETS.filter(({ recognize }) =>
    recognize.every((names) => names.some((name) => keys.has(headerKey(name)))),
  );
  if (fits.length + sets.length === 0) return [];
  const describe = (): Description => {
    const offers = fits.slice(0, MAX_OFFERS).map((fit) => offerFile(fit, layout));
    const all = [...offers, ...sets.map(offerSet)];
    return {
      message: nearby?.isTie ? describeTie(nearby) : (all[0]?.message ?? ""),
      span: firstLineOf(header, header),
      fixes: () => all.flatMap(({ fix }) => fix ?? []),
    };
  };
  return [new Diagnosis(SUBJECT, header, describe)];
}

/** The files of a folder mostly have the same headers, and are each held against the same rules files. */
const lastFits = new WeakMap<readonly RulesOutline[], { readonly headers: string; readonly fits: readonly Fit[] }>();

function bestFits(nearby: NearbyRules, keys: ReadonlySet<string>): readonly Fit[] {
  const { outlines, isTie } = nearby;
  if (isTie) return outlines.map((outline) => ({ outline, present: outline.recognize, absent: [] }));
  const headers = [...keys].join();
  const last = lastFits.get(outlines);
  const fits =
    last?.headers === headers ? last.fits : outlines.flatMap((outline) => fitOf(outline, keys) ?? []).sort(byFit);
  lastFits.set(outlines, { headers, fits });
  return fits.filter(
    ({ outline }) => outline.globs.length === 0 || !excludes(outline, nearby.pathFrom(outline.folder)),
  );
}

/**
 * Rules fit if the file has most of the columns that they expect, or if they know all of its columns. Half will do
 * where it has as many columns as they recognize, since the others may have been renamed.
 */
function fitOf(outline: RulesOutline, keys: ReadonlySet<string>): Fit | undefined {
  const expected = outline.recognize.length > 0 ? outline.recognize : outline.fields;
  const present = expected.filter((column) => hasColumn(keys, column));
  const hasHalf = 2 * present.length === expected.length && keys.size === outline.recognize.length;
  const hasEnough = hasHalf || 2 * present.length > expected.length || present.length >= keys.size;
  const fits = present.length >= MIN_SHARED && hasEnough;
  return fits ? { outline, present, absent: expected.filter((column) => !hasColumn(keys, column)) } : undefined;
}

function byFit(a: Fit, b: Fit): number {
  return b.present.length - a.present.length || a.absent.length - b.absent.length;
}

interface Offer {
  readonly message: string;
  readonly fix: Fix | undefined;
}

/** Adopting writes the least that makes the rules find this file, and where it can, the next one too. */
function offerFile({ outline, present, absent }: Fit, { headers, rules }: Layout): Offer {
  const known = new Set([...outline.recognize, ...outline.fields].flatMap(({ keys }) => keys));
  const unknown = headers.filter((header) => header !== "" && !known.has(headerKey(header)));
  const hasList = outline.recognize.length > 0;
  const renamed = [...matchRenamed(absent, unknown, { isExpected: () => hasList, listsAll: hasList })];
  const lacking = absent.filter((column) => !renamed.some(([other]) => other === column));
  const isByName = hasList && (renamed.length === 0 || lacking.length > 0);
  const path = rules.nearby?.pathFrom(outline.folder);

  const name = makeVisible(outline.name);
  const pairs = renamed.map(([column, header]) => `${quoteValue(header)} for ${quoteValue(column.name)}`);
  const notes = [
    ...renamed.map(([column, header]) => ` The column ${quoteValue(column.name)} may now be ${quoteValue(header)}.`),
    hasList && lacking.length > 0 ? ` The file has no column ${formatList(lacking.map((column) => column.name))}.` : "",
  ];
  const fix: Fix = {
    kind: "rules",
    title: `Use ${name}${pairs.length > 0 ? `, with ${formatList(pairs, "and", String)}` : ""}`,
    rulesFile: outline.file,
    change: {
      kind: "adopt",
      headers: renamed.map(([column, header]) => ({ field: column.name, header })),
      path: isByName ? path : undefined,
      recognize: hasList ? undefined : present.map((column) => column.name),
    },
  };
  return {
    message: `No rules apply to this file, but those in ${name} seem to fit its columns.${notes.join("")}`,
    fix: isByName && path === undefined ? undefined : fix,
  };
}

function offerSet({ name, title, recognize }: BuiltInSet): Offer {
  const signature = recognize.map((names) => (names.length === 1 ? (names[0] ?? "") : names));
  return {
    message: `This looks like a ${title} file. No rules apply to it, but the built-in set "${name}" fits its columns.`,
    fix: {
      kind: "rules",
      title: `Use the built-in rules for ${title}`,
      change: { kind: "adopt", extends: name, recognize: signature, headers: [] },
    },
  };
}

function describeTie({ outlines }: NearbyRules): string {
  const names = formatList(
    outlines.map(({ name }) => name),
    "and",
    makeVisible,
  );
  return `${names} recognize this file's columns equally well, so no rules apply. Name the file in the "files" of one.`;
}
