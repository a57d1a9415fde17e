/** Codicons, the signs of severity, and the flat toolbar button. */
import type { ComponentChildren, VNode } from "preact";
import type { ProblemView } from "../../src/core/table/view-model";
import { type Command, perform } from "./command";
import { chordLabel } from "./keys";

export function Icon({ name, class: more = "" }: { name: string; class?: string }): VNode {
  return <span class={`codicon codicon-${name} ${more}`} aria-hidden="true" />;
}

const SEVERITIES = ["error", "warning", "info"] as const;

export const worstOf = (problems: readonly ProblemView[] = []): ProblemView["severity"] | undefined =>
  SEVERITIES.find((severity) => problems.some((problem) => problem.severity === severity));

export function SeverityIcon({ severity }: { severity: ProblemView["severity"] }): VNode {
  return <Icon name={severity} class={`severity ${severity}`} />;
}

interface ActionProps {
  readonly command: Command;
  readonly icon?: string;
  /** Without any, the button is its icon alone, named by the command's title. */
  readonly children?: ComponentChildren;
}

/** A flat button, as in VS Code's own toolbars. */
export function Action({ command, icon, children }: ActionProps): VNode {
  const { title, keys, checked, blocked } = command;
  return (
    <button
      type="button"
      class="action"
      title={blocked ?? (keys?.[0] ? `${title} (${chordLabel(keys[0])})` : title)}
      aria-label={children ? undefined : title}
      aria-pressed={checked}
      aria-disabled={blocked ? true : undefined}
      onClick={() => perform(command)}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}
