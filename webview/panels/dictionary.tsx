/**
 * The dictionary editor of the Rules panel: values, aliases and remembered decisions. The host searches, and sends one
 * page, so a dictionary may be of any size. Edits join the column's draft.
 */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { DictionaryEdit, DictionaryEntry, Listing, RememberedDecision } from "../../src/core/table/rule-protocol";
import { formatCount, quoteValue } from "../../src/core/text/wording";
import { perform } from "../controls/command";
import { Action, Icon } from "../controls/icon";
import { dispatch } from "../controls/keys";
import { TagList, WordField } from "../controls/tag-list";
import { drawText } from "../controls/text";
import { TextField } from "../controls/toolkit";
import { useAnswer } from "../controls/use-answer";
import { ask } from "../host/connection";
import { focusSoon } from "../state/controls";
import { runInBackground } from "../state/status";
import { table } from "../state/table";
import { draftOf, editDictionary } from "./rule-drafts";

const SEARCH = "dictionary-search";
const ALIAS = "dictionary-alias";
const FIRST_PAGE = 10;
const LATER_PAGES = 100;

type Edit = (edit: DictionaryEdit) => Promise<void>;

/** The line is about to go, and must not take the focus along. */
const takingOut = (edit: Edit, removal: DictionaryEdit) => (): Promise<void> => {
  focusSoon(SEARCH);
  return edit(removal);
};

interface EntryProps {
  readonly entry: DictionaryEntry;
  readonly isOpen: boolean;
  /** By value; null closes the one that is open. */
  readonly open: (value: string | null) => void;
  readonly edit: Edit;
}

function Entry({ entry: { id, value, aliases }, isOpen, open, edit }: EntryProps): VNode {
  async function rename(to: string): Promise<void> {
    await edit({ kind: "rename-param", id, value: to });
    open(to);
  }
  const remove = { title: `Remove ${quoteValue(value)}`, run: takingOut(edit, { kind: "remove-param", id }) };
  return (
    <li class="dictionary-line">
      <button type="button" class="action" aria-expanded={isOpen} onClick={() => open(isOpen ? null : value)}>
        <Icon name={isOpen ? "chevron-down" : "chevron-right"} />
        <span class="clipped">{drawText(value)}</span>{" "}
        {!isOpen && aliases.length > 0 && <span class="clipped hint">{drawText(aliases.join(", "))}</span>}
      </button>
      <Action icon="trash" command={remove} />
      {isOpen && (
        <div class="entry-form" role="group" aria-label={`Entry ${value}`}>
          <WordField id="dictionary-value" label="Spelling" initial={value} take={rename} />
          <TagList
            id={ALIAS}
            label="Add an alias"
            words={aliases}
            add={(alias) => edit({ kind: "add-alias", id, alias })}
            remove={(alias) => runInBackground(edit({ kind: "remove-alias", id, alias }))}
          />
        </div>
      )}
    </li>
  );
}

function Decision({ decision: { text, kind, value }, edit }: { decision: RememberedDecision; edit: Edit }): VNode {
  const outcome = { replace: value ?? "no such entry", ignore: "ignored", remove: "removed" }[kind];
  const forget = {
    title: `Forget the decision on ${quoteValue(text)}`,
    run: takingOut(edit, { kind: "forget", text }),
  };
  return (
    <li class="dictionary-line">
      <span class="decision">
        <span class="clipped">{drawText(text)}</span>
        <Icon name={{ replace: "arrow-right", ignore: "circle-slash", remove: "trash" }[kind]} />
        <span class="unseen">{kind === "replace" ? " is replaced by " : " is "}</span>
        <span class={value === null ? "clipped hint" : "clipped"}>{drawText(outcome)}</span>
      </span>
      <Action icon="discard" command={forget} />
    </li>
  );
}

function Heading({ title, listing: { matching, total } }: { title: string; listing: Listing<unknown> }): VNode {
  return (
    <h3>
      {title} <span class="count">{(matching < total ? `${formatCount(matching)} of ` : "") + formatCount(total)}</span>
    </h3>
  );
}

function More({ listing: { items, matching }, run }: { listing: Listing<unknown>; run: () => void }): VNode | null {
  if (items.length >= matching) return null;
  const title = `Show ${formatCount(Math.min(LATER_PAGES, matching - items.length))} More`;
  return (
    <Action icon="ellipsis" command={{ title, run }}>
      {title}
    </Action>
  );
}

export function DictionaryEditor({ column }: { column: number }): VNode {
  const [text, setText] = useState("");
  const [limit, setLimit] = useState(FIRST_PAGE);
  const [opened, setOpened] = useState<string | null>(null);
  const draft = draftOf(column);
  const sought = text.trim();
  const { value: page } = useAnswer(
    () => ask("readDictionary", { column, draft, text: sought, limit }),
    [column, draft, sought, limit, table.value],
  );
  const edit: Edit = (one) => editDictionary(column, [one]);
  const search = (typed: string): void => {
    setText(typed);
    setLimit(FIRST_PAGE);
  };
  const add = {
    title: `Add ${quoteValue(sought)}`,
    async run() {
      await edit({ kind: "add-param", value: sought });
      focusSoon(SEARCH);
    },
  };
  const showMore = (): void => setLimit(limit + LATER_PAGES);
  const onKeyDown = (event: KeyboardEvent): boolean => dispatch(event, { Enter: () => sought && perform(add) });
  return (
    <div class="dictionary">
      <TextField id={SEARCH} label="Search or add a value" value={text} onInput={search} onKeyDown={onKeyDown} />
      {page && (
        <>
          {sought !== "" && !page.isKnown && (
            <Action icon="add" command={{ ...add, keys: ["Enter"] }}>
              <span class="clipped">{add.title}</span>
            </Action>
          )}
          <Heading title="Values" listing={page.entries} />
          <ul>
            {page.entries.items.map((entry, nth) => (
              <Entry key={nth} entry={entry} isOpen={entry.value === opened} open={setOpened} edit={edit} />
            ))}
          </ul>
          <More listing={page.entries} run={showMore} />
          {page.decisions.total > 0 && <Heading title="Remembered decisions" listing={page.decisions} />}
          <ul>
            {page.decisions.items.map((decision) => (
              <Decision key={decision.text} decision={decision} edit={edit} />
            ))}
          </ul>
          <More listing={page.decisions} run={showMore} />
        </>
      )}
    </div>
  );
}
