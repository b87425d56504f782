import { fields } from "@quintette/fields";
import { createModel, defineMigration } from "@quintette/migrations";
import { Q } from "@quintette/models";

export default defineMigration({
  dependencies: [],
  operations: [
    createModel(
      "Specimen",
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
    ),
  ],
});
