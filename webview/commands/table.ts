/** The commands on the table as a whole. Their keys work wherever the focus is. */
import { commit } from "../actions/editing";
import { exportView, runInHost } from "../actions/file";
import { findNext } from "../actions/find";
import { fitColumns } from "../actions/fit";
import { goToProblem } from "../actions/navigation";
import type { Command } from "../controls/command";
import { requestedFrozenCount, shownColumns, wrapText } from "../state/columns";
import { FIND_INPUT, focusSoon, focusTable, panel, type PanelName, replaceShown } from "../state/controls";
import { table, whyUnavailable } from "../state/table";
import { askForRow } from "./go-to-row";

/** Commands that leave the current cell write what was being typed first. */
const leaving = (run: () => unknown) => (): unknown => commit() && run();

function problemCommand(title: string, key: string, backward: boolean): Command {
  const run = leaving(() => {
    focusTable();
    return goToProblem(backward);
  });
  return { title, keys: [key], run };
}

export const goCommands = (): Command[] => [
  problemCommand("Next Problem", "F8", false),
  problemCommand("Previous Problem", "Shift+F8", true),
  { title: "Go to Row…", keys: ["Ctrl+G"], run: leaving(askForRow) },
];

function openReplace(): void {
  replaceShown.value = true;
  focusSoon(FIND_INPUT);
}

export const findCommands = {
  find: { title: "Find", keys: ["Ctrl+F"], run: leaving(() => focusSoon(FIND_INPUT)) },
  replace: { title: "Replace", keys: ["Ctrl+H", "Ctrl+Alt+F"], run: leaving(openReplace) },
  next: { title: "Next Match", keys: ["F3"], run: leaving(() => findNext()) },
  previous: { title: "Previous Match", keys: ["Shift+F3"], run: leaving(() => findNext({ backward: true })) },
} satisfies Record<string, Command>;

export const appearanceCommands = (): Command[] => [
  { title: "Wrap Text", keys: ["Alt+Z"], checked: wrapText.value, run: () => (wrapText.value = !wrapText.value) },
  { title: "Fit All Columns", run: () => fitColumns(shownColumns.value.map(({ column }) => column)) },
  ...(requestedFrozenCount.value > 0
    ? [{ title: "Unfreeze Columns", run: () => (requestedFrozenCount.value = 0) }]
    : []),
];

export function rulesCommand(): Command {
  return table.value.rulesFile === null
    ? { title: "Create Rules from This File", run: () => runInHost("createRules") }
    : { title: "Open Rules", run: () => runInHost("openRules") };
}

export const flavorCommand: Command = { title: "Change How This File Is Read…", run: () => runInHost("changeFlavor") };

export const fileCommands = (): Command[] => [
  { title: "Export Shown Rows…", blocked: whyUnavailable("export"), run: exportView },
  { title: "Thorough Check", checked: table.value.thorough === true, run: () => runInHost("toggleThorough") },
  rulesCommand(),
  flavorCommand,
];

export const PANEL_TITLES: Readonly<Record<PanelName, string>> = {
  missing: "Unknown Values",
  columns: "Columns",
  rules: "Rules",
  profile: "Profile",
};

export function panelCommand(name: PanelName): Command {
  const checked = panel.value === name;
  const run = (): void => {
    panel.value = checked ? null : name;
    if (!checked) focusSoon(`${name}-view`);
  };
  return { title: PANEL_TITLES[name], checked, run };
}
