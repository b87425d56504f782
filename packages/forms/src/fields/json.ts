import { isDeepStrictEqual } from "node:util";
import { validators } from "@quintette/fields";
import type { SubmittedData } from "../values/submitted-data.js";
import { isEmpty } from "../values/values.js";
import { widgets } from "../widgets/widgets.js";
import { type Check, FormField, type FormFieldOptions } from "./form-field.js";

const TOKENS = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*|[,:]|\s+/gi;

/** Valid JSON on one line, with a space after each comma and colon. */
function spaced(json: string): string {
  return json.replace(TOKENS, (token) => {
    if (token.startsWith('"')) return JSON.stringify(JSON.parse(token));
    return token === "," || token === ":" ? `${token} ` : token.trim();
  });
}

function isInexact(token: string): boolean {
  if (!/^-?\d/.test(token)) return false;
  return /[.e]/i.test(token) ? !Number.isFinite(Number(token)) : !Number.isSafeInteger(Number(token));
}

export class JsonField<Value> extends FormField<Value> {
  override readonly type = "json";

  constructor(options?: FormFieldOptions) {
    super(options, widgets.textarea);
  }

  override valueFromData(data: SubmittedData, name: string): unknown {
    const whole = data.whole(name);
    // As text, an empty list or object that was sent stays apart from no value.
    if (whole && isEmpty(whole)) return JSON.stringify(whole);
    return Array.isArray(whole) ? whole : super.valueFromData(data, name);
  }

  override toValue(input: unknown): Value | null {
    if (input instanceof Blob) throw this.error("invalid", { reason: input.type });
    if (this.disabled) return (input ?? null) as Value | null;
    if (isEmpty(input)) return null;
    if (typeof input !== "string") return input as Value;
    let value: Value;
    try {
      value = JSON.parse(input) as Value;
    } catch (error) {
      throw this.error("invalid", { value: input, reason: (error as Error).message });
    }
    const inexact = input.match(TOKENS)?.find(isInexact);
    if (inexact) throw this.error("inexact_number", { value: inexact });
    return value;
  }

  override prepareValue(value: unknown): string {
    return spaced(JSON.stringify(value ?? null));
  }

  override prepareInput(input: unknown): string {
    if (typeof input !== "string") return this.prepareValue(input);
    try {
      JSON.parse(input);
      return spaced(input);
    } catch {
      // It is shown as it was typed, to be corrected.
      return input;
    }
  }

  override isSame(initial: unknown, value: unknown): boolean {
    return isDeepStrictEqual(initial ?? null, value);
  }

  protected override checks(): Check[] {
    const noNull = validators.noNullCharacters();
    return [...this.validators, (value: unknown) => typeof value !== "string" || noNull(value)];
  }
}
