/** What the parts of the rules file's schema are written with. */
import * as z from "zod/mini";
import type { Shape } from "../json/valid-parts";

/** Completion and hover show the description. Registering it is cheaper than `z.describe`, which copies the schema. */
export function described<Type extends z.ZodMiniType>(schema: Type, description: string): Type {
  z.globalRegistry.add(schema, { description });
  return schema;
}

export function key<Type extends z.ZodMiniType>(schema: Type, description: string): z.ZodMiniOptional<Type> {
  return described(z.optional(schema), description);
}

export const filledString = (): Shape<string> =>
  z.string().check(z.minLength(1), z.meta({ title: "a string that is not empty" }));

export const stringOrList = (): Shape<string | readonly string[]> => z.union([z.string(), z.array(z.string())]);
