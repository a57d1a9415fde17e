/** A list of words to edit: each is a tag that can be removed, and a text field adds one. */
import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { focusSoon } from "../state/controls";
import { runInBackground } from "../state/status";
import { Icon } from "./icon";
import { dispatch } from "./keys";
import { Tag } from "./text";
import { TextField } from "./toolkit";

interface WordFieldProps {
  readonly id: string;
  readonly label: string;
  /** What the field holds at first, and again once a word is taken. */
  readonly initial?: string;
  /** If it rejects, the word stays typed. */
  readonly take: (word: string) => unknown;
}

/** A text field that hands over its word on Enter, or when the focus leaves it. */
export function WordField({ id, label, initial = "", take }: WordFieldProps): VNode {
  const [typed, setTyped] = useState<string | null>(null);
  const pending = useRef<string | null>(null);
  const type = (text: string | null): void => setTyped((pending.current = text));
  async function handOver(): Promise<void> {
    const word = pending.current?.trim() ?? "";
    type(null);
    try {
      if (word !== "" && word !== initial) await take(word);
    } catch (error) {
      setTyped((newer) => newer ?? word);
      throw error;
    }
  }
  const commit = (): void => runInBackground(handOver());
  // Ctrl+S goes on to save, with the word.
  const keys = { Enter: commit, "Ctrl+S": () => (commit(), false) };
  return (
    <div class="word-field" onFocusOut={() => pending.current !== null && commit()}>
      <TextField
        id={id}
        label={label}
        value={typed ?? initial}
        onInput={type}
        onKeyDown={(event) => dispatch(event, keys)}
      />
    </div>
  );
}

interface TagListProps {
  readonly id: string;
  /** Of the text field, such as "Add a value". */
  readonly label: string;
  readonly words: readonly string[];
  readonly add: (word: string) => unknown;
  readonly remove: (word: string) => void;
}

/** The tags are one tab stop, and the arrow keys go through them. */
function stepThroughTags(event: KeyboardEvent): void {
  const tag = (event.target as HTMLElement).closest(".tag");
  const go = (side: "previous" | "next") => () => tag?.[`${side}ElementSibling`]?.querySelector("button")?.focus();
  dispatch(event, { Left: go("previous"), Up: go("previous"), Right: go("next"), Down: go("next") });
}

export function TagList({ id, label, words, add, remove }: TagListProps): VNode {
  const removing = (word: string) => () => {
    remove(word);
    focusSoon(id);
  };
  return (
    <>
      {words.length > 0 && (
        <div class="tag-list" onKeyDown={stepThroughTags}>
          {words.map((word, nth) => (
            <Tag key={word} tag={{ state: "found", text: word, label: word }}>
              <button
                type="button"
                aria-label={`Remove ${word}`}
                tabIndex={nth === 0 ? 0 : -1}
                onClick={removing(word)}
              >
                <Icon name="close" />
              </button>
            </Tag>
          ))}
        </div>
      )}
      <WordField id={id} label={label} take={add} />
    </>
  );
}
