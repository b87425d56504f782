import { Form, formFields, FormSet, ValidationError } from "@quintette/forms";
import { expect, test } from "vitest";

const Line = Form({ item: formFields.char(), count: formFields.integer({ initial: 1 }) });

function sent(rows: Record<string, string>[], initial = 0, total: unknown = rows.length) {
  const entries = rows.flatMap((row, index) =>
    Object.entries({ count: "1", ...row }).map(([name, value]) => [`form-${index}-${name}`, value]),
  );
  return { "form-TOTAL_FORMS": total, "form-INITIAL_FORMS": initial, ...Object.fromEntries(entries) };
}

async function nonFormCodes(options: Parameters<typeof FormSet>[1], data: object) {
  const set = new (FormSet(Line, options))({ data });
  await set.isValid();
  return set
    .nonFormErrors()
    .asData()
    .map(({ code }) => code);
}

test("shows the initial forms and the extra ones, up to maxNum", async () => {
  const set = new (FormSet(Line, { extra: 5, maxNum: 3 }))({ initial: [{ item: "oar" }] });
  expect([set.initialForms.length, set.extraForms.length]).toEqual([1, 2]);
  const html = String(await set.asTable());
  expect(html).toContain('name="form-0-item" value="oar"');
  expect(html).not.toContain("required");
  expect(String(await set.emptyForm.asDiv())).toContain('name="form-__prefix__-item"');
});

test("passes over blank extra forms and the errors of deleted ones, and orders the rest", async () => {
  const data = sent(
    [{ item: "a", ORDER: "2" }, { count: "x", DELETE: "on" }, { item: "c" }, { item: "d", ORDER: "1" }, {}],
    2,
  );
  const set = new (FormSet(Line, { canDelete: true, canOrder: true }))({ data });
  expect(await set.isValid()).toBe(true);
  expect(set.cleanedData.map(({ item }) => item)).toEqual(["a", "c", "d"]);
  expect(set.orderedForms.map((form) => form.cleanedData.item)).toEqual(["d", "a", "c"]);
  expect(set.deletedForms).toEqual([set.forms[1]]);
});

test("reports each form's errors and its own", async () => {
  class Distinct extends FormSet(Line) {
    override clean() {
      if (new Set(this.keptForms.map((form) => form.partialData.item)).size < this.keptForms.length)
        throw new ValidationError("Twice.", { code: "twice" });
    }
  }
  const set = new Distinct({ data: sent([{ item: "a" }, { item: "a", count: "x" }]) });
  expect(await set.isValid()).toBe(false);
  expect(set.errorsAsJson()).toMatchObject({
    forms: [{}, { count: [{ code: "invalid" }] }],
    nonForm: [{ code: "twice" }],
  });
  expect(String(await set.asDiv())).toContain("<li>Twice.</li>");
  expect(() => set.cleanedData).toThrow(/has errors/);
});

test("builds no more than absoluteMax forms, whatever is claimed", async () => {
  const data = sent([], 1e9, "9".repeat(400));
  expect(new (FormSet(Line, { maxNum: 2, absoluteMax: 4 }))({ data }).forms).toHaveLength(4);
  expect(new (FormSet(Line))({ data }).totalFormCount).toBe(2000);
  expect(await nonFormCodes({ maxNum: 2, absoluteMax: 4 }, data)).toEqual(["too_many_forms"]);
  expect(() => FormSet(Line, { absoluteMax: 4 })).toThrow(/below its maxNum/);
});

test("checks the counts", async () => {
  const two = sent([{ item: "a" }, { item: "b" }, {}]);
  expect(await nonFormCodes({ maxNum: 1, validateMax: true }, two)).toEqual(["too_many_forms"]);
  expect(await nonFormCodes({ minNum: 3, validateMin: true }, two)).toEqual(["too_few_forms"]);
  expect(await nonFormCodes({ minNum: 2, maxNum: 2, validateMin: true, validateMax: true }, two)).toEqual([]);
  for (const total of ["", "-1", "x"])
    expect(await nonFormCodes({}, sent([], 0, total))).toEqual(["missing_management_form"]);
});
