export { ValueError } from "@quintette/fields";

/** The base of the errors about models and queries. `code` is stable; the message is not. */
export class ModelError extends Error {
  readonly code: string = "model_error";

  constructor(message: string, options?: ErrorOptions) {
    super(message, options);
    this.name = new.target.name;
  }
}

/** A model or relation is declared in a way that cannot work. */
export class ModelDefinitionError extends ModelError {
  override readonly code = "invalid_model";
}

/** A name is not a field, relation or lookup, or cannot be used where it was given. */
export class FieldError extends ModelError {
  override readonly code = "field_error";
}

/** A method that takes plain field names, such as `update` or `only`, was given one that the model lacks. */
export class FieldDoesNotExist extends FieldError {}

/** `prefetchRelated` was given a name that is not an accessor of the model. */
export class RelationDoesNotExist extends FieldError {}

/** A method was given the wrong kind of argument, or called where it does not apply. */
export class ModelUsageError extends TypeError {
  override readonly name = "ModelUsageError";
  readonly code = "invalid_usage";
}

/** A manager was asked for what it does not offer: `delete()`, or the rows of a model that has no table. */
export class ManagerError extends ModelUsageError {}

/** No row matched where exactly one was expected. Each model has a subclass: `Post.DoesNotExist`. */
export class DoesNotExist extends ModelError {
  override readonly code = "does_not_exist";
}

/** A row has no related row on a one-to-one relation, or no key yet on a required foreign key. */
export class RelatedObjectDoesNotExist extends DoesNotExist {}

/** Several rows matched where exactly one was expected. Each model has a subclass: `Post.MultipleObjectsReturned`. */
export class MultipleObjectsReturned extends ModelError {
  override readonly code = "multiple_objects_returned";
}

/** Strict mode is on, and a relation or deferred field was read without having been loaded. */
export class LazyLoadError extends ModelError {
  override readonly code = "lazy_load_forbidden";
}

/** `at()` was given a position beyond the last row. */
export class RowIndexError extends ModelError {
  override readonly code = "row_index_out_of_range";
}
