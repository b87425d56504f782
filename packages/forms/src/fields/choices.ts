import { type Choices, normalizeChoices } from "@quintette/fields";
import { copyOf, isEmpty, isPlainObject, listOf, textOf } from "../values/values.js";
import type { ChoiceList } from "../widgets/widget.js";
import { widgets } from "../widgets/widgets.js";
import { FormField, type FormFieldOptions } from "./form-field.js";

export interface ChoiceOptions<Value = never> extends FormFieldOptions<Value> {
  readonly choices?: Choices;
  /** Turns the chosen text into the value. If it throws, the choice is invalid. */
  readonly coerce?: (text: string) => unknown;
  readonly emptyValue?: unknown;
}

function deepCopy(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(deepCopy);
  return isPlainObject(value)
    ? Object.fromEntries(Object.entries(value).map(([key, each]) => [key, deepCopy(each)]))
    : value;
}

export function sameSet(first: readonly string[], second: readonly string[]): boolean {
  const [one, other] = [new Set(first), new Set(second)];
  return one.size === other.size && first.every((each) => other.has(each));
}

/** A field whose value is one of its `choices`, or several. A form may give its own copy other choices. */
export class ChoiceField<Value = unknown> extends FormField<Value> {
  choices: Choices;

  constructor(
    override readonly type: string,
    private readonly multiple: boolean,
    private readonly options: ChoiceOptions = {},
  ) {
    super(options, multiple ? widgets.selectMultiple : widgets.select);
    this.choices = options.choices ?? [];
  }

  override async clean(input: unknown): Promise<Value> {
    const chosen = await super.clean(input);
    const { emptyValue = chosen } = this.options;
    if (isEmpty(chosen) || chosen === this.options.emptyValue) return deepCopy(emptyValue) as Value;
    const values = listOf(chosen).map((text) => this.coerce(text as string));
    return (this.multiple ? values : values[0]) as Value;
  }

  override toValue(input: unknown): Value {
    if (!this.multiple) return (isEmpty(input) ? "" : textOf(input)) as Value;
    if (input && !isEmpty(input) && !Array.isArray(input)) throw this.error("invalid_list");
    return (Array.isArray(input) ? input.map(textOf) : []) as Value;
  }

  override async validate(chosen: Value): Promise<void> {
    await super.validate(chosen);
    if (isEmpty(chosen)) return;
    const keys = (await this.loadChoices()).flatMap(([key, rest]) =>
      typeof rest === "string" ? [key] : rest.map(([inner]) => inner),
    );
    const allowed = new Set<unknown>(keys.map(textOf));
    const value = listOf(chosen).find((text) => !allowed.has(text));
    if (value !== undefined) throw this.error("invalid_choice", { value });
  }

  override isSame(initial: unknown, value: unknown): boolean {
    return this.multiple
      ? sameSet(listOf(initial).map(textOf), listOf(value).map(textOf))
      : super.isSame(initial, value);
  }

  override loadChoices(): Promise<ChoiceList> {
    return Promise.resolve(normalizeChoices(this.choices));
  }

  override clone(): this {
    return copyOf(super.clone(), { choices: deepCopy(this.choices) });
  }

  private coerce(text: string): unknown {
    try {
      const value = this.options.coerce ? this.options.coerce(text) : text;
      if (!Number.isNaN(value)) return value;
    } catch {
      // Whatever a conversion throws, the cause is the choice.
    }
    throw this.error("invalid_choice", { value: text });
  }
}
