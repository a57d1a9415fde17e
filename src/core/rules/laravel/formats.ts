/** The rules for well-known kinds of text: email addresses, URLs, ids, colors, network addresses, JSON and time zones. */
import isEmail from "validator/lib/isEmail.js";
import isIP from "validator/lib/isIP.js";
import isURL from "validator/lib/isURL.js";
import { quoteValue } from "../../text/wording";
import { canonicalZone, isTimeZone, zonesOfCountry } from "../../values/time-zone";
import { type CheckMaker, formatList, isEmailAddress, isUuid, textCheck } from "../checks/check";
import { parseJson } from "../json/parse-jsonc";
import { optionParams, type RuleDefinition, type RuleFamily, type RuleSetting } from "./definition";
import { URL_SCHEMES } from "./url-schemes";

const URL_OPTIONS = {
  require_protocol: true,
  require_tld: false,
  allow_underscores: true,
  allow_trailing_dot: true,
  validate_length: false,
};

const PATH_CHARACTER = "[!-;=?-~]";
/** Eight characters to a turn of the loop make the pattern quicker. */
const PLAIN_PATH = String.raw`/(?:${PATH_CHARACTER.repeat(8)})*${PATH_CHARACTER}{0,7}(?:[^\s!-~][^\s<>]*)?`;
/** Most addresses, at a tenth of the cost of the full test. */
const PLAIN_URL = new RegExp(String.raw`^https?://(?:[a-z\d]{1,63}\.){1,8}[a-z]{2,63}(?:${PLAIN_PATH})?$`);

const isAscii = (value: string): boolean => !/[^ -~]/.test(value);

/** Laravel's styles of email address. The others, `dns` and `spoof`, need the network or Unicode's look-alike tables. */
const EMAIL_STYLES: Readonly<Record<string, (value: string) => boolean>> = {
  rfc: (value) => isAnyEmail(value, { require_tld: false, allow_ip_domain: true }),
  strict: (value) => !value.startsWith('"') && isAnyEmail(value),
  filter: (value) => isAscii(value) && isEmailAddress(value),
  filter_unicode: (value) =>
    isAscii(value.slice(value.lastIndexOf("@"))) && isAnyEmail(value, { allow_ip_domain: true }),
};

const UUID_VERSIONS = "0 1 2 3 4 5 6 7 8 nil max".split(" ");
const ZONE_REGIONS = "africa america antarctica arctic asia atlantic australia europe indian pacific utc".split(" ");

export const formatRules: RuleFamily = {
  email: {
    summary:
      "An email address, ASCII before the @ and with a dot after it. Or by style: rfc, strict, filter, filter_unicode.",
    params: "style?,...",
    prepare(params, setting) {
      const styles = optionParams(params, Object.keys(EMAIL_STYLES), setting).flatMap(
        (name) => EMAIL_STYLES[name] ?? [],
      );
      const accepts = styles.length > 0 ? (value: string) => styles.every((style) => style(value)) : isEmailAddress;
      return textCheck("an email address", accepts, repairEmail);
    },
  },
  url: {
    summary: "An address with a well-known scheme, such as https://, or with one of those given.",
    params: "scheme?,...",
    prepare: urlCheck,
  },
  uuid: {
    summary: "A UUID, of any version or of the one given.",
    params: "version?",
    prepare: (params, setting) => uuidCheck(optionParams(params, UUID_VERSIONS, setting)[0]),
  },
  ulid: patterned("A ULID: 26 letters and digits.", "a ULID", /^[0-7][\da-hjkmnp-tv-z]{25}$/i),
  hex_color: format(
    "A # and 3, 4, 6 or 8 hexadecimal digits.",
    textCheck(
      "a color such as #1a2b3c",
      (value) => /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(value),
      (value) => [`#${value.trim()}`],
    ),
  ),
  mac_address: patterned(
    "A MAC address, with colons, dashes or dots.",
    "a MAC address",
    /^(?:[\da-f]{2}([:-])[\da-f]{2}(?:\1[\da-f]{2}){4}|[\da-f]{4}(?:\.[\da-f]{4}){2})$/i,
  ),
  ip: format("An IPv4 or IPv6 address.", ipCheck("an IP address")),
  ipv4: format("An IPv4 address.", ipCheck("an IPv4 address", 4)),
  ipv6: format("An IPv6 address.", ipCheck("an IPv6 address", 6)),
  json: format(
    "Any JSON value.",
    textCheck("JSON", (value) => parseJson(value) !== undefined),
  ),
  timezone: {
    summary: "A time zone's name, or an offset such as +02:00. Or a name in a group: all, Europe, per_country,US.",
    params: "group?,country?",
    prepare: zoneCheck,
  },
};

function format(summary: string, makeCheck: CheckMaker): RuleDefinition {
  return { summary, prepare: () => makeCheck };
}

function patterned(summary: string, wanted: string, pattern: RegExp): RuleDefinition {
  return format(
    summary,
    textCheck(wanted, (value) => pattern.test(value)),
  );
}

/** In any script. The library throws on half of a surrogate pair. */
function isAnyEmail(value: string, options?: Parameters<typeof isEmail>[1]): boolean {
  return !/\p{Cs}/u.test(value) && isEmail(value, options);
}

function repairEmail(value: string): string[] {
  return [value.trim().replace(/^mailto:/i, "")];
}

function urlCheck(params: readonly string[]): CheckMaker {
  const schemes = params.map((scheme) => scheme.trim().toLowerCase());
  const allowed = new Set(schemes.length > 0 ? schemes : URL_SCHEMES);
  const takesWeb = allowed.has("http") && allowed.has("https");
  const isUrl = (value: string): boolean => {
    if (takesWeb && PLAIN_URL.test(value)) return true;
    const end = value.indexOf("://");
    // The library does not know every scheme's characters, and the rest is the same for all.
    return end > 0 && allowed.has(value.slice(0, end).toLowerCase()) && isURL(`http${value.slice(end)}`, URL_OPTIONS);
  };
  const starts = formatList(schemes.map((scheme) => `${scheme}://`));
  return textCheck(schemes.length > 0 ? `a URL that starts with ${starts}` : "a URL", isUrl, repairUrl);
}

function uuidCheck(version: string | undefined): CheckMaker {
  if (version === undefined) return textCheck("a UUID", isUuid);
  if (version === "max") return textCheck("the UUID of all ones", (value) => isUuid(value) && !/[^f-]/i.test(value));
  if (version === "nil" || version === "0")
    return textCheck("the UUID of all zeros", (value) => isUuid(value) && !/[^0-]/.test(value));
  return textCheck(
    `a UUID of version ${version}`,
    (value) => isUuid(value) && value[14] === version && /[89ab]/i.test(value.charAt(19)),
  );
}

function zoneCheck(params: readonly string[], setting: RuleSetting): CheckMaker {
  const [written = "", country = ""] = params;
  const [group] = optionParams(params.slice(0, 1), ["all", "all_with_bc", "per_country", ...ZONE_REGIONS], setting);
  if (group === undefined) return textCheck("a time zone", isTimeZone);
  if (group === "all_with_bc") return textCheck("a time zone's name", (value) => canonicalZone(value) !== undefined);
  if (group !== "per_country") {
    const regions = group === "all" ? ZONE_REGIONS : [group];
    return textCheck(
      group === "all" ? "a time zone's name" : `a time zone in ${quoteValue(written)}`,
      (value) => regions.includes(value.replace(/\/.*/s, "").toLowerCase()) && canonicalZone(value) !== undefined,
    );
  }
  const zones = zonesOfCountry(country.trim());
  if (zones.length > 0)
    return textCheck(`a time zone of ${quoteValue(country)}`, (value) => zones.includes(canonicalZone(value) ?? ""));
  setting.location.warn(`No time zones are known for the country ${quoteValue(country)}, so any will pass.`);
  return textCheck("a time zone", isTimeZone);
}

function repairUrl(value: string): string[] {
  const address = value.trim().replaceAll(" ", "%20");
  return [/^(?:\/\/)?[\w-]+\.[a-z]/i.test(address) ? `https://${address.replace(/^\/\//, "")}` : address];
}

function ipCheck(wanted: string, version?: 4 | 6): CheckMaker {
  return textCheck(wanted, (value) => !value.includes("%") && isIP(value, version));
}
