export { Temporal } from "temporal-polyfill";

export { type Choice, type ChoiceGroup, type ChoiceOf, type Choices, normalizeChoices } from "./choices/choices.js";
export { type Enumeration, integerChoices, textChoices } from "./choices/enumerations.js";

export { FieldDefinitionError, StorageError, ValueError } from "./errors/errors.js";
export { NON_FIELD_ERRORS, ValidationError } from "./errors/validation-error.js";

export type { Column, ColumnKind } from "./field/column.js";
export { type Deconstructed, importable } from "./field/deconstruct.js";
export { Field } from "./field/field.js";
export type {
  CleanContext,
  CustomLookup,
  FormFieldDescription,
  LookupContext,
  RowContext,
  SaveContext,
} from "./field/hooks.js";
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
export { objectSchema } from "./field/schema.js";
export { fields } from "./types/fields.js";
export type { JsonValue } from "./types/json.js";

export { type BuiltInValidator, runValidators, type StandardSchema, type Validator } from "./validators/validator.js";
export { validators } from "./validators/validators.js";

export { Decimal, type DecimalInput } from "./values/decimal.js";
export { defaults } from "./values/defaults.js";
export { durationFromMicroseconds, durationToMicroseconds, formatDuration } from "./values/duration.js";
export { currentTimeZone, setDefaultTimeZone, withTimeZone } from "./values/time-zone.js";

export { parseDate, parseDateTime, parseTime } from "./parsing/dates.js";
export { asciiDigits } from "./parsing/digits.js";
export { parseDuration } from "./parsing/durations.js";
export { parseIpAddress, parseUuid } from "./parsing/identifiers.js";
export { parseDecimal, parseInteger, parseNumber } from "./parsing/numbers.js";
export { slugify } from "./text/slugify.js";

export { StoredFile, type Upload } from "./files/stored-file.js";
export { FileSystemStorage } from "./storage/file-system-storage.js";
export { candidateNames, safeFileName } from "./storage/names.js";
export { chunksOf, defaultStorage, type FileContent, setDefaultStorage, type Storage } from "./storage/storage.js";
