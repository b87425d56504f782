import { fields, ValidationError } from "@quintette/fields";
import { F, foreignKey, Q } from "@quintette/models";
import { Lower } from "@quintette/models/functions";
import { describeEachDatabase } from "@quintette/test-support";
import { expect, test } from "vitest";
import { isolated, useTables } from "./helpers.js";

const model = isolated();
const text = (options = {}) => fields.char({ maxLength: 5, blank: true, ...options });
const number = fields.integer({ null: true, blank: true });
const Host = model("Host", { active: fields.boolean({ default: true }) });
const Room: any = class extends model(
  "Room",
  {
    name: text({ unique: true, null: true, errorMessages: { unique: "Taken." } }),
    floor: number,
    door: number,
    host: foreignKey("Host", {
      onDelete: "cascade",
      null: true,
      blank: true,
      limitChoicesTo: async () => ({ active: true }),
    }),
  },
  { uniqueTogether: [["floor", "door"]] },
) {
  async clean() {
    if (this.floor === 13) throw new ValidationError("No such floor.", { code: "unlucky" });
    if (this.door === 13) throw new ValidationError({ door: "No such door." }, { code: "unlucky" });
  }
};
const Suite = Room.extend("t.Suite", {});
const Talk = model("Talk", { title: text({ uniqueForDate: "at" }), at: fields.dateTime() });
const Slot = model(
  "Slot",
  {
    start: number,
    end: number,
    code: text({ null: true }),
    seat: number,
    live: fields.boolean({ default: true }),
    desk: number,
  },
  {
    constraints: [
      { name: "order", check: Q({ end__gt: F("start") }), violationErrorCode: "order" },
      { name: "code", unique: [Lower("code")], violationErrorCode: "code" },
      { name: "seat", unique: ["seat"], condition: { live: true }, violationErrorMessage: "Breaks %(name)s." },
      { name: "desk", unique: ["desk"] },
    ],
  },
);

async function codes(row, options?) {
  try {
    await row.fullClean(options);
    return {};
  } catch (error: any) {
    if (!error.fieldErrors) throw error;
    return Object.fromEntries(
      Object.entries<any>(error.fieldErrors).map(([name, all]) => [name, all.map(({ code }) => code)]),
    );
  }
}

describeEachDatabase("fullClean", (server) => {
  useTables(server, model);

  test("it reports every stage's errors together, and converts the values that pass", async () => {
    await Room.objects.create({ name: "a" });
    const room = new Room({ name: "a", floor: "13", door: "x", hostId: 99999 });
    expect(await codes(room)).toEqual({ name: ["unique"], door: ["invalid"], host: ["invalid"], __all__: ["unlucky"] });
    expect(room.floor).toBe(13);
    expect(await codes(new Room({ door: 13 }))).toEqual({ door: ["unlucky"] });
    await expect(room.validateUnique({ exclude: ["door"] })).rejects.toThrow("name: Taken.");
  });

  test("uniqueness leaves out the row itself, nulls and excluded fields, and covers a parent's table", async () => {
    const room = await Room.objects.create({ name: "a", floor: 1, door: 1 });
    await Room.objects.create({ floor: 1 });
    expect([await codes(room), await codes(new Room({ floor: 1 }))]).toEqual([{}, {}]);
    expect(await codes(new Suite({ name: "a", floor: 1, door: 1 }))).toEqual({
      name: ["unique"],
      __all__: ["unique_together"],
    });
    expect(await codes(new Room({ floor: 1, door: 1 }), { exclude: ["door"] })).toEqual({});
    expect(await codes(new Room({ id: room.id }))).toEqual({ id: ["unique"] });
  });

  test("a foreign key honours limitChoicesTo", async () => {
    const [active, idle] = await Host.objects.bulkCreate([{}, { active: false }]);
    expect([await codes(new Room({ host: active })), await codes(new Room({ host: idle }))]).toEqual([
      {},
      { host: ["invalid"] },
    ]);
  });

  test("uniqueForDate compares the day", async () => {
    await Talk.objects.create({ title: "a", at: new Date("2024-01-01T01:00Z") });
    expect(await codes(new Talk({ title: "a", at: new Date("2024-01-01T23:00Z") }))).toEqual({
      title: ["unique_for_date"],
    });
    expect(await codes(new Talk({ title: "a", at: new Date("2024-01-02T00:00Z") }))).toEqual({});
  });

  test("a check constraint fails when false, and passes when unknown or excluded", async () => {
    expect(await codes(new Slot({ start: 10, end: 9 }))).toEqual({ __all__: ["order"] });
    for (const values of [{ start: 9, end: 10 }, { start: 2 }]) expect(await codes(new Slot(values))).toEqual({});
    expect(await codes(new Slot({ start: 2, end: 1 }), { exclude: ["end"] })).toEqual({});
  });

  test("unique constraints cover fields, conditions and expressions", async () => {
    const [slot] = await Slot.objects.bulkCreate([
      { code: "Ab", seat: 1, desk: 1 },
      { seat: 2, live: false },
    ]);
    expect(await codes(slot)).toEqual({});
    expect(await codes(new Slot({ code: "aB", desk: 1 }))).toEqual({ __all__: ["code"], desk: ["unique"] });
    await expect(new Slot({ seat: 1 }).fullClean()).rejects.toThrow("Breaks seat.");
    for (const values of [{ seat: 1, live: false }, { seat: 2 }]) expect(await codes(new Slot(values))).toEqual({});
  });
});

test("a model's schema parses its columns, with no database", () => {
  expect(Room.schema.parse({ name: "a", hostId: 3, extra: 1 })).toEqual({
    name: "a",
    floor: null,
    door: null,
    hostId: 3,
  });
  const { error } = Room.schema.safeParse({ name: "too long", hostId: "x" });
  expect(error.issues.map((issue) => issue.path[0])).toEqual(["name", "hostId"]);
});
