import { Form, formFields } from "@quintette/forms";
import { ModelForm } from "@quintette/forms/model";
import { expect, test } from "vitest";
import { Boat } from "./model/club.js";

const names = ["title", "url", "zip", "guest_name", "description", "line1"];
const Base = Form(Object.fromEntries(names.map((name) => [name, formFields.char({ required: false })])));

function formWith(Parent: any, ...methods: string[]) {
  class Entry extends Parent {}
  for (const method of methods) Object.assign(Entry.prototype, { [method]: () => undefined });
  return new (class Child extends Entry {} as any)({ data: {} });
}

test.each([
  ["cleanTitel", "cleanTitle"],
  ["cleanTile", "cleanTitle"],
  ["cleanTitles", "cleanTitle"],
  ["clean_title", "cleanTitle"],
  ["cleantitle", "cleanTitle"],
  ["cleanURL", "cleanUrl"],
  ["cleanGuest_name", "cleanGuestName"],
  ["cleanDiscripton", "cleanDescription"],
  ["cleanLine", "cleanLine1"],
])("%s is refused as a misspelling of %s", async (method, meant) => {
  await expect(formWith(Base, method).isValid()).rejects.toMatchObject({
    code: "invalid_form_definition",
    message: expect.stringContaining(`Child has the method ${method}(), which no field calls. Did you mean ${meant}()`),
  });
});

test("a misspelt hook is found among an instance's own functions too", async () => {
  const form = Object.assign(new Base({ data: {} }), { cleanTitel: () => undefined });
  await expect(form.isValid()).rejects.toThrow("Did you mean cleanTitle()");
});

test("helpers, and the hooks of numbered fields that this form lacks, are left alone", async () => {
  const helpers = ["cleanUp", "cleanZap", "cleanText", "clearTitle", "cleanedTitle", "cleanTitleCase", "cleanLine2"];
  expect(await formWith(Base, ...helpers).isValid()).toBe(true);
  expect(await formWith(Base, "cleanTitle", "cleanTitles").isValid()).toBe(true);
});

test("the hook of a field that was removed or not listed is left alone", async () => {
  const Both = Base.extend({ titles: formFields.char() });
  expect(await formWith(Both.extend({ titles: null }), "cleanTitles").isValid()).toBe(true);
  const form = formWith(Both, "cleanTitles");
  form.removeFields("titles");
  expect(await form.isValid()).toBe(true);
  const BoatForm = ModelForm(Boat, { fields: [], overrides: { seat: formFields.char({ required: false }) } });
  expect(await formWith(BoatForm, "cleanSeats").isValid()).toBe(true);
});
