import { CodePage } from "./code-page";
import type { Codec } from "./codec";
import type { Encoding } from "./names";
import { readUtf8, utf8Codec, type Utf8Reader } from "./utf8";
import { utf16Codec, utf32Codec } from "./wide";

const codePages = new Map<string, CodePage>();

export function codecFor(encoding: Encoding, utf8Reader: Utf8Reader = readUtf8): Codec {
  const { name } = encoding;
  if (name === "utf-8") return utf8Codec(utf8Reader);
  if (name.startsWith("utf-16")) return utf16Codec(name.endsWith("le"));
  if (name.startsWith("utf-32")) return utf32Codec(name.endsWith("le"));
  const codePage = codePages.get(name) ?? new CodePage(encoding);
  codePages.set(name, codePage);
  return codePage;
}
