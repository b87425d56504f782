import { type Column, Field } from "@quintette/fields";
import type { ModelField } from "../meta/model-field.js";
import { memoize } from "../meta/memoize.js";

/** A foreign key's value: of its target's type, with its own options. */
class KeyValue extends Field {
  readonly type = "foreignKey";
  readonly column: Column;

  constructor(private readonly key: ModelField) {
    const { validators, errorMessages, helpText, editable, parentLink } = key.options;
    const fallback = key.hasDefault ? () => key.getDefault() : undefined;
    const blank = parentLink ?? key.blank;
    super({ null: key.null, blank, default: fallback, editable, validators, errorMessages, helpText });
    this.column = key.storage;
  }

  protected convert(input: unknown): unknown {
    return this.key.field.toValue(input);
  }

  protected override emptyValue(): null {
    return null;
  }
}

/** The `Field` that validates what a row holds under `attname`. */
export const validatingField = memoize((field: ModelField): Field =>
  field.relation ? new KeyValue(field) : field.field,
);
