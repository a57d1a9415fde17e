/**
 * The command "Change How This File Is Read", which gives the user the last word on the flavor. It never changes the
 * text.
 */
import * as vscode from "vscode";
import { encodingNamed, ENCODINGS } from "../../core/encoding/names";
import { assertUsable, type Flavor, type StatedFlavor } from "../../core/syntax/flavor";
import { cancelled } from "../../core/table/refused";
import { makeVisible, quoteValue } from "../../core/text/wording";
import type { CsvFile } from "../files/csv-file";
import type { OpenFiles } from "../files/open-files";
import { changeRules } from "../rules/change-rules";
import { heading, pick, type PickItem } from "../support/pick";
import { registerCommand } from "../support/report";
import { isStored } from "../support/uris";
import { describeDelimiter, describeHeader, USUAL_DELIMITERS } from "./describe";

const QUOTES: Readonly<Record<string, string>> = { '"': "Double quote", "'": "Single quote", "": "None" };
const DECIMALS = { ".": "Point", ",": "Comma" } as const;
const HEADER_CANDIDATES = 50;
const PREVIEW_LENGTH = 100;

type Action = () => Promise<void>;

export function registerChangeFlavor(files: OpenFiles): vscode.Disposable {
  return registerCommand("changeFlavor", async (uri?: unknown) => {
    const file = await files.target(uri);
    const action = await pick("How This File Is Read", [...settingsOf(file), ...keepingOf(file)]);
    await action();
  });
}

function settingsOf(file: CsvFile): PickItem<Action>[] {
  const { flavor } = file.document;
  const setting = (label: string, description: string, ask: () => Promise<StatedFlavor>): PickItem<Action> => ({
    label,
    description,
    async value() {
      const stated = await ask();
      assertUsable({ ...flavor, ...stated });
      await file.sources.flavors.remember(file.uri, stated);
    },
  });
  const quotes = Object.entries(QUOTES).map(([quote, label]) => ({ label, description: quote, value: { quote } }));
  const decimals = ([".", ","] as const).map((decimal) => ({
    label: DECIMALS[decimal],
    description: `12${decimal}5`,
    value: { decimal },
  }));
  const encodings = ENCODINGS.filter(({ editorId }) => editorId).map(({ title, name }) => ({
    label: title,
    value: name,
  }));
  return [
    setting("Delimiter", describeDelimiter(flavor.delimiter), askDelimiter),
    setting("Quote", QUOTES[flavor.quote] ?? flavor.quote, () => pick("Quote", quotes)),
    setting("Header row", describeHeader(flavor.header), async () => ({
      header: await pick("Header Row", headerChoices(file)),
    })),
    setting("Decimal mark", DECIMALS[flavor.decimal], () => pick("Decimal Mark", decimals)),
    {
      label: "Encoding",
      description: encodingNamed(flavor.encoding).title,
      value: async () => file.reopen(await pick("Reopen As", encodings)),
    },
  ];
}

function keepingOf(file: CsvFile): PickItem<Action>[] {
  const { flavors } = file.sources;
  const flavor = flavors.of(file.uri);
  const description = Object.keys(flavor).join(", ");
  if (description === "") return [];
  const forget = (): Promise<void> => flavors.forget(file.uri);
  const write = (): Promise<void> => changeRules(file, [{ kind: "set-flavor", flavor }]).then(forget);
  return [
    heading("Remembered for this file"),
    ...(isStored(file.uri) ? [{ label: "Write to the rules", description, value: write }] : []),
    { label: "Forget, and detect again", description, value: forget },
  ];
}

async function askDelimiter(): Promise<StatedFlavor> {
  const usual = USUAL_DELIMITERS.map((value) => ({
    label: describeDelimiter(value),
    description: quoteValue(value),
    value,
  }));
  const delimiter =
    (await pick<string | undefined>("Delimiter", [...usual, { label: "Another…", value: undefined }])) ??
    (await vscode.window.showInputBox({
      title: "Delimiter",
      validateInput: (text) => (text.length === 1 ? undefined : "Type one character."),
    }));
  if (delimiter === undefined) throw cancelled();
  return { delimiter };
}

function headerChoices({ document }: CsvFile): PickItem<Flavor["header"]>[] {
  const choices: PickItem<Flavor["header"]>[] = [{ label: "No header", value: false }];
  for (const cursor = document.cursorAt(1); cursor.row < HEADER_CANDIDATES && cursor.next();) {
    const description = makeVisible(cursor.rowSource().slice(0, PREVIEW_LENGTH).trimEnd());
    if (cursor.kind !== "blank") choices.push({ label: `Row ${cursor.row}`, description, value: cursor.row });
  }
  return choices;
}
