import { Decimal, fields, integerChoices, Temporal, textChoices } from "@quintette/fields";
import { expect, test } from "vitest";
import { refusal } from "./support/outcomes.js";

test("grouped choices validate and display by their members", async () => {
  const binding = fields.char({
    maxLength: 5,
    choices: [
      ["Print", [["hb", "Hardback"]]],
      ["eb", "E-book"],
    ],
  });
  expect(binding.flatChoices).toEqual([
    ["hb", "Hardback"],
    ["eb", "E-book"],
  ]);
  expect(["hb", "other", null].map((value) => binding.display(value))).toEqual(["Hardback", "other", ""]);
  expect(await binding.clean("hb")).toBe("hb");
  await expect(binding.clean("Print")).rejects.toMatchObject({
    code: "invalid_choice",
    message: "“Print” is not one of the choices (hb, eb).",
  });
});

test("choices may be labels by value, or a function that is asked each time", async () => {
  expect(fields.text({ choices: { a: "A", More: { b: "B" } } }).choices).toEqual([
    ["a", "A"],
    ["More", [["b", "B"]]],
  ]);
  const sizes: [number, string][] = [[1, "Small"]];
  const size = fields.integer({ choices: () => sizes });
  expect(await refusal(size, 2)).toEqual(["invalid_choice"]);
  sizes.push([2, "Large"]);
  expect(await size.clean("2")).toBe(2);
});

test("choices are compared by value", async () => {
  expect(
    fields.decimal({ maxDigits: 3, decimalPlaces: 2, choices: [["1.5", "Half more"]] }).display(new Decimal("1.50")),
  ).toBe("Half more");
  expect(fields.date({ choices: [["2026-01-01", "New Year"]] }).display(new Temporal.PlainDate(2026, 1, 1))).toBe(
    "New Year",
  );
  expect(await fields.bigInteger({ choices: [[1, "One"]] }).clean(1n)).toBe(1n);
});

test("an enumeration has plain members, and labels from their names", () => {
  const Status = textChoices({ InReview: "review", ON_HOLD: "hold", Live: ["live", "Published"] });
  expect({ ...Status }).toEqual({ InReview: "review", ON_HOLD: "hold", Live: "live" });
  expect(Status.labels).toEqual(["In Review", "On Hold", "Published"]);
  expect([Status.names[2], Status.values[2], Status.label("live"), Status.has("live"), Status.has("Live")]).toEqual([
    "Live",
    "live",
    "Published",
    true,
    false,
  ]);
  expect(fields.integer({ choices: integerChoices({ Guest: 1 }) }).display(1)).toBe("Guest");
});

test("an enumeration refuses clashes and values of another type", () => {
  expect(() => textChoices({ A: "a", B: "a" })).toThrow('"A" and "B" share the value a');
  expect(() => textChoices({ values: "a" })).toThrow('cannot have a member "values"');
  expect(() => integerChoices({ Half: 0.5 })).toThrow("not an integer");
});
