/** Derives the JSON Schema that editors use for rules files from the schema that validates them, so the two agree. */
import * as z from "zod/mini";
import { BUILT_IN_SETS } from "../built-in/sets";
import { RULES, usageOf } from "../laravel/rule-string";
import { rulesFileSchema } from "./schema";

/** The JSON Schema that gives completion and hover in a rules file. `allow…` are VS Code's own keywords. */
export function rulesJsonSchema(): object {
  const schema = z.toJSONSchema(rulesFileSchema(), {
    target: "draft-7",
    io: "input",
    override({ jsonSchema, path }) {
      // The title only words our own messages. We also report unknown keys ourselves, with a suggestion.
      delete jsonSchema.title;
      if (jsonSchema.additionalProperties === false) delete jsonSchema.additionalProperties;
      if (path.at(-1) === "extends") jsonSchema.examples = BUILT_IN_SETS.map(({ name }) => name);
      if (path.at(-1) !== "rules" && path.at(-1) !== "warn") return;
      const oneRule: z.core.JSONSchema.JSONSchema = { anyOf: [ruleNames(), { type: "string" }] };
      jsonSchema.anyOf = [oneRule, { type: "array", items: oneRule }];
      jsonSchema.markdownDescription = `${jsonSchema.description ?? ""}\n\n${ruleList()}`;
    },
  });
  allowNullInFields(schema);
  return { ...schema, title: "CSV Drawer rules", allowComments: true, allowTrailingCommas: true };
}

/** Under `extends`, `null` takes an inherited key away. Anywhere else we report it ourselves. */
function allowNullInFields({ properties }: z.core.JSONSchema.JSONSchema): void {
  const fields = properties?.fields as { items: { properties: Record<string, z.core.JSONSchema.JSONSchema> } };
  for (const [key, schema] of Object.entries(fields.items.properties)) {
    if (key === "name") continue;
    schema.anyOf?.push({ type: "null" });
    schema.enum?.push(null);
    if (schema.type) Object.assign(schema, { type: [schema.type, "null"].flat() });
  }
}

function ruleNames(): z.core.JSONSchema.JSONSchema {
  const rules = [...RULES];
  return {
    // A colon follows only where the first parameter is not optional.
    enum: rules.map(([name, { params }]) => (/^[^?,]+(?:,|$)/.test(params ?? "") ? `${name}:` : name)),
    markdownEnumDescriptions: rules.map(([name, { summary }]) => `\`${usageOf(name)}\`\n\n${summary}`),
  };
}

function ruleList(): string {
  return [...RULES].map(([name, { summary }]) => `- \`${usageOf(name)}\`: ${summary}`).join("\n");
}
