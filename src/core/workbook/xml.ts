/**
 * Streams the XML parts of a workbook. Elements are known by their names without a prefix, so any prefix will do, and
 * so will the namespaces of both transitional and strict files. It expands no entity that a file defines.
 */
import { Parser } from "saxen";
import { makeVisible } from "../text/wording";
import { damaged, valueTooLong } from "./errors";
import { MAX_VALUE_LENGTH } from "./limits";
import type { ZipArchive } from "./zip";

/** As they are written: pass a value that holds text through `decodeEntities`. */
export type Attributes = Readonly<Partial<Record<string, string>>>;

export interface XmlHandler {
  /** Attributes are parsed only if asked for. */
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
  readonly shortcut?: Shortcut;
}

/**
 * Reads an element of the usual form in one step, at a fraction of the cost of its events. It must have the effect that
 * those would have. An element of any other form goes to the parser.
 */
export interface Shortcut {
  /** What such an element starts with. */
  readonly start: string;
  /** Sticky. It matches a whole, well-formed element. */
  readonly pattern: RegExp;
  /** Pass a group that holds text through `decodeText`. */
  take(match: RegExpExecArray): void;
}

/** The parser holds every open element. No sound part comes near this. */
const MAX_DEPTH = 256;

/** A comment, a CDATA section or an instruction, within which a tag is no tag. */
const OPAQUE_SECTION = /<(?:!|\?(?!xml\s))/;

const ENTITY = /&(?:#(\d+)|#x([\da-f]+)|(\w+));/gi;
const NAMED_ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));
const LAST_CODE_POINT = 0x10ffff;

/** Hands a part to the handler, and pauses after each piece of it. */
export function* parsePart(zip: ZipArchive, name: string, handler: XmlHandler, limit?: number): Generator<void, void> {
  const fail = (cause: string): never => {
    throw damaged(`its part ${makeVisible(name)} is not sound XML (${makeVisible(cause)})`);
  };
  let [depth, sinceTag] = [0, 0];
  const parser = new Parser();
  parser.on("openTag", (tag, attributes) => {
    if (++depth > MAX_DEPTH) fail("it is nested too deeply");
    sinceTag = 0;
    handler.open(withoutPrefix(tag), attributes);
  });
  parser.on("closeTag", (tag) => {
    depth--;
    handler.close?.(withoutPrefix(tag));
  });
  parser.on("text", (text) => handler.text?.(decodeText(text)));
  parser.on("cdata", (text) => handler.text?.(withLineFeeds(text)));
  parser.on("attention", () => fail("it declares a document type"));
  parser.on("error", ({ message }) => fail(message));
  parser.on("warn", ({ message }) => fail(message));

  let { shortcut } = handler;
  const write = (xml: string): void => {
    if (shortcut && OPAQUE_SECTION.test(xml)) shortcut = undefined;
    if (!shortcut) parser.write(xml);
    else if (writeAround(shortcut, xml, parser)) sinceTag = 0;
  };

  let rest = "";
  for (const text of decode(zip.read(name, limit), fail)) {
    // saxen misreads a tag that is cut within an attribute with a `>`, so a piece ends before its last tag.
    const cut = text.lastIndexOf("<");
    sinceTag += text.length;
    if (cut >= 0) write(rest + text.slice(0, cut));
    rest = cut >= 0 ? text.slice(cut) : rest + text;
    // The parser holds all text between two tags.
    if (sinceTag > MAX_VALUE_LENGTH) throw valueTooLong();
    yield;
  }
  parser.write(rest).end();
}

/** Gives the parser only what the shortcut does not take. True if that took anything. */
function writeAround(shortcut: Shortcut, xml: string, parser: Parser): boolean {
  const { start, pattern } = shortcut;
  let written = 0;
  for (let at = xml.indexOf(start); at >= 0;) {
    pattern.lastIndex = at;
    const match = pattern.exec(xml);
    if (match) {
      if (written < at) parser.write(xml.slice(written, at));
      written = at + match[0].length;
      shortcut.take(match);
    }
    at = xml.indexOf(start, match ? written : at + 1);
  }
  parser.write(xml.slice(written));
  return written > 0;
}

/** A part is UTF-8, or UTF-16 with a byte order mark. */
function* decode(chunks: Iterable<Uint8Array>, fail: (cause: string) => never): Generator<string, void> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for (const chunk of chunks) {
    if (chunk.length === 0) continue;
    decoder ??= new TextDecoder(chunk[0] === 0xff ? "utf-16le" : chunk[0] === 0xfe ? "utf-16be" : "utf-8", {
      fatal: true,
    });
    let text: string;
    try {
      text = decoder.decode(chunk, { stream: true });
    } catch {
      text = fail("it has bytes that are no text");
    }
    yield text;
  }
}

export function withoutPrefix(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

/** What stands between two tags, as it is meant. */
export function decodeText(text: string): string {
  return decodeEntities(withLineFeeds(text));
}

/** XML reads every line end as LF. A CR that is meant is written as an entity. */
function withLineFeeds(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

/** saxen's own decoder cuts off characters past U+FFFF, such as emoji. */
export function decodeEntities(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(ENTITY, (whole, decimal?: string, hex?: string, name?: string) => {
    if (name !== undefined) return NAMED_ENTITIES.get(name) ?? whole;
    const code = hex === undefined ? Number(decimal) : parseInt(hex, 16);
    return code <= LAST_CODE_POINT ? String.fromCodePoint(code) : whole;
  });
}

/** An `xsd:boolean`. */
export function isTrue(value: string | undefined): boolean {
  return value === "1" || value === "true";
}
