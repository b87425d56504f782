import { type ChoiceWidgetOptions, InputList, NullBooleanSelect, Select } from "./choices.js";
import { ClearableFileInput, FileInput } from "./files.js";
import {
  CheckboxInput,
  type CheckboxOptions,
  Input,
  MultipleHiddenInput,
  PasswordInput,
  type PasswordOptions,
  TemporalInput,
  type TemporalOptions,
  Textarea,
} from "./inputs.js";
import { MultiWidget, type MultiWidgetOptions, splitDateTime, type SplitDateTimeOptions } from "./multi.js";
import { SelectDate, type SelectDateOptions } from "./select-date.js";
import type { Widget, WidgetOptions } from "./widget.js";

const input =
  (type: string) =>
  (options?: WidgetOptions): Widget =>
    new Input(type, options);

/**
 * Factories of widgets. Each takes `attrs`, in which `type` changes the type of an input.
 *
 * @example
 * formFields.date({ widget: widgets.dateInput({ attrs: { type: "date" } }) });
 */
export const widgets = {
  textInput: input("text"),
  numberInput: input("number"),
  emailInput: input("email"),
  urlInput: input("url"),
  colorInput: input("color"),
  searchInput: input("search"),
  telInput: input("tel"),
  hiddenInput: input("hidden"),
  passwordInput: (options?: PasswordOptions): Widget => new PasswordInput(options),
  multipleHiddenInput: (options?: WidgetOptions): Widget => new MultipleHiddenInput(options),
  textarea: (options?: WidgetOptions): Widget => new Textarea(options),
  dateInput: (options?: TemporalOptions): Widget => new TemporalInput("date", options),
  timeInput: (options?: TemporalOptions): Widget => new TemporalInput("time", options),
  dateTimeInput: (options?: TemporalOptions): Widget => new TemporalInput("datetime", options),
  checkboxInput: (options?: CheckboxOptions): Widget => new CheckboxInput(options),
  select: (options?: ChoiceWidgetOptions): Widget => new Select("select", false, options),
  selectMultiple: (options?: ChoiceWidgetOptions): Widget => new Select("selectmultiple", true, options),
  nullBooleanSelect: (options?: ChoiceWidgetOptions): Widget => new NullBooleanSelect(options),
  radioSelect: (options?: ChoiceWidgetOptions): Widget => new InputList("radioselect", false, options),
  checkboxSelectMultiple: (options?: ChoiceWidgetOptions): Widget =>
    new InputList("checkboxselectmultiple", true, options),
  fileInput: (options?: WidgetOptions): Widget => new FileInput(options),
  clearableFileInput: (options?: WidgetOptions): Widget => new ClearableFileInput(options),
  multi: (options: MultiWidgetOptions): Widget => new MultiWidget(options),
  splitDateTime: (options?: SplitDateTimeOptions): Widget => splitDateTime(false, options),
  splitHiddenDateTime: (options?: SplitDateTimeOptions): Widget => splitDateTime(true, options),
  selectDate: (options?: SelectDateOptions): Widget => new SelectDate(options),
} as const;
