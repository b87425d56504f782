import { NON_FIELD_ERRORS } from "@quintette/fields";
import type { BaseForm } from "./base-form.js";
import type { FormInit } from "./options.js";

interface Issue {
  readonly message: string;
  readonly code: string;
  readonly path?: readonly string[];
}

type Result<Data> = { readonly value: Data; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

/** A form's class as a Standard Schema, whose output is the form's `cleanedData`. */
export interface StandardProps<Data> {
  readonly version: 1;
  readonly vendor: string;
  readonly validate: (value: unknown) => Promise<Result<Data>>;
  readonly types?: { readonly input: Record<string, unknown>; readonly output: Data };
}

export function standardProps(Class: new (init: FormInit) => BaseForm): StandardProps<Record<string, unknown>> {
  return {
    version: 1,
    vendor: "quintette",
    async validate(data) {
      if (typeof data !== "object" || data === null || Array.isArray(data))
        return { issues: [{ message: "Send an object of field names and values.", code: "invalid" }] };
      const form = new Class({ data });
      if (await form.isValid()) return { value: form.cleanedData };
      const issues = [...form.errors].flatMap(([name, list]) =>
        list.toJSON().map((issue) => (name === NON_FIELD_ERRORS ? issue : { ...issue, path: [name] })),
      );
      return { issues };
    },
  };
}
