import { formFields, InvalidFormError, widgets } from "@quintette/forms";
import { ModelForm, modelFormFor } from "@quintette/forms/model";
import { atomic, signals } from "@quintette/models";
import { Engine } from "@quintette/templates";
import { describeEachDatabase } from "@quintette/test-support";
import { expect, onTestFinished, test } from "vitest";
import { codesOf, PNG } from "../helpers.js";
import { Boat, Fine, Flag, Member, Trip, useClub } from "./club.js";

const BoatForm = ModelForm(Boat, { exclude: [] });
const NameForm = ModelForm(Boat, { fields: ["name"] });
const FlagForm = ModelForm(Flag, { fields: ["code", "note"] });
const photo = (name = "a.png") => new File([PNG], name);

test("a definition that cannot work says why", () => {
  expect(() => modelFormFor(Boat, {})).toThrow(/"fields" or "exclude"/);
  expect(() => modelFormFor(Boat, { exclude: ["ownr"] })).toThrow(/Boat has no field "ownr". Fields: id, name/);
  expect(() => modelFormFor(Boat, { fields: ["made"] })).toThrow(/not editable/);
});

test("a form made at run time keeps its base's hooks, fields and options", () => {
  class Base extends ModelForm(Boat, {
    fields: ["name"],
    labels: { name: "Called" },
    overrides: { why: formFields.char() },
  }) {}
  const form = new (modelFormFor(Boat, {
    base: Base,
    fields: ["story", "name"],
    widgets: { story: widgets.textInput() },
  }))();
  expect(form).toBeInstanceOf(Base);
  expect([...form].map((field) => [field.label, field.widgetType])).toEqual([
    ["Story", "text"],
    ["Called", "text"],
    ["Why", "text"],
  ]);
});

describeEachDatabase("model forms", (database) => {
  const club = useClub(() => database.create());
  const valid = (more: object = {}) => ({ name: "Tern", kind: "sail", owner: String(club.ann.id), ...more });

  test("creates a row with its links, then updates it", async () => {
    await Flag.objects.bulkCreate([{ code: "a" }, { code: "b" }]);
    const boat = await new BoatForm({ data: valid({ flags: ["a", "b", "a"] }) }).save();
    // A missing number takes its default, and a missing tick does not.
    expect(await Boat.objects.get()).toMatchObject({
      name: "Tern",
      sail: null,
      seats: 2,
      afloat: false,
      ownerId: club.ann.id,
    });
    expect(String(await new BoatForm({ instance: boat }).asDiv())).toContain('<option value="b" selected>');
    const form = new BoatForm({ instance: boat, data: valid({ seats: "2", name: "Gull", flags: ["b"] }) });
    await form.isValid();
    expect(await form.changedData()).toEqual(["name", "flags"]);
    await form.save();
    expect(await Boat.objects.valuesList("name", "flags")).toEqual([["Gull", "b"]]);
  });

  test("an emptied number that cannot be null takes its default, or is asked for", async () => {
    const boat = await new BoatForm({ data: valid({ seats: "" }) }).save();
    expect(boat.seats).toBe(2);
    const form = new (ModelForm(Fine, { fields: ["amount"] }))({ data: { amount: "" } });
    expect(await form.trySave({ trip: await Trip.objects.create({ boat, to: "a" }) })).toBeUndefined();
    expect(await codesOf(form)).toEqual({ amount: ["required"] });
  });

  test("never writes a field that it does not list", async () => {
    const Sly = ModelForm(Boat, { fields: ["name"], overrides: { story: formFields.char() } });
    const boat = await new Sly({ data: { name: "Tern", story: "x", seats: "9", id: "99", ownerId: "0" } }).save({
      owner: club.ann,
    });
    expect(await Boat.objects.values("id", "story", "seats")).toEqual([{ id: boat.id, story: "", seats: 2 }]);
    expect(boat.id).not.toBe(99);
  });

  test("keeps what a page cannot carry", async () => {
    const kept = { checked: new Date("2026-01-01T10:00:00.250Z"), story: "a\nb" };
    const instance = await Boat.objects.create({ name: "Tern", owner: club.ann, ...kept });
    await new BoatForm({ instance, data: valid({ checked: "2026-01-01 10:00:00", story: "a\r\nb" }) }).save();
    expect(await Boat.objects.get()).toMatchObject(kept);
  });

  test("offers and accepts only what limitChoicesTo and the queryset allow", async () => {
    const gone = await Member.objects.create({ name: "Gone", active: false });
    await Flag.objects.create({ code: "old", note: "retired" });
    const html = String(await new BoatForm().asDiv());
    expect([html.includes(">Ann<"), html.includes("Gone"), html.includes('"old"')]).toEqual([true, false, false]);
    for (const owner of [String(gone.id), "x", "9".repeat(30), "1\0"]) {
      const form = new BoatForm({ data: valid({ owner, flags: ["old"] }) });
      expect(await codesOf(form)).toEqual({ owner: ["invalid_choice"], flags: ["invalid_choice"] });
    }
    const narrowed = new BoatForm({ data: valid() });
    narrowed.fields.owner.queryset = Member.objects.none();
    expect(await codesOf(narrowed)).toEqual({ owner: ["invalid_choice"] });
    expect(await codesOf(new BoatForm({ data: valid() }))).toEqual({});
  });

  test("runs the model's clean, uniqueness and constraints", async () => {
    const stored = await Boat.objects.create({ name: "Tern", sail: "N1", owner: club.ann });
    expect(await codesOf(new BoatForm({ data: valid({ name: "Wreck", afloat: "on" }) }))).toEqual({
      afloat: ["invalid"],
    });
    expect(await codesOf(new BoatForm({ data: valid({ sail: "N1", seats: "0" }) }))).toEqual({
      sail: ["unique"],
      __all__: ["unique_together", "constraint"],
    });
    expect(await codesOf(new BoatForm({ data: valid({ sail: "N1" }), instance: stored }))).toEqual({});

    expect(await codesOf(new NameForm({ data: { name: "Wreck" } }))).toEqual({ __all__: ["invalid"] });
    const instance = new Boat({ owner: club.ann });
    expect(await codesOf(new NameForm({ data: { name: "Tern" }, instance }))).toEqual({ __all__: ["unique_together"] });
  });

  test("a clash after validation is a form error, leaves no file, and spares the outer transaction", async () => {
    const form = new BoatForm({ data: valid({ sail: "N1", photo: photo() }) });
    expect(await form.isValid()).toBe(true);
    await Boat.objects.create({ name: "Other", sail: "N1", owner: club.ann });
    await atomic(async () => {
      await expect(form.save()).rejects.toThrow(InvalidFormError);
      expect(await Boat.objects.count()).toBe(1);
    });
    expect(await codesOf(form)).toEqual({ sail: ["unique"] });
    expect(club.files()).toEqual([]);
  });

  test("of several racing forms, one saves", async () => {
    const forms = Array.from({ length: 4 }, () => new NameForm({ data: { name: "Tern" } }));
    const saved = await Promise.all(forms.map((form) => form.trySave({ owner: club.ann })));
    expect(saved.filter(Boolean)).toHaveLength(1);
    expect(forms.filter((form) => form.hasError(null, "unique_together"))).toHaveLength(3);
  });

  test("a chosen row that was deleted after validation is a form error", async () => {
    const form = new BoatForm({ data: valid() });
    await form.isValid();
    await Member.objects.all().delete();
    expect(await form.trySave()).toBeUndefined();
    expect(form.hasError("owner")).toBe(true);
  });

  test("a key never overwrites another row", async () => {
    const late = new FlagForm({ data: { code: "a", note: "late" } });
    await late.isValid();
    const [, instance] = await Flag.objects.bulkCreate([{ code: "a" }, { code: "b" }]);
    expect(await late.trySave()).toBeUndefined();
    expect(await codesOf(new FlagForm({ data: { code: "a", note: "x" }, instance }))).toEqual({
      code: ["key_changed"],
    });
    expect(await Flag.objects.filter({ note: "" }).count()).toBe(2);
  });

  test("a failure among the links undoes the row and its file", async () => {
    await Flag.objects.create({ code: "a" });
    onTestFinished(signals.m2mChanged.connect(() => Promise.reject(new Error("no links"))));
    await expect(new BoatForm({ data: valid({ flags: ["a"], photo: photo() }) }).save()).rejects.toThrow("no links");
    expect([await Boat.objects.count(), club.files()]).toEqual([0, []]);
  });

  test("saving can be deferred, and a template cannot do it", async () => {
    await Flag.objects.create({ code: "a" });
    const form = new BoatForm({ data: valid({ flags: ["a"] }) });
    await new Engine().renderString("{{ form.is_valid }}{{ form.save }}{{ form.try_save }}", { form });
    expect(await Boat.objects.count()).toBe(0);
    await form.instance.save();
    await form.saveRelated();
    expect(await form.instance.flags.count()).toBe(1);
  });

  test("an upload gets a safe, free name, is kept, and can be cleared", async () => {
    const boat = await new BoatForm({ data: valid({ photo: photo("../my boat.png") }) }).save();
    const other = await new BoatForm({ data: valid({ name: "B", photo: photo("my boat.png") }) }).save();
    expect([boat.photo.name, other.photo.name]).toEqual(["my_boat.png", expect.stringMatching(/^my_boat_\w+\.png$/)]);
    const edit = async (more: object) =>
      new BoatForm({ data: valid(more), instance: await Boat.objects.get({ pk: boat.pk }) });
    expect((await (await edit({ photo: new File([], "") })).save()).photo.name).toBe("my_boat.png");
    expect((await (await edit({ photo: other.photo.name })).save()).photo.name).toBe("my_boat.png");
    const both = await edit({ photo: photo(), "photo-clear": "on" });
    expect(await codesOf(both)).toEqual({ photo: ["contradiction"] });
    expect(String(await both.asDiv())).toContain('<a href="/media/my_boat.png">');
    await (await edit({ "photo-clear": "on" })).save();
    expect((await Boat.objects.get({ pk: boat.pk })).photo.name).toBe("");
  });
});
