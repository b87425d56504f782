import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Temporal, withTimeZone } from "@quintette/fields";
import { Form, type FormField, formFields, ValidationError, widgets } from "@quintette/forms";
import { temporaryFolder } from "@quintette/test-support";
import fc from "fast-check";
import { expect, test } from "vitest";
import { PNG } from "./helpers.js";

const outcome = (field: FormField, input: unknown) =>
  field.clean(input).catch((error: unknown) => {
    if (error instanceof ValidationError) return { codes: error.errors.map(({ code }) => code) };
    throw error;
  });

test("an integer too large to hold exactly is refused, and bigInteger holds it", async () => {
  await expect(formFields.integer().clean("9007199254740993")).rejects.toThrow("Use 9007199254740991 or less.");
  expect(await outcome(formFields.integer(), "-9007199254740993")).toEqual({ codes: ["min_value"] });
  expect(await formFields.bigInteger().clean("9007199254740993")).toBe(9007199254740993n);
  expect(await outcome(formFields.json(), '{"id": 9007199254740993}')).toEqual({ codes: ["inexact_number"] });
  expect(await formFields.json().clean('["9007199254740993"]')).toEqual(["9007199254740993"]);
});

test("a textarea's line breaks count once against maxLength, and are no change", async () => {
  const field = formFields.char({ maxLength: 5, widget: widgets.textarea() });
  expect(await field.clean("a\r\nb\r\nc")).toBe("a\nb\nc");
  expect(await outcome(field, "a\r\nb\r\ncd")).toEqual({ codes: ["max_length"] });
  expect(await field.hasChanged("a\nb", "a\r\nb")).toBe(false);
});

test("a refused date says what to write, in the field's own format", async () => {
  await expect(formFields.date({ inputFormats: ["%d.%m.%Y"] }).clean("31.02.2026")).rejects.toThrow("31.01.2026");
  await expect(formFields.date({ inputFormats: ["%Q"] }).clean("x")).rejects.toThrow("unknown code %Q");
});

test("what a temporal widget shows is read back as no change, in any zone", async () => {
  const Times = Form({
    a: formFields.dateTime({ showHiddenInitial: true }),
    b: formFields.splitDateTime({ showHiddenInitial: true }),
    c: formFields.dateTime({ widget: widgets.hiddenInput() }),
    d: formFields.time(),
    e: formFields.duration(),
  });
  const at = new Date("2026-07-01T23:30:05.250Z");
  const initial = {
    a: at,
    b: at,
    c: at,
    d: Temporal.PlainTime.from("10:00:00.5"),
    e: Temporal.Duration.from({ hours: 30 }),
  };
  await withTimeZone("Asia/Tokyo", async () => {
    const inputs = String(await new Times({ initial }).asDiv()).matchAll(/name="(.*?)" value="(.*?)"/g);
    const data = Object.fromEntries([...inputs].map(([, name, value]) => [name, value]));
    expect(data.a).toBe("2026-07-02 08:30:05");
    const later = { ...initial, a: new Date(), b: new Date() };
    expect(await new Times({ data, initial: later }).changedData()).toEqual([]);
    expect(await new Times({ data: { ...data, b_1: "09:00" }, initial }).changedData()).toEqual(["b"]);
  });
});

test("files are checked for being empty, and images by their content", async () => {
  expect(await outcome(formFields.file(), new File([], "a.txt"))).toEqual({ codes: ["empty"] });
  expect(await outcome(formFields.file({ maxLength: 3 }), new File(["x"], "a.txt"))).toEqual({ codes: ["max_length"] });
  expect(await outcome(formFields.image(), new File(["<html>"], "a.png"))).toEqual({ codes: ["invalid_image"] });
  expect(await outcome(formFields.image(), new File([PNG], "a.html"))).toEqual({ codes: ["invalid_extension"] });
  expect(await outcome(formFields.image(), new File([PNG], "a.PNG"))).toBeInstanceOf(File);
});

test("filePath offers only what is in its folder", async () => {
  const path = temporaryFolder();
  mkdirSync(join(path, "inner"));
  for (const name of ["a.txt", "b.md", "inner/c.txt"]) writeFileSync(join(path, name), "");
  const field = formFields.filePath({ path, match: /\.txt$/, recursive: true });
  expect((await field.loadChoices())?.map(([, label]) => label)).toEqual(["a.txt", join("inner", "c.txt")]);
  expect(await outcome(field, join(path, "b.md"))).toEqual({ codes: ["invalid_choice"] });
});

test("multiValue joins its parts, each with its own required", async () => {
  const phone = formFields.multiValue({
    fields: [formFields.choice({ choices: { "47": "+47" } }), formFields.char(), formFields.char({ required: false })],
    requireAllFields: false,
    compress: (parts) => parts.join("/"),
  });
  expect(await phone.clean(["47", "555", ""])).toBe("47/555/");
  expect(await outcome(phone, ["47", "", "1"])).toEqual({ codes: ["incomplete"] });
  const html = String(await new (Form({ phone }))().asDiv());
  expect(html).toContain('<option value="47">+47</option>');
  expect(html.match(/ required/g)).toHaveLength(1);
});

test("no input makes a built-in field throw anything but a ValidationError, or breaks out of the page", async () => {
  const { regex, filePath, combo, multiValue, ...plain } = formFields;
  const fields = Object.fromEntries(Object.entries(plain).map(([name, make]) => [name, (make as () => FormField)()]));
  const Everything = Form(fields);
  const hostile = fc.tuple(fc.string({ unit: "binary" }), fc.constant('"><script>')).map((parts) => parts.join(""));
  const dated = fc.stringMatching(/^[0-9]{1,4}[-/:][0-9]{1,2}[-/:][0-9]{1,4}( [0-9]{1,2}:[0-9]{2})?$/);
  await fc.assert(
    fc.asyncProperty(fc.oneof(hostile, dated, fc.jsonValue()), async (input) => {
      for (const field of Object.values(fields)) await outcome(field, input);
      const data = Object.fromEntries(Object.keys(fields).map((name) => [name, input]));
      expect(String(await new Everything({ data }).asDiv())).not.toContain("<script");
    }),
    { seed: 1, numRuns: 100 },
  );
});

test.each([
  ["%G-W%V-%u", "2020-W53-7", "2021-01-03"],
  ["%Y %W %w", "2020 05 1", "2020-02-03"],
  ["%Y %U %a", "2020 00 Wed", "2020-01-01"],
  ["%Y %U %a", "2020 10 Sun", "2020-03-08"],
  ["%x", "01/31/20", "2020-01-31"],
])("the format %s reads and writes %s", async (format, text, iso) => {
  const day = formFields.date({
    inputFormats: [format],
    widget: widgets.dateInput({ format }),
    initial: Temporal.PlainDate.from(iso),
  });
  expect(String(await day.clean(text))).toBe(iso);
  expect(String(await new (Form({ day }))().field("day").asWidget())).toContain(`value="${text}"`);
});

test("a week that the year does not have is refused", async () => {
  expect(await outcome(formFields.date({ inputFormats: ["%G-W%V-%u"] }), "2021-W53-1")).toEqual({ codes: ["invalid"] });
});

test("an initial value shows in any widget, in a spelling that its field reads", async () => {
  const initial = new Date("2021-03-09T23:30:05.250Z");
  const Class = Form({
    day: formFields.date({ initial, widget: widgets.hiddenInput() }),
    time: formFields.time({ initial: Temporal.PlainTime.from("01:02:03.4"), widget: widgets.hiddenInput() }),
    moment: formFields.dateTime({ initial, widget: widgets.selectDate({ years: [2021] }) }),
    known: formFields.nullBoolean({ initial: 0 }),
  });
  const html = String(await withTimeZone("Asia/Tokyo", () => new Class().asDiv()));
  const shown = [...html.matchAll(/value="([^"]*)" (?:selected|id)/g)].map(([, value]) => value);
  expect(shown).toEqual(["3", "10", "2021", "false", "2021-03-10", "01:02:03.400000"]);
});

test("a JSON field keeps an empty list that was sent, and refuses text with a null character", async () => {
  const extra = formFields.json({ required: false });
  expect(await Form({ extra })["~standard"].validate({ extra: [] })).toEqual({ value: { extra: [] } });
  expect(await extra.clean([])).toBeNull();
  expect(await outcome(extra, '"\\u0000"')).toEqual({ codes: ["null_characters_not_allowed"] });
});
