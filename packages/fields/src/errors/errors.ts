/** A field, a validator or an enumeration was declared with options that cannot work. */
export class FieldDefinitionError extends Error {
  override readonly name = "FieldDefinitionError";
  readonly code = "invalid_field_definition";
}

/** A value or an operation that a `Decimal` or a time zone cannot represent. */
export class ValueError extends Error {
  override readonly name = "ValueError";

  constructor(
    readonly code: "invalid_decimal" | "division_by_zero" | "unknown_time_zone",
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** A file could not be named, found or served. */
export class StorageError extends Error {
  override readonly name = "StorageError";

  constructor(
    readonly code:
      "unsafe_file_name" | "file_name_too_long" | "file_not_found" | "no_file" | "no_storage" | "no_base_url",
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
