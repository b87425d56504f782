import type { FormMarkup } from "../html/markup.js";
import type { FormInput } from "../values/submitted-data.js";

/** What a form's class can set, and each of its instances can replace. */
export interface FormOptions {
  /** Goes before each input's name, so that several forms can share a page. */
  readonly prefix?: string;
  /** The pattern of the inputs' ids. The default is `"id_%s"`; `false` gives no ids and no `label` elements. */
  readonly autoId?: string | boolean;
  /** The default is `":"`. */
  readonly labelSuffix?: string;
  /** The default is true. */
  readonly useRequiredAttribute?: boolean;
  readonly requiredCssClass?: string;
  readonly errorCssClass?: string;
  /** These fields come first, in this order. */
  readonly fieldOrder?: readonly string[];
  /** A form in which nothing changed is valid, and has no data. */
  readonly emptyPermitted?: boolean;
  readonly markup?: Partial<FormMarkup>;
}

/** What a form's constructor takes. */
export interface FormInit extends FormOptions {
  /** What was sent. Without it the form is unbound: it can be shown, and is not valid. */
  readonly data?: FormInput | null;
  /** What an unbound form shows, by field name, and what `changedData` compares with. */
  readonly initial?: Readonly<Record<string, unknown>>;
}

/** `given` laid over `defaults`, where `undefined` counts as not given. */
export function withDefaults<T extends object>(defaults: T, given: Partial<T>): T {
  return { ...defaults, ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) };
}
