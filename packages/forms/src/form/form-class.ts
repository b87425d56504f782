import type { ValidationError } from "@quintette/fields";
import type { FormField } from "../fields/form-field.js";
import type { MaybePromise } from "../values/values.js";
import { BaseForm, type FieldChanges, type FieldMap } from "./base-form.js";
import type { BoundField } from "./bound-field.js";
import type { FormInit, FormOptions } from "./options.js";
import type { StandardProps } from "./standard-schema.js";

type ValueOf<Field> = Field extends { clean(input: never): Promise<infer Value> } ? Value : never;

/** The values that these fields give, by name. */
export type CleanedData<Fields> = { -readonly [K in keyof Fields]: ValueOf<Fields[K]> };

type HookName<Name> = Name extends `${infer Head}_${infer Tail}`
  ? `${Capitalize<Head>}${HookName<Tail>}`
  : Capitalize<Name & string>;

/** What a form's `clean<Field>` methods must be, if it has them. */
export type CleanHooks<Fields> = { readonly isBound: boolean } & (string extends keyof Fields
  ? unknown
  : {
      [K in keyof Fields as `clean${HookName<K>}`]?: (
        value: ValueOf<Fields[K]>,
      ) => MaybePromise<ValueOf<Fields[K]> | void>;
    });

/** A form whose fields are known. */
export interface TypedForm<Fields> extends BaseForm {
  readonly fields: { -readonly [K in keyof Fields]: Fields[K] & FormField };
  readonly cleanedData: CleanedData<Fields>;
  readonly partialData: Partial<CleanedData<Fields>>;
  /** Validates once, and says whether the form is bound and has no errors. A wrongly typed hook is reported here. */
  isValid(this: CleanHooks<Fields>): Promise<boolean>;
  addError(name: (keyof Fields & string) | null, problem: string | ValidationError): void;
  hasError(name: (keyof Fields & string) | null, code?: string): boolean;
  field(name: keyof Fields & string): BoundField;
  removeFields(...names: (keyof Fields & string)[]): void;
}

/** `Fields` with `Changes` added, where `null` removes one. */
export type Merged<Fields, Changes> = {
  [
    K in keyof Fields | keyof Changes as K extends keyof Changes ? (Changes[K] extends null ? never : K) : K
  ]: K extends keyof Changes ? Changes[K] : Fields[K & keyof Fields];
};

/** An intersection keeps the parent's methods overridable, but cannot take a field away or change its type. */
type Extended<Parent, Fields, Changes> = TypedForm<Merged<Fields, Changes>> &
  ([keyof Fields & keyof Changes] extends [never] ? Parent : Omit<Parent, keyof BaseForm>);

/** What `Form()`, `ModelForm()` and `extend()` return. It is a Standard Schema too. */
export interface FormClass<Fields, Instance = TypedForm<Fields>, Args extends unknown[] = [init?: FormInit]> {
  new (...args: Args): Instance;
  readonly baseFields: Readonly<Fields>;
  readonly "~standard": StandardProps<CleanedData<Fields>>;
  /**
   * Defines a child that has these fields too. A `null` removes an inherited one.
   *
   * @example
   * class ReplyForm extends ContactForm.extend({ ticket: formFields.integer(), subject: null }) {}
   */
  extend<Parent, ParentArgs extends unknown[], Changes extends FieldChanges>(
    this: new (...args: ParentArgs) => Parent,
    fields: Changes,
    options?: FormOptions,
  ): FormClass<Merged<Fields, Changes>, Extended<Parent, Fields, Changes>, ParentArgs>;
}

/** A form whose fields are not known. */
export type AnyForm = BaseForm;

/** The class of any form that can be made from a `FormInit`. */
export interface AnyFormClass<Instance = AnyForm> {
  new (init?: FormInit): Instance;
  readonly baseFields: Readonly<FieldMap>;
}

/**
 * Defines a form, as a class to extend.
 *
 * @example
 * class ContactForm extends Form({ email: formFields.email(), age: formFields.integer({ required: false }) }) {}
 *
 * const form = new ContactForm({ data: await request.formData() });
 * if (await form.isValid()) console.log(form.cleanedData.email);
 */
export function Form<Fields extends FieldMap>(fields: Fields, options?: FormOptions): FormClass<Fields> {
  return BaseForm.extend(fields, options) as unknown as FormClass<Fields>;
}
