import {
  Decimal,
  durationFromMicroseconds,
  durationToMicroseconds,
  formatDuration,
  parseDate,
  parseDateTime,
  parseDecimal,
  parseDuration,
  parseInteger,
  parseTime,
  slugify,
} from "@quintette/fields";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { thrown } from "./support/outcomes.js";

const seeded = { seed: 1, numRuns: 200 };

describe("Decimal", () => {
  test.each<[string | number | bigint, string]>([
    ["1.50", "1.50"],
    ["+007.", "7"],
    [".5", "0.5"],
    ["1.25E+1", "12.5"],
    ["1e3", "1000"],
    ["-1.0e-3", "-0.0010"],
    ["0e5", "0"],
    [1e21, "1000000000000000000000"],
    [0.1, "0.1"],
    [2n ** 64n, "18446744073709551616"],
  ])("%s is written %s", (input, text) => {
    expect(JSON.stringify(new Decimal(input))).toBe(`"${text}"`);
  });

  test.each(["", ".", "1,5", "NaN", " 1", "1e999999999"])("%j is refused", (text) => {
    expect(thrown(() => new Decimal(text)).code).toBe("invalid_decimal");
  });

  test("arithmetic is exact and keeps scale", () => {
    const price = new Decimal("1.50");
    const results = [
      new Decimal(0.1).add(0.2),
      price.subtract(2),
      price.multiply("1.1"),
      price.divide(3),
      price.divide(7, 3),
      price.remainder(1),
      price.negate().abs(),
    ];
    expect(results.map(String)).toEqual(["0.3", "-0.50", "1.650", "0.50", "0.214", "0.50", "1.50"]);
    expect(String(new Decimal(2).divide(3))).toBe("0.6666666666666666666666666667");
    expect(thrown(() => price.divide("0.0")).code).toBe("division_by_zero");
  });

  test("rounds half to even unless told otherwise", () => {
    const half = new Decimal("2.345");
    expect([half.toFixed(2), half.toFixed(2, "halfUp"), half.toFixed(5), half.negate().toFixed(0, "floor")]).toEqual([
      "2.34",
      "2.35",
      "2.34500",
      "-3",
    ]);
  });

  test("compares by value, not as text", () => {
    expect([new Decimal("1.5").equals("1.50"), new Decimal(10).compare(9), new Decimal(10) > new Decimal(9)]).toEqual([
      true,
      1,
      true,
    ]);
  });

  test("agrees with integer arithmetic", () => {
    const cents = (amount: bigint) => new Decimal(`${amount}e-2`);
    fc.assert(
      fc.property(fc.bigInt(), fc.bigInt(), (a, b) => {
        expect(cents(a).add(cents(b))).toEqual(cents(a + b));
        expect(cents(a).multiply(cents(b))).toEqual(new Decimal(`${a * b}e-4`));
      }),
      seeded,
    );
  });
});

describe("parsing", () => {
  test.each<[(text: string) => unknown, string, string | undefined]>([
    [parseInteger, "1_000", "1000"],
    [parseInteger, "１２", "12"],
    [parseInteger, "𝟗", "9"],
    [parseInteger, "1__0", undefined],
    [parseDecimal, "٣.٥٠", "3.50"],
    [parseDate, "2026-1-5", "2026-01-05"],
    [parseDate, "20260105", "2026-01-05"],
    [parseDate, "2020-W53-5", "2021-01-01"],
    [parseDate, "2026-0105", undefined],
    [parseDate, "2026-01-05 10:00", undefined],
    [parseTime, "4:8", "04:08:00"],
    [parseTime, "10:20:30,4000009", "10:20:30.4"],
    [parseTime, "T102030+02", "10:20:30"],
    [parseTime, "noon", undefined],
    [parseDuration, "30", "PT30S"],
    [parseDuration, "90:00", "PT1H30M"],
    [parseDuration, "4 1:15:30.000001", "P4DT1H15M30.000001S"],
    [parseDuration, "2 days, 1:00:00", "P2DT1H"],
    [parseDuration, "-1 23:00:00", "-PT1H"],
    [parseDuration, "-15:30", "-PT15M30S"],
    [parseDuration, "1 day -0:00:01", "PT23H59M59S"],
    [parseDuration, "3 days", "P3D"],
    [parseDuration, "-P0,5DT1.5M", "-PT12H1M30S"],
    [parseDuration, "P1M", undefined],
    [parseDuration, "1:2:3:4", undefined],
  ])("reads $1 as $2", (parse, text, value) => {
    expect((parse(text) as Decimal | undefined)?.toString()).toBe(value);
  });

  test.each([
    ["2026-03-09", "2026-03-09T04:00Z"],
    ["2026-3-9 4:05", "2026-03-09T08:05Z"],
    ["20260309T143059Z", "2026-03-09T14:30:59Z"],
    ["2026-03-09 14:30:59.123456 -0230", "2026-03-09T17:00:59.123Z"],
    ["0001-01-01T00:00Z", "0001-01-01T00:00Z"],
    ["2026-11-01 01:30", "2026-11-01T05:30Z"],
  ])("parseDateTime reads %s in New York as %s", (text, instant) => {
    expect(parseDateTime(text, { timeZone: "America/New_York" })).toEqual(new Date(instant));
  });

  test("text in the right format that names nothing throws", () => {
    const strict = (text: string) => parseDateTime(text, { timeZone: "America/New_York", rejectAmbiguous: true });
    const attempts = [
      () => parseDate("2021-W53-1"),
      () => parseDate("0000-01-01"),
      () => parseTime("24:00"),
      () => strict("2026-01-01 10:00+24:00"),
      () => strict("2026-11-01 01:30"),
      () => strict("2026-03-08 02:30"),
      () => parseDuration("1000000000 00:00:00"),
    ];
    expect(attempts.map((attempt) => thrown(attempt).code)).toEqual([
      "invalid_date",
      "invalid_date",
      "invalid_time",
      "invalid_datetime",
      "ambiguous_timezone",
      "ambiguous_timezone",
      "overflow",
    ]);
  });

  test("every duration survives being written and read", () => {
    fc.assert(
      fc.property(fc.bigInt(-(2n ** 63n), 2n ** 63n), (microseconds) => {
        expect(durationToMicroseconds(parseDuration(formatDuration(durationFromMicroseconds(microseconds)))!)).toBe(
          microseconds,
        );
      }),
      seeded,
    );
  });
});

test.each([
  [" Hello,  World! -- 2 ", "hello-world-2", "hello-world-2"],
  ["_Crème brûlée à Łódź, Straße_", "creme-brulee-a-lodz-strasse", "crème-brûlée-à-łódź-straße"],
  ["Привет, мир", "", "привет-мир"],
  ["नमस्ते दुनिया", "", "नमस्ते-दुनिया"],
  ["你好　世界 ❤️", "", "你好-世界"],
])("slugify(%j)", (text, ascii, unicode) => {
  expect([slugify(text), slugify(text, { allowUnicode: true })]).toEqual([ascii, unicode]);
});

test.each(["1E+3", "-1.20E+5", "1E-9", "1.50E-7", "0E-8", "0.000001", "1000", "-1.50"])(
  "a decimal made from %s is written back that way by toScientific",
  (text) => expect(new Decimal(text).toScientific()).toBe(text),
);
