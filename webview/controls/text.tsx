/** Draws the user's text and tags. Text is never read as HTML, and invisible characters are made visible. */
import type { ComponentChild, ComponentChildren, VNode } from "preact";
import type { TagView } from "../../src/core/table/view-model";
import { makeVisible } from "../../src/core/text/wording";
import { Icon } from "./icon";

/** Line breaks, and what would be unseen or would reorder its neighbours. Joiners are part of emoji and of scripts. */
const SPECIAL = /(\r\n|[\p{Cc}\p{Cs}\u200B\u202A-\u202E\u2066-\u2069\uFEFF])/u;

function drawSpecial(character: string): VNode {
  if (/[\r\n]/.test(character)) return <span class="line-break">{"\n"}</span>;
  return <span class="special">{makeVisible(character)}</span>;
}

export function drawText(text: string): ComponentChild {
  if (!SPECIAL.test(text)) return text;
  return text.split(SPECIAL).map((part, index) => (index % 2 === 0 ? part : drawSpecial(part)));
}

const ICONS = { replaced: "arrow-small-right", ignored: "circle-slash", "not-found": "close" } as const;
const SPOKEN = { replaced: " replaced by ", ignored: "ignored: ", "not-found": "unknown: " } as const;

interface TagProps {
  readonly tag: Pick<TagView, "state" | "text" | "label">;
  readonly index?: number;
  readonly children?: ComponentChildren;
}

/** Every state but `found` has a sign of its own, so that none rests on colour. */
export function Tag({ tag: { state, text, label }, index, children }: TagProps): VNode {
  return (
    <span class="tag" data-state={state} data-tag={index}>
      {state === "replaced" && (
        <span class="old" dir="auto">
          {drawText(text)}
        </span>
      )}
      {state !== "found" && (
        <span role="img" aria-label={SPOKEN[state]}>
          <Icon name={ICONS[state]} />
        </span>
      )}
      <span class="clipped" dir="auto">
        {drawText(label)}
      </span>
      {children}
    </span>
  );
}
