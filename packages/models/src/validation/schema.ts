import { objectSchema } from "@quintette/fields";
import type { ZodType } from "zod";
import type { ModelMeta } from "../meta/model-meta.js";
import { validatingField } from "./key-value.js";

/** The zod schema of a model's columns, by `attname`. It asks no database, so it checks no uniqueness or reference. */
export function modelSchema(meta: ModelMeta): ZodType {
  return objectSchema(
    Object.fromEntries(meta.concreteFields.map((field) => [field.attname, validatingField(field).schema])),
  );
}
