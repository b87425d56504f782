import {
  configureForms,
  Form,
  formFields,
  FormField,
  InvalidFormError,
  ValidationError,
  widgets,
} from "@quintette/forms";
import { afterEach, describe, expect, test } from "vitest";
import { z } from "zod";
import { codesOf } from "./helpers.js";

class Booking extends Form({
  name: formFields.char({ maxLength: 10 }),
  seats: formFields.integer({ minValue: 1, initial: 2 }),
  extras: formFields.multipleChoice({ choices: { tea: "Tea", cake: "Cake" }, required: false }),
}) {}

afterEach(() => configureForms({}));

describe("binding", () => {
  const query = "name=+Ann+&seats=3&extras=tea&extras=cake";
  const formData = new FormData();
  for (const [name, value] of new URLSearchParams(query)) formData.append(name, value);

  test.each([[new URLSearchParams(query)], [formData], [{ name: " Ann ", seats: 3, extras: ["tea", "cake"] }]])(
    "reads %o",
    async (data) => {
      const form = new Booking({ data });
      expect(await form.isValid()).toBe(true);
      expect(form.cleanedData).toEqual({ name: "Ann", seats: 3, extras: ["tea", "cake"] });
    },
  );

  test("an unbound form is not valid and has no errors", async () => {
    const form = new Booking();
    expect([form.isBound, await form.isValid(), form.errors.size]).toEqual([false, false, 0]);
    expect(await form.changedData()).toEqual([]);
  });

  test("cleanedData is refused before validation and after a failure", async () => {
    const form = new Booking({ data: { name: "Ann" } });
    expect(() => form.cleanedData).toThrow(/await isValid/);
    await form.isValid();
    expect(() => form.cleanedData).toThrow(InvalidFormError);
    expect(form.partialData).toEqual({ name: "Ann", extras: [] });
  });

  test("a forgotten await is named", () => {
    expect(() => new Booking({ data: Promise.resolve({}) })).toThrow(/promise/);
  });

  test("inherited properties and objects are not text", async () => {
    const Odd = Form({ constructor: formFields.char(), note: formFields.char() });
    expect(await codesOf(new Odd({ data: { note: { a: 1 } } }))).toEqual({
      constructor: ["required"],
      note: ["invalid"],
    });
  });

  test("a prefix keeps two forms apart, and changedData compares with the initial values", async () => {
    const data = { name: "Bo", "a-name": "Ann", "a-seats": "02", "a-extras": ["tea"] };
    const form = new Booking({ data, prefix: "a", initial: { name: () => Promise.resolve("Ann") } });
    expect(await form.changedData()).toEqual(["extras"]);
  });

  test("a disabled field keeps its initial value", async () => {
    const form = new Booking({ data: { name: "Ann", seats: "9" } });
    form.fields.seats.disabled = true;
    await form.isValid();
    expect(form.cleanedData.seats).toBe(2);
  });
});

describe("cleaning", () => {
  test("runs each field, its hook, then clean, once, waiting for each", async () => {
    const steps: string[] = [];
    const note = (step: string) => async () => void steps.push(await Promise.resolve(step));
    class Steps extends Form({
      firstName: formFields.char({ validators: [note("first")] }),
      last_name: formFields.char({ validators: [note("last")] }),
    }) {
      async cleanFirstName(name: string) {
        await note("cleanFirstName")();
        return name.toUpperCase();
      }
      cleanLastName() {
        steps.push("cleanLastName");
      }
      override clean() {
        return note("clean")();
      }
    }
    const form = new Steps({ data: { firstName: "a", last_name: "b" } });
    await Promise.all([form.isValid(), form.isValid()]);
    expect(steps).toEqual(["first", "cleanFirstName", "last", "cleanLastName", "clean"]);
    expect(form.cleanedData).toEqual({ firstName: "A", last_name: "b" });
  });

  test("gathers errors from clean and addError, with codes", async () => {
    class Full extends Booking {
      override clean() {
        this.addError("seats", new ValidationError("Full.", { code: "full" }));
        throw new ValidationError({ name: "Taken.", __all__: new ValidationError("No.", { code: "no" }) });
      }
    }
    const form = new Full({ data: { name: "Ann", seats: "1" } });
    await form.isValid();
    expect(JSON.parse(JSON.stringify(form.errors))).toEqual({
      seats: [{ message: "Full.", code: "full" }],
      name: [{ message: "Taken.", code: "invalid" }],
      __all__: [{ message: "No.", code: "no" }],
    });
    expect([...form.nonFieldErrors()]).toEqual(["No."]);
    expect([form.hasError("seats", "full"), form.hasError("seats", "no")]).toEqual([true, false]);
    expect(form.partialData).toEqual({ extras: [] });
    expect(() => form.addError("sets" as "seats", "x")).toThrow(
      'Full has no field "sets". Fields: name, seats, extras.',
    );
  });

  test("lets other errors through", async () => {
    const Broken = Form({ a: formFields.char({ validators: [() => Promise.reject(new Error("down"))] }) });
    await expect(new Broken({ data: { a: "x" } }).isValid()).rejects.toThrow("down");
  });

  test("takes a zod schema as a validator, and a custom field", async () => {
    class Words extends FormField<string[]> {
      override toValue(input: unknown) {
        return typeof input === "string" ? input.split(",") : [];
      }
    }
    const Tags = Form({ words: new Words({ validators: [z.array(z.string()).max(2)] }) });
    expect(await codesOf(new Tags({ data: { words: "a,b,c" } }))).toEqual({ words: ["too_big"] });
    expect(await codesOf(new Tags({ data: {} }))).toEqual({ words: ["required"] });
  });

  test("a class is a Standard Schema", async () => {
    const { validate } = Booking["~standard"];
    expect(await validate({ name: "Ann", seats: 1 })).toEqual({ value: { name: "Ann", seats: 1, extras: [] } });
    expect(await validate({ name: "Ann", seats: 0 })).toMatchObject({
      issues: [{ code: "min_value", path: ["seats"] }],
    });
    expect(await validate(null)).toMatchObject({ issues: [{ code: "invalid" }] });
  });

  test("a project's messages give way to a field's own", async () => {
    configureForms({ messages: { required: "Mangler.", "email.invalid": "Ugyldig: %(value)s" } });
    const Mail = Form({
      a: formFields.char(),
      b: formFields.email(),
      c: formFields.char({ errorMessages: { required: "C!" } }),
    });
    const form = new Mail({ data: { b: "x" } });
    await form.isValid();
    expect([...form.errors.values()].flat()).toEqual(["Mangler.", "Ugyldig: x", "C!"]);
  });
});

describe("classes and instances", () => {
  test("a child inherits fields, hooks and options, and can remove fields", async () => {
    class Loud extends Booking.extend({}, { prefix: "p" }) {
      cleanName(name: string) {
        return name.toUpperCase();
      }
    }
    const form = new (Loud.extend({ late: formFields.boolean({ required: false }), seats: null }))({
      data: { "p-name": "a" },
    });
    await form.isValid();
    expect(form.cleanedData).toEqual({ name: "A", extras: [], late: false });
    expect(Object.keys(new Booking({ fieldOrder: ["extras"] }).fields)).toEqual(["extras", "name", "seats"]);
  });

  test("changes to one instance reach no other", async () => {
    const before = String(await new Booking().asDiv());
    const { fields } = new Booking();
    Object.assign(fields.extras.choices, { gin: "Gin" });
    Object.assign(fields.name, { required: false, initial: "x", widget: widgets.textarea() });
    fields.seats.widget.attrs.class = fields.seats.attrs.title = fields.seats.errorMessages.required = "mine";
    fields.seats.validators.push(() => false);
    expect(String(await new Booking().asDiv())).toBe(before);
    expect(await codesOf(new Booking({ data: { name: "a", seats: "1", extras: "gin" } }))).toEqual({
      extras: ["invalid_choice"],
    });
  });
});
