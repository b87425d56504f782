import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Decimal, fields, FileSystemStorage } from "@quintette/fields";
import { F, foreignKey, signals, Value } from "@quintette/models";
import { Upper } from "@quintette/models/functions";
import { describeEachDatabase } from "@quintette/test-support";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { failureOf, isolated, rolledBack, useTables } from "./helpers.js";

const media = mkdtempSync(join(tmpdir(), "quintette-media-"));
afterAll(() => rmSync(media, { recursive: true }));

const model = isolated();
const Note = model("Note", {
  name: fields.char({ maxLength: 20, unique: true }),
  views: fields.integer({ default: 0 }),
  price: fields.decimal({ maxDigits: 6, decimalPlaces: 2, null: true }),
  data: fields.json({ null: true }),
  blob: fields.binary({ null: true }),
  at: fields.dateTime({ null: true }),
  parent: foreignKey("self", { onDelete: "cascade", null: true }),
});
const Stamp = model("Stamp", {
  name: fields.text(),
  made: fields.dateTime({ autoNowAdd: true }),
  seen: fields.dateTime({ autoNow: true }),
});
const Paper = model("Paper", {
  name: fields.char({ maxLength: 20, unique: true }),
  file: fields.file({ storage: new FileSystemStorage({ location: media }), blank: true }),
});
const Bare = model("Bare", {});

describeEachDatabase("save", (server) => {
  const site = useTables(server, model);
  const full = () => ({
    name: "a",
    price: new Decimal("1.50"),
    data: { b: [1], a: null },
    blob: new Uint8Array([1, 2]),
    at: new Date("2024-03-05T14:07:09.123Z"),
  });

  test("a row that did not change is not written, whether it was created or loaded", async () => {
    for (const note of [await Note.objects.create(full()), await Note.objects.get()]) {
      expect(note.changedFields()).toEqual([]);
      expect(await site.count(() => note.save())).toBe(0);
    }
  });

  test("two copies that change different fields keep each other's change", async () => {
    await Note.objects.create(full());
    const [first, second] = [await Note.objects.get(), await Note.objects.get()];
    first.name = "b";
    second.views = 5;
    expect(first.changedFields()).toEqual(["name"]);
    await first.save();
    await second.save();
    expect(await Note.objects.values("name", "views")).toEqual([{ name: "b", views: 5 }]);
  });

  test.each(["created", "loaded", "bulk"])(
    "JSON, dates and bytes changed in place are stored on a %s row",
    async (how) => {
      let note = how === "bulk" ? (await Note.objects.bulkCreate([full()]))[0] : await Note.objects.create(full());
      if (how === "loaded") note = await Note.objects.get();
      for (const round of [2, 3]) {
        note.data.b.push(round);
        note.at.setUTCFullYear(2030 + round);
        note.blob[0] = round;
        expect(note.changedFields()).toEqual(["data", "blob", "at"]);
        await note.save();
      }
      const stored = await Note.objects.get();
      expect([stored.data.b, stored.at.getUTCFullYear(), [...stored.blob]]).toEqual([[1, 2, 3], 2033, [3, 2]]);
    },
  );

  test("the microseconds of a timestamp survive a save, and a copy", async () => {
    await Note.objects.create(full());
    await site.database.run("update t_note set at = '2024-03-05 14:07:09.123456'");
    const note = await Note.objects.get();
    note.views = 1;
    await note.save();
    Object.assign(note, { pk: null, name: "copy" });
    await note.save();
    expect(await site.database.rows("select id from t_note where at = '2024-03-05 14:07:09.123456'")).toHaveLength(2);
  });

  test("an expression is applied once and read back", async () => {
    const note = await Note.objects.create({ name: Upper(Value("a")), views: 1 });
    expect(note.name).toBe("A");
    await Note.objects.update({ views: 10 });
    note.views = F("views").add(1);
    await note.save();
    await note.save();
    expect([note.views, (await Note.objects.get()).views]).toEqual([11, 11]);
  });

  test("a save that was rolled back is made again by the next one", async () => {
    const kept = await Note.objects.create({ name: "kept" });
    const added = new Note({ name: "added" });
    await rolledBack(site.database, async () => {
      Object.assign(kept, { name: "renamed", views: F("views").add(2) });
      await kept.save();
      await added.save();
    });
    expect(added.pk).toBe(null);
    await Note.objects.create({ name: "other" });
    await kept.save();
    await added.save();
    expect(await Note.objects.orderBy("name").valuesList("name", "views")).toEqual([
      ["added", 0],
      ["other", 0],
      ["renamed", 2],
    ]);
  });

  test("updateFields writes only those, and the rest stay changed", async () => {
    const note = await Note.objects.create({ name: "a" });
    Object.assign(note, { name: "b", views: 2 });
    await note.save({ updateFields: ["views"] });
    expect(await Note.objects.values("name", "views")).toEqual([{ name: "a", views: 2 }]);
    expect(note.changedFields()).toEqual(["name"]);
    await expect(note.save({ updateFields: ["veiws"] })).rejects.toThrow('Did you mean "views"?');
    await expect(note.save({ update_fields: ["views"] })).rejects.toThrow('Did you mean "updateFields"?');
    await Note.objects.all().delete();
    await expect(note.save({ updateFields: ["views"] })).rejects.toMatchObject({ code: "not_updated" });
  });

  test("a new key stores a copy, and a known key overwrites", async () => {
    const note = await Note.objects.create({ name: "a", views: 3 });
    const { id } = note;
    Object.assign(note, { id: id + 1000, name: "b" });
    await note.save();
    await new Note({ id, name: "c" }).save();
    expect(await Note.objects.orderBy("id").valuesList("name", "views")).toEqual([
      ["c", 0],
      ["b", 3],
    ]);
  });

  test("autoNow moves on each save and autoNowAdd does not", async () => {
    const old = new Date("2020-01-01T00:00:00Z");
    await Stamp.objects.create({ name: "a" });
    await Stamp.objects.update({ made: old, seen: old });
    await (await Stamp.objects.get()).save();
    const stamp = await Stamp.objects.get();
    expect([+stamp.made, stamp.seen > old]).toEqual([+old, true]);
  });

  test("a model with no field but its key can be saved", async () => {
    const rows = [await Bare.objects.create(), ...(await Bare.objects.bulkCreate([{}, {}]))];
    expect(rows.map((row) => row.id)).toEqual(await Bare.objects.orderBy("id").valuesList("id", { flat: true }));
  });

  test("a related row may be saved after it is assigned, and must be before this one", async () => {
    const parent = new Note({ name: "parent" });
    const child = new Note({ name: "child", parent });
    await expect(child.save()).rejects.toThrow("t.Note.parent, which is an unsaved Note");
    await parent.save();
    await child.save();
    expect([child.parentId, child.parent]).toEqual([parent.id, parent]);
  });

  test("unknown keys and values that do not convert are refused by name", async () => {
    await expect(Note.objects.create({ nmae: "a" })).rejects.toThrow('Note has no field "nmae". Did you mean "name"?');
    await expect(Note.objects.create(JSON.parse('{"__proto__": {}}'))).rejects.toThrow('no field "__proto__"');
    await expect(Note.objects.create({ save: 1 })).rejects.toThrow('no field "save"');
    await expect(Note.objects.create({ views: "many" })).rejects.toThrow("t.Note.views cannot store");
    expect((await failureOf(() => Note.objects.create({ at: "soon" }))).messagesByField).toHaveProperty("at");
    expect(await Note.objects.count()).toBe(0);
  });

  test("signals are sent in order, to their sender's receivers, and can stop a save", async () => {
    const seen: unknown[] = [];
    const stops = [
      signals.preSave.connect(
        ({ instance }: any) => {
          if (instance.name === "bad") throw new Error("refused");
          instance.views++;
        },
        { sender: Note },
      ),
      signals.postSave.connect(async ({ instance, created }: any) => seen.push([instance.name, created]), {
        sender: "t.Note",
      }),
    ];
    onTestFinished(() => stops.forEach((stop) => stop()));
    await (await Note.objects.create({ name: "a" })).save();
    await Stamp.objects.create({ name: "unheard" });
    await expect(Note.objects.create({ name: "bad" })).rejects.toThrow("refused");
    expect(seen).toEqual([
      ["a", true],
      ["a", false],
    ]);
    expect(await Note.objects.values("views")).toEqual([{ views: 2 }]);
  });

  test("an upload is stored on save, and removed when the save fails or is rolled back", async () => {
    const upload = (name) => new File(["text"], `${server.kind}-${name}.txt`);
    const stored = () => readdirSync(media).filter((name) => name.startsWith(server.kind));
    await Paper.objects.create({ name: "a", file: upload("kept") });
    const clash = new Paper({ name: "a", file: upload("clash") });
    await expect(clash.save()).rejects.toMatchObject({ code: "unique_violation" });
    await expect(Paper.objects.bulkCreate([{ name: "a", file: upload("bulk") }])).rejects.toThrow();
    await rolledBack(site.database, () => Paper.objects.create({ name: "b", file: upload("undone") }));
    expect(stored()).toEqual([`${server.kind}-kept.txt`]);

    clash.name = "c";
    await clash.save();
    expect(stored()).toHaveLength(2);
    const paper = await Paper.objects.get({ name: "c" });
    expect([paper.file.name, paper.changedFields()]).toEqual([`${server.kind}-clash.txt`, []]);
  });

  test("refreshFromDb drops changes and loaded relations", async () => {
    const parent = await Note.objects.create({ name: "parent" });
    const note = await Note.objects.create({ name: "a", parent });
    await Note.objects.update({ views: 7 });
    note.name = "unsaved";
    await note.refreshFromDb({ fields: ["views"] });
    expect([note.name, note.views, note.parent.views]).toEqual(["unsaved", 7, 0]);
    await note.refreshFromDb();
    expect([note.name, note.changedFields(), (await note.parent).views]).toEqual(["a", [], 7]);
    await Note.objects.all().delete();
    await expect(note.refreshFromDb()).rejects.toBeInstanceOf(Note.DoesNotExist);
  });
});
