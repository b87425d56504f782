import { fields } from "@quintette/fields";
import { foreignKey, previewDelete, ProtectedError, RestrictedError, signals } from "@quintette/models";
import { describeEachDatabase } from "@quintette/test-support";
import { expect, onTestFinished, test } from "vitest";
import { failureOf, isolated, names, rolledBack, useTables } from "./helpers.js";

const model = isolated();
const name = fields.char({ maxLength: 20 });
const key = (to, onDelete, options = {}) => foreignKey(to, { onDelete, null: true, relatedName: "+", ...options });
const Owner = model("Owner", { name, favourite: key("Album", "cascade") });
const Album = model("Album", { name, owner: key("Owner", "cascade", { null: false }) });
const Song = model("Song", { name, album: key("Album", "restrict"), owner: key("Owner", "cascade") });
const ghost = async () => (await Owner.objects.getOrCreate({ name: "ghost" }))[0];
const Pin = model("Pin", {
  name,
  guard: key("Owner", "protect"),
  nulled: key("Owner", "setNull"),
  reset: key("Owner", "setDefault", { default: -1 }),
  haunted: key("Owner", { set: ghost }),
  ignored: key("Owner", "doNothing"),
});
const Link = model("Link", { previous: key("self", "cascade") });
const Knot = model("Knot", { previous: key("self", "cascade", { null: false }) });

describeEachDatabase("delete", (server) => {
  const site = useTables(server, model);
  async function fill() {
    const owner = await Owner.objects.create({ name: "ann" });
    const album = await Album.objects.create({ name: "first", owner });
    const song = await Song.objects.create({ name: "one", album, owner });
    return { owner, album, song };
  }

  test("restrict refuses, unless the restricting row goes in the same cascade", async () => {
    const { owner, album } = await fill();
    const error = await failureOf(() => album.delete());
    expect([error instanceof RestrictedError, names(error.restrictedObjects)]).toEqual([true, ["one"]]);
    expect(await owner.delete()).toEqual([3, { "t.Song": 1, "t.Album": 1, "t.Owner": 1 }]);
    expect(owner.pk).toBe(null);
  });

  test("protect refuses, names the key, and leaves the transaction usable", async () => {
    const { owner } = await fill();
    await Pin.objects.create({ name: "pin", reset: null, guard: owner });
    await site.database.atomic(async () => {
      const error = await failureOf(() => Owner.objects.all().delete());
      expect(error).toBeInstanceOf(ProtectedError);
      expect([error.message.includes("t.Pin.guard (1 row)"), await Song.objects.count()]).toEqual([true, 1]);
    });
  });

  test("setNull, setDefault and set repoint the rows, and a function runs only when needed", async () => {
    await Owner.objects.create({ id: -1, name: "fallback" });
    await (await fill()).owner.delete();
    expect(await Owner.objects.count()).toBe(1);
    const { owner } = await fill();
    await Pin.objects.create({ nulled: owner, reset: owner, haunted: owner });
    await owner.delete();
    expect(await Pin.objects.valuesList("nulled", "reset__name", "haunted__name")).toEqual([
      [null, "fallback", "ghost"],
    ]);
  });

  test("doNothing leaves it to the database, whose refusal undoes the whole cascade", async () => {
    const { owner } = await fill();
    await Pin.objects.create({ reset: null, ignored: owner });
    await expect(owner.delete()).rejects.toMatchObject({ code: "foreign_key_violation" });
    expect([await Song.objects.count(), owner.pk === null]).toEqual([1, false]);
  });

  test("cycles and chains are deleted", async () => {
    const { owner, album } = await fill();
    await Owner.objects.update({ favourite: album });
    expect((await owner.delete())[0]).toBe(3);
    const chain = Array.from({ length: 40 }, (_, index) => ({ id: index + 1, previousId: index || null }));
    await Link.objects.bulkCreate(chain);
    await Link.objects.filter({ id: 1 }).update({ previous: 40 });
    expect(await Link.objects.filter({ id: 7 }).delete()).toEqual([40, { "t.Link": 40 }]);
    await Knot.objects.bulkCreate(chain.slice(0, 4).map((row) => ({ ...row, previousId: row.previousId ?? 1 })));
    expect(await Knot.objects.filter({ id: 2 }).delete()).toEqual([3, { "t.Knot": 3 }]);
  });

  test("signals are sent for each row of a cascade, while it still has its key", async () => {
    const { owner } = await fill();
    const seen: string[] = [];
    for (const when of ["preDelete", "postDelete"] as const) {
      onTestFinished(
        signals[when].connect(
          ({ instance, origin }: any) => instance.pk && origin === owner && seen.push(`${when} ${instance.name}`),
        ),
      );
    }
    await owner.delete();
    expect(seen).toEqual([
      "preDelete ann",
      "preDelete first",
      "preDelete one",
      "postDelete one",
      "postDelete first",
      "postDelete ann",
    ]);
  });

  test("a row whose delete was rolled back has its key again", async () => {
    const { song } = await fill();
    const { id } = song;
    await rolledBack(site.database, () => song.delete());
    expect(song.id).toBe(id);
  });

  test("previewDelete shows the cascade and what is in its way, and deletes nothing", async () => {
    const { owner, album } = await fill();
    await Pin.objects.create({ name: "pin", reset: null, guard: owner });
    const outline = ({ row, children }) => [row.name, ...children.map(outline)];
    const preview = await previewDelete(Owner.objects.all());
    expect(preview.tree.map(outline)).toEqual([["ann", ["first"], ["one"]]]);
    expect([preview.counts, names(preview.protected)]).toEqual([{ "t.Owner": 1, "t.Album": 1, "t.Song": 1 }, ["pin"]]);
    expect(names((await previewDelete([album])).protected)).toEqual(["one"]);
    expect(await Song.objects.count()).toBe(1);
  });
});
