/** The banners above the table, for what concerns the whole file. Their buttons run in the host. */
import type { VNode } from "preact";
import { SeverityIcon } from "../controls/icon";
import { Button } from "../controls/toolkit";
import { ask } from "../host/connection";
import { table } from "../state/table";

export function Notices(): VNode {
  return (
    <section class="notices" aria-label="Notices" aria-live="polite">
      {table.value.notices.map(({ severity, message, actions }) => (
        <div key={message} class={`notice ${severity}`}>
          <SeverityIcon severity={severity} />
          <span class="message">{message}</span>
          {actions.map(({ id, title }) => (
            <Button command={{ title, run: () => ask("runNoticeAction", { id }) }} />
          ))}
        </div>
      ))}
    </section>
  );
}
