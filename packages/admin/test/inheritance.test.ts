import { AdminSite, inline } from "@quintette/admin";
import { fields } from "@quintette/fields";
import { createTables } from "@quintette/migrations";
import { foreignKey, Model, oneToOne } from "@quintette/models";
import { beforeAll, expect, test } from "vitest";
import { MODELS as LIBRARY } from "./support/library.js";
import { edit, errorsIn, fieldsIn, historyIn, linksIn, notesIn } from "./support/pages.js";
import { APPS, useAdmin } from "./support/site.js";

const text = (options = {}) => fields.char({ maxLength: 20, ...options });
const cascade = { onDelete: "cascade" } as const;

const Place: any = Model("town.Place", { name: text(), code: text({ unique: true }) });
const Inn: any = Place.extend("town.Inn", { beds: fields.integer() });
const Ruin: any = Place.extend("town.Ruin", {}, { proxy: true });
const Sign: any = Model("town.Sign", { place: oneToOne("town.Place", { ...cascade, primaryKey: true }), says: text() });
const Stop: any = Model("town.Stop", {
  place: foreignKey("town.Place", { ...cascade, toField: "code", relatedName: "stops" }),
  says: text(),
});
const Survey: any = Model("town.Survey", {
  place: foreignKey("town.Place", { ...cascade, relatedName: "surveys" }),
  ...Object.fromEntries(Array.from({ length: 23 }, (_, index) => [`count${index}`, fields.integer({ default: 0 })])),
});
const TABLES = [Place, Inn, Sign, Stop, Survey];

const inlines = [inline(Sign), inline(Stop)];
const admin = new AdminSite()
  .register(Place, { inlines: [inline(Survey)], searchFields: ["name"] })
  .register(Inn, { inlines })
  .register(Ruin, { inlines })
  .register(Sign)
  .register(Stop, { listFilter: ["place"], autocompleteFields: ["place"] });

const own = [
  { label: "library", models: LIBRARY, migrations: {} },
  { label: "town", models: [...TABLES, Ruin], migrations: {} },
];
const { staff } = useAdmin(admin, "sqlite", { apps: [...APPS, ...own] });
beforeAll(() => createTables(TABLES));

test.each(["inn", "ruin"])(
  "a child or a proxy (%s) is edited with its parent's inlines, and deleted",
  async (model) => {
    const client = await staff();
    const values = { name: "Swan", code: "S1", beds: 4, "sign-0-says": "Open", "stops-0-says": "Bus" };
    await edit(client, `/admin/town/${model}/add/`, values);
    const [url] = linksIn(await client.get(`/admin/town/${model}/`));
    expect((await edit(client, url, { name: "Swans", "sign-0-says": "Shut", "stops-1-says": "Tram" })).status).toBe(
      302,
    );
    const { pk, name } = await Place.objects.get();
    expect([name, await Sign.objects.valuesList("place", "says")]).toEqual(["Swans", [[pk, "Shut"]]]);
    expect((await Stop.objects.orderBy("pk").valuesList("place", "says")).join(" ")).toBe("S1,Bus S1,Tram");
    expect(historyIn(await client.get(url.replace("change", "history")))).toHaveLength(2);
    await client.post(url.replace("change", "delete"), {});
    for (const table of TABLES) expect(await table.objects.count()).toBe(0);
  },
);

test("a row whose key is a relation is added and changed", async () => {
  const [client, place] = [await staff(), await Place.objects.create({ name: "Mill", code: "M1" })];
  await edit(client, "/admin/town/sign/add/", { place: place.pk, says: "Open" });
  expect(errorsIn(await edit(client, "/admin/town/sign/add/", { place: place.pk, says: "Two" }))).toHaveLength(1);
  await edit(client, linksIn(await client.get("/admin/town/sign/"))[0], { says: "Shut" });
  expect((await Sign.objects.get()).says).toBe("Shut");
});

test("a key with toField is searched and filtered by", async () => {
  const [client, place] = [await staff(), await Place.objects.create({ name: "Mill", code: "M1" })];
  await Stop.objects.create({ place: await Place.objects.create({ name: "Ford", code: "F1" }), says: "Tram" });
  const found = await client.get("/admin/town/stop/autocomplete/?field=place&term=mil");
  expect(JSON.parse(found.text).results).toMatchObject([{ key: "M1" }]);
  await edit(client, "/admin/town/stop/add/", { place: "M1", says: "Bus" });
  const stop = await Stop.objects.get({ place });
  const list = (await client.get("/admin/town/stop/")).text;
  const filterUrl = [...list.matchAll(/href="([^"]*\?place=[^"]*)"[^>]*>([^<]*)/g)].find(
    ([, , label]) => label === String(place),
  );
  expect(linksIn(await client.get(filterUrl![1]))).toEqual([expect.stringContaining(`/stop/${stop.pk}/`)]);
});

test("changing a value that other rows point at is an error of the form", async () => {
  const [client, place] = [await staff(), await Place.objects.create({ name: "Mill", code: "M1" })];
  await Stop.objects.create({ place, says: "Bus" });
  const refused = await edit(client, `/admin/town/place/${place.pk}/change/`, { code: "M2" });
  expect([refused.status, (await Place.objects.get()).code]).toEqual([200, "M1"]);
  expect([notesIn(refused), errorsIn(refused)]).toEqual([
    "Nothing was saved. Correct what is marked below.",
    [expect.stringContaining("stops")],
  ]);
});

test("a wide inline shows fewer rows, so that its page can be sent", async () => {
  const [client, place] = [await staff(), await Place.objects.create({ name: "Mill", code: "M1" })];
  await Survey.objects.bulkCreate(Array.from({ length: 50 }, () => ({ place })));
  const url = `/admin/town/place/${place.pk}/change/`;
  expect(fieldsIn(await client.get(url))["surveys-INITIAL_FORMS"]).toEqual(["28"]);
  expect((await edit(client, url, { name: "Mills" })).status).toBe(302);
});
