import { FieldDefinitionError } from "../errors/errors.js";
import { flag, type Rule } from "../field/check-options.js";
import type { Column } from "../field/column.js";
import { describeFormField } from "../field/form-field.js";
import type { FormFieldDescription } from "../field/hooks.js";
import type { FieldOptions } from "../field/options.js";
import { parseIpAddress, parseUuid } from "../parsing/identifiers.js";
import { ipAddress, ipv4Address, ipv6Address } from "../validators/network.js";
import type { Validator } from "../validators/validator.js";
import { BuiltInField } from "./built-in.js";

export class UuidField extends BuiltInField {
  readonly column: Column = { kind: "uuid" };

  /** As Django reports it: the digits without their hyphens. */
  override get maxLength(): number {
    return 32;
  }

  protected convert(input: unknown): string {
    return this.parse(input, parseUuid, "a UUID");
  }
}

const PROTOCOLS = { both: ipAddress, ipv4: ipv4Address, ipv6: ipv6Address };

export interface IpAddressOptions extends FieldOptions<string, string> {
  readonly protocol?: "both" | "ipv4" | "ipv6";
  /** Store `::ffff:192.0.2.1` as `192.0.2.1`. */
  readonly unpackIpv4?: boolean;
}

const protocol: Rule = [
  '"both", "ipv4" or "ipv6"',
  (value) => typeof value === "string" && Object.hasOwn(PROTOCOLS, value),
];

export class IpAddressField extends BuiltInField<IpAddressOptions> {
  readonly column: Column = { kind: "ipAddress" };

  constructor(options: IpAddressOptions) {
    super("ipAddress", options, { rules: { protocol, unpackIpv4: flag } });
    if (options.unpackIpv4 && (options.protocol ?? "both") !== "both") {
      throw new FieldDefinitionError('unpackIpv4 turns one protocol into the other, so it needs protocol: "both".');
    }
    if (this.blank && !this.null) {
      throw new FieldDefinitionError("A blank IP address is stored as NULL. Add null: true, or remove blank.");
    }
  }

  override get maxLength(): number {
    return 39;
  }

  /** Text that is no address passes, for partial lookups; validation refuses it. */
  protected convert(input: unknown): string | null {
    if (typeof input !== "string") throw this.invalid(input, "an IP address");
    const text = input.trim();
    return parseIpAddress(text, this.options) ?? (text || null);
  }

  override formField(): FormFieldDescription {
    const { protocol, unpackIpv4 } = this.options;
    return describeFormField(this, { options: { protocol, unpackIpv4 } });
  }

  protected override typeValidators(): Validator<never>[] {
    return [PROTOCOLS[this.options.protocol ?? "both"]()];
  }
}
