/**
 * Answers the requests that fix problems, in the file or in its rules. Fixes stay here, and the webview knows them only
 * by id.
 */
import { fixesFor } from "../../document/document-fixes";
import type { Diagnosis } from "../../problems/diagnosis";
import type { Fix } from "../../problems/fix";
import { newFieldFor, orderOf, type RulesChange } from "../../rules/change";
import type { MissingChoice, Params } from "../protocol";
import { diagnosesOf } from "../queries/find";
import { editsFile, replacementsFor, rulesChangeFor } from "../queries/missing";
import { stale } from "../refused";
import { problemView } from "../row-view";
import type { TableFile } from "../table-host";
import type { TableSession } from "../table-session";
import { actionId } from "../table-state";
import { reachRow } from "../work";
import { done, type Handlers } from "./handlers";

type Methods =
  "listFixes" | "applyFix" | "fixAll" | "replaceMissing" | "rememberMissing" | "setField" | "runNoticeAction";

/** A longer menu would be of no use, and each problem's suggestions take time. */
const MAX_LISTED = 20;

export function fixRequests(session: TableSession): Handlers<Methods> {
  const { file, live } = session;
  let offered = { version: 0, fixes: new Map<number, Fix>() };
  let lastId = 0;
  /** A fix is at most one edit, so the reply claims at most one new version. Any more came from elsewhere. */
  const versionAfter = async (version: number, mayHaveEdited: boolean): Promise<{ version: number }> => {
    await session.settle();
    return { version: mayHaveEdited ? Math.min(live.version, version + 1) : version };
  };
  const remember = async (choices: readonly MissingChoice[]): Promise<void> => {
    if (choices.length > 0)
      await file.changeRules(choices.map((choice) => rulesChangeFor(file.document.layout, choice)));
  };
  return {
    async listFixes(request) {
      await session.run(reachRow(file.document, request.row));
      const fixes = new Map<number, Fix>();
      offered = { version: request.version, fixes };
      return diagnosesAt(file, request).map((diagnosis) => ({
        ...problemView(diagnosis),
        fixes: fixesFor(file.document, diagnosis).map((fix) => {
          fixes.set(++lastId, fix);
          return { id: lastId, title: fix.title };
        }),
      }));
    },
    async applyFix({ id, version }) {
      const fix = offered.version === version ? offered.fixes.get(id) : undefined;
      if (!fix) throw stale();
      await file.runFix(fix);
      return versionAfter(version, fix.kind !== "rules" && fix.kind !== "flavor");
    },
    async fixAll({ version }) {
      const count = await file.fixAll();
      return { count, ...(await versionAfter(version, count > 0)) };
    },
    async replaceMissing({ choices, version }) {
      const replacements = replacementsFor(file.document.layout, choices);
      const count = replacements.length > 0 ? await file.replaceTokens(replacements) : 0;
      await remember(choices.filter(({ decision }) => !editsFile(decision)));
      return { count, ...(await versionAfter(version, count > 0)) };
    },
    rememberMissing: ({ choices }) => done(remember(choices)),
    setField: (request) => done(file.changeRules([assignment(file, request)])),
    runNoticeAction({ id }) {
      const actions = session.banners.flatMap((banner) =>
        banner.actions.filter(({ title }) => actionId(banner, title) === id),
      );
      if (!actions[0]) throw stale();
      return done(actions[0].run());
    },
  };
}

function diagnosesAt({ document }: TableFile, { row, column, tag }: Params<"listFixes">): Diagnosis[] {
  const checked = document.row(row);
  const token = column === null || tag === null ? undefined : checked?.tokensAt(column - 1)?.[tag];
  const isWanted = (diagnosis: Diagnosis): boolean =>
    column === null || (diagnosis.index === column - 1 && (tag === null || diagnosis.token?.start === token?.start));
  return checked ? diagnosesOf(document, checked).filter(isWanted).slice(0, MAX_LISTED) : [];
}

function assignment({ document: { layout } }: TableFile, { column, field }: Params<"setField">): RulesChange {
  if (field === "new") return newFieldFor(layout, column - 1);
  const name = field === "skip" ? null : field.name;
  return { kind: "assign-column", index: column - 1, field: name, headers: layout.headers, order: orderOf(layout) };
}
