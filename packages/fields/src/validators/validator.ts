import { FieldDefinitionError } from "../errors/errors.js";
import { ValidationError } from "../errors/validation-error.js";
import { type Deconstructible, describedAs, PACKAGE } from "../field/deconstruct.js";
import type { MaybePromise } from "../field/hooks.js";

interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}
type SchemaResult<T> = { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };

/** A schema from zod or any other library that follows Standard Schema. */
export interface StandardSchema<T = unknown> {
  readonly "~standard": { readonly validate: (value: unknown) => MaybePromise<SchemaResult<T>> };
}

/** A function that throws a `ValidationError` or returns false for a bad value, or a schema. Either may be asynchronous. */
export type Validator<Value = unknown> = ((value: Value) => MaybePromise<void | boolean>) | StandardSchema;

/** A validator of this package. Migration files can name it. */
export type BuiltInValidator<Value, Result = void> = ((value: Value) => Result) & Deconstructible;

/** Replaces what a validator says. */
export interface MessageOptions {
  readonly message?: string;
  readonly code?: string;
}

export function builtIn<Value, Result>(
  name: string,
  args: readonly unknown[],
  check: (value: Value) => Result,
): BuiltInValidator<Value, Result> {
  const given = args.slice(0, args.findLastIndex((argument) => argument !== undefined) + 1);
  return describedAs(check, { module: PACKAGE, name: `validators.${name}`, args: given });
}

export function failure(
  options: MessageOptions | undefined,
  code: string,
  message: string,
  params: Record<string, unknown>,
): ValidationError {
  return new ValidationError(options?.message ?? message, { code: options?.code ?? code, params });
}

function fromIssue(issue: SchemaIssue, value: unknown): ValidationError {
  const path = issue.path?.map((step) => String(typeof step === "object" ? step.key : step)).join(".");
  const { code, params } = issue as { code?: unknown; params?: { code?: unknown } };
  const named = [params?.code, code].find((each): each is string => typeof each === "string" && each !== "custom");
  // The schema's message is finished text, so its percent signs are not placeholders.
  const message = `${path ? `${path}: ` : ""}${issue.message}`.replaceAll("%", "%%");
  return new ValidationError(message, { code: named, params: { value, path } });
}

function caught(error: unknown): readonly ValidationError[] {
  if (error instanceof ValidationError) return error.errors;
  throw error;
}

function then<T, U>(value: MaybePromise<T>, next: (value: T) => U, onError?: (error: unknown) => U): MaybePromise<U> {
  const waits = typeof (value as Partial<PromiseLike<T>> | null | undefined)?.then === "function";
  return waits ? Promise.resolve(value).then(next, onError) : next(value as T);
}

function run<Value>(validator: Validator<Value>, value: Value): MaybePromise<readonly ValidationError[]> {
  if ("~standard" in validator) {
    return then(validator["~standard"].validate(value), ({ issues = [] }) =>
      issues.map((issue) => fromIssue(issue, value)),
    );
  }
  const verdict = (result: unknown): ValidationError[] => {
    if (typeof result === "function")
      throw new FieldDefinitionError(
        `The validator ${validator.name} was listed without being called. Write ${validator.name}().`,
      );
    return result === false ? [new ValidationError("This value is not valid.", { params: { value } })] : [];
  };
  try {
    return then(validator(value), verdict, caught);
  } catch (error) {
    return caught(error);
  }
}

export function reworded(error: ValidationError, messages: Readonly<Record<string, string>>): ValidationError {
  const message = Object.hasOwn(messages, error.code) ? messages[error.code] : undefined;
  return message === undefined ? error : new ValidationError(message, { code: error.code, params: error.params });
}

/**
 * Runs every validator in turn and gives their failures, with `messages` replacing the message of each code it has.
 * The result is a promise only if a validator was asynchronous.
 *
 * @example
 * const errors = await runValidators([validators.minLength(3)], "ab");
 */
export function runValidators<Value>(
  validators: readonly Validator<Value>[],
  value: Value,
  messages: Readonly<Record<string, string>> = {},
): MaybePromise<ValidationError[]> {
  let found: MaybePromise<ValidationError[]> = [];
  for (const validator of validators) {
    const next = (before: ValidationError[]): MaybePromise<ValidationError[]> =>
      then(run(validator, value), (errors) => before.concat(errors.map((error) => reworded(error, messages))));
    found = found instanceof Promise ? found.then(next) : next(found);
  }
  return found;
}
