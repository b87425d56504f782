import {
  Field,
  type FieldFlags,
  type FieldOptions,
  type FieldValue,
  type LookupContext,
  type Validator,
  validators,
} from "@quintette/fields";

interface Options extends FieldOptions<string, string> {
  width: number;
}

/** A fixed-width `char(n)` column, written as a user would, against the public entry only. */
class FixedChar<O extends Options> extends Field<FieldValue<string, O>, "text", FieldFlags<O>> {
  readonly type = "fixedChar";
  override readonly module = import.meta.url;
  readonly column;

  override readonly lookups = {
    shorterThan: {
      prepare: (length: number) => length,
      toSql: ({ sql, column, value }: LookupContext) => sql`length(rtrim(${column})) < ${value}`,
    },
  };
  override readonly members = {
    "%(name)sPadded": (value: string | null) => (value ?? "").padEnd(this.column.maxLength),
  };

  constructor(options: O) {
    super(options);
    this.column = { kind: "varchar", maxLength: options.width } as const;
  }

  protected convert(input: unknown): string {
    if (typeof input !== "string") throw this.error("invalid", "This must be text.");
    return input.trimEnd();
  }

  protected override typeValidators(): Validator<string>[] {
    return [validators.maxLength(this.column.maxLength)];
  }

  override columnType(dialect: string): string {
    return `${dialect === "postgres" ? "character" : "char"}(${this.column.maxLength})`;
  }

  override formField() {
    return { type: "char", options: { maxLength: this.column.maxLength, strip: false } };
  }

  override toDatabase(value: string): string {
    return value.padEnd(this.column.maxLength);
  }

  override fromDatabase(stored: string): string {
    return stored.trimEnd();
  }
}

export const fixedChar = <const O extends Options>(options: O): NoInfer<FixedChar<O>> => new FixedChar(options);
