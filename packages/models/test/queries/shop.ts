import { fields } from "@quintette/fields";
import * as models from "@quintette/models";
import * as functions from "@quintette/models/functions";
import { beforeEach } from "vitest";
import { isolated, useTables } from "../rows/helpers.js";

/** The public API without its types, since these tests also pass it what the types forbid. */
export const api: any = { ...models, ...functions };

/** Three makers and five items, written afresh before each test. */
export function useShop(server, extraFields = {}) {
  const Model = isolated();
  const Maker = Model("Maker", { name: fields.char({ maxLength: 20 }) }, { ordering: ["name"] });
  const Label = Model("Label", { name: fields.char({ maxLength: 20, unique: true }) });
  const Item = Model("Item", {
    name: fields.char({ maxLength: 40 }),
    note: fields.text({ null: true }),
    stock: fields.integer({ default: 0 }),
    price: fields.decimal({ maxDigits: 7, decimalPlaces: 2, default: "0" }),
    weight: fields.float({ null: true }),
    madeOn: fields.date({ null: true }),
    soldAt: fields.dateTime({ null: true }),
    opensAt: fields.time({ null: true }),
    lasts: fields.duration({ null: true }),
    data: fields.json({ null: true }),
    maker: api.foreignKey("Maker", { onDelete: "cascade", null: true, relatedName: "items" }),
    labels: api.manyToMany("Label", { relatedName: "items" }),
    ...extraFields,
  });
  const site = useTables(server, Model);

  beforeEach(async () => {
    await Maker.objects.bulkCreate(["zed", "ada", "idle"].map((name, index) => ({ id: index + 1, name })));
    await Label.objects.bulkCreate(["new", "sale"].map((name, index) => ({ id: index + 1, name })));
    const items = await Item.objects.bulkCreate([
      {
        id: 1,
        name: "axe",
        note: "50%_off!",
        stock: 3,
        price: "12.50",
        weight: 1.5,
        madeOn: "2020-12-31",
        soldAt: new Date("2021-11-07T05:30:15.250Z"),
        opensAt: "08:15:00",
        lasts: "P1DT2H",
        data: { size: 3, tags: ["a", "b"], "o'k\"ey": "x", owner: { name: "Ann" } },
        makerId: 1,
      },
      { id: 2, name: "bolt", stock: 10, price: "0.10", madeOn: "2021-01-04", data: { size: 10 }, makerId: 1 },
      {
        id: 3,
        name: "cog",
        note: "cog",
        price: "0.20",
        weight: 0.25,
        soldAt: new Date("2021-01-01T02:00:00Z"),
        makerId: 2,
      },
      { id: 4, name: "drum", stock: 7, price: "40.00", weight: 9, lasts: "PT1H", makerId: 2 },
      { id: 5, name: "eel", stock: 7, price: "5.00" },
    ]);
    await items[0].labels.add(1, 2);
    await items[1].labels.add(2);
  });
  return { Maker, Label, Item, site };
}

export async function ids(queryset) {
  return (await queryset).map((row) => row.id).sort((a, b) => a - b);
}

/** The value of an expression on one row. */
export async function valueOn(model, id, expression) {
  return model.objects.valuesList(expression, { flat: true }).get({ id });
}
