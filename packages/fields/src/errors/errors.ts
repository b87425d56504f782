/** A field, a validator or an enumeration was declared with options that cannot work. */
export class FieldDefinitionError extends Error {
  override readonly name = "FieldDefinitionError";
  readonly code = "invalid_field_definition";
}

/** An argument has the right type and a value that cannot be used. `@quintette/models` exports the same class. */
export class ValueError extends Error {
  override readonly name = "ValueError";
  readonly code: "invalid_value" | "invalid_decimal" | "division_by_zero" | "unknown_time_zone";

  constructor(message: string, options?: ErrorOptions & { code?: ValueError["code"] }) {
    super(message, options);
    this.code = options?.code ?? "invalid_value";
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
