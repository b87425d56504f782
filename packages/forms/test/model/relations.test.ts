import { fields } from "@quintette/fields";
import { InlineFormSet, ModelForm, ModelFormSet } from "@quintette/forms/model";
import { createTables } from "@quintette/migrations";
import { atomic, connect, db, foreignKey, manyToMany, Model, oneToOne, registerModels } from "@quintette/models";
import { describeEachDatabase } from "@quintette/test-support";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";

const text = (options = {}) => fields.char({ maxLength: 20, ...options });
const cascade = { onDelete: "cascade" } as const;

const Place: any = Model("town.Place", { name: text(), code: text({ unique: true }) });
const Inn: any = Place.extend("town.Inn", { beds: fields.integer(), rivals: manyToMany("town.Inn", { blank: true }) });
const Ruin: any = Place.extend("town.Ruin", {}, { proxy: true });
const Sign: any = Model("town.Sign", { place: oneToOne("town.Place", { ...cascade, primaryKey: true }), says: text() });
const Gate: any = Model("town.Gate", { place: oneToOne("town.Place", cascade), says: text() });
const Stop: any = Model("town.Stop", {
  place: foreignKey("town.Place", { ...cascade, toField: "code", relatedName: "stops" }),
  says: text(),
});
const Room: any = Model("town.Room", {
  inn: foreignKey("town.Inn", { ...cascade, relatedName: "rooms" }),
  says: text(),
});
const Road: any = Model("town.Road", { code: text({ primaryKey: true }), name: text() });
const Lane: any = Road.extend("town.Lane", { width: fields.integer() });

const MODELS = [Place, Inn, Sign, Gate, Stop, Room, Road, Lane];
registerModels([...MODELS, Ruin]);

const formOf = (model, ...names): any => ModelForm(model, names.length > 0 ? { fields: names } : { exclude: [] });
const codes = (form) => [...form.errors].map(([name, list]) => `${name} ${list.asData()[0].code}`);

/** What a browser would send for a rendered form, with some inputs changed. */
async function sentFrom(form, changes = {}) {
  const html = String(await form.asDiv());
  const inputs = html.matchAll(/<input type="(?!checkbox)\w+" name="(.*?)"(?: value="(.*?)")?/g);
  const selects = html.matchAll(/<select name="([^"]*)"(?:(?!<\/select).)*?<option value="([^"]*)" selected/g);
  return { ...Object.fromEntries([...inputs, ...selects].map(([, name, value = ""]) => [name, value])), ...changes };
}

async function resend(Class, init, changes) {
  return Class.load({ ...init, data: await sentFrom(await Class.load(init), changes) });
}

describeEachDatabase("model forms across relations", (database) => {
  let mill;
  beforeAll(async () => {
    connect(await database.create());
    await createTables(MODELS);
  });
  afterAll(() => db.close());
  beforeEach(async () => {
    await Place.objects.all().delete();
    mill = await Place.objects.create({ name: "Mill", code: "M1" });
  });

  test.each([
    ["sign", Sign],
    ["gate", Gate],
  ])("a one-to-one inline (%s) adds, changes and deletes its one row", async (prefix, model) => {
    const Inline = InlineFormSet(Place, formOf(model));
    const change = async (changes) => (await resend(Inline, { instance: mill }, changes)).save();
    const stored = () => model.objects.valuesList("place", "says");
    expect((await Inline.load({ instance: mill })).forms).toHaveLength(1);
    await change({});
    expect(await stored()).toEqual([]);
    await change({ [`${prefix}-0-says`]: "Open" });
    await change({ [`${prefix}-0-says`]: "Shut" });
    expect(await stored()).toEqual([[mill.pk, "Shut"]]);
    await change({ [`${prefix}-0-DELETE`]: "on" });
    expect(await stored()).toEqual([]);
  });

  test.each([
    ["sign", Sign],
    ["gate", Gate],
  ])("a one-to-one inline (%s) does not overwrite a row that was added meanwhile", async (prefix, model) => {
    const Inline = InlineFormSet(Place, formOf(model));
    const data = await sentFrom(await Inline.load({ instance: mill }), { [`${prefix}-0-says`]: "Second" });
    await model.objects.create({ place: mill, says: "First" });
    const late = await Inline.load({ instance: mill, data });
    expect([await late.isValid(), codes(late.forms[0])]).toEqual([false, ["__all__ unique"]]);
    expect((await model.objects.get()).says).toBe("First");
  });

  test.each([
    ["sign", Sign, Place],
    ["gate", Gate, Inn],
    ["stops", Stop, Place],
    ["stops", Stop, Inn],
    ["stops", Stop, Ruin],
    ["rooms", Room, Inn],
  ])("an inline (%s, %#) follows a parent that is saved after it was validated", async (prefix, model, Parent) => {
    const form = new (formOf(Parent))({ data: { name: "Swan", code: "S1", beds: "4" } });
    const Inline = InlineFormSet(Parent, formOf(model));
    const inline = await resend(Inline, { instance: form.instance }, { [`${prefix}-0-says`]: "New" });
    expect([await form.isValid(), await inline.isValid()]).toEqual([true, true]);
    const swan = await form.save();
    await inline.save();
    const { initialForms } = await Inline.load({ instance: swan });
    expect(initialForms.map(({ instance }: any) => instance.says)).toEqual(["New"]);
  });

  test("a key with toField is offered, shown and saved by that field", async () => {
    const StopForm = formOf(Stop);
    expect(codes(await invalid(StopForm, { place: mill.pk, says: "A" }))).toEqual(["place invalid_choice"]);
    const stop = await new StopForm({ data: { place: "M1", says: "A" } }).save();
    const data = await sentFrom(new StopForm({ instance: stop }));
    expect([stop.placeId, data.place]).toEqual(["M1", "M1"]);
    expect(await new StopForm({ instance: stop, data }).changedData()).toEqual([]);
  });

  test("a value that other rows point at can be changed only once they are gone", async () => {
    const stop = await Stop.objects.create({ place: mill, says: "A" });
    const recode = async (code) =>
      new (formOf(Place))({ instance: await Place.objects.get(), data: { name: "Mill", code } });
    const form = await recode("M2");
    expect([await atomic(() => form.trySave()), codes(form)]).toEqual([undefined, ["code referenced"]]);
    expect((await (await recode("M1")).save()).code).toBe("M1");
    await stop.delete();
    expect((await (await recode("M2")).save()).code).toBe("M2");
  });

  test("a child's form has its parent's fields and rules, and no link", async () => {
    const InnForm = formOf(Inn);
    expect(Object.keys(InnForm.baseFields)).toEqual(["name", "code", "beds", "rivals"]);
    expect(codes(await invalid(InnForm, { name: "Swan", code: "M1", beds: "4" }))).toEqual(["code unique"]);
    const swan = await new InnForm({ data: { name: "Swan", code: "S1", beds: "4" } }).save();
    const bell = await new InnForm({ data: { name: "Bell", code: "B1", beds: "2", rivals: [swan.pk] } }).save();
    const data = await sentFrom(new InnForm({ instance: bell }), { name: "Bells" });
    const form = new InnForm({ instance: bell, data });
    expect(await form.changedData()).toEqual(["name"]);
    await form.save();
    expect([(await Place.objects.get({ pk: bell.pk })).name, await bell.rivals.count()]).toEqual(["Bells", 1]);
    const RoomForm = formOf(Room);
    expect((await new RoomForm({ data: { inn: swan.pk, says: "1" } }).save()).innId).toBe(swan.pk);
    for (const inn of [mill.pk, "x"])
      expect(codes(await invalid(RoomForm, { inn, says: "1" }))).toEqual(["inn invalid_choice"]);
  });

  test("a formset of children finds them by their link, and sees duplicates in the parent's fields", async () => {
    await Inn.objects.create({ name: "Swan", code: "S1", beds: 4 });
    const Inns = ModelFormSet(formOf(Inn, "code", "beds"), { extra: 2 });
    const twice = { "form-1-code": "X", "form-1-beds": 1, "form-2-code": "X", "form-2-beds": 1 };
    const refused = await resend(Inns, {}, twice);
    expect([await refused.isValid(), codes(refused.forms[2])]).toEqual([false, ["__all__ duplicate"]]);
    await (await resend(Inns, {}, { ...twice, "form-2-code": "Y", "form-0-beds": 9 })).save();
    expect((await Inn.objects.orderBy("code").valuesList("code", "beds")).join(" ")).toBe("S1,9 X,1 Y,1");
  });

  test("a formset of rows whose key is a relation edits them", async () => {
    await Sign.objects.create({ place: mill, says: "Open" });
    await (await resend(ModelFormSet(formOf(Sign)), {}, { "form-0-says": "Shut" })).save();
    expect(await Sign.objects.valuesList("says", { flat: true })).toEqual(["Shut"]);
  });

  test("a child with a typed key never takes over a row, nor changes its key", async () => {
    const LaneForm = formOf(Lane);
    const form = new LaneForm({ data: { code: "A1", name: "Second", width: "3" } });
    expect(await form.isValid()).toBe(true);
    await Road.objects.create({ code: "A1", name: "First" });
    expect([await form.trySave(), codes(form)]).toEqual([undefined, ["code unique"]]);
    expect((await Road.objects.get()).name).toBe("First");

    const instance = await new LaneForm({ data: { code: "B2", name: "Low", width: "3" } }).save();
    expect(codes(await invalid(LaneForm, { code: "A1", name: "Low", width: "3" }, instance))).toEqual([
      "code key_changed",
    ]);
    await (await resend(ModelFormSet(LaneForm), {}, { "form-0-width": "5" })).save();
    expect(await Lane.objects.valuesList("code", "width")).toEqual([["B2", 5]]);
  });
});

async function invalid(Class, data, instance?) {
  const form = new Class({ data, instance });
  expect(await form.isValid()).toBe(false);
  return form;
}
