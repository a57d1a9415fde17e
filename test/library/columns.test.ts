import { describe, expect, test } from "vitest";
import { readCsv } from "../../src/library";

const TEXT = "first,last,age\nAda,{last},36\n";
const first = (text, options = {}) => readCsv(text, { flavor: { header: 1 }, ...options }).read();

describe("names", () => {
  const text = "Phone Number,ZIP code,PostalCode,Цена (руб.),a_b,%\n1,2,3,4,5,6\n";

  test.each([
    ["exact", "Phone Number|ZIP code|PostalCode|Цена (руб.)|a_b|%"],
    ["clean", "PhoneNumber|ZIPcode|PostalCode|Ценаруб|a_b|column_6"],
    ["lower", "phonenumber|zipcode|postalcode|ценаруб|a_b|column_6"],
    ["camel", "phoneNumber|zipCode|postalcode|ценаруб|a_b|column_6"],
  ])("%s", async (headerNames, expected) => {
    const { names, headers } = await readCsv(text, { headerNames }).head();
    expect([names.join("|"), headers[0]]).toEqual([expected, "Phone Number"]);
  });

  test("a column is found by its name and by its number, and a wrong one throws", async () => {
    const record = await first(TEXT);
    expect([record.get("age"), record.get(3), record.cells[2]]).toEqual(["36", "36", "36"]);
    expect(() => record.get("Age")).toThrow('There is no column "Age". Did you mean "age"?');
    expect(() => record.get(0)).toThrow("A column's number must be a whole number from 1, not 0.");
  });

  test("equal headers are reported, and both kept", async () => {
    const reader = readCsv("a,a\n1,2\n", { flavor: { header: 1 } });
    expect((await reader.head()).problems).toMatchObject([{ code: "duplicate-header", column: 2 }]);
    expect((await reader.read()).toObject()).toEqual({ a: "1", a_2: "2" });
  });

  test("no name is special", async () => {
    const record = await first("__proto__,constructor,delimiter\n1,2,3\n");
    expect(JSON.stringify(record.toObject())).toBe('{"__proto__":"1","constructor":"2","delimiter":"3"}');
    expect(record.get("constructor")).toBe("2");
  });

  test("a field's name reaches its column, with a header or without", async () => {
    const rules = { fields: [{ name: "sku", headers: ["Article no."] }] };
    expect((await first("Name,Article no.\nHat,A1\n", { rules })).get("sku")).toBe("A1");
    expect((await first("A1,Hat\n", { rules, flavor: { header: false } })).toObject()).toEqual({
      sku: "A1",
      column_2: "Hat",
    });
  });

  test("required headers are compared with the cleaned names", async () => {
    const options = { headerNames: "lower", requiredHeaders: ["phonenumber"] };
    expect((await first(text, options)).get("phonenumber")).toBe("1");
    await expect(first(TEXT, { requiredHeaders: ["First"] })).rejects.toThrow(
      'The header lacks "First". Did you mean "first"?',
    );
    await expect(first("", { requiredHeaders: ["a", "b"] })).rejects.toThrow('The header lacks "a", "b".');
  });
});

describe("computed columns", () => {
  const options = {
    transforms: { first: (text) => text.toUpperCase(), age: Number },
    aliases: { years: "age" },
    templates: { name: "{first} {last}", label: "{{{name}}} {years}" },
    groups: { person: ["name", "years"], older: { columns: ["age"], build: ({ age }) => age + 1 } },
  };

  test("each builds on those before it, and braces in a cell are text", async () => {
    const record = await first(TEXT, options);
    expect(record.toObject()).toEqual({
      first: "ADA",
      last: "{last}",
      age: 36,
      name: "ADA {last}",
      label: "{ADA {last}} 36",
      person: { name: "ADA {last}", years: 36 },
      older: 37,
    });
    expect([record.get("years"), record.get(3), record.cells[0]]).toEqual([36, "36", "Ada"]);
  });

  test("a transform runs on each read, and only then", async () => {
    let reads = 0;
    const record = await first(TEXT, { transforms: { age: () => ++reads } });
    expect([reads, record.get("age"), record.get("age")]).toEqual([0, 1, 2]);
  });

  test.each([
    [{ aliases: { last: "first" } }, 'The name "last" is taken by another column.'],
    [{ aliases: { a: "nothing" } }, 'There is no column "nothing".'],
    [{ templates: { age: "{first}" } }, 'The name "age" is taken'],
    [{ templates: { a: "{nothing}" } }, 'There is no column "nothing".'],
    [{ templates: { a: 1 } }, 'The template "a" must be a string, not a number.'],
    [{ templates: { a: "" }, groups: { a: [] } }, 'The name "a" is taken'],
    [{ groups: { a: ["nothing"] } }, 'There is no column "nothing".'],
    [{ groups: { a: "age" } }, 'The group "a" must be a list or an object, not "age".'],
    [{ groups: { a: { columns: ["age"] } } }, 'The "build" of the group "a" must be a function, not undefined.'],
    [{ templates: { a: "" }, transforms: { a: Number } }, 'There is no column "a" to transform.'],
    [{ transforms: { age: "number" } }, 'The transform of "age" must be a function'],
  ])("%j is refused", (options, message) => expect(first(TEXT, options)).rejects.toThrow(message));
});
