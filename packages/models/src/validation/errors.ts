import { NON_FIELD_ERRORS, ValidationError } from "@quintette/fields";
import type { ModelField } from "../meta/model-field.js";
import type { ModelMeta } from "../meta/model-meta.js";

export interface CleanOptions {
  /** Fields to leave unchecked, with every check that involves one of them. */
  exclude?: Iterable<string>;
}

/** The excluded fields. A name that is not a field is ignored, since a form may have fields of its own. */
export function excludedFields(meta: ModelMeta, { exclude = [] }: CleanOptions): Set<unknown> {
  return new Set([...exclude].map((name) => meta.findField(name)));
}

/** An error in the field's own words for that code, if it has some. */
export function fieldError(
  field: ModelField,
  code: string,
  message: string,
  params?: Record<string, unknown>,
): ValidationError {
  return new ValidationError(field.options.errorMessages?.[code] ?? message, { code, params });
}

/** Gathers errors by field, to throw them as one. */
export class Failures {
  readonly #byField = new Map<string, ValidationError[]>();

  get names(): string[] {
    return [...this.#byField.keys()];
  }

  add(error: ValidationError, name = NON_FIELD_ERRORS): void {
    for (const [key, errors] of Object.entries(error.fieldErrors ?? { [name]: error.errors })) {
      this.#byField.set(key, [...(this.#byField.get(key) ?? []), ...errors]);
    }
  }

  async attempt(check: () => unknown, name?: string): Promise<void> {
    try {
      await check();
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error;
      this.add(error, name);
    }
  }

  throwIfAny(): void {
    if (this.#byField.size > 0) throw new ValidationError(Object.fromEntries(this.#byField));
  }
}
