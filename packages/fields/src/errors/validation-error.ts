import { interpolate } from "./interpolate.js";

type Problem = string | ValidationError;
type Problems = Problem | readonly Problem[];

export interface ValidationErrorOptions {
  /** Names the kind of failure for programs. The default is `invalid`. */
  readonly code?: string;
  /** Values for the `%(name)s` placeholders in the message. */
  readonly params?: Readonly<Record<string, unknown>>;
}

export interface ValidationIssue {
  readonly message: string;
  readonly code: string;
}

/** The key of errors that belong to no single field. */
export const NON_FIELD_ERRORS = "__all__";

function isProblems(source: unknown): source is Problems {
  return typeof source === "string" || source instanceof ValidationError || Array.isArray(source);
}

function singles(problems: Problems, options: ValidationErrorOptions): ValidationError[] {
  return [problems]
    .flat()
    .flatMap((each) => (typeof each === "string" ? new ValidationError(each, options) : each.errors));
}

function mapValues<T, U>(record: Readonly<Record<string, T>>, change: (value: T) => U): Record<string, U> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
}

function groupByField(
  source: Problems | Readonly<Record<string, Problems>>,
  options: ValidationErrorOptions,
): ValidationError["fieldErrors"] {
  if (source instanceof ValidationError) return source.fieldErrors;
  return isProblems(source) ? undefined : mapValues(source, (problems) => singles(problems, options));
}

/**
 * One failure, a list of them, or lists by field name.
 *
 * @example
 * throw new ValidationError("%(value)s is odd.", { code: "odd", params: { value: 3 } });
 * throw new ValidationError({ end: "The end must come after the start." });
 */
export class ValidationError extends Error {
  override readonly name = "ValidationError";
  /** For a list, the code of its first failure. */
  readonly code: string;
  readonly params: Readonly<Record<string, unknown>>;
  readonly #errors: readonly ValidationError[] | undefined;
  readonly #fieldErrors: Readonly<Record<string, readonly ValidationError[]>> | undefined;

  constructor(source: Problems | Readonly<Record<string, Problems>>, options: ValidationErrorOptions = {}) {
    super();
    if (typeof source === "string") {
      this.message = options.params ? interpolate(source, options.params) : source;
    } else {
      const byField = (this.#fieldErrors = groupByField(source, options));
      this.#errors = byField ? Object.values(byField).flat() : singles(source as Problems, options);
      this.message = byField
        ? Object.entries(this.messagesByField)
            .map(([field, messages]) => `${field}: ${messages.join(" ")}`)
            .join("\n")
        : this.messages.join(" ");
    }
    this.code = this.#errors?.[0]?.code ?? options.code ?? "invalid";
    this.params = this.#errors?.[0]?.params ?? options.params ?? {};
  }

  /** Every single failure, each with its own `message`, `code` and `params`. */
  get errors(): readonly ValidationError[] {
    return this.#errors ?? [this];
  }

  /** The failures by field name, or `undefined` if the error was not made from a record. */
  get fieldErrors(): Readonly<Record<string, readonly ValidationError[]>> | undefined {
    return this.#fieldErrors;
  }

  get messages(): string[] {
    return this.errors.map((error) => error.message);
  }

  /** The messages by field name. Those that belong to no field are under `__all__`. */
  get messagesByField(): Record<string, string[]> {
    const byField = this.#fieldErrors ?? { [NON_FIELD_ERRORS]: this.errors };
    return mapValues(byField, (errors) => errors.map((error) => error.message));
  }

  /** Messages and codes. It leaves out the parameters, which may hold what the user typed. */
  toJSON(): ValidationIssue[] | Record<string, ValidationIssue[]> {
    const issues = (errors: readonly ValidationError[]): ValidationIssue[] =>
      errors.map(({ message, code }) => ({ message, code }));
    return this.#fieldErrors ? mapValues(this.#fieldErrors, issues) : issues(this.errors);
  }
}
