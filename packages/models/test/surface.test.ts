import { fields } from "@quintette/fields";
import * as models from "@quintette/models";
import * as functions from "@quintette/models/functions";
import { expect, test } from "vitest";
import * as runtimeExpressions from "../src/expressions/index.js";
import * as dates from "../src/functions/dates.js";
import * as general from "../src/functions/general.js";
import * as math from "../src/functions/math.js";
import * as text from "../src/functions/text.js";
import * as window from "../src/functions/window.js";

test("every expression and function is exported, as itself", () => {
  expect({ ...functions }).toEqual({ ...dates, ...general, ...math, ...text, ...window });
  expect({ ...models }).toMatchObject({ ...runtimeExpressions });
});

test("a model, its rows and expressions have the members that their types declare", () => {
  const Note = models.Model(
    "surface.Note",
    {
      state: fields.text({ choices: [["a", "A"]] }),
      parent: models.foreignKey("self", { onDelete: "cascade", null: true }),
    },
    {
      managers: {
        every() {
          return this.all();
        },
      },
    },
  );
  // A Record makes the compiler refuse a list that is missing a member or has one too many.
  const lacking = <T extends object>(value: T, names: Record<Exclude<keyof T & string, `~${string}`>, 1>) =>
    Object.keys(names).filter((name) => !(name in value));

  const statics = { label: 1, meta: 1, schema: 1, extend: 1, objects: 1, every: 1 } as const;
  expect(lacking(Note, { ...statics, DoesNotExist: 1, MultipleObjectsReturned: 1 })).toEqual([]);

  const arithmetic = { add: 1, sub: 1, mul: 1, div: 1, mod: 1, pow: 1, asc: 1, desc: 1 } as const;
  const bits = { bitAnd: 1, bitOr: 1, bitXor: 1, bitLeftShift: 1, bitRightShift: 1 } as const;
  const logic = { and: 1, or: 1, xor: 1, not: 1 } as const;
  expect(lacking(models.F("state"), { ...arithmetic, ...bits, ...logic, deconstruct: 1 })).toEqual([]);
  expect(lacking(models.F, { ...arithmetic, ...bits })).toEqual([]);
  expect(lacking(models.Q, logic)).toEqual([]);

  const note = new Note({ state: "a" }).assign({ parentId: 3 });
  expect([note.getStateDisplay(), note.parentId]).toEqual(["A", 3]);
  expect(models.untyped(note)).toBe(note);
});
