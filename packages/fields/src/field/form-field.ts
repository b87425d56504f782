import type { ColumnKind } from "./column.js";
import type { Field } from "./field.js";
import type { FormFieldDescription } from "./hooks.js";

const FORM_TYPES: Partial<Record<ColumnKind, string>> = {
  smallInteger: "integer",
  bigInteger: "integer",
  varchar: "char",
  text: "char",
  binary: "char",
};

const NO_CHOICE = ["", "---------"] as const;

function defined(options: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

/** The form field that suits a field's column, with `own` laid over it. A field with choices gets a select instead. */
export function describeFormField(field: Field, own: Partial<FormFieldDescription> = {}): FormFieldDescription {
  const { kind } = field.column;
  const holdsText = kind === "varchar" || kind === "text";
  const common = {
    required: !field.blank,
    label: field.options.verboseName?.replace(/^./u, (initial) => initial.toUpperCase()),
    helpText: field.helpText || undefined,
    initial:
      typeof field.options.default === "function"
        ? () => field.getDefault()
        : field.hasDefault
          ? field.getDefault()
          : undefined,
  };
  const { choices } = field;
  if (choices) {
    const offersNone = field.flatChoices.some(([value]) => value === "" || value === null);
    const options = {
      ...common,
      choices: (field.blank || !field.hasDefault) && !offersNone ? [NO_CHOICE, ...choices] : choices,
      coerce: (text: string) => field.toValue(text),
      emptyValue: holdsText && !field.null ? "" : null,
    };
    return { type: "typedChoice", options: defined(options) };
  }
  const forText = holdsText && { maxLength: field.maxLength, emptyValue: field.null ? null : undefined };
  const widget = own.widget ?? (kind === "text" ? "textarea" : undefined);
  return {
    type: own.type ?? FORM_TYPES[kind] ?? kind,
    options: defined({ ...common, ...forText, ...own.options }),
    ...(widget && { widget }),
  };
}
