import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SNIFF_LENGTH, sniffFlavor } from "../../../src/core/sniffer/sniff";
import { assertUsable, DEFAULT_FLAVOR, publicFlavor } from "../../../src/core/syntax/flavor";
import { fuzz } from "../../support/fuzz";
import { generatedFile } from "./generated-files";

/** Each case: what it shows, the text, what differs from the default flavor, and the options if any. */
function cases(title, table) {
  describe(title, () => {
    test.each(table.map(([name, text, flavor, options]) => ({ name, text, flavor, options })))("$name", (one) => {
      expect(publicFlavor(sniffFlavor(one.text, one.options))).toEqual({ ...DEFAULT_FLAVOR, ...one.flavor });
    });
  });
}

const semicolon = { delimiter: ";" };
const known = (...knownHeaders) => ({ knownHeaders });

cases("the delimiter", [
  ["tab", "a\tb\nx, y\t1\n", { delimiter: "\t" }],
  ["pipe", "a|b\nx;y|1\n", { delimiter: "|" }],
  ["lists of one length", "sku,color\nA,Red;Blue;Green;Grey\nB,Tan;Sand;Teal;Mint\n", {}],
  ["decimal commas without a header", "1,5;2,5\n3,5;4,5\n", { ...semicolon, header: false, decimal: "," }],
  ["a header that nothing below matches", "a;b\n1\n2\n3\n", semicolon],
  ["a broken quote", 'a;b;c\n1;"x, y;2\n3;z, w;4\n', semicolon],
  ["a sep= line", "\uFEFFsep=;\r\na,b\r\nx,y\r\n", { ...semicolon, lineEnd: "\r\n" }],
  ["a statement over a sep= line", "sep=;\na,b\n1,2\n", {}, { stated: { delimiter: "," } }],
  ["the file's name", "a,b\tc\nx,y\tz\n", { delimiter: "\t" }, { fileName: "x.TSV" }],
  ["the file's name, with nothing else to go by", "name\n", { delimiter: "|" }, { fileName: "x.psv" }],
  ["the content over the file's name", "a,b\n1,2\n", {}, { fileName: "x.tsv" }],
  ["the rules' names", "size;w,h\nbig;x,y\n", {}, known("size;w", "h")],
  ["colon", "root:x:0:0:/root\nbin:x:1:1:/bin\nlp:x:4:7:/var\n", { delimiter: ":", header: false }],
  [
    "hash, over commas in one column",
    "Abla#MAYOR, 6#04510\nAdra#MAR, 3#04007\nEnix#REAL, 1#04729\n",
    { delimiter: "#", header: false },
  ],
  ["lists without a header", "A,Red;Blue;Green\nB,Tan;Sand;Teal\n", {}],
  ["a lone row of long lists", "1;Zone A;North|South|East|West;1.5|2.5|3.5|4.5\n", { ...semicolon, header: false }],
  ["not a mark that only ends rows", "1, a;\n2, b;\n3, c;\n", { header: false, spaceAfterDelimiter: true }],
  [
    "spaces that align, under a title",
    "Points\nA   1.5  2.0\nB  12.5  3.0\nC   0.5  4.0\n",
    { delimiter: " ", header: false, spaceAfterDelimiter: true },
  ],
  ["tilde", "name~city\nAl~Oslo\nBo~Lyon\n", { delimiter: "~" }],
  ["space, between numbers", "x y\n1 2.5\n2 3.5\n", { delimiter: " " }],
  ["space, under a header", "id name\n1 Al\n2 Bo\n3 Cy\n", { delimiter: " " }],
  ["space, between quoted cells", 'name city\n"Al B" Oslo\n"Bo C" "New York"\n', { delimiter: " " }],
  ["spaces that align", "name   city\nAl     Oslo\nBoris  Lyon\n", { delimiter: " ", spaceAfterDelimiter: true }],
  ["a rare one with the rules' names", "sku:name\n", { delimiter: ":" }, known("SKU", "name")],
]);

cases("one column stays one", [
  ["names", "Full name\nAl Berg\nBo Dahl\nCy Falk\n", {}],
  ["times", "10:30\n11:45\n12:00\n", { header: false }],
  ["dates with times", "Order date\n2024-01-05 10:30\n2024-01-06 11:45\n", {}],
  ["links", "https://a.example/x\nhttps://b.example/y\n", { header: false }],
  ["amounts with units", "Net weight\n5 kg\n7 kg\n9 g\n3 g\n", {}],
  ["phone numbers", "phone\n555 123 4567\n555 987 6543\n444 222 1111\n", {}],
  ["numbered items", "Product name\nItem 1\nItem 2\nItem 3\n", {}],
  ["labelled numbers", "Order#1001\nOrder#1002\nOrder#1003\n", { header: false }],
  ["labelled notes", "Note: buy milk\nTodo: call home\nIdea: walk more\n", {}],
  ["lists", "tags\na;b\nc;d;e\nf;g\n", {}],
  ["lists of one length", "colors\nRed;Blue\nBlue;Green\nTan;Red\n", {}],
  ["lists of numbers", "sizes\n36|38\n40|42|44\n38|40\n", {}],
  ["lists under a name that the rules know", "tags\na;b\nc;d\n", {}, known("tags")],
  ["prose with a stray semicolon on top", "Stop; think\nWalk on\nSit down\nRest\n", {}],
  ["decimal commas", "price\n1,5\n2,75\n3\n", { ...semicolon, decimal: "," }],
  ["a comma in every value", "name\nBerg, Al\nDahl, Bo\n", semicolon],
  ["but a rare comma is a fault", "name\nAl\nDahl, Bo\nCy\n", {}],
  ["a header that starts with #", "#0.#\n12.34\n", {}],
  ["values that start with #", "color\n#ff0000\n#00ff00\n", {}],
  ["a comment on top", "# my list\nname\nAl\n", { header: 2 }],
  ["a comment above numbers", "# my list\n1\n2\n", { header: false, comment: "#" }],
  ["a title, with the rules' name below", "Stock report\n\nsku\nA\nB\n", { header: 3 }, known("sku")],
]);

cases("quotes", [
  ["apostrophes that shield a delimiter", "name,n\n'Berg, Al',1\nBo,2\n", { quote: "'" }],
  ["apostrophes around every cell", "'a';'b'\n'x';'it''s'\n", { ...semicolon, quote: "'", quoteStyle: "all" }],
  ["apostrophes that mark text", "zip,n\n'0123,1\n'0456,2\n", {}],
  ["apostrophes in prose", "name,n\n'Tis so,1\nthe boys',2\n'odd',3\nx,4\ny,5\n", {}],
  ["backslash escapes", 'a,b\n"say \\"hi\\", Al",1\n', { escape: "\\", doubleQuote: false }],
  ["a backslash escape far down", `a,b\n${"x,1\n".repeat(900)}"12\\" wide",1\n`, { escape: "\\", doubleQuote: false }],
  ["a path that ends in a backslash", 'a,b\n"C:\\x, y\\",1\n"D:\\,",2\n', {}],
  ["text in a tab file", 'a\tb\n"Come in," he said\t1\nA 7" record\t2\n', { delimiter: "\t", quote: "" }],
  ["two that pair up by chance", 'a\tb\n"Open\t1\nx\t2\nsize 5"\t3\n', { delimiter: "\t", quote: "" }],
  ["a tab file that needs them", 'a\tb\n"x\ty"\t1\n5" nail\t2\n', { delimiter: "\t" }],
  ["every cell quoted", '"a","b"\n"x",""\n', { quoteStyle: "all" }],
  ["all but numbers quoted", '"a","b"\n"x",1\n', { quoteStyle: "nonnumeric" }],
]);

cases("the header", [
  ["all text", "name,city\nAl,Oslo\n", {}],
  ["years", "country,2023,2024\nChad,5,7\nPeru,6,8\n", {}],
  ["numbered columns", "0,1,2\n5,7,9\n6,8,1\n", {}],
  ["an unnamed first column", ",total\nA,1\nB,2\n", {}],
  ["an unnamed last column", "name,\nA,1\nB,2\n", {}],
  ["too short", "a,b\n1,2,3\n4,5,6\n", {}],
  ["above a lone row with spare delimiters", "sku,color\nA1,Green,,\n", {}, known("color")],
  ["above rows of text with spare delimiters", "sku,color\nA,Green,,\nB,Red,,\n", {}],
  ["above a lone row that is too long", "sku,color\nA1,Green,x,y\n", {}],
  ["too long", "a,b,c\nx,y\nz,w\n", {}],
  ["repeated", "name,city\nname,city\nAl,Oslo\nname,city\n", {}],
  ["none, where the first row lacks its number", "Ann,Leeds,\nBo,York,4\nCy,Hull,5\n", { header: false }],
  ["names beside an unnamed column of numbers", "Name,Town,\nBo,York,4\nCy,Hull,5\n", {}],
  ["none, by numbers", "1,2,3\n4,5,6\n", { header: false }],
  ["none, by codes", "A1,Red\nA2,Blue\nA3,Tan\n", { header: false }],
  ["none, by values that come again", "Al,Oslo\nBo,Oslo\nCy,Oslo\n", { header: false }],
  ["none, under a comment", "# readings\n1,2\n3,4\n", { header: false, comment: "#" }],
  ["stated to exist", "Title\n1,2,3\n4,5,6\n", { header: 2 }, { stated: { header: true } }],
  ["stated by number", "a,b,c\nd,e,f\nx;y\n1;2\n", { ...semicolon, header: 3 }, { stated: { header: 3 } }],
  ["under blank lines", "\n \n,,\na,b,c\n1,2,3\n", { header: 4 }],
  ["under titles", "Stock report\nPrinted on 4 March, 10:00\n\nsku;n\nA;1\nB;2\n", { ...semicolon, header: 4 }],
  ["under a title, all text", "Stock report, March\nname,city,land\nAl,Oslo,NO\n", { header: 2 }],
  ["under a title, with no rows", "Stock report\nsku;name;price\n", { ...semicolon, header: 2 }],
  ["under padded titles", "Report,,,\nExported by,Al,,\nsku,name,n,m\nA,x,1,2\n", { header: 3 }],
  ["under a padded title, all text", "Report,\nname,city\nAl,Oslo\n", { header: 2 }],
  ["under export details", "Account:,Main\nDate,2024-01-05\n\nsku,n\nA,1\nB,2\n", { header: 4 }],
  ["under many export details", "Site,Oslo\nUnit,kg\nBy,Al\nTool,X\n\na,b,c,d\n1,2,3,4\n5,6,7,8\n", { header: 6 }],
  [
    "in a sheet padded past its table",
    "Meetings,,,,,\nwho,n,,,,\nAl,1,,,,\nBo,2,,,,\n",
    { header: 2, trailingDelimiter: true },
  ],
  ["of the first of two tables", "a,b,c\n1,2,3\n4,5,6\n\nd,e,f,g\n1,2,3,4\n5,6,7,8\n9,1,2,3\n", {}],
  ["of a first table of addresses", "who,mail\nAl,al@x.org\nBo,bo@x.org\n\nwhat,n\nall,4\nleft,0\nnew,1\n", {}],
  ["of a first table that the rules know", "guest,car\nAl,no\n\ntable,seats\nA,4\nB,6\n", {}, known("guest")],
  ["of a log that gains a column", `day,temp\n1,4\nday,temp,wind\n${"2,5,9\n".repeat(5)}`, {}],
  ["padded for a note in a far column", "name,team,,,\nAl,Red,,,\nBo,Tan,,,away\nCy,Sky,,,\n", {}],
  ["with a colon", "Term:,Meaning\nAft,Rear\nBow,Front\n", {}],
  ["a run of sizes", "Model,36,38,40,42\nTrail,3,0,5,2\nRoad,1,4,0,7\n", {}],
  ["not numbers that happen to rise", "Al,10,20,30\nBo,15,5,25\nCy,40,12,9\n", { header: false }],
  ["of one column, under a title", "List for May\n\nmail\nal@x.org\nbo@x.org\n", { header: 3 }],
  ["of one column, above a blank row", "Full name of guest\n\nAl\nBo\nCy\n", {}],
  ["# Ticket,Owner", "# Ticket,Owner\nPrinter jam,Ann\nNo network,Bob\n", {}],
  ["none, where rows start with #", "#ffa500,orange\n#800080,purple\n#008080,teal\nclear,none\n", { header: false }],
  ["the first of two rows", "Item,,Price,\nsku,name,net,gross\nA,x,1,2\n", {}],
  ["the row that the rules know", "Item,,Price,\nsku,name,net,gross\nA,x,1,2\n", { header: 2 }, known("sku", "Net")],
  ["above units", "item,mass,length\n,kg,cm\nA,1,2\nB,3,4\n", {}],
  ["not a value that the rules know", "kind,word\nx,y\nz,name\n", {}, known("name")],
  ["#,name", "#,name\n1,Al\n2,Bo\n", {}],
  ["#id,name", "#id,name\nx,Al\ny,Bo\n", {}],
  ["#id,name alone", "#id,name\n", {}],
  ["# x,y above numbers", "# made by hand\n# x,y\n1,2\n3,4\n", { header: 2 }],
  ["not a comment as wide as the table", '# one, "two\nname,city\nAl,"Oslo"\n', { header: 2 }],
]);

cases("habits", [
  ["CRLF rows with LF in cells", 'a,b\r\n"x\ny\nz\nw",1\r\n', { lineEnd: "\r\n" }],
  ["CR", "a,b\r1,2\r", { lineEnd: "\r" }],
  ["a space after each delimiter", 'a, b\nx, "y, z"\n', { spaceAfterDelimiter: true }],
  ["or after each but before quotes", 'a, b, c\nx, y,"z, w"\nu, v, t\n', { spaceAfterDelimiter: true }],
  ["not in a lone row", "A1,  Tee  , Red ", {}],
  ["not in one cell", "1, leading space,3", { header: false }],
  ["not where all cells are padded", " a , b \n x , 1 \n", {}],
  ["a trailing delimiter on every row", "a,b,\n1,2,\n3,4,\n", { trailingDelimiter: true }],
  ["on every row but the header", "a,b\n1,2,\n3,4,\n", { trailingDelimiter: true }],
  ["not on some rows", "a,b\n1,2,\n3,4\n5,6,\n", {}],
  ["not an empty last column", "a,b,c\n1,2,\n3,4,\n", {}],
  ["not an unnamed column with a value", "a,b,\n1,2,\n3,4,5\n", {}],
  ["not a header that lacks a delimiter above an empty column", "ab,c\n1,2,x\n3,4,\n", {}],
  ["not without a header", "1,2,\n3,4,\n", { header: false }],
  ["comments amid the data", `a,b\n${"1,2\n".repeat(900)}# the end\n`, { comment: "#" }],
  ["not rows that start with #", 'order,n\n#1001,"a\nb"\n#1002\n#1003,2\n', {}],
  ["not a row with a bare comma", "item,n\n# 2 pencil,4\nPen,1\n# 10 nail, long,50\nInk,2\n", {}],
  ["a Markdown fence", "Here it is:\n\n```csv\na;b\n1;2\n```\n", { ...semicolon, header: 4, fenced: true }],
  ["not a fence in a cell", 'a,b\n"x\n```\ny",1\n', {}],
  ["quoted decimal commas", 'a,b\nx,"1,50"\ny,"2.000,75"\n', { decimal: "," }],
  ["not one slip", 'a,b\nx,"1,50"\ny,2\n', {}],
  ["not thousands", 'a,b\nx,"1,500"\ny,"2,750"\n', {}],
  ["not lists", "a;b\nx;36,38\ny;36,38,40\nz;40,42\n", semicolon],
  ["three decimals among semicolons", "a;b\nx;1,250\n", { ...semicolon, decimal: "," }],
]);

cases("little to go by", [
  ["nothing", "", {}],
  ["a mark alone", "\uFEFF", {}],
  ["blank lines", "\r\n\r\n", { lineEnd: "\r\n" }],
  ["a header alone", "sku;name", semicolon],
  ["comments alone", "# one\n# two\n", { header: 3 }],
  ["a first row longer than the sample", "name;".repeat(SNIFF_LENGTH).slice(0, SNIFF_LENGTH - 1) + "x", semicolon],
  ["a cell that runs past the sample", `a;b\n1;"${"x,y,z\n".repeat(SNIFF_LENGTH)}`.slice(0, SNIFF_LENGTH), semicolon],
]);

test("whatever is stated is kept", () => {
  const stated = {
    ...DEFAULT_FLAVOR,
    delimiter: "!",
    quote: "",
    escape: "^",
    header: 7,
    comment: "//",
    encoding: "gbk",
  };
  expect(publicFlavor(sniffFlavor("// note\na;b\r\n1,5;2\r\n", { stated }))).toEqual(stated);
});

test("generated tables get their delimiter, and those with a header that row", () => {
  const files = fc
    .sample(generatedFile, { seed: 1, numRuns: 1000 })
    .map((file) => ({ file, found: sniffFlavor(file.text) }));
  const [headed, headless] = [files.filter(({ file }) => file.header), files.filter(({ file }) => !file.header)];
  const wrong = (some, key) => some.filter(({ file, found }) => found[key] !== file[key]).map(({ file }) => file.text);
  expect([...wrong(headed, "delimiter"), ...wrong(headed, "header"), ...wrong(files, "lineEnd")]).toEqual([]);
  // Without a header, `a;b,c` has no right answer.
  expect(wrong(headless, "delimiter").length / headless.length).toBeLessThan(0.05);
});

test("any text gives a usable flavor", () => {
  const piece = fc.constantFrom(
    ..."\n\n\n\r,,;\t| \"'\\#:~1a\0\uFEFF\uD800",
    "```",
    "sep=",
    "name",
    "1,5",
    "2020",
    "x y",
  );
  const text = fc.array(piece, { maxLength: 60, size: "max" }).map((pieces) => pieces.join(""));
  const stated = fc.constantFrom(
    {},
    { header: true },
    { header: 3 },
    { quote: "," },
    { quote: "" },
    { delimiter: '"' },
    { delimiter: "'" },
  );
  fuzz(
    fc.tuple(text, stated),
    ([text, stated]) => {
      const flavor = sniffFlavor(text, { stated, knownHeaders: ["name", "a"] });
      expect(() => assertUsable(flavor)).not.toThrow();
    },
    2000,
  );
});
