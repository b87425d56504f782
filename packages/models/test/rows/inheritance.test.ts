import { fields } from "@quintette/fields";
import { foreignKey, manyToMany } from "@quintette/models";
import { describeEachDatabase } from "@quintette/test-support";
import { expect, test } from "vitest";
import { isolated, names, useTables } from "./helpers.js";

const model = isolated();
const name = fields.char({ maxLength: 20 });
const Person = model("Person", { name });
class Owned extends model(
  "Owned",
  {
    owner: foreignKey("Person", { onDelete: "cascade", null: true, relatedName: "%(app_label)s_%(class)ss" }),
    note: name,
  },
  { abstract: true, ordering: ["-name"] },
) {
  kind() {
    return "owned";
  }
}
const Place: any = (Owned as any).extend("t.Place", { name, note: null });
class Club extends model("Club", { clubNo: fields.auto(), motto: name, members: manyToMany("Person") }) {
  cheer() {
    return `${this.motto}!`;
  }
}
const Shop = Place.extend("t.Shop", { tills: fields.integer({ default: 1 }) });
const BookShop = Shop.extend("t.BookShop", { isbn: fields.integer({ unique: true }) });
const Hall = Place.extend("t.Hall", {}, { bases: [Club] });
const BigShop = Shop.extend(
  "t.BigShop",
  {},
  {
    proxy: true,
    ordering: ["tills"],
    managers: {
      objects(this: any) {
        return this.filter({ tills__gt: 1 });
      },
    },
  },
);
const Diary: any = class extends model("Diary", {
  name,
  club: foreignKey("Club", { onDelete: "cascade", null: true }),
}) {
  async save(options) {
    this.name = this.name.toUpperCase();
    await super.save(options);
  }
};
const Flag = model("Flag", { name, club: foreignKey("Club", { onDelete: "cascade" }) });

test("an abstract parent hands down fields, options and methods, and has no table", () => {
  expect([names(Place.meta.fields), Place.meta.ordering, new Place().kind()]).toEqual([
    ["id", "owner", "name"],
    ["-name"],
    "owned",
  ]);
  expect([...Person.meta.accessors.keys()]).toEqual(["t_places", "clubSet"]);
  expect(() => (Owned as any).objects).toThrow("is abstract");
  expect(() => new (Owned as any)()).toThrow("is abstract");
});

test("links to parents have Django's columns", () => {
  const Annex = isolated()("BookShop", {}).extend("t.Annex", {});
  expect([Shop.meta.pk.column, Annex.meta.pk.name, Annex.meta.pk.column]).toEqual([
    "place_ptr_id",
    "bookShopPtr",
    "bookshop_ptr_id",
  ]);
});

describeEachDatabase("inheritance", (server) => {
  const site = useTables(server, model);

  test("a row of three tables is saved whole or not at all, and only changed tables are written", async () => {
    const shop = await BookShop.objects.create({ name: "a", isbn: 1 });
    const clash = new BookShop({ name: "b", isbn: 1 });
    await expect(clash.save()).rejects.toMatchObject({ code: "unique_violation" });
    expect([await Place.objects.count(), clash.id, clash.placePtrId, clash.pk]).toEqual([1, null, null, null]);
    shop.name = "renamed";
    expect(await site.count(() => shop.save())).toBe(1);
    expect((await (await (await Place.objects.get()).shop).bookShop).name).toBe("renamed");
    expect(await shop.delete()).toEqual([3, { "t.BookShop": 1, "t.Shop": 1, "t.Place": 1 }]);
  });

  test("the link to a parent takes no query while the child is as it was read", async () => {
    await BookShop.objects.create({ name: "a", isbn: 1, tills: 4 });
    const child = await BookShop.objects.get();
    let place;
    expect(await site.count(async () => (place = await (await child.shopPtr).placePtr))).toBe(0);
    expect([place.constructor, place.id, place.name, (await child.shopPtr).tills]).toEqual([Place, child.pk, "a", 4]);
    place.name = "b";
    await place.save();

    const saved = await Shop.objects.get();
    expect(saved.name).toBe("b");
    saved.name = "c";
    await saved.save();
    const partial = await Shop.objects.only("tills").get();
    expect([(await saved.placePtr).name, (await partial.placePtr).name]).toEqual(["c", "c"]);
  });

  test("a cleared key copies every table, and a parent's key extends that parent", async () => {
    const shop = await Shop.objects.create({ name: "a" });
    shop.pk = null;
    await shop.save();
    const place = await Place.objects.create({ name: "b" });
    await Shop.objects.create({ placePtr: place, name: "b" });
    expect([names(await Place.objects.all()), await Shop.objects.count()]).toEqual([["b", "a", "a"], 3]);
    await shop.delete({ keepParents: true });
    expect([await Place.objects.count(), await Shop.objects.count()]).toEqual([3, 2]);
  });

  test("a child of two parents has the fields, methods and relations of both", async () => {
    await (Club as any).objects.create({ motto: "first" });
    const { pk } = await Hall.objects.create({ name: "hall", motto: "read" });
    const hall = await Hall.objects.get({ pk });
    await hall.members.create({ name: "ann" });
    await hall.flagSet.create({ name: "red" });
    expect([hall.cheer(), hall.kind(), hall instanceof Club, hall instanceof Place, hall instanceof Shop]).toEqual([
      "read!",
      "owned",
      true,
      true,
      false,
    ]);
    expect([(await (await Flag.objects.get()).club).motto, names(await hall.members)]).toEqual(["read", ["ann"]]);
    expect(await hall.delete()).toEqual([
      5,
      { "t.Hall": 1, "t.Place": 1, "t.Club": 1, "t.Flag": 1, "t.Club_members": 1 },
    ]);
  });

  test("an overridden save runs for every way of making or updating one row", async () => {
    await Diary.objects.create({ name: "a" });
    await Diary.objects.getOrCreate({ name: "b" });
    await Diary.objects.updateOrCreate({ name: "B" }, { defaults: { name: "c" } });
    await (await (Club as any).objects.create({})).diarySet.create({ name: "d" });
    expect(names(await Diary.objects.orderBy("name"))).toEqual(["A", "C", "D"]);
  });

  test("a proxy shares the table, with its own class, manager and order", async () => {
    const small = await Shop.objects.create({ name: "small" });
    await BigShop.objects.create({ name: "z", tills: 3 });
    const two = await Shop.objects.create({ name: "a", tills: 2 });
    const shops = await BigShop.objects.all();
    expect([names(shops), shops[0] instanceof BigShop, shops[0].equals(two), shops[0].equals(small)]).toEqual([
      ["a", "z"],
      true,
      true,
      false,
    ]);
    await expect(BigShop.objects.get({ pk: small.pk })).rejects.toBeInstanceOf(Shop.DoesNotExist);
  });
});
