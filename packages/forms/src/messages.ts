import { ValidationError } from "@quintette/fields";
import { settings } from "./settings.js";

/** Texts by error code, or by `type.code` for one type of field. */
export type Messages = Readonly<Record<string, string>>;

const DEFAULTS: Messages = {
  required: "Fill in this field.",
  invalid: "This value is not valid.",
  invalid_choice: "“%(value)s” is not one of the choices.",
  invalid_list: "Send a list of values.",
  invalid_pk_value: "“%(pk)s” cannot be the key of a choice.",
  invalid_date: "Write a date that exists, such as 2026-01-31.",
  invalid_time: "Write a time on the 24-hour clock, such as 14:30.",
  incomplete: "Fill in every part.",
  empty: "This file is empty.",
  contradiction: "Either choose a file or tick the box that removes the present one.",
  "boolean.required": "Tick this box to go on.",
  "integer.invalid": "Write a whole number, with digits only.",
  "integer.max_value": "Use %(limitValue)s or less.",
  "integer.min_value": "Use %(limitValue)s or more.",
  "bigInteger.invalid": "Write a whole number, with digits only.",
  "float.invalid": "Write a number such as 12.5, with a point for decimals and no other signs.",
  "decimal.invalid": "Write a number such as 12.50, with a point for decimals and no other signs.",
  "date.invalid": "Write a date that exists, such as %(example)s.",
  "time.invalid": "Write a time such as %(example)s.",
  "dateTime.invalid": "Write a date and time that exist, such as %(example)s.",
  "duration.invalid": "Write a duration such as 1:30:00, or 2 12:00:00 with days.",
  "url.invalid": "Write a web address, such as https://example.com.",
  "uuid.invalid": "Write a UUID: 32 hexadecimal digits, with or without hyphens.",
  "ipAddress.invalid": "Write an IP address, such as 192.0.2.1 or 2001:db8::1.",
  "json.invalid": "This is not JSON: %(reason)s",
  "json.inexact_number": "The number %(value)s is too large to hold exactly. Put it in quotes.",
  "file.max_length": "This file's name is too long: its length is %(length)s, and the maximum is %(max)s.",
  clash: "These values clash with something that was saved meanwhile. Change them, or try again.",
  key_changed: "This value identifies the record, so it cannot be changed.",
  referenced: "This value cannot be changed while %(rows)s refer to it.",
  missing_row: "This record no longer exists. Reload the page.",
  duplicate: "Another of these forms has the same %(fields)s.",
  protected: "“%(row)s” cannot be deleted, because other records depend on it.",
  missing_management_form: "The counts of these forms are missing or damaged (%(fields)s). Reload the page.",
  too_many_forms: "There are too many forms: the maximum is %(num)s.",
  too_few_forms: "There are too few forms: the minimum is %(num)s.",
  "text.hidden_field": "The hidden field %(name)s: %(error)s",
  "text.no_choice": "---------",
  "text.no_date_part": "---",
  "text.unknown": "Unknown",
  "text.yes": "Yes",
  "text.no": "No",
  "text.current_file": "Present file",
  "text.clear_file": "Remove",
  "text.change_file": "Replace with",
  "text.delete": "Delete",
  "text.order": "Order",
};

function find(messages: Messages, code: string, type?: string): string | undefined {
  const key = [`${type}.${code}`, code].find((each) => Object.hasOwn(messages, each));
  return key === undefined ? undefined : messages[key];
}

/** The project's own message for a code, if it has one. */
export function configuredMessage(code: string, type?: string): string | undefined {
  return find(settings.messages, code, type);
}

/** An error in the words of `own`, the project or this package, whichever has some first. */
export function errorFor(
  code: string,
  params: Record<string, unknown> = {},
  { own = {}, type }: { own?: Messages; type?: string } = {},
): ValidationError {
  const message = find(own, code) ?? configuredMessage(code, type) ?? find(DEFAULTS, code, type) ?? DEFAULTS.invalid!;
  return new ValidationError(message, { code, params });
}

/** The same failures, with the messages that `own` or the project has for their codes. */
export function reworded(error: ValidationError, own: Messages = {}, type?: string): ValidationError[] {
  return error.errors.map((each) => {
    const message = find(own, each.code) ?? configuredMessage(each.code, type);
    return message === undefined ? each : new ValidationError(message, each);
  });
}

/** A piece of text that a widget or a formset shows. */
export function text(name: string, params?: Record<string, unknown>): string {
  return errorFor(`text.${name}`, params).message;
}

/** Runs a step, and hands a `ValidationError` that it throws to `report`. */
export async function attempt(step: () => unknown, report: (error: ValidationError) => void): Promise<void> {
  try {
    await step();
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    report(error);
  }
}
