/** Draws what a clean-up would do: the first changes, and what it would leave. Each line leads to its row. */
import type { ComponentChild, VNode } from "preact";
import type { CleanUpPreview, Example } from "../../../src/core/table/clean-up-protocol";
import { formatCount } from "../../../src/core/text/wording";
import { goToRow } from "../../actions/navigation";
import { Icon, SeverityIcon } from "../../controls/icon";
import { drawText } from "../../controls/text";
import { runInBackground } from "../../state/status";

/** Spaces that could not be seen otherwise: at an edge, or several in a row. */
const ODD_SPACES = /(^[ \xA0]+|[ \xA0]+$|[ \xA0]{2,})/;

export function drawValue(text: string): ComponentChild {
  if (text === "") return <span class="hint">(empty)</span>;
  return text
    .split(ODD_SPACES)
    .map((part, nth) => (nth % 2 === 0 ? drawText(part) : <span class="spaces">{part}</span>));
}

function Cells({ texts, class: kind }: { texts: readonly string[]; class: string }): VNode {
  return (
    <span class={`clipped ${kind}`}>
      {texts.length === 0 && <span class="hint">(blank)</span>}
      {texts.map((text) => (
        <span class="value">{drawValue(text)}</span>
      ))}
    </span>
  );
}

function Examples({ examples, label }: { examples: readonly Example[]; label: string }): VNode {
  return (
    <ul class="examples" aria-label={label}>
      {examples.map(({ row, column, before, after, remark }, nth) => (
        <li>
          <button
            type="button"
            class="action"
            tabIndex={nth === 0 ? 0 : -1}
            title={remark}
            onClick={() => runInBackground(goToRow(row, column))}
          >
            <span class="hint row-label">
              <span class="unseen">Row </span>
              {formatCount(row)}
            </span>
            <Cells texts={before} class={after ? "before" : ""} />
            {after && (
              <span role="img" aria-label=" becomes ">
                <Icon name="arrow-small-right" />
              </span>
            )}
            {after && <Cells texts={after} class="after" />}
            {remark && <span class="detail">{remark}</span>}
          </button>
        </li>
      ))}
    </ul>
  );
}

export function Preview({ preview: { count, examples, left, notes } }: { preview: CleanUpPreview }): VNode {
  return (
    <>
      {notes.map((note) => (
        <p>
          <SeverityIcon severity="info" /> {note}
        </p>
      ))}
      {left.map(({ reason, ...passed }) => (
        <section key={reason}>
          <h3>
            Left: {reason} <span class="count">{formatCount(passed.count)}</span>
          </h3>
          <Examples examples={passed.examples} label={`Left: ${reason}`} />
        </section>
      ))}
      {count > 0 && (
        <section>
          <h3>
            Preview <span class="count">{formatCount(count)}</span>
          </h3>
          <Examples examples={examples} label="Preview" />
          {count > examples.length && <p class="hint">And {formatCount(count - examples.length)} more.</p>}
        </section>
      )}
    </>
  );
}
