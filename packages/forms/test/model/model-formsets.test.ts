import { InlineFormSet, ModelForm, ModelFormSet } from "@quintette/forms/model";
import { atomic, db } from "@quintette/models";
import { describeEachDatabase } from "@quintette/test-support";
import { expect, onTestFinished, test } from "vitest";
import { Boat, Fine, Flag, Member, Trip, useClub } from "./club.js";

const TripForm = ModelForm(Trip, { fields: ["boat", "to"] });
const Trips = InlineFormSet(Boat, TripForm);

function sent(prefix: string, initial: number, rows: object[]) {
  const entries = rows.flatMap((row, index) =>
    Object.entries(row).map(([name, value]) => [`${prefix}-${index}-${name}`, String(value)]),
  );
  return {
    [`${prefix}-TOTAL_FORMS`]: rows.length,
    [`${prefix}-INITIAL_FORMS`]: initial,
    ...Object.fromEntries(entries),
  };
}

const places = () => Trip.objects.orderBy("to").valuesList("to", { flat: true });

test("an inline formset needs a foreign key to its parent", () => {
  expect(() => InlineFormSet(Member, TripForm)).toThrow("Trip has no foreign key to Member.");
});

describeEachDatabase("model formsets", (database) => {
  const club = useClub(() => database.create());
  async function boatWith(name: string, ...tos: string[]) {
    const boat = await Boat.objects.create({ name, owner: club.ann });
    return { boat, trips: await Trip.objects.bulkCreate(tos.map((to) => ({ boat, to }))) };
  }

  test("changes, deletes and adds a parent's rows", async () => {
    const {
      boat,
      trips: [a, b, c],
    } = await boatWith("Tern", "a", "b", "c");
    const html = String(await (await Trips.load({ instance: boat })).asDiv());
    expect(html).toContain(`name="trips-1-id" value="${b!.id}"`);
    expect(html).not.toContain("-boat");
    const rows = [
      { id: a!.id, to: "a" },
      { id: b!.id, to: "B" },
      { id: c!.id, DELETE: "on" },
      { to: "d", boat: 0, id: a!.id },
      {},
    ];
    const set = await Trips.load({ instance: boat, data: sent("trips", 3, rows) });
    expect((await set.save()).map(({ to }) => to)).toEqual(["B", "d"]);
    expect([set.newObjects.length, set.changedObjects[0]?.[1], set.deletedObjects[0]?.to]).toEqual([1, ["to"], "c"]);
    expect((await boat.trips.all()).map(({ to }) => to).sort()).toEqual(["B", "a", "d"]);
  });

  test("saves with a new parent, and finds duplicates among its forms", async () => {
    const boat = new Boat({ name: "New", owner: club.ann });
    const twice = await Trips.load({ instance: boat, data: sent("trips", 0, [{ to: "a" }, { to: "a" }]) });
    expect([await twice.isValid(), twice.forms[1]?.hasError(null, "duplicate")]).toEqual([false, true]);
    const set = await Trips.load({ instance: boat, data: sent("trips", 0, [{ to: "a" }, { to: "b" }]) });
    expect(await set.isValid()).toBe(true);
    await atomic(async () => {
      await boat.save();
      await set.save();
    });
    expect(await boat.trips.count()).toBe(2);
  });

  test("cannot reach another parent's rows", async () => {
    const { boat } = await boatWith("Mine");
    const {
      trips: [theirs],
    } = await boatWith("Theirs", "x");
    const edit = await Trips.load({ instance: boat, data: sent("trips", 1, [{ id: theirs!.id, to: "stolen" }]) });
    expect([await edit.trySave(), edit.forms[0]?.hasError(null, "missing_row")]).toEqual([undefined, true]);
    await (await Trips.load({ instance: boat, data: sent("trips", 1, [{ id: theirs!.id, DELETE: "on" }]) })).save();
    expect(await places()).toEqual(["x"]);
  });

  test("a late clash or a protected row is an error, and undoes everything", async () => {
    const {
      boat,
      trips: [a],
    } = await boatWith("Tern", "a");
    const load = () =>
      Trips.load({ instance: boat, data: sent("trips", 1, [{ id: a!.id, DELETE: "on" }, { to: "b" }, { to: "c" }]) });
    const clashing = await load();
    await clashing.isValid();
    const rival = await Trip.objects.create({ boat, to: "c" });
    expect([await clashing.trySave(), await places()]).toEqual([undefined, ["a", "c"]]);
    expect(clashing.forms[2]?.hasError(null, "unique_together")).toBe(true);

    await rival.delete();
    await Fine.objects.create({ trip: a!, amount: 5 });
    const blocked = await load();
    expect([await blocked.trySave(), await places()]).toEqual([undefined, ["a"]]);
    expect(blocked.nonFormErrors().asData()[0]?.code).toBe("protected");
  });

  test("a default that varies does not make a blank form count", async () => {
    const { boat } = await boatWith("Tern");
    const Logged = InlineFormSet(Boat, ModelForm(Trip, { fields: ["to", "logged"] }), { extra: 1 });
    expect(String(await (await Logged.load({ instance: boat })).asDiv())).toContain('name="initial-trips-0-logged"');
    const data = {
      ...sent("trips", 0, [{ logged: "2020-01-01 10:00:00" }]),
      "initial-trips-0-logged": "2020-01-01 10:00:00",
    };
    expect(await (await Logged.load({ instance: boat, data })).save()).toEqual([]);
  });

  test("edits rows with keys of their own, and with editOnly adds none", async () => {
    await Flag.objects.create({ code: "a" });
    const data = sent("form", 1, [{ code: "a", note: "x" }, { code: "b" }]);
    await (await ModelFormSet(ModelForm(Flag, { exclude: [] }), { editOnly: true }).load({ data })).save();
    expect(await Flag.objects.valuesList("code", "note")).toEqual([["a", "x"]]);
  });

  test("offers no choices from an empty queryset", async () => {
    await boatWith("Tern", "a");
    const set = await ModelFormSet(TripForm).load();
    for (const form of set) form.fields.boat.queryset = Boat.objects.none();
    expect(String(await set.asDiv()).match(/<option/g)).toHaveLength(2);
  });

  test("loads each list of choices once for all its forms", async () => {
    await boatWith("Tern", "a", "b", "c");
    let queries = 0;
    onTestFinished(db.onQuery(() => void queries++));
    await (await ModelFormSet(TripForm).load()).asDiv();
    expect(queries).toBe(2);
  });
});
