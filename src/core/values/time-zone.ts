/** Time zones in dates and in the `timezone` rule: offsets, common abbreviations, and the names that `Intl` knows. */
const OFFSET = /^([+-])(\d\d?)(?::?([0-5]\d))?$/;
const ZONE_NAME = /^[a-z][\w+/-]{1,39}$/i;
const MAX_CACHED_NAMES = 2000;

/** Common abbreviations, in hours east of UTC. Those that mean several zones, such as IST, are left out. */
const ABBREVIATIONS: Readonly<Record<string, number>> = {
  ...{ Z: 0, UTC: 0, GMT: 0, WET: 0, WEST: 1, BST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3, MSK: 3, JST: 9, KST: 9 },
  ...{ AEST: 10, AEDT: 11, EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7 },
};

/** Making a formatter takes a tenth of a millisecond, so each name is tried once. */
const formatters = new Map<string, Intl.DateTimeFormat | undefined>();

/** Minutes east of UTC for `+02:00`, `-0530` or `CET`; otherwise NaN. */
export function readOffset(text: string): number {
  const [, sign, hours, minutes = 0] = OFFSET.exec(text) ?? [];
  if (sign === undefined) return (ABBREVIATIONS[text.toUpperCase()] ?? NaN) * 60;
  return Number(hours) > 23 ? NaN : (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
}

export function printOffset(offset: number, separator: string): string {
  const [hours, minutes] = [Math.floor(Math.abs(offset) / 60), Math.abs(offset) % 60];
  return (offset < 0 ? "-" : "+") + [hours, minutes].map((part) => String(part).padStart(2, "0")).join(separator);
}

/** Minutes east of UTC at about this time, for an offset or a zone's name in any letter case; otherwise NaN. */
export function offsetIn(zone: string, time: number): number {
  const fixed = readOffset(zone);
  const formatter = Number.isNaN(fixed) ? formatterFor(zone) : undefined;
  if (!formatter) return fixed;
  return readOffset(/[+-]\d\d:\d\d/.exec(formatter.format(time))?.[0] ?? "Z");
}

export function isTimeZone(text: string): boolean {
  return !Number.isNaN(readOffset(text)) || formatterFor(text) !== undefined;
}

function formatterFor(name: string): Intl.DateTimeFormat | undefined {
  if (!ZONE_NAME.test(name)) return undefined;
  if (formatters.has(name)) return formatters.get(name);
  if (formatters.size >= MAX_CACHED_NAMES) formatters.clear();
  try {
    formatters.set(name, new Intl.DateTimeFormat("en", { timeZone: name, timeZoneName: "longOffset" }));
  } catch {
    formatters.set(name, undefined);
  }
  return formatters.get(name);
}

/** The one name that this runtime gives to all names of a zone. Undefined unless `name` is one, in its own letter case. */
export function canonicalZone(name: string): string | undefined {
  const canonical = formatterFor(name)?.resolvedOptions().timeZone;
  const isMiscased =
    /(?:^|\/)[a-z]/.test(name) || (canonical !== name && canonical?.toLowerCase() === name.toLowerCase());
  return isMiscased ? undefined : canonical;
}

/** The canonical names of a country's zones, by its two-letter code. None if the runtime cannot tell. */
export function zonesOfCountry(code: string): string[] {
  if (!/^[a-z]{2}$/i.test(code)) return [];
  // Older runtimes have the property, and newer ones the method.
  const locale: Intl.Locale & { timeZones?: string[]; getTimeZones?: () => string[] | undefined } = new Intl.Locale(
    `und-${code}`,
  );
  return (locale.getTimeZones?.() ?? locale.timeZones ?? []).flatMap((name) => canonicalZone(name) ?? []);
}
