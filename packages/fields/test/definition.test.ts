import {
  Decimal,
  defaults,
  Field,
  fields,
  FileSystemStorage,
  importable,
  textChoices,
  validators,
} from "@quintette/fields";
import * as entry from "@quintette/fields";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { thrown } from "./support/outcomes.js";

const loose = fields as any;

describe("bad options", () => {
  test.each<[string, unknown, string]>([
    ["char", {}, "needs the option maxLength"],
    ["char", { maxLength: "10" }, 'maxLength must be a whole number above zero, but is "10"'],
    ["char", { max_length: 10 }, 'no option "max_length". Did you mean "maxLength"?'],
    ["text", { blnak: true }, 'Did you mean "blank"?'],
    ["text", "Title", "takes an object of options"],
    ["slug", null, "takes an object of options"],
    ["text", { validators: [5] }, "a list of functions or schemas"],
    ["text", { choices: ["a", "b"] }, "hold a, which is not a choice"],
    ["integer", { choices: [["a", "A"]] }, "choices does not suit fields.integer"],
    ["integer", { default: "many" }, "default does not suit fields.integer"],
    ["integer", { primaryKey: true, null: true }, "primary key cannot be null"],
    ["auto", { primaryKey: false }, "always a primary key"],
    ["decimal", { maxDigits: 2 }, "needs the option decimalPlaces"],
    ["decimal", { maxDigits: 2, decimalPlaces: 3 }, "cannot be more than maxDigits"],
    ["dateTime", { autoNow: true, default: defaults.now }, "Keep only one"],
    ["ipAddress", { blank: true }, "Add null: true"],
    ["ipAddress", { protocol: "ipv4", unpackIpv4: true }, 'needs protocol: "both"'],
    ["filePath", { path: "a", allowFiles: false }, "would offer nothing"],
    ["file", { uploadTo: "/var/www" }, "inside the storage"],
    ["file", { uploadTo: "a/../../b" }, "inside the storage"],
    ["file", { uploadTo: "%Q" }, "unknown code %Q"],
    ["image", { primaryKey: true }, "cannot be a primary key"],
    ["json", { schema: {} }, "Standard Schema"],
  ])("%s(%j)", (type, options, message) => {
    expect(thrown(() => loose[type](options))).toMatchObject({
      code: "invalid_field_definition",
      message: expect.stringContaining(message),
    });
  });
});

describe("deconstruct", () => {
  const rebuild = ({ name, args, isClass }: any) => {
    const target = name.split(".").reduce((owner, key) => owner[key], entry);
    return args ? (isClass ? new target(...args) : target(...args)) : target;
  };
  const needed = {
    char: { maxLength: 3 },
    commaSeparatedIntegers: { maxLength: 3 },
    decimal: { maxDigits: 3, decimalPlaces: 1 },
    filePath: { path: "a" },
  };

  test.each(Object.keys(fields))("%s can be made again", (type) => {
    const field = loose[type]({
      ...needed[type],
      helpText: "Help",
      dbColumn: "c",
      dbTablespace: "t",
      uniqueForYear: "d",
    });
    expect(rebuild(field.deconstruct())).toMatchObject({ type, column: field.column, options: field.options });
  });

  test("validators, defaults and decimals name themselves", () => {
    expect(validators.minValue(1).deconstruct()).toEqual({
      module: "@quintette/fields",
      name: "validators.minValue",
      args: [1],
    });
    expect(validators.regex(/a/, { code: "a" }).deconstruct()).toMatchObject({
      name: "validators.regex",
      args: [/a/, { code: "a" }],
    });
    expect(rebuild((defaults.uuid as any).deconstruct())).toBe(defaults.uuid);
    expect(rebuild(new Decimal("1.50").deconstruct())).toEqual(new Decimal("1.50"));
  });

  test("what a file cannot import is left out, and enumerations become pairs", () => {
    const named = importable(import.meta.url, "named", () => true);
    const builtIn = validators.minLength(1);
    const field = fields.text({
      choices: textChoices({ Draft: "d" }),
      validators: [() => true, z.string(), validators.maxLength(() => 3), named, builtIn],
    });
    expect(field.deconstruct().args).toEqual([{ choices: [["d", "Draft"]], validators: [named, builtIn] }]);
    expect(
      fields.file({ uploadTo: () => "a", storage: new FileSystemStorage({ location: "." }) }).deconstruct().args,
    ).toEqual([]);
    expect(fields.file({ uploadTo: "a/%Y" }).deconstruct().args).toEqual([{ uploadTo: "a/%Y" }]);
    expect(fields.json({ schema: z.string() }).deconstruct().args).toEqual([]);
  });

  test("a custom field must say where it comes from", () => {
    class Nameless extends Field {
      readonly type = "nameless";
      readonly column = { kind: "text" } as const;
      protected convert = String;
    }
    class Placed extends Nameless {
      override readonly module = "some-package";
    }
    expect(() => new Nameless().deconstruct()).toThrow("module = import.meta.url");
    expect(new Placed({ null: true }).deconstruct()).toEqual({
      module: "some-package",
      name: "nameless",
      args: [{ null: true }],
    });
  });
});

describe("formField", () => {
  test.each<[Field, unknown]>([
    [fields.bigAuto(), undefined],
    [
      fields.char({ maxLength: 5, verboseName: "pen name", helpText: "Short.", null: true, blank: true }),
      {
        type: "char",
        options: { required: false, label: "Pen name", helpText: "Short.", maxLength: 5, emptyValue: null },
      },
    ],
    [fields.text({ default: "x" }), { type: "char", widget: "textarea", options: { required: true, initial: "x" } }],
    [fields.email(), { type: "email", options: { required: true, maxLength: 254 } }],
    [fields.positiveSmallInteger(), { type: "integer", options: { required: true, minValue: 0 } }],
    [
      fields.positiveBigInteger(),
      { type: "bigInteger", options: { required: true, minValue: 0n, maxValue: 2n ** 63n - 1n } },
    ],
    [
      fields.decimal({ maxDigits: 3, decimalPlaces: 1 }),
      { type: "decimal", options: { required: true, maxDigits: 3, decimalPlaces: 1 } },
    ],
    [fields.boolean({ default: true }), { type: "boolean", options: { required: false, initial: true } }],
    [fields.boolean({ null: true }), { type: "nullBoolean", options: { required: false } }],
    [fields.dateTime(), { type: "dateTime", options: { required: true } }],
    [fields.image({ blank: true }), { type: "image", options: { required: false } }],
  ])("case %#", (field, description) => {
    expect(field.formField()).toEqual(description);
  });

  test("choices make a select, with an empty choice unless a default fills it", () => {
    const choices = [[1, "One"]] as const;
    const { type, options } = fields.integer({ choices }).formField() as any;
    expect([type, options.choices, options.coerce("1"), options.emptyValue]).toEqual([
      "typedChoice",
      [
        ["", "---------"],
        [1, "One"],
      ],
      1,
      null,
    ]);
    expect(fields.integer({ choices, default: 1 }).formField()?.options.choices).toEqual(choices);
  });
});
