/** The table's page. It draws the rows that the host sends, and sends back requests: see src/core/table/protocol.ts. */
import { render, type VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { runInHost } from "./actions/file";
import { Notices } from "./bars/notices";
import { ProgressLine, StatusLine } from "./bars/status-line";
import { Toolbar } from "./bars/toolbar";
import { ViewBar } from "./bars/view-bar";
import { ComparisonBar } from "./comparison/bar";
import { SeverityIcon } from "./controls/icon";
import { PopupLayer } from "./controls/popup-layer";
import { Button } from "./controls/toolkit";
import { ScrollFrame } from "./grid/scroll-frame";
import { onPageKey } from "./page-keys";
import { SidePanel } from "./panels/side-panel";
import { openSession, session } from "./session";
import { focusTable } from "./state/controls";
import { catchTypeAhead } from "./type-ahead";
import "./styles/main.css";

/** When VS Code gives the page the focus, the table takes it. It never takes it from another editor. */
function acceptFocus(): void {
  if (document.hasFocus() && document.activeElement === document.body) focusTable();
}

function Table(): VNode {
  useLayoutEffect(acceptFocus, []);
  return (
    <>
      <Toolbar />
      <ComparisonBar />
      <Notices />
      <ViewBar />
      <main>
        <ProgressLine />
        <ScrollFrame />
        <SidePanel />
      </main>
      <StatusLine />
      <PopupLayer />
    </>
  );
}

function Page(): VNode {
  const state = session.value;
  if (state === "open") return <Table />;
  if (state === "opening") return <ProgressLine />;
  return (
    <main class="failure">
      <p role="alert">
        <SeverityIcon severity="error" /> {state.failure}
      </p>
      <Button primary command={{ title: "Open Text", run: () => runInHost("openText") }} />
      <Button command={{ title: "Change How This File Is Read…", run: () => runInHost("changeFlavor") }} />
    </main>
  );
}

addEventListener("focus", acceptFocus);
document.addEventListener("keydown", onPageKey);
catchTypeAhead();
render(<Page />, document.body.appendChild(document.createElement("div")));
void openSession();
