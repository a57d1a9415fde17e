import { describe, expect, test } from "vitest";
import { paramField, parseDocument, textField } from "../../src/library";

const TEXT = "SKU,Colour,Note\nA1,red; Golden; Orange,one\nA2,Gren; Blue,two\nA3,Red,three\nA4,Red,four\n";
const params = [
  { id: 1, value: "Red" },
  { id: 0, value: "Gold" },
  { id: 3, value: "Blue" },
];
const missings = { Golden: { replace: 0 }, Orange: -1, Blue: -1, Unused: 1 };
const fields = [
  textField("sku", { required: true }),
  paramField("color", params, { title: "Colors", headers: ["Colour"], missings }),
];
const draw = (options?, text = TEXT, rules = { fields }) => parseDocument(text, { rules }).draw(options);
const all = (html, pattern) => [...html.matchAll(pattern)].map((found) => found.slice(1).join(" ").trim());
const numbersIn = (html) => all(html, /<th scope="row">(.*?)</g).join(" ");

test("the head has each field's title, else its name, and never the file's header", () => {
  expect(all(draw().head(), /<th .*?>(.*?)</g)).toEqual(["#", "sku", "Colors", ""]);
  expect(draw().titles()).toEqual(["sku", "Colors", ""]);
});

test("the head with selects offers every field, and marks the required and the current one", () => {
  const selects = all(draw({ columnSelectName: "order" }).headWithSelects(), /(<select.*?)<\/select>/g);
  expect(selects[1]).toBe(
    '<select name="order[1]" aria-label="Field of column 2"><option value="">-</option>' +
      '<option value="sku" class="required">sku *</option><option value="color" selected>Colors</option>',
  );
  expect(selects.map((select) => select.includes("selected"))).toEqual([true, true, false]);
});

describe("the body", () => {
  test("marks rows, cells and tags", () => {
    const body = draw().body();
    expect(all(body, /<tr id="row-\d" class="(\w+)/g)).toEqual(["skipped", "valid", "invalid", "valid", "valid"]);
    expect(all(body, /data-state="(.*?)".*?>(.*?)</g).slice(0, 4)).toEqual([
      "found Red",
      "replaced Golden → Gold",
      "ignored Orange",
      "not-found Gren",
    ]);
    expect(all(body, /<td (aria-invalid)/g)).toHaveLength(1);
    expect(body).toContain('<td class="unchecked">one</td>');
    expect(body).toContain("<b>Error in Colour:</b> &quot;Gren&quot;");
  });

  test.each([
    ["valid", "1..2 3 4..5"],
    ["invalid", "1 2 3 4 5"],
    [[2, 3, 5], "1 2..3 4 5"],
  ])("collapses each run of %j rows", (hide, expected) => {
    const body = draw({ hide }).body();
    expect(numbersIn(body)).toBe(expected);
    expect(body).toMatch(/<td colspan="3">\d rows? hidden/);
  });

  test("shortens by characters, and links only to the web", () => {
    const text = "a,b,c,d,e\n😀😀😀😀,https://example.com/p,https://example.com/x/hat.jpg?v=1,javascript:go(),abcd\n";
    const displays = Object.entries({ a: "text", b: "link", c: "image", d: "link" });
    const rules = { fields: displays.map(([name, display]) => textField(name, { display })) };
    const shown = (options) => draw({ textLength: 3, hide: [1], ...options }, text, rules).body();
    expect(all(shown(), />([^<>\n]+)<\/(?:span|a|td)>/g).slice(1)).toEqual([
      "😀😀😀 ...",
      "Link",
      "hat.jpg",
      "javascript:go()",
      "abc ...",
    ]);
    expect(all(shown(), /href="(.*?)"/g)).toEqual(["https://example.com/p", "https://example.com/x/hat.jpg?v=1"]);
    expect(shown({ cropSkipped: false })).toContain(">abcd<");
  });

  test("has a long row's extra cells", () =>
    expect(draw({}, `${TEXT}A5,Red,five,extra\n`).body()).toContain(">extra<"));
});

describe("missing values", () => {
  test("each have a select with the current decision, a skipped word of the dictionary too", () => {
    const html = draw({ missingSelectName: "m" }).missing();
    expect(html).toContain("<caption>Colors</caption>");
    expect(all(html, /name="(.*?)".*?value="([^"]*)" selected>(.*?)</g)).toEqual([
      "m[color][Golden] =0 Gold",
      "m[color][Orange] -1 -- Skip --",
      "m[color][Blue] -1 -- Skip --",
      "m[color][Gren] 0 -",
    ]);
  });

  test("the choices become new rules, and what was not shown is kept", () => {
    const form = new FormData();
    form.set("fieldsOrder[0]", "");
    form.set("fieldsOrder[2]", "sku");
    form.set("missings[color][Gren]", "=0");
    form.set("missings[color][Orange]", "-2");
    form.set("missings[color][Blue]", "0");
    const { fieldsOrder, missings } = draw().choices(form);
    expect(fieldsOrder).toEqual([null, "color", "sku"]);
    expect(missings).toEqual({
      color: {
        Golden: { replace: 0 },
        Orange: { remove: true },
        Blue: 0,
        Unused: { replace: 1 },
        Gren: { replace: 0 },
      },
    });
    const rules = { fieldsOrder, fields: [fields[0], { ...fields[1], missings: missings.color }] };
    expect(parseDocument(TEXT, { rules }).errorCount).toBe(0);
  });

  test("a value that was not offered is refused", () => {
    expect(() => draw().choices(new URLSearchParams("missings[color][Gren]=99"))).toThrow("was not offered");
  });
});

test("users' text stays text in every part", () => {
  const odd = '"><i>&';
  const cell = `"${odd.replace('"', '""')}"`;
  const rules = { fields: [paramField(odd, [`${odd}x`], { title: odd })] };
  const drawer = draw({}, `${cell},b\n1,2\n${cell},${cell}\n`, rules);
  for (const html of [drawer.head(), drawer.headWithSelects(), drawer.body(), drawer.missing(), drawer.page(odd)]) {
    expect(html).toContain("&quot;&gt;&lt;i&gt;&amp;");
    expect(html).not.toContain("<i>");
  }
});
