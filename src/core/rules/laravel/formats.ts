/** The rules for well-known kinds of text: email addresses, URLs, UUIDs, IP addresses, JSON and time zones. */
import isIP from "validator/lib/isIP.js";
import isURL from "validator/lib/isURL.js";
import { isTimeZone } from "../../values/time-zone";
import { type CheckMaker, isEmailAddress, isUuid, textCheck } from "../checks/check";
import { parseJson } from "../json/parse-jsonc";
import type { RuleDefinition, RuleFamily } from "./definition";

const SCHEMES =
  `http https ftp ftps sftp tftp ssh git svn cvs rsync file ws wss s3 smb nfs afp dav telnet gopher irc ircs
  imap pop smtp nntp news ldap ldaps rtsp rtsps rtmp mms udp dns redis rediss mongodb xmpp sip sips vnc webcal feed coap
  market chrome`.split(/\s+/);

const URL_OPTIONS = {
  protocols: SCHEMES,
  require_protocol: true,
  require_tld: false,
  allow_underscores: true,
  allow_trailing_dot: true,
  validate_length: false,
};

/** Most addresses, at a tenth of the cost of the full test. */
const PLAIN_URL = /^https?:\/\/(?:[a-z\d]{1,63}\.){1,8}[a-z]{2,63}(?:\/[^\s<>]*)?$/;

export const formatRules: RuleFamily = {
  email: format(
    "An ASCII email address with a dot in its domain.",
    textCheck("an email address", isEmailAddress, repairEmail),
  ),
  uuid: format("A UUID of any version.", textCheck("a UUID", isUuid)),
  url: format("An address with a well-known scheme, such as https://.", textCheck("a URL", isUrl, repairUrl)),
  ip: format("An IPv4 or IPv6 address.", ipCheck("an IP address")),
  ipv4: format("An IPv4 address.", ipCheck("an IPv4 address", 4)),
  ipv6: format("An IPv6 address.", ipCheck("an IPv6 address", 6)),
  json: format(
    "Any JSON value.",
    textCheck("JSON", (value) => parseJson(value) !== undefined),
  ),
  timezone: format("A time zone's name, or an offset such as +02:00.", textCheck("a time zone", isTimeZone)),
};

function format(summary: string, makeCheck: CheckMaker): RuleDefinition {
  return { summary, prepare: () => makeCheck };
}

function repairEmail(value: string): string[] {
  return [value.trim().replace(/^mailto:/i, "")];
}

function isUrl(value: string): boolean {
  return PLAIN_URL.test(value) || (/^[a-z\d]+:\/\//i.test(value) && isURL(value, URL_OPTIONS));
}

function repairUrl(value: string): string[] {
  const address = value.trim().replaceAll(" ", "%20");
  return [/^(?:\/\/)?[\w-]+\.[a-z]/i.test(address) ? `https://${address.replace(/^\/\//, "")}` : address];
}

function ipCheck(wanted: string, version?: 4 | 6): CheckMaker {
  return textCheck(wanted, (value) => !value.includes("%") && isIP(value, version));
}
