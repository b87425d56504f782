import { fields, safeFileName, slugify, validators, type Field } from "@quintette/fields";
import { expect, test } from "vitest";
import { refusal, verdict } from "./support/outcomes.js";

const MEGABYTE = 1_000_000;
const UNITS = ["1", "a.", "-", " ", "1,", "1:", "<a>", "\u0316\u0301"];
const inputs = UNITS.flatMap((unit) => {
  const run = unit.repeat(MEGABYTE / unit.length);
  return [run, `2026-01-01 10:00${run}!`];
});

const textual = [
  "email",
  "url",
  "domainName",
  "ipAddress",
  "slug",
  "unicodeSlug",
  "integer",
  "integerList",
  "xml",
] as const;
const parsing: Field[] = [
  fields.bigInteger(),
  fields.float(),
  fields.uuid(),
  fields.date(),
  fields.time(),
  fields.dateTime(),
  fields.duration(),
  fields.binary(),
  fields.ipAddress(),
  fields.decimal({ maxDigits: 5, decimalPlaces: 2, validators: [validators.maxValue(5), validators.stepValue(2)] }),
];

// Quadratic work on a megabyte takes minutes; linear work takes a fraction of a second.
test.each<[string, (input: string) => unknown]>([
  ...textual.map((name): [string, (input: string) => unknown] => [
    `validators.${name}`,
    (input) => verdict(validators[name](), input),
  ]),
  ...parsing.map((field): [string, (input: string) => unknown] => [
    `fields.${field.type}`,
    (input) => refusal(field, input),
  ]),
  ["slugify", (input) => [slugify(input), slugify(input, { allowUnicode: true })]],
  ["safeFileName", safeFileName],
])("%s takes linear time on a megabyte", async (_name, run) => {
  for (const input of inputs) {
    const before = process.cpuUsage();
    await run(input);
    expect(process.cpuUsage(before).user / 1e6).toBeLessThan(5);
  }
});

test("a message quotes only the start of a long value", async () => {
  const error = await fields
    .integer()
    .clean("x".repeat(MEGABYTE))
    .catch((error) => error);
  expect(error.message.length).toBeLessThan(300);
});
