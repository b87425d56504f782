import { NON_FIELD_ERRORS, type ValidationError } from "@quintette/fields";
import { type Attrs, element, escapeHtml, HTML, joined } from "../html/html.js";
import type { FormMarkup } from "../html/markup.js";
import type { MaybePromise } from "../values/values.js";

export interface ErrorJson {
  readonly message: string;
  readonly code: string;
}

/** The messages of one field. A template prints it as a list, or loops over it. */
export class ErrorList extends Array<string> {
  readonly #errors: ValidationError[] = [];
  readonly #markup: FormMarkup;
  readonly #attrs: Attrs;

  constructor(markup: FormMarkup, attrs: Attrs) {
    super();
    this.#markup = markup;
    this.#attrs = attrs;
  }

  static override get [Symbol.species](): ArrayConstructor {
    return Array;
  }

  add(errors: readonly ValidationError[]): this {
    this.#errors.push(...errors);
    this.push(...errors.map((error) => error.message));
    return this;
  }

  /** The errors, each with its `code` and `params`. */
  asData(): ValidationError[] {
    return [...this.#errors];
  }

  asText(): string {
    return this.map((message) => `* ${message}`).join("\n");
  }

  toJSON(): ErrorJson[] {
    return this.#errors.map(({ message, code }) => ({ message, code }));
  }

  [HTML](attrs?: Attrs): MaybePromise<string> {
    return this.length === 0 ? "" : this.#markup.errors(this, { ...this.#attrs, ...attrs });
  }
}

/** A form's errors by field name. Those of no field are under `__all__`. */
export class FormErrors extends Map<string, ErrorList> {
  asData(): Record<string, ValidationError[]> {
    return Object.fromEntries([...this].map(([name, list]) => [name, list.asData()]));
  }

  toJSON(): Record<string, ErrorJson[]> {
    return Object.fromEntries([...this].map(([name, list]) => [name, list.toJSON()]));
  }

  async [HTML](): Promise<string> {
    const items = await joined(this, async ([name, list]) => {
      // The same list may be shown beside its field, which owns the id.
      const messages = await list[HTML]({ id: undefined });
      return `<li>${name === NON_FIELD_ERRORS ? "" : escapeHtml(name)}${messages}</li>`;
    });
    return items && element("ul", { class: "errorlist" }, items);
  }
}
