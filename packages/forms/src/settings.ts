import type { FormMarkup } from "./html/markup.js";
import type { Messages } from "./messages.js";

export interface FormSettings {
  /** Texts by error code, or by `type.code` for one type of field. */
  readonly messages?: Messages;
  readonly markup?: Partial<FormMarkup>;
}

export const settings: { messages: Messages; markup: Partial<FormMarkup> } = { messages: {}, markup: {} };

/**
 * Replaces messages and markup for every form of the process. Each call replaces the one before.
 *
 * @example
 * configureForms({ messages: { required: "Fyll ut dette feltet.", "email.invalid": "Ugyldig adresse." } });
 */
export function configureForms({ messages = {}, markup = {} }: FormSettings): void {
  Object.assign(settings, { messages, markup });
}
