import {
  type ChoiceOf,
  type Decimal,
  defaults,
  Field,
  type FieldFlags,
  type FieldOptions,
  fields,
  type FieldValue,
  type InputOf,
  integerChoices,
  type JsonValue,
  type LookupContext,
  type LookupsOf,
  type MembersOf,
  type StoredFile,
  type Temporal,
  textChoices,
  validators,
} from "@quintette/fields";
import { expectTypeOf, test } from "vitest";
import { z } from "zod";

declare function types<F extends Field>(field: F): F["~types"];

test("values", () => {
  expectTypeOf(types(fields.char({ maxLength: 5 }))).toEqualTypeOf<{
    value: string;
    input: string;
    family: "text";
    flags: never;
  }>();
  expectTypeOf(types(fields.integer({ null: true })).value).toEqualTypeOf<number | null>();
  expectTypeOf(types(fields.bigAuto()).value).toEqualTypeOf<number>();
  expectTypeOf(types(fields.bigInteger()).value).toEqualTypeOf<bigint>();
  expectTypeOf(types(fields.bigInteger()).input).toEqualTypeOf<bigint | number>();
  expectTypeOf(types(fields.boolean({ default: true })).value).toEqualTypeOf<boolean>();
  expectTypeOf(
    types(fields.decimal({ maxDigits: 3, decimalPlaces: 1, default: "0.0" })).value,
  ).toEqualTypeOf<Decimal>();
  expectTypeOf(types(fields.date()).value).toEqualTypeOf<Temporal.PlainDate>();
  expectTypeOf(types(fields.dateTime({ default: defaults.now })).value).toEqualTypeOf<Date>();
  expectTypeOf(types(fields.image({ null: true })).value).toEqualTypeOf<StoredFile>();
  expectTypeOf<File>().toExtend<InputOf<ReturnType<typeof fields.file>>>();
  expectTypeOf(fields.integer({ null: true }).schema.parse(1)).toEqualTypeOf<number | null>();
});

test("JSON", () => {
  expectTypeOf(types(fields.json({ default: () => [] })).value).toEqualTypeOf<JsonValue>();
  expectTypeOf(types(fields.json<string[]>({ null: true })).value).toEqualTypeOf<string[] | null>();
  expectTypeOf(types(fields.json<string[]>({ default: [] })).flags).toEqualTypeOf<"optional">();
  expectTypeOf(types(fields.json({ schema: z.object({ a: z.number() }) })).value).toEqualTypeOf<{ a: number }>();
});

test("choices narrow the value", () => {
  const Status = textChoices({ Draft: "draft", Live: ["live", "Published"] });
  expectTypeOf(Status.Live).toEqualTypeOf<"live">();
  expectTypeOf<ChoiceOf<typeof Status>>().toEqualTypeOf<"draft" | "live">();
  expectTypeOf(types(fields.text({ choices: Status, default: Status.Draft })).value).toEqualTypeOf<"draft" | "live">();
  expectTypeOf(
    types(
      fields.text({
        choices: [
          ["G", [["a", "A"]]],
          ["b", "B"],
        ],
        blank: true,
      }),
    ).value,
  ).toEqualTypeOf<"a" | "b" | "">();
  expectTypeOf(types(fields.text({ choices: { a: "A", G: { b: "B" } } })).value).toEqualTypeOf<"a" | "b">();
  expectTypeOf(types(fields.integer({ choices: integerChoices({ One: 1 }).choices, null: true })).value).toEqualTypeOf<
    1 | null
  >();
  expectTypeOf(types(fields.date({ choices: [["2026-01-01", "New Year"]] })).value).toEqualTypeOf<Temporal.PlainDate>();
});

test("flags", () => {
  expectTypeOf(types(fields.integer({ dbColumn: "order" })).flags).toEqualTypeOf<"column:order">();
  expectTypeOf(types(fields.auto()).flags).toEqualTypeOf<"optional" | "primaryKey" | "blank">();
  expectTypeOf(types(fields.uuid({ primaryKey: true, default: defaults.uuid, editable: false })).flags).toEqualTypeOf<
    "optional" | "primaryKey" | "readOnly"
  >();
  expectTypeOf(types(fields.text({ blank: true })).flags).toEqualTypeOf<"optional" | "blank">();
  expectTypeOf(types(fields.integer({ blank: true })).flags).toEqualTypeOf<"blank">();
  expectTypeOf(types(fields.dateTime({ autoNow: true })).flags).toEqualTypeOf<"optional" | "blank" | "readOnly">();
});

test("functions among the options are typed, and cost no inference", () => {
  const field = fields.integer({ null: true, validators: [(value) => value > 0, validators.minValue(1)] });
  expectTypeOf(types(field).value).toEqualTypeOf<number | null>();
  expectTypeOf(types(fields.file({ blank: true, uploadTo: (_row, name) => name.trim() })).flags).toEqualTypeOf<
    "optional" | "blank"
  >();
});

test("mistakes do not compile", () => {
  // @ts-expect-error maxLength is required
  fields.char({});
  // @ts-expect-error a misspelt option
  fields.char({ maxLength: 5, nul: true });
  // @ts-expect-error an option of another field type
  fields.integer({ null: true, autoNow: true });
  // @ts-expect-error a default of another type
  fields.integer({ default: "1" });
  // @ts-expect-error a default that is not a choice
  fields.text({ choices: [["a", "A"]], default: "b" });
  // @ts-expect-error choices of another type
  fields.integer({ choices: [["a", "A"]] });
  // @ts-expect-error a validator of another type
  fields.integer({ validators: [validators.email()] });
  // @ts-expect-error a validator that was not called
  fields.text({ validators: [validators.email] });
});

test("a custom field carries its lookups and members", () => {
  class Code<const O extends FieldOptions<string>> extends Field<FieldValue<string, O>, "text", FieldFlags<O>> {
    readonly type = "code";
    readonly column = { kind: "text" } as const;
    override readonly lookups = {
      wider: { prepare: (width: number) => width, toSql: ({ sql }: LookupContext) => sql`1` },
    };
    override readonly members = { "%(name)sWidth": (value: string) => value.length, "has%(name)s": () => true };
    protected convert = String;
  }
  const code = <const O extends FieldOptions<string>>(options: O) => new Code<O>(options);
  const field = code({ null: true });
  expectTypeOf(types(field).value).toEqualTypeOf<string | null>();
  expectTypeOf<LookupsOf<typeof field>>().toEqualTypeOf<{ wider: number }>();
  expectTypeOf<MembersOf<typeof field, "isbn">>().toEqualTypeOf<{
    readonly isbnWidth: number;
    readonly hasIsbn: boolean;
  }>();
  expectTypeOf<LookupsOf<ReturnType<typeof fields.text>>>().toBeUnknown();
});
