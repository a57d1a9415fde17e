/**
 * Loads rules through the workspace, with a stamp of their contents by which `RulesStore` sees whether they have
 * changed.
 */
import * as vscode from "vscode";
import type { FileStart } from "../../core/rules/load/file-start";
import type { NearbyRules } from "../../core/rules/load/recognition";
import { type ResolvedRules, RulesLoader } from "../../core/rules/load/rules-loader";
import { NO_RULES } from "../../core/rules/model";
import { digest } from "../support/digest";
import { isStored } from "../support/uris";
import { workspaceHost } from "./workspace-host";

export interface StampedRules extends ResolvedRules {
  /** The same for rules that were read from the same contents. */
  readonly stamp: string;
}

export const NOTHING_LOADED: StampedRules = {
  file: undefined,
  rules: NO_RULES,
  faults: [],
  dependencies: [],
  locate: () => undefined,
  stamp: "",
};

/** Reads each file once, so the CSV files that one reader serves share their dictionaries. */
export class RulesReader {
  private readonly digests = new Map<string, string>();
  private readonly nearbyStamps = new Map<NearbyRules["outlines"], string>();
  private readonly loader = new RulesLoader({
    ...workspaceHost,
    read: async (file, limit) => {
      const content = await workspaceHost.read(file, limit);
      this.digests.set(file, content === undefined ? "absent" : await digest(content));
      return content;
    },
  });

  constructor(private readonly startOf: (uri: vscode.Uri) => FileStart) {}

  /** The rules of a CSV file. */
  async find(uri: vscode.Uri): Promise<StampedRules> {
    return mayHaveRules(uri) ? this.stamp(await this.loader.find(uri.toString(), this.startOf(uri))) : NOTHING_LOADED;
  }

  /** What a rules file holds. */
  async load(uri: vscode.Uri): Promise<StampedRules> {
    return mayHaveRules(uri) ? this.stamp(await this.loader.load(uri.toString())) : NOTHING_LOADED;
  }

  private stamp(loaded: ResolvedRules): StampedRules {
    const { dependencies, rules } = loaded;
    const contents = dependencies.map((file) => `${file} ${this.digests.get(file) ?? ""}`).join();
    return { ...loaded, stamp: rules.nearby ? this.stampNearby(rules.nearby) : contents };
  }

  /** What is offered to a file without rules changes with the rules near it. A folder's files share those. */
  private stampNearby({ outlines, isTie }: NearbyRules): string {
    const stamp = this.nearbyStamps.get(outlines) ?? JSON.stringify([outlines, isTie]);
    this.nearbyStamps.set(outlines, stamp);
    return stamp;
  }
}

function mayHaveRules(uri: vscode.Uri): boolean {
  return isStored(uri) && (vscode.workspace.isTrusted || vscode.workspace.getWorkspaceFolder(uri) !== undefined);
}
