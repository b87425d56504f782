import { FormUsageError } from "../errors.js";
import { type FormInit, withDefaults } from "../form/options.js";
import type { Messages } from "../messages.js";

export interface FormSetOptions {
  /** Blank forms after the existing ones. The default is 1. */
  readonly extra?: number;
  readonly minNum?: number;
  /** The most forms that are shown. The default is 1,000. */
  readonly maxNum?: number;
  /** The most forms that are built, whatever a client claims. The default is `maxNum` plus 1,000. */
  readonly absoluteMax?: number;
  readonly validateMin?: boolean;
  readonly validateMax?: boolean;
  /** Adds an ORDER field to each form. */
  readonly canOrder?: boolean;
  /** Adds a DELETE field to each form. */
  readonly canDelete?: boolean;
  /** With `false`, only the existing forms get it. */
  readonly canDeleteExtra?: boolean;
  readonly errorMessages?: Messages;
}

/** What a formset's constructor takes. */
export interface FormSetInit extends Pick<FormInit, "data" | "autoId"> {
  /** The default is `"form"`. */
  readonly prefix?: string;
  /** One object for each form. */
  readonly initial?: readonly FormInit["initial"][];
  /** More for each form's constructor, or a function of the form's index that gives it. */
  readonly formInit?: object | ((index: number | undefined) => object);
}

export type Limits = Required<FormSetOptions>;

const MOST_FORMS = 1000;

export function limitsOf(options: FormSetOptions): Limits {
  const { maxNum = MOST_FORMS, absoluteMax = maxNum + MOST_FORMS } = options;
  if (absoluteMax < maxNum) {
    const message = `A formset's absoluteMax (${absoluteMax}) is below its maxNum (${maxNum}). Lower maxNum too.`;
    throw new FormUsageError("invalid_form_definition", message);
  }
  const switches = { validateMin: false, validateMax: false, canOrder: false, canDelete: false, canDeleteExtra: true };
  return withDefaults<Limits>({ extra: 1, minNum: 0, maxNum, absoluteMax, errorMessages: {}, ...switches }, options);
}
