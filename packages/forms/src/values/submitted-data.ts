import { FormUsageError } from "../errors.js";
import { listOf } from "./values.js";

interface MultiValued {
  getAll(name: string): unknown[];
  has(name: string): boolean;
}

/** A `FormData`, a `URLSearchParams`, or an object in which a list stands for a repeated key. */
export type FormInput = MultiValued | object;

function isMultiValued(source: FormInput): source is MultiValued {
  return typeof (source as Partial<MultiValued>).getAll === "function";
}

/** What was sent to a form, whatever held it. */
export class SubmittedData {
  readonly #source: FormInput;

  constructor(source: FormInput) {
    if (typeof source !== "object" || typeof (source as { then?: unknown }).then === "function") {
      const given = typeof source === "object" ? "a promise, which must be awaited" : `a ${typeof source}`;
      const message = `A form's data is a FormData, a URLSearchParams or an object. It was given ${given}.`;
      throw new FormUsageError("invalid_form_data", message);
    }
    this.#source = source;
  }

  has(name: string): boolean {
    return isMultiValued(this.#source) ? this.#source.has(name) : this.whole(name) !== undefined;
  }

  /** The last value of a name. */
  get(name: string): unknown {
    return this.getAll(name).at(-1);
  }

  getAll(name: string): readonly unknown[] {
    return isMultiValued(this.#source) ? this.#source.getAll(name) : listOf(this.whole(name));
  }

  /** Like `get`, but a list in a plain object is one value. */
  whole(name: string): unknown {
    const source = this.#source;
    if (isMultiValued(source)) return this.get(name);
    return Object.hasOwn(source, name) ? (source as Record<string, unknown>)[name] : undefined;
  }
}
