/** Helps while a list cell is edited: shows its tags as they will be read, and completes them from the dictionary. */
import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { Edit } from "../../src/core/edits/edit";
import type { FieldView, TagView } from "../../src/core/table/view-model";
import { type } from "../actions/editing";
import { Icon } from "../controls/icon";
import type { KeyMap } from "../controls/keys";
import { type Option, optionId, OptionList } from "../controls/option-list";
import { Tag } from "../controls/text";
import { useAnswer } from "../controls/use-answer";
import { ask } from "../host/connection";
import { sequence } from "../state/geometry";
import { cellAt } from "../state/rows";
import { firstInView, lastInView } from "../state/viewport";
import { addition, removal, separatorIn } from "./tag-edits";

const LIST = "completions";

/** `typing` says that the caret got there by a keystroke, so that the word before it is still being written. */
export const caret = signal({ at: 0, typing: false });

/** None is active until an arrow key makes it so: Enter commits what was typed, never a guess. */
const completions = signal<{ options: readonly Option[]; active: number }>({ options: [], active: -1 });

export const completionProps = (): object => {
  const { options, active } = completions.value;
  if (options.length === 0) return {};
  const activeId = active < 0 ? undefined : optionId(LIST, active);
  return { "aria-autocomplete": "list", "aria-controls": LIST, "aria-activedescendant": activeId };
};

export function completionKeys(): KeyMap {
  const { options, active } = completions.value;
  if (options.length === 0) return {};
  const activate = (index: number) => () => (completions.value = { options, active: index % options.length });
  const moves = { Down: activate(active + 1), Up: activate((active > 0 ? active : options.length) - 1) };
  const choose = options[active]?.choose;
  return choose ? { ...moves, Enter: choose, Tab: choose, Escape: activate(-1) } : moves;
}

/** The separator that the cell, or else its neighbours, already use. */
function separatorFor(text: string, tags: readonly TagView[], column: number, field: FieldView): string {
  const cells = sequence(firstInView.value, lastInView.value).flatMap((position) => cellAt({ position, column }) ?? []);
  const used = [{ text, tags }, ...cells].map((cell) => separatorIn(cell.text, cell.tags)).find(Boolean);
  return used ?? `${field.delimiters[0] ?? ";"} `;
}

interface Props {
  readonly input: HTMLTextAreaElement;
  readonly text: string;
  readonly column: number;
  readonly field: FieldView;
}

export function TagEditor({ input, text, column, field }: Props): VNode {
  const { at, typing } = caret.value;

  /** Does nothing if the user has typed on since the edit was worked out. */
  const apply = (readText: string, edit: Edit): void => {
    if (input.value !== readText) return;
    input.setRangeText(edit.text, edit.start, edit.end, "end");
    caret.value = { at: input.selectionEnd, typing: false };
    type(input.value);
  };

  const { value: read } = useAnswer(async () => {
    const tags = await ask("readTags", { column, text });
    const word = tags.find(({ start, end, state }) => at >= start && at <= end && (typing || state === "not-found"));
    const values = await ask("searchDictionary", { field: field.name, text: word?.text ?? "" });
    const present = new Set(tags.filter((tag) => tag !== word).map(({ label }) => label));
    const separator = separatorFor(text, tags, column, field);
    const optionFor = (value: string): Option => ({
      title: value,
      icon: word ? "tag" : "add",
      choose: () => apply(text, word ? { ...word, text: value } : addition(tags, at, value, separator)),
    });
    return { text, tags, options: values.filter((value) => !present.has(value)).map(optionFor) };
  }, [text, at, typing]);

  useLayoutEffect(() => {
    completions.value = { options: read?.options ?? [], active: -1 };
    return () => {
      completions.value = { options: [], active: -1 };
    };
  }, [read, text]);

  const { options, active } = completions.value;
  return (
    <div class="tag-editor" onMouseDown={(event) => event.preventDefault()}>
      {read && read.tags.length > 0 && (
        <div class="tags">
          {read.tags.map((tag, index) => (
            <Tag tag={tag}>
              <button
                type="button"
                tabIndex={-1}
                aria-label={`Remove ${tag.text}`}
                onClick={() => apply(read.text, removal(read.tags, index))}
              >
                <Icon name="trash" />
              </button>
            </Tag>
          ))}
        </div>
      )}
      {options.length > 0 && <OptionList id={LIST} label={field.title} options={options} active={active} />}
    </div>
  );
}
