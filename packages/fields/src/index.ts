export { NON_FIELD_ERRORS, ValidationError } from "./errors/validation-error.js";
export type { Column, ColumnKind } from "./field/column.js";
export type { Deconstructed } from "./field/deconstruct.js";
export type { Field } from "./field/field.js";
export type { FieldOptions } from "./field/options.js";
export type {
  FieldFlag,
  FieldFlags,
  FieldValue,
  InputOf,
  LookupFamily,
  LookupsOf,
  MembersOf,
  ValueOf,
} from "./field/phantoms.js";
export { Temporal } from "temporal-polyfill";
