/**
 * Names a text that is plainly no table, such as JSON or an error page saved as `.csv`, so that it can be refused.
 * A real table must never be named, even one whose cells hold JSON or markup.
 */
import { COMMON_DELIMITERS } from "../syntax/flavor";
import type { Sample } from "./sample";

const JSON_TOKEN = /\s+|[{}[\],:]|"(?:[^"\\\r\n]|\\.)*(?:"|\\?$)|-?\d[\d.eE+-]*|true|false|null|NaN/y;
/** A cut may fall inside a word such as `false`. */
const MAX_CUT_TOKEN = 5;

const LINES_READ = 30;
const INI_SECTION = /^\[{1,2}[\w .:"-]+\]{1,2}\s*$/;
const INI_KEY = /^\s*[\w.-]+\s*=/;
const YAML_KEY = /^(?:- )?[\w.-]+:(?: |$)/;

const MARKUP_PROLOGUE = /^(?:\s*(?:<\?xml[^>]*>|<!--[^]*?-->))*\s*/;
const WEB_PAGE = /^<(?:!doctype html|html|head|body|meta|title|script|style|table)[\s>]/i;

const OPENINGS: readonly (readonly [RegExp, string])[] = [
  [/^<!doctype html[^>]*>\s*</i, "a web page (HTML)"],
  [/^version https:\/\/git-lfs\.github\.com\/spec\/v1\r?\noid /, "a Git LFS pointer (run `git lfs pull` for the file)"],
  [/^HTTP\/\d(?:\.\d)? \d{3}[^\r\n]*\r?\n[\w-]+: /, "an HTTP response with its headers"],
  [/^\{\\rtf1/, "a rich text document"],
  [/^<\?php\s/, "a PHP script"],
  [/^-- (?:MySQL dump|MariaDB dump|phpMyAdmin SQL Dump)|^--\r?\n-- PostgreSQL database dump/, "an SQL dump"],
  [/^(?:CREATE TABLE [^\s,;]+ ?\(|INSERT INTO [^\s,;]+ ?(?:\([^)]*\) ?)?VALUES\s*\()/, "an SQL dump"],
  [/^BEGIN:VCARD\r?\n/, "a vCard file"],
  [/^BEGIN:VCALENDAR\r?\n/, "an iCalendar file"],
];

/** Words that follow "This is", or undefined for what may be a table. */
export function nameOtherFormat({ text, isCut }: Sample): string | undefined {
  const top = text.trimStart();
  const named = OPENINGS.find(([opening]) => opening.test(top))?.[1];
  if (named) return named;
  const json = top.startsWith("{") || top.startsWith("[") ? nameJson(top, isCut) : undefined;
  if (json) return json;
  return top.startsWith("<") && !hasDelimitedLines(top) ? nameMarkup(top, isCut) : nameByLines(top);
}

/** Formats that show line by line. Every line that is read must fit. */
function nameByLines(text: string): string | undefined {
  const lines = text.split(/\r\n?|\n/, LINES_READ).filter((line) => !/^\s*(?:$|[#;])/.test(line));
  const [first = "", ...rest] = lines;
  if (rest.length === 0) return undefined;
  if (INI_SECTION.test(first) && rest.every((line) => INI_SECTION.test(line) || INI_KEY.test(line))) {
    return rest.some((line) => INI_KEY.test(line)) ? "an INI or TOML file" : undefined;
  }
  if (first === "---" || YAML_KEY.test(first)) {
    const isNested = lines.some((line, nth) => line.endsWith(":") && /^(?: +\S|- )/.test(lines[nth + 1] ?? ""));
    const isYaml = rest.every((line) => YAML_KEY.test(line) || /^(?: +\S|- |---$)/.test(line));
    if (isYaml && (isNested || first === "---")) return "YAML";
  }
  // A name above such lines may be the header of one column. A message or a broken object is not.
  const isName = !/":|: |[.!]$/.test(first);
  return !isName && rest.every((line) => line.startsWith("{") && nameJson(line, false) === "JSON")
    ? "JSON Lines"
    : undefined;
}

/** All of the text must be JSON, though it may break off. A table has something after its first cell's last bracket. */
function nameJson(text: string, isCut: boolean): string | undefined {
  let depth = 0;
  let values = 0;
  for (let at = 0; at < text.length; at = JSON_TOKEN.lastIndex) {
    JSON_TOKEN.lastIndex = at;
    const [token] = JSON_TOKEN.exec(text) ?? [];
    if (token === undefined) {
      if (depth > 0 && text.length - at < MAX_CUT_TOKEN) break;
      return undefined;
    }
    if (token === "{" || token === "[") values += Number(depth++ === 0);
    else if (depth === 0 && token.trim() !== "") return undefined;
    else if (token === "}" || token === "]") depth--;
  }
  const hasKey = /"\s*:/.test(text);
  // Lines such as `[1]` and `[2]` may be one column.
  if (values > 1) return hasKey || text.includes(",") ? "JSON Lines" : undefined;
  return depth === 0 || isCut || hasKey ? "JSON" : undefined;
}

function nameMarkup(text: string, isCut: boolean): string | undefined {
  const body = text.replace(MARKUP_PROLOGUE, "");
  if (/^<!doctype html/i.test(body) || (WEB_PAGE.test(body) && body.includes("</"))) return "a web page (HTML)";
  if (text.startsWith("<?xml")) return "XML";
  const [, root] = /^<([A-Za-z][\w:.-]*)[\s>]/.exec(body) ?? [];
  if (root === undefined) return undefined;
  // A document has one root. A column of snippets closes its first tag long before the end.
  const closing = body.indexOf(`</${root}>`);
  const isOneElement =
    closing < 0 ? isCut && /^<[^<>]*>\s*<[^]*<\//.test(body) : body.slice(closing).trimEnd() === `</${root}>`;
  return isOneElement ? "XML" : undefined;
}

/** Outside their tags, the first lines have one delimiter equally often. */
function hasDelimitedLines(text: string): boolean {
  const lines = text.split(/\r\n?|\n/, 3).filter((line) => line !== "");
  const bare = lines.map((line) => line.replace(/<[^<>]*>|&\w+;/g, "x").trim());
  if (lines.length === 1) return /^x[,;\t|]/.test(bare[0] ?? "");
  return COMMON_DELIMITERS.some((delimiter) => {
    const [first = 1, second] = bare.map((line) => line.split(delimiter).length);
    return first > 1 && first === second;
  });
}
