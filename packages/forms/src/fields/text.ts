import { parseIpAddress, parseUuid, validators } from "@quintette/fields";
import type { Attrs } from "../html/html.js";
import { isEmpty, isPlainObject, strip, textOf, withLineFeeds } from "../values/values.js";
import type { Widget } from "../widgets/widget.js";
import { type Check, FormField, type FormFieldOptions } from "./form-field.js";

export interface TextOptions extends FormFieldOptions<string> {
  readonly maxLength?: number;
  readonly minLength?: number;
  /** Remove spaces at both ends. The default is true, except for `regex`. */
  readonly strip?: boolean;
  /** What no text gives. The default is `""`. */
  readonly emptyValue?: string | null;
}

/** What sets one kind of text apart. */
export interface TextKind {
  readonly type: string;
  readonly widget?: () => Widget;
  /** Gives the one spelling of the text, or `undefined` if it is not of this kind. */
  readonly normalize?: (text: string) => string | undefined;
  readonly firstCheck?: Check;
  readonly lastCheck?: Check;
}

export class TextField<Value> extends FormField<Value> {
  override readonly type: string;

  constructor(
    private readonly kind: TextKind,
    private readonly options: TextOptions = {},
  ) {
    super(options, kind.widget);
    this.type = kind.type;
  }

  override toValue(input: unknown): Value {
    const { emptyValue = "", maxLength = Infinity } = this.options;
    if (isEmpty(input)) return emptyValue as Value;
    if (Array.isArray(input) || isPlainObject(input) || input instanceof Blob) throw this.error("invalid");
    let text = this.options.strip === false ? textOf(input) : strip(textOf(input));
    if (text === "") return emptyValue as Value;
    // A browser counts a line break as one character against `maxlength`, and then sends it as two.
    if (text.length > maxLength && this.widget.type === "textarea") text = withLineFeeds(text);
    const value = this.kind.normalize ? this.kind.normalize(text) : text;
    if (value === undefined) throw this.error("invalid", { value: text });
    return value as Value;
  }

  override widgetAttrs(): Attrs {
    const { maxLength, minLength } = this.options;
    if (this.widget.isHidden) return {};
    return {
      ...(maxLength !== undefined && { maxlength: maxLength }),
      ...(minLength !== undefined && { minlength: minLength }),
    };
  }

  protected override checks(): Check[] {
    const { maxLength, minLength } = this.options;
    return [
      this.kind.firstCheck,
      ...this.validators,
      minLength !== undefined && validators.minLength(minLength),
      maxLength !== undefined && validators.maxLength(maxLength),
      validators.noNullCharacters(),
      this.kind.lastCheck,
    ];
  }
}

export const UUID: TextKind = { type: "uuid", normalize: parseUuid };

export interface IpAddressOptions extends TextOptions {
  readonly protocol?: "both" | "IPv4" | "IPv6" | "ipv4" | "ipv6";
  /** Turn `::ffff:192.0.2.1` into `192.0.2.1`. */
  readonly unpackIpv4?: boolean;
}

export function ipAddressKind({ protocol = "both", unpackIpv4 }: IpAddressOptions = {}): TextKind {
  const check = { ipv4: validators.ipv4Address, ipv6: validators.ipv6Address }[protocol.toLowerCase()];
  return {
    type: "ipAddress",
    normalize: (text) => (text.includes(":") ? parseIpAddress(text, { unpackIpv4 }) : text),
    firstCheck: (check ?? validators.ipAddress)(),
  };
}
