import type { Choice, ChoiceGroup } from "@quintette/fields";
import type { Attrs } from "../html/html.js";
import type { SubmittedData } from "../values/submitted-data.js";
import { copyOf, type MaybePromise, textOf } from "../values/values.js";

export type ChoiceList = readonly (Choice | ChoiceGroup)[];

export interface WidgetOptions {
  readonly attrs?: Attrs;
}

export interface WidgetContext {
  /** The input's name, with the form's prefix. */
  readonly name: string;
  /** What was sent, or else the initial value. */
  readonly value: unknown;
  /** The widget's own attributes, with those that the field and the form add. */
  readonly attrs: Attrs;
  readonly required: boolean;
  /** The field's choices, if it has any. Given keys, a model choice field loads only those rows. */
  readonly choices: (keys?: readonly unknown[]) => MaybePromise<ChoiceList | undefined>;
  /** Adds what a field of several parts knows about one of them. */
  readonly part?: (context: WidgetContext, index: number) => WidgetContext;
}

/**
 * Writes a field's input, and finds its value in what was sent. Each form gets a shallow copy, so a subclass cannot
 * have `#private` members.
 *
 * @example
 * class Stars extends Widget {
 *   render({ name, value, attrs }: WidgetContext): string {
 *     return `<input${renderAttrs({ type: "range", max: 5, name, value, ...attrs })}>`;
 *   }
 * }
 */
export abstract class Widget {
  attrs: Attrs;
  /** Its name in templates, as `field.widget_type`. */
  readonly type: string = this.constructor.name.toLowerCase().replace(/(?:input|widget)$/, "");
  readonly isHidden: boolean = false;
  /** It is several inputs, which a `fieldset` and a `legend` hold together. */
  readonly useFieldset: boolean = false;
  readonly needsMultipart: boolean = false;
  /** With `false`, an initial time loses its fraction of a second, so that sending it back is no change. */
  readonly showsFractions: boolean = true;

  constructor(options: WidgetOptions = {}) {
    this.attrs = { ...options.attrs };
  }

  abstract render(context: WidgetContext): MaybePromise<string>;

  valueFromData(data: SubmittedData, name: string): unknown {
    return data.get(name);
  }

  /** Whether the input was left out, as opposed to left empty. A model's default then applies. */
  valueOmitted(data: SubmittedData, name: string): boolean {
    return !data.has(name);
  }

  /** What a label's `for` points at, or `""` for nothing. */
  idForLabel(id: string): string {
    return id;
  }

  usesRequiredAttribute(_initial: unknown): boolean {
    return !this.isHidden;
  }

  /** The widget that carries the same value unseen, where one hidden input cannot. */
  asHidden(): Widget | undefined {
    return undefined;
  }

  clone(): this {
    return copyOf(this, { attrs: { ...this.attrs } });
  }
}

/** The id of one of a widget's several inputs. */
export function partId({ id }: Attrs, part: string | number): string | undefined {
  return id ? `${textOf(id)}_${part}` : undefined;
}
