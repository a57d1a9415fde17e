/** Derives the JSON Schema that editors use for rules files from the schema that validates them, so the two agree. */
import * as z from "zod/mini";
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
      if (path.at(-1) !== "rules" && path.at(-1) !== "warn") return;
      const oneRule: z.core.JSONSchema.JSONSchema = { anyOf: [ruleNames(), { type: "string" }] };
      jsonSchema.anyOf = [oneRule, { type: "array", items: oneRule }];
      jsonSchema.markdownDescription = `${jsonSchema.description ?? ""}\n\n${ruleList()}`;
    },
  });
  return { ...schema, title: "CSV Drawer rules", allowComments: true, allowTrailingCommas: true };
}

function ruleNames(): z.core.JSONSchema.JSONSchema {
  const rules = [...RULES];
  return {
    enum: rules.map(([name, { params }]) => (params ? `${name}:` : name)),
    markdownEnumDescriptions: rules.map(([name, { summary }]) => `\`${usageOf(name)}\`\n\n${summary}`),
  };
}

function ruleList(): string {
  return [...RULES].map(([name, { summary }]) => `- \`${usageOf(name)}\`: ${summary}`).join("\n");
}
