import type { Choices } from "../choices/choices.js";
import type { Validator } from "../validators/validator.js";

/** The options that every field takes. */
export interface FieldOptions<Value = never, Input = unknown> {
  /** The column may hold NULL. */
  readonly null?: boolean;
  /** Validation accepts an empty value. */
  readonly blank?: boolean;
  readonly choices?: Choices<Input>;
  /** A value, or a function that is called for each new row. */
  readonly default?: Input | null | (() => Input | null);
  readonly dbColumn?: string;
  readonly dbComment?: string;
  readonly dbIndex?: boolean;
  /** The tablespace of the field's index, on databases that have them. */
  readonly dbTablespace?: string;
  /** When false, model forms and the admin leave the field out. */
  readonly editable?: boolean;
  /** Messages by error code. `%(name)s` inserts a parameter of the error. */
  readonly errorMessages?: Readonly<Record<string, string>>;
  readonly helpText?: string;
  readonly primaryKey?: boolean;
  readonly unique?: boolean;
  /** The name of a date field: the value must be unique among rows with the same date. */
  readonly uniqueForDate?: string;
  readonly uniqueForMonth?: string;
  readonly uniqueForYear?: string;
  readonly verboseName?: string;
  /** Functions that throw a `ValidationError`, or zod and other Standard Schemas. */
  readonly validators?: readonly Validator<Value>[];
}
