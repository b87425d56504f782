import { Decimal, fields, Temporal } from "@quintette/fields";
import { Model, Q } from "@quintette/models";

/** One field for each way in which a value is stored. */
export class Specimen extends Model(
  "specimens.Specimen",
  {
    id: fields.uuid({ primaryKey: true }),
    label: fields.char({ maxLength: 20 }),
    big: fields.bigInteger(),
    ratio: fields.float(),
    amount: fields.decimal({ maxDigits: 12, decimalPlaces: 4 }),
    flag: fields.boolean({ null: true }),
    day: fields.date(),
    time: fields.time(),
    moment: fields.dateTime(),
    span: fields.duration(),
    bytes: fields.binary(),
    data: fields.json(),
    address: fields.ipAddress(),
  },
  {
    indexes: [{ fields: ["-moment"] }],
    constraints: [
      { name: "specimen_ratio_positive", check: Q({ ratio__gt: 0 }) },
      { name: "specimen_one_a_day", unique: ["label", "day"] },
    ],
  },
) {}

export const SPECIMEN = {
  id: "0b9f3c1e-52a4-4c7d-9e0a-6d1f2b3c4d5e",
  label: "Zoë 🌱",
  big: 9007199254740993n,
  ratio: 0.1,
  amount: new Decimal("1234.5000"),
  flag: false,
  day: new Temporal.PlainDate(2026, 2, 28),
  time: new Temporal.PlainTime(23, 59, 58, 250),
  moment: new Date("2026-03-29T01:30:00.123Z"),
  span: Temporal.Duration.from({ days: 2, hours: 3 }),
  bytes: new Uint8Array([0, 255, 39]),
  data: { list: [1, null, "é"] },
  address: "2001:db8::1",
};

export const specimensApp = {
  label: "specimens",
  models: [Specimen],
  migrations: new URL("migrations/", import.meta.url),
};
