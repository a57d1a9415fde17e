/** The template tag that builds all HTML here. It escapes every string, so a user's text stays text. */
import { makeVisible } from "../text/wording";

/** HTML that is safe to insert as it is. */
export interface Markup {
  readonly html: string;
}

type Part = Markup | string | number | false | undefined | readonly Part[];

/** Controls and marks that would be unseen or would reorder the text. Joiners stay: emoji and Persian need them. */
const UNSEEN = /(?![\t\n\r])[\p{Cc}\p{Cs}\u200B\u202A-\u202E\u2066-\u2069\uFEFF]/gu;
const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** A template whose every string is escaped, in text and in double-quoted attributes. `false` leaves nothing. */
export function markup(literals: TemplateStringsArray, ...parts: readonly Part[]): Markup {
  return { html: literals.reduce((html, literal, nth) => html + htmlOf(parts[nth - 1]) + literal) };
}

/** A user's text as a reader should see it. */
export function showInvisible(text: string): string {
  return text.replace(UNSEEN, makeVisible);
}

function htmlOf(part: Part): string {
  if (part === false || part === undefined) return "";
  if (typeof part !== "object") return String(part).replace(/[&<>"]/g, (mark) => ENTITIES[mark] ?? mark);
  return "html" in part ? part.html : part.map(htmlOf).join("");
}
