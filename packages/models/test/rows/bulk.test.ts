import { Decimal, defaults, fields } from "@quintette/fields";
import { atomic, F, foreignKey, manyToMany } from "@quintette/models";
import { describeEachDatabase } from "@quintette/test-support";
import { expect, test } from "vitest";
import { isolated, useTables } from "./helpers.js";

const model = isolated();
const Tag = model("Tag", {
  name: fields.char({ maxLength: 20, unique: true }),
  weight: fields.integer({ default: 0 }),
  price: fields.decimal({ maxDigits: 6, decimalPlaces: 2, null: true }),
  data: fields.json({ null: true }),
});
const Item = model("Item", { size: fields.integer({ unique: true }) });
const Box = model("Box", {
  items: manyToMany("Item"),
  first: foreignKey("Item", { onDelete: "setNull", null: true, relatedName: "opens" }),
});

const SAMPLES = {
  bigInteger: "9223372036854775807",
  float: 0.1,
  boolean: true,
  text: "é😀",
  uuid: "c0ffee00-1234-4abc-8def-000000000001",
  ipAddress: "2001:db8::1",
  date: "2024-02-29",
  dateTime: "2024-02-29T01:02:03.004Z",
  time: "01:02:03",
  duration: "P1DT2H",
  binary: new Uint8Array([0, 255]),
};
const Sample = model("Sample", {
  code: fields.uuid({ primaryKey: true, default: defaults.uuid }),
  ...Object.fromEntries(Object.keys(SAMPLES).map((type) => [type, fields[type]({ null: true })])),
});
const Special = Tag.extend("t.Special", { rank: fields.integer({ default: 0 }) });

const weights = () => Tag.objects.orderBy("name").valuesList("name", "weight");
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));

describeEachDatabase("bulk writes", (server) => {
  const site = useTables(server, model);

  test("bulkCreate takes rows and values, and gives each its own key", async () => {
    const items = many(600, (index) => (index % 2 ? { name: `t${index}` } : new Tag({ name: `t${index}` })));
    const tags = await Tag.objects.bulkCreate([...items, { id: -1, name: "keyed" }]);
    const stored = new Map(await Tag.objects.valuesList("name", "id"));
    expect(tags.map((tag) => tag.id)).toEqual(tags.map((tag) => stored.get(tag.name)));
    expect([stored.size, await site.count(() => tags[5].save())]).toEqual([601, 0]);
  });

  test("ignoreConflicts skips clashes, and updateConflicts overwrites the listed fields", async () => {
    const old = await Tag.objects.create({ name: "a", weight: 1, price: "1.00" });
    await Tag.objects.bulkCreate(
      [
        { name: "a", weight: 2 },
        { name: "b", weight: 2 },
      ],
      { ignoreConflicts: true },
    );
    expect(await weights()).toEqual([
      ["a", 1],
      ["b", 2],
    ]);
    const options = { updateConflicts: true, updateFields: ["weight"], uniqueFields: ["name"] };
    const [c, a] = await Tag.objects.bulkCreate(
      [
        { name: "c", weight: 3 },
        { name: "a", weight: 3 },
      ],
      options,
    );
    expect(await weights()).toEqual([
      ["a", 3],
      ["b", 2],
      ["c", 3],
    ]);
    expect([a.id, c.id]).toEqual([old.id, (await Tag.objects.get({ name: "c" })).id]);
    expect(String((await Tag.objects.get({ name: "a" })).price)).toBe("1.00");
  });

  test("bulkUpdate writes values, nulls and expressions, to the listed fields only", async () => {
    const [a, b] = await Tag.objects.bulkCreate([
      { name: "a", weight: 1, data: [1] },
      { name: "b", weight: 2, price: "2" },
    ]);
    Object.assign(a, { name: "unwritten", weight: F("weight").add(10), price: new Decimal("9.99"), data: null });
    Object.assign(b, { weight: 5, price: null, data: { x: "it's" } });
    expect(await Tag.objects.bulkUpdate([a, b], ["weight", "price", "data"])).toBe(2);
    expect(JSON.stringify(await Tag.objects.orderBy("name").valuesList("name", "weight", "price", "data"))).toBe(
      JSON.stringify([
        ["a", 11, "9.99", null],
        ["b", 5, null, { x: "it's" }],
      ]),
    );
    expect([a.weight, a.changedFields(), await Tag.objects.filter({ data__isnull: true }).count()]).toEqual([
      11,
      ["name"],
      1,
    ]);
  });

  test("bulkUpdate stores every type as save does", async () => {
    const [saved, updated, empty] = await Sample.objects.bulkCreate([{}, {}, {}]);
    await saved.assign(SAMPLES).save();
    await Sample.objects.bulkUpdate([updated.assign(SAMPLES), empty], Object.keys(SAMPLES));
    const stored = async ({ pk }) => ({ ...JSON.parse(JSON.stringify(await Sample.objects.get({ pk }))), code: null });
    expect(await stored(updated)).toEqual(await stored(saved));
    expect([(await stored(updated)).bigInteger, new Set(Object.values(await stored(empty)))]).toEqual([
      SAMPLES.bigInteger,
      new Set([null]),
    ]);
  });

  test("bulkUpdate keeps to the queryset's filter, and reaches a parent's table", async () => {
    const rows = [await Special.objects.create({ name: "a" }), await Special.objects.create({ name: "b" })];
    for (const row of rows) row.assign({ weight: 1, rank: 2 });
    expect(await Special.objects.filter({ name: "a" }).bulkUpdate(rows, ["weight", "rank"])).toBe(1);
    expect(await Special.objects.orderBy("name").valuesList("weight", "rank")).toEqual([
      [1, 2],
      [0, 0],
    ]);
    expect(rows.map((row) => row.changedFields())).toEqual([[], ["weight", "rank"]]);
  });

  test("a failure in a later batch undoes the earlier ones", async () => {
    const tags = ["a", "b", "c", "a"].map((name) => new Tag({ name }));
    await expect(Tag.objects.bulkCreate(tags, { batchSize: 2 })).rejects.toMatchObject({ code: "unique_violation" });
    expect([await Tag.objects.count(), tags[0].id]).toEqual([0, null]);

    const stored = await Tag.objects.bulkCreate(tags.slice(0, 3));
    ["x", "y", "x"].forEach((name, index) => (stored[index].name = name));
    await expect(Tag.objects.bulkUpdate(stored, ["name"], { batchSize: 2 })).rejects.toMatchObject({
      code: "unique_violation",
    });
    expect([await weights(), stored[0].changedFields()]).toEqual([
      [
        ["a", 0],
        ["b", 0],
        ["c", 0],
      ],
      ["name"],
    ]);
  });

  test(
    "100,000 rows are created, linked, loaded, updated and deleted, all or nothing",
    { timeout: 300_000 },
    async () => {
      const sizes = many(100_000, (size) => ({ size }));
      await expect(Item.objects.bulkCreate([...sizes, { size: 0 }])).rejects.toMatchObject({
        code: "unique_violation",
      });
      expect(await Item.objects.count()).toBe(0);
      const items = await Item.objects.bulkCreate(sizes);
      const box = await Box.objects.create({ first: items.at(-1) });
      await box.items.add(items);
      if (server.kind === "postgres") await site.database.script("analyze");

      const loaded = await Item.objects.orderBy("size").prefetchRelated("boxSet");
      expect([loaded.length, (await loaded.at(-1).boxSet).length, (await loaded.at(-1).opens).length]).toEqual([
        100_000, 1, 1,
      ]);

      for (const item of items) item.size += 100_000;
      expect(await Item.objects.bulkUpdate(items, ["size"])).toBe(100_000);
      expect(await Item.objects.filter({ size__gte: 100_000 }).count()).toBe(100_000);
      expect(await Item.objects.all().delete()).toEqual([200_000, { "t.Box_items": 100_000, "t.Item": 100_000 }]);
    },
  );

  test("concurrent getOrCreate calls get the same row, inside transactions too", async () => {
    const plain = () => Tag.objects.getOrCreate({ name: "a" }, { defaults: { weight: () => 4 } });
    const inside = () => atomic(() => Tag.objects.getOrCreate({ name: "b" }));
    for (const call of [plain, inside]) {
      const results = await Promise.all(many(8, call));
      expect(new Set(results.map(([tag]) => tag.id)).size).toBe(1);
      expect(results.filter(([, created]) => created)).toHaveLength(1);
    }
    expect(await weights()).toEqual([
      ["a", 4],
      ["b", 0],
    ]);
  });

  test("concurrent updateOrCreate calls create once and lose no update", async () => {
    const options = { defaults: { weight: F("weight").add(1) }, createDefaults: { weight: 1 } };
    await Promise.all(many(8, () => Tag.objects.updateOrCreate({ name: "a" }, options)));
    expect(await weights()).toEqual([["a", 8]]);
  });

  test("misuse is refused before anything is written", async () => {
    const tag = await Tag.objects.create({ name: "a" });
    await expect(Tag.objects.bulkCreate([{ name: "b" }], { batchSize: 0 })).rejects.toThrow("batchSize");
    await expect(Tag.objects.bulkCreate([{ name: "b" }], { updateConflicts: true })).rejects.toThrow("updateFields");
    await expect(Tag.objects.bulkCreate([new Item({ size: 1 })])).rejects.toThrow("was given an Item");
    await expect(Tag.objects.bulkUpdate([tag], ["id"])).rejects.toThrow("that can be updated");
    await expect(Tag.objects.bulkUpdate([new Tag()], ["name"])).rejects.toThrow("no primary key");
    await expect(Tag.objects.getOrCreate({ name: "b" }, { weight: 1 })).rejects.toThrow('no option "weight"');
    await expect(Tag.objects.getOrCreate({ name: "b" }, { defaults: { wieght: 1 } })).rejects.toThrow('"weight"?');
    await expect(Tag.objects.delete()).rejects.toThrow(".all().delete()");
    expect(await weights()).toEqual([["a", 0]]);
  });
});
