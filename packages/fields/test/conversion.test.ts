import {
  Decimal,
  defaults,
  fields,
  setDefaultTimeZone,
  Temporal,
  validators,
  withTimeZone,
  type Field,
} from "@quintette/fields";
import { afterEach, describe, expect, test } from "vitest";
import { refusal } from "./support/outcomes.js";

const price = fields.decimal({ maxDigits: 5, decimalPlaces: 2 });
const ID = "0f8fad5b-d9cb-469f-a165-70867728950e";

describe("clean", () => {
  test.each<[Field, unknown, unknown]>([
    [fields.integer(), " -12 ", -12],
    [fields.integer(), "١٢٣", 123],
    [fields.integer(), 7n, 7],
    [fields.integer(), -0, 0],
    [fields.integer(), new Decimal("4.00"), 4],
    [fields.bigAuto(), "9007199254740991", Number.MAX_SAFE_INTEGER],
    [fields.bigInteger(), 5, 5n],
    [fields.bigInteger(), "-9223372036854775808", -(2n ** 63n)],
    [fields.positiveInteger(), 0, 0],
    [fields.float(), "1.5e3", 1500],
    [price, 1.1, new Decimal("1.1")],
    [price, "999.90", new Decimal("999.90")],
    [fields.boolean(), "False", false],
    [fields.boolean(), 1, true],
    [fields.boolean({ null: true, blank: true }), "", null],
    [fields.char({ maxLength: 2 }), "😀😀", "😀😀"],
    [fields.char({ maxLength: 2 }), 12, "12"],
    [fields.text(), " kept \r\n", " kept \r\n"],
    [fields.email({ blank: true }), "", ""],
    [fields.slug({ allowUnicode: true }), "हिन्दी-слаг", "हिन्दी-слаг"],
    [fields.commaSeparatedIntegers({ maxLength: 9 }), "1,20,300", "1,20,300"],
    [fields.uuid(), `{${ID.toUpperCase()}}`, ID],
    [fields.uuid(), ID.replaceAll("-", ""), ID],
    [fields.ipAddress(), "2001:0DB8:0:0::1", "2001:db8::1"],
    [fields.ipAddress(), "::ffff:a00:1", "::ffff:10.0.0.1"],
    [fields.ipAddress({ unpackIpv4: true }), "::ffff:10.0.0.1", "10.0.0.1"],
    [fields.ipAddress({ null: true, blank: true }), "", null],
    [fields.dateTime(), "2026-01-31 10:00+02:00", new Date("2026-01-31T08:00Z")],
    [fields.dateTime(), Temporal.Instant.fromEpochMilliseconds(5), new Date(5)],
    [fields.binary(), "AQID", new Uint8Array([1, 2, 3])],
    [fields.json(), { a: [1, null] }, { a: [1, null] }],
    [fields.json(), false, false],
    [fields.xml(), '<!DOCTYPE a [<!ENTITY me "x">]><a>&me;</a>', '<!DOCTYPE a [<!ENTITY me "x">]><a>&me;</a>'],
    [fields.filePath({ path: "catalogue" }), "catalogue/a.txt", "catalogue/a.txt"],
  ])("case %# accepts $1", async (field, input, value) => {
    expect(await field.clean(input)).toEqual(value);
  });

  test.each<[Field, unknown, string[]]>([
    [fields.integer(), 1.5, ["invalid"]],
    [fields.integer(), "0x10", ["invalid"]],
    [fields.integer(), "", ["invalid"]],
    [fields.integer(), NaN, ["invalid"]],
    [fields.integer(), null, ["null"]],
    [fields.integer({ null: true }), null, ["blank"]],
    [fields.integer(), 2 ** 31, ["max_value"]],
    [fields.smallInteger(), -32769, ["min_value"]],
    [fields.positiveSmallInteger(), -1, ["min_value"]],
    [fields.positiveBigInteger(), -1n, ["min_value"]],
    [fields.smallInteger({ validators: [validators.maxValue(5)] }), 40_000, ["max_value"]],
    [fields.bigAuto(), "9007199254740993", ["max_value"]],
    [fields.bigInteger(), 2 ** 53 + 2, ["max_value"]],
    [fields.bigInteger(), 2n ** 63n, ["max_value"]],
    [fields.float(), Infinity, ["invalid"]],
    [price, "1,5", ["invalid"]],
    [price, "1234.56", ["max_digits"]],
    [price, "1.234", ["max_decimal_places"]],
    [price, "1234", ["max_whole_digits"]],
    [fields.boolean(), "yes", ["invalid"]],
    [fields.boolean(), null, ["invalid"]],
    [fields.char({ maxLength: 2 }), "", ["blank"]],
    [fields.char({ maxLength: 20 }), {}, ["invalid"]],
    [fields.text(), "a\0", ["null_characters_not_allowed"]],
    [fields.text({ maxLength: 2 }), "abc", ["max_length"]],
    [fields.slug(), "é".repeat(51), ["invalid", "max_length"]],
    [fields.email(), "nobody", ["invalid"]],
    [fields.url(), "javascript://example.com/", ["invalid"]],
    [fields.commaSeparatedIntegers({ maxLength: 9 }), "1,,2", ["invalid"]],
    [fields.uuid(), ID.slice(1), ["invalid"]],
    [fields.ipAddress({ protocol: "ipv4" }), "::1", ["invalid"]],
    [fields.date(), "31/01/2026", ["invalid"]],
    [fields.date(), "2026-02-30", ["invalid_date"]],
    [fields.date(), new Temporal.PlainDate(10_000, 1, 1), ["invalid"]],
    [fields.dateTime(), "2026-02-30", ["invalid_date"]],
    [fields.dateTime(), "2026-01-31 25:00", ["invalid_datetime"]],
    [fields.dateTime(), new Date(NaN), ["invalid"]],
    [fields.time(), "10:60", ["invalid_time"]],
    [fields.duration(), Temporal.Duration.from({ months: 1 }), ["invalid"]],
    [fields.binary({ maxLength: 2 }), new Uint8Array(3), ["max_length"]],
    [fields.binary(), "not base64!", ["invalid"]],
    [fields.json(), { a: new Map([[1, 2]]) }, ["invalid"]],
    [fields.json(), [NaN], ["invalid"]],
    [fields.json(), 1n, ["invalid"]],
    [fields.json(), {}, ["blank"]],
    [fields.xml(), "<a><b></a>", ["invalid"]],
    [fields.xml(), "<a/><b/>", ["invalid"]],
    [fields.xml(), "<a>&unknown;</a>", ["invalid"]],
    [fields.file(), "../secret", ["invalid"]],
  ])("case %# refuses $1 as $2", async (field, input, codes) => {
    expect(await refusal(field, input)).toEqual(codes);
  });

  test("a database may widen an integer's range", async () => {
    expect(await fields.smallInteger().clean(40_000, { integerRange: [-(2n ** 63n), 2n ** 63n - 1n] })).toBe(40_000);
  });

  test("errorMessages replace the field's, a parser's and a validator's words", async () => {
    const errorMessages = {
      invalid: "Not %(value)s.",
      invalid_date: "No such day.",
      max_length: "Over %(limit_value)s by 100%%.",
    };
    await expect(fields.date({ errorMessages }).clean("soon")).rejects.toThrow("Not soon.");
    await expect(fields.date({ errorMessages }).clean("2026-02-30")).rejects.toThrow("No such day.");
    await expect(fields.char({ maxLength: 1, errorMessages }).clean("ab")).rejects.toThrow("Over 1 by 100%.");
  });

  test("durations are balanced, with weeks as days", () => {
    expect(String(fields.duration().toValue(Temporal.Duration.from({ weeks: 1, minutes: 1500 })))).toBe("P8DT1H");
  });
});

describe("time zones", () => {
  afterEach(() => setDefaultTimeZone("UTC"));
  const lateEvening = new Date("2026-01-31T23:30Z");

  test("decide the date and time of an instant, and the instant of naive text", async () => {
    expect(String(fields.date().toValue(lateEvening))).toBe("2026-01-31");
    await withTimeZone("Asia/Tokyo", async () => {
      await Promise.resolve();
      expect(String(fields.date().toValue(lateEvening))).toBe("2026-02-01");
      expect(String(fields.time().toValue(lateEvening))).toBe("08:30:00");
      expect(fields.dateTime().toValue("2026-02-01 08:30")).toEqual(lateEvening);
    });
    setDefaultTimeZone("America/New_York");
    expect(fields.dateTime().toValue(new Temporal.PlainDate(2026, 1, 31))).toEqual(new Date("2026-01-31T05:00Z"));
  });

  test("an unknown one is named", () => {
    expect(() => setDefaultTimeZone("Mars/Olympus")).toThrow('no time zone "Mars/Olympus"');
  });
});

describe("defaults", () => {
  test("are empty text, empty bytes or null when none is given", () => {
    const given = [fields.text(), fields.text({ null: true }), fields.binary(), fields.integer(), fields.uuid()];
    expect(given.map((field) => field.getDefault())).toEqual(["", null, new Uint8Array(), null, null]);
  });

  test("are converted, and never shared between rows", () => {
    expect(fields.decimal({ maxDigits: 3, decimalPlaces: 2, default: "0.00" }).getDefault()).toEqual(
      new Decimal("0.00"),
    );
    const notes = fields.json<string[]>({ default: [] });
    notes.getDefault()?.push("mine");
    expect(notes.getDefault()).toEqual([]);
    const id = fields.uuid({ default: defaults.uuid });
    expect(id.getDefault()).not.toBe(id.getDefault());
  });

  test("autoNow stamps every save, autoNowAdd the first, and other fields have no hook", () => {
    const old = new Date(0);
    const stamp = (field: Field, adding: boolean) =>
      field.beforeSave?.(old, { row: {}, name: "at", adding, onFailure() {} });
    const added = fields.dateTime({ autoNowAdd: true });
    expect(Number(stamp(fields.dateTime({ autoNow: true }), false))).toBeGreaterThan(0);
    expect(Number(stamp(added, true))).toBeGreaterThan(0);
    expect(stamp(added, false)).toBe(old);
    expect(stamp(fields.date({ autoNow: true }), false)).toBeInstanceOf(Temporal.PlainDate);
    expect(stamp(fields.dateTime(), true)).toBeUndefined();
    expect(added).toMatchObject({ editable: false, blank: true });
  });
});
