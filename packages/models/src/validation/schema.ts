import { type Column, Field, objectSchema } from "@quintette/fields";
import type { ZodType } from "zod";
import type { ModelField } from "../meta/model-field.js";
import type { ModelMeta } from "../meta/model-meta.js";

/** A foreign key's value: of its target's type, with its own options. */
class KeyValue extends Field {
  readonly type = "foreignKey";
  readonly column: Column;

  constructor(private readonly key: ModelField) {
    const { validators, errorMessages, helpText, parentLink } = key.options;
    const fallback = key.hasDefault ? () => key.getDefault() : undefined;
    super({ null: key.null, blank: parentLink ?? key.null, default: fallback, validators, errorMessages, helpText });
    this.column = key.storage;
  }

  protected convert(input: unknown): unknown {
    return this.key.field.toValue(input);
  }

  protected override emptyValue(): null {
    return null;
  }
}

/** The zod schema of a model's columns, by `attname`. It asks no database, so it checks no uniqueness or reference. */
export function modelSchema(meta: ModelMeta): ZodType {
  const schemaOf = (field: ModelField): ZodType => (field.relation ? new KeyValue(field) : field.field).schema;
  return objectSchema(Object.fromEntries(meta.concreteFields.map((field) => [field.attname, schemaOf(field)])));
}
