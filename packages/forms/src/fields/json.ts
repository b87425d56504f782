import { isDeepStrictEqual } from "node:util";
import type { SubmittedData } from "../values/submitted-data.js";
import { widgets } from "../widgets/widgets.js";
import { FormField, type FormFieldOptions } from "./form-field.js";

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
    return Array.isArray(whole) ? whole : super.valueFromData(data, name);
  }

  override toValue(input: unknown): Value | null {
    if (input instanceof Blob) throw this.error("invalid", { reason: input.type });
    if (this.disabled || typeof input !== "string") return (input ?? null) as Value | null;
    if (input === "") return null;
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
}
