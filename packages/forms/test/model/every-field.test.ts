import { Decimal, fields, Temporal } from "@quintette/fields";
import { ModelForm } from "@quintette/forms/model";
import { createTables } from "@quintette/migrations";
import { connect, db, Model, registerModels } from "@quintette/models";
import { describeEachDatabase } from "@quintette/test-support";
import { afterAll, beforeAll, expect, test } from "vitest";

const optional = { null: true, blank: true } as const;

class Sample extends Model("lab.Sample", {
  email: fields.email(optional),
  url: fields.url(optional),
  slug: fields.slug(optional),
  small: fields.positiveSmallInteger(optional),
  big: fields.bigInteger(optional),
  ratio: fields.float(optional),
  price: fields.decimal({ maxDigits: 5, decimalPlaces: 2, ...optional }),
  known: fields.boolean(optional),
  uuid: fields.uuid(optional),
  host: fields.ipAddress(optional),
  day: fields.date(optional),
  at: fields.time(optional),
  wait: fields.duration(optional),
  data: fields.json(optional),
  bytes: fields.binary({ editable: true, ...optional }),
  rank: fields.integer({
    choices: [
      [0, "Low"],
      [1, "High"],
    ],
    ...optional,
  }),
}) {}
registerModels([Sample]);

const SampleForm = ModelForm(Sample, { exclude: [] });

const VALUES: Record<string, [typed: string, stored: unknown]> = {
  email: ["a@example.com", "a@example.com"],
  url: ["example.com", "https://example.com"],
  slug: ["a-b", "a-b"],
  small: ["٣", 3],
  big: ["9007199254740993", 9007199254740993n],
  ratio: ["0.25", 0.25],
  price: ["1.5", new Decimal("1.50")],
  known: ["false", false],
  uuid: ["0B5C1F0E7A344C599D113E8F2A6B7C90", "0b5c1f0e-7a34-4c59-9d11-3e8f2a6b7c90"],
  host: ["2001:DB8::0:1", "2001:db8::1"],
  day: ["March 9, 2021", Temporal.PlainDate.from("2021-03-09")],
  at: ["9:05", Temporal.PlainTime.from("09:05")],
  wait: ["1:30:00", Temporal.Duration.from({ hours: 1, minutes: 30 })],
  data: ["[1]", [1]],
  bytes: ["AQI=", new Uint8Array([1, 2])],
  rank: ["0", 0],
};

describeEachDatabase("every type of model field", (database) => {
  beforeAll(async () => {
    connect(await database.create());
    await createTables([Sample]);
  });
  afterAll(() => db.close());

  test("goes from what is typed to the row, is no change when sent again, and can be emptied", async () => {
    const data = Object.fromEntries(Object.entries(VALUES).map(([name, [typed]]) => [name, typed]));
    await new SampleForm({ data }).save();
    const instance = await Sample.objects.get();
    for (const [name, [, stored]] of Object.entries(VALUES))
      expect([name, String(instance[name as "url"])]).toEqual([name, String(stored)]);
    expect(await new SampleForm({ data, instance }).changedData()).toEqual([]);

    await new SampleForm({ data: Object.fromEntries(Object.keys(VALUES).map((name) => [name, ""])), instance }).save();
    const { id, ...emptied } = (await Sample.objects.get()).toJSON();
    expect(Object.entries(emptied).filter(([, value]) => value !== null)).toEqual([]);
  });
});
