import { type Choices, normalizeChoices } from "@quintette/fields";
import { type Attrs, element, escapeHtml, HTML, SafeHtml } from "../html/html.js";
import { text } from "../messages.js";
import type { SubmittedData } from "../values/submitted-data.js";
import { listOf, textOf } from "../values/values.js";
import { inputTag, MultipleHiddenInput } from "./inputs.js";
import { type ChoiceList, partId, Widget, type WidgetContext, type WidgetOptions } from "./widget.js";

export interface ChoiceWidgetOptions extends WidgetOptions {
  /** Used when the field has no choices of its own. */
  readonly choices?: Choices;
}

interface Option {
  readonly value: string;
  readonly label: string;
  readonly selected: boolean;
  readonly index: string;
}

interface OptionMarkup {
  option(option: Option): string;
  group(label: string, options: string): string;
}

/** One radio button or checkbox. A template prints it inside its label. */
export interface SubWidget {
  readonly tag: SafeHtml;
  readonly choiceLabel: string;
  readonly idForLabel: string;
  readonly value: string;
  readonly selected: boolean;
  [HTML](): string;
}

/** A choice outside any group is a group of its own, with no label. */
function groupsOf(choices: ChoiceList, value: unknown, multiple: boolean): { label: string; options: Option[] }[] {
  const wanted = new Set((multiple ? listOf(value) : listOf(value ?? "")).map(textOf));
  const option = (key: unknown, label: string, index: string): Option => {
    const selected = wanted.has(textOf(key));
    if (selected && !multiple) wanted.clear();
    return { value: textOf(key), label, selected, index };
  };
  return choices.map(([key, rest], index) =>
    typeof rest === "string"
      ? { label: "", options: [option(key, rest, String(index))] }
      : { label: textOf(key), options: rest.map(([inner, label], place) => option(inner, label, `${index}_${place}`)) },
  );
}

function renderOptions(choices: ChoiceList, value: unknown, multiple: boolean, markup: OptionMarkup): string {
  const groups = groupsOf(choices, value, multiple).map(({ label, options }) => {
    const inner = options.map((option) => markup.option(option)).join("");
    return label ? markup.group(label, inner) : inner;
  });
  return groups.join("");
}

export function selectTag(attrs: Attrs, choices: ChoiceList, value: unknown): string {
  const options = renderOptions(choices, value, attrs.multiple === true, {
    option: ({ value, label, selected }) => element("option", { value, selected }, escapeHtml(label)),
    group: (label, inner) => element("optgroup", { label }, inner),
  });
  return element("select", attrs, options);
}

abstract class ChoiceWidget extends Widget {
  private readonly choices: Choices;

  constructor(
    override readonly type: string,
    protected readonly multiple: boolean,
    options: ChoiceWidgetOptions = {},
  ) {
    super(options);
    this.choices = options.choices ?? [];
  }

  override valueFromData(data: SubmittedData, name: string): unknown {
    return this.multiple ? data.getAll(name) : data.get(name);
  }

  /** A browser sends nothing for a list in which nothing is chosen. */
  override valueOmitted(data: SubmittedData, name: string): boolean {
    return !this.multiple && !data.has(name);
  }

  override asHidden(): Widget | undefined {
    return this.multiple ? new MultipleHiddenInput() : undefined;
  }

  protected async choicesOf(context: WidgetContext): Promise<ChoiceList> {
    return (await context.choices()) ?? normalizeChoices(this.choices);
  }
}

export class Select extends ChoiceWidget {
  async render(context: WidgetContext): Promise<string> {
    const { name, value, attrs } = context;
    const choices = await this.choicesOf(context);
    // HTML allows `required` on a single select only when its first option is a placeholder.
    const canRequire = this.multiple || (choices.length > 0 && textOf(choices[0]![0]) === "");
    const required = canRequire ? attrs.required : this.attrs.required;
    return selectTag({ name, ...attrs, required, ...(this.multiple && { multiple: true }) }, choices, value);
  }
}

const ANSWERS = new Map<unknown, boolean>([
  ...[true, 1, "true", "True", "2"].map((key) => [key, true] as const),
  ...[false, 0, "false", "False", "3"].map((key) => [key, false] as const),
]);

export class NullBooleanSelect extends Select {
  constructor(options: ChoiceWidgetOptions = {}) {
    const choices = (): Record<string, string> => ({ unknown: text("unknown"), true: text("yes"), false: text("no") });
    super("nullbooleanselect", false, { choices, ...options });
  }

  override render(context: WidgetContext): Promise<string> {
    return super.render({ ...context, value: String(ANSWERS.get(context.value) ?? "unknown") });
  }

  override valueFromData(data: SubmittedData, name: string): boolean | null {
    return ANSWERS.get(data.get(name)) ?? null;
  }
}

/** Radio buttons, or checkboxes when several may be chosen. */
export class InputList extends ChoiceWidget {
  override readonly useFieldset = true;

  async render(context: WidgetContext): Promise<string> {
    const options = renderOptions(await this.choicesOf(context), context.value, this.multiple, {
      option: (option) => `<div>${this.subwidget(context, option)[HTML]()}</div>`,
      group: (label, inner) => `<div><label>${escapeHtml(label)}</label>${inner}</div>`,
    });
    return element("div", { id: context.attrs.id, class: context.attrs.class }, options);
  }

  async subwidgets(context: WidgetContext): Promise<SubWidget[]> {
    const groups = groupsOf(await this.choicesOf(context), context.value, this.multiple);
    return groups.flatMap(({ options }) => options.map((option) => this.subwidget(context, option)));
  }

  private subwidget({ name, attrs }: WidgetContext, { value, label, selected, index }: Option): SubWidget {
    const id = partId(attrs, index);
    const input = inputTag({
      type: this.multiple ? "checkbox" : "radio",
      name,
      value,
      ...attrs,
      id,
      checked: selected,
    });
    const whole = (): string => element("label", { for: id }, `${input} ${escapeHtml(label)}`);
    return { tag: new SafeHtml(input), choiceLabel: label, idForLabel: id ?? "", value, selected, [HTML]: whole };
  }

  override idForLabel(): string {
    return "";
  }

  /** On checkboxes it would demand that every one is ticked. */
  override usesRequiredAttribute(): boolean {
    return !this.multiple;
  }
}
