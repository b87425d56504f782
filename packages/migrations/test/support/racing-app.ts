import { setTimeout as sleep } from "node:timers/promises";
import { fields } from "@quintette/fields";
import { addField, addIndex, createModel, noop, runCode } from "@quintette/migrations";

const insert = (name) => runCode(({ model }) => sleep(50).then(() => model("Item").objects.create({ name })), noop);

export const apps = [
  {
    label: "shop",
    migrations: {
      "0001": { operations: [createModel("Item", { name: fields.char({ maxLength: 9 }) }), insert("first")] },
      "0002": {
        dependencies: ["shop.0001"],
        operations: [insert("second"), addField("Item", "stock", fields.integer({ default: 1 })), insert("third")],
      },
      "0003": {
        dependencies: ["shop.0002"],
        atomic: false,
        operations: [addIndex("Item", { fields: ["name"] }, { concurrently: true })],
      },
    },
  },
];
