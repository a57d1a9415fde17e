import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { format, resolveConfig } from "prettier";
import ts from "typescript";
import { afterAll, expect, test } from "vitest";
import { bundleDeclarations } from "../../scripts/build/declarations.mjs";
import { manualBlocks } from "../library/support";
import { projectRoot } from "../support/shared";

const declarations = await bundleDeclarations("src/library/index.ts", { removeComments: true });
const folder = mkdtempSync(join(tmpdir(), "csv-drawer-types-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** What is public is permanent. After a change that only adds, run this test with `-u`. */
test("the exports and their signatures are as pinned", async () => {
  const options = { ...(await resolveConfig(import.meta.filename)), parser: "typescript" };
  await expect(await format(declarations, options)).toMatchFileSnapshot("api.snapshot");
});

test("the only public classes are the errors", () => {
  expect(declarations.match(/(?<=^declare class )\w+/gm)).toEqual(["CsvError", "ProblemError"]);
});

function faultsIn(sources, options) {
  const paths = sources.map((_, nth) => join(folder, `use-${nth}.ts`));
  paths.forEach((path, nth) => writeFileSync(path, sources[nth]));
  writeFileSync(join(folder, "library.d.ts"), declarations);
  const json = {
    strict: true,
    declaration: true,
    noUncheckedIndexedAccess: true,
    exactOptionalPropertyTypes: true,
    target: "es2022",
    module: "esnext",
    moduleResolution: "bundler",
    paths: { "csv-drawer": [join(folder, "library.d.ts")] },
    typeRoots: [join(projectRoot, "node_modules/@types")],
    ...options,
  };
  const program = ts.createProgram(paths, ts.convertCompilerOptionsFromJson(json, folder).options);
  const own = program.getSourceFiles().filter(({ fileName }) => fileName.includes("csv-drawer-types-"));
  expect(own).toHaveLength(sources.length + 1);
  return own
    .flatMap((file) => [...program.getSemanticDiagnostics(file), ...program.getDeclarationDiagnostics(file)])
    .map(
      ({ file, start, messageText }) =>
        `${file.text.slice(start, start + 50)}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
    );
}

const TYPED_USE = `
  import { createWriter, parseDocument, parseSections, readCsv, type Reader, writeCsv } from "csv-drawer";
  export const reader = readCsv(new Blob([]).stream(), {
    transforms: { age: Number, tags: (text) => text.split("|") },
    aliases: { years: "age", called: "name" },
    groups: { both: ["age", "name"], next: { columns: ["age"], build: (values) => new Date(String(values.age)) } },
  });
  export const record = (await reader.all())[0]!;
  export const object = record.toObject();
  export const drawer = parseDocument("").draw();
  export const writer = await createWriter(new WritableStream<Uint8Array>());
  const numbers: number[] = [record.get("age"), record.get("years"), object.age];
  const texts: string[] = [record.get("name"), record.get("called"), record.get(1), ...record.get("tags")];
  const date: Date = record.get("next");
  const plain: Reader = readCsv("");
  const narrowed: Reader<number> = reader.map((item) => item.get("age") || null).filter((age) => age !== null);
  await writeCsv({ path: "out.csv" }, reader);
  // @ts-expect-error A transformed column is no text.
  const wrong: string = record.get("age");
  // @ts-expect-error There is no such option.
  readCsv("", { delimiter: ";" });
  // @ts-expect-error A string is no target.
  await writeCsv("out.csv", []);
  const length: number = await parseSections("", {
    mapValue: (text) => text.trim(),
    states: {
      start: (cells, parser) => parser.state(cells[0] ? "other" : "start"),
      // @ts-expect-error There is no such state.
      other: (_cells, parser) => parser.state("third"),
    },
    result: () => 1,
  });
  // @ts-expect-error There must be a start.
  await parseSections("", { states: { other() {} } });`;

test("the manual's examples compile with Node's types, and values and states are typed", () => {
  const examples = manualBlocks().flatMap(({ language, code }) => (language === "ts" ? [code] : []));
  const streams = `
    import { createReadStream, createWriteStream } from "node:fs";
    import { createServer } from "node:http";
    import { readCsv, writeCsv } from "csv-drawer";
    await writeCsv(createWriteStream("b.csv"), readCsv(createReadStream("a.csv")));
    await writeCsv(process.stdout, readCsv(process.stdin));
    createServer((request, response) => writeCsv(response, readCsv(request)));`;
  expect(faultsIn([...examples, streams, TYPED_USE], { lib: ["es2022"], types: ["node"] })).toEqual([]);
});

test("the types compile without Node's, too", () => {
  expect(faultsIn([TYPED_USE], { lib: ["es2022", "dom"], types: [] })).toEqual([]);
});
