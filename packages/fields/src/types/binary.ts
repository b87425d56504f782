import { positive } from "../field/check-options.js";
import type { Column } from "../field/column.js";
import type { FieldOptions } from "../field/options.js";
import { maxLength } from "../validators/limits.js";
import type { Validator } from "../validators/validator.js";
import { BuiltInField } from "./built-in.js";

export interface BinaryOptions extends FieldOptions<Uint8Array, Uint8Array> {
  /** The most bytes that a value may have. */
  readonly maxLength?: number;
}

function parseBase64(text: string): Uint8Array | undefined {
  const digits = text.replace(/={1,2}$/, "");
  return /[^\w+/-]/.test(digits) || digits.length % 4 === 1 ? undefined : new Uint8Array(Buffer.from(digits, "base64"));
}

export class BinaryField extends BuiltInField<BinaryOptions> {
  readonly column: Column = { kind: "binary" };

  constructor(options: BinaryOptions) {
    super("binary", options, { rules: { maxLength: positive }, presets: { editable: false } });
  }

  override get maxLength(): number | undefined {
    return this.options.maxLength;
  }

  protected convert(input: unknown): Uint8Array {
    if (input instanceof Uint8Array) return input;
    return input instanceof ArrayBuffer
      ? new Uint8Array(input)
      : this.parse(input, parseBase64, "bytes or base64 text");
  }

  protected override emptyValue(): Uint8Array {
    return new Uint8Array();
  }

  protected override typeValidators(): Validator<never>[] {
    return this.maxLength === undefined ? [] : [maxLength(this.maxLength)];
  }
}
