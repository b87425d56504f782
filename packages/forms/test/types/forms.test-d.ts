import type { Decimal, StoredFile, Temporal } from "@quintette/fields";
import { type AnyForm, type AnyFormClass, Form, formFields, type FormInit, FormSet } from "@quintette/forms";
import { expectTypeOf, test } from "vitest";

// Exported, so that the compiler must be able to write their declarations.
export class Order extends Form({
  name: formFields.char({ validators: [(name) => name.length > 1] }),
  nick: formFields.char({ required: false, emptyValue: null }),
  count: formFields.integer(),
  price: formFields.decimal({ required: false }),
  day: formFields.date({ required: false }),
  size: formFields.choice({
    choices: [
      ["s", "Small"],
      ["m", "Medium"],
    ],
  }),
  sides: formFields.multipleChoice({ choices: { tea: "Tea" } }),
  later: formFields.choice({ required: false }),
  floor: formFields.typedChoice({ choices: [[1, "One"]], coerce: Number, required: false, emptyValue: null }),
  scan: formFields.file({ required: false }),
}) {
  constructor(init: FormInit & { shop?: string } = {}) {
    super(init);
    this.fields.later.choices = [["a", "A"]];
  }

  cleanName(name: string): string {
    return name;
  }

  override async clean(): Promise<void> {
    expectTypeOf(this.partialData.count).toEqualTypeOf<number | undefined>();
    // @ts-expect-error There is no such field.
    this.addError("cuont", "Wrong.");
  }

  async total(): Promise<number> {
    return (await this.isValid()) ? this.cleanedData.count : 0;
  }
}

export class Gift extends Order.extend({ note: formFields.char() }) {
  override cleanName(name: string): string {
    return super.cleanName(name);
  }
}

export class Short extends Order.extend({ count: formFields.bigInteger(), day: null }) {}
export const Orders = FormSet(Order);

test("cleanedData follows the fields", () => {
  expectTypeOf(new Order().cleanedData).toEqualTypeOf<{
    name: string;
    nick: string | null;
    count: number;
    price: Decimal | null;
    day: Temporal.PlainDate | null;
    size: "s" | "m";
    sides: "tea"[];
    later: string;
    floor: number | null;
    scan: File | StoredFile | false | null;
  }>();
  expectTypeOf(new Orders().cleanedData[0]!.size).toEqualTypeOf<"s" | "m">();
  // @ts-expect-error There is no such option.
  formFields.char({ maxLenght: 3 });
});

test("a child has its parent's fields, methods and constructor", () => {
  expectTypeOf(new Gift({ shop: "a" }).cleanedData.note).toEqualTypeOf<string>();
  expectTypeOf(new Short().cleanedData.count).toEqualTypeOf<bigint>();
  expectTypeOf(new Short().total()).toEqualTypeOf<Promise<number>>();
  // @ts-expect-error It was removed.
  new Short().cleanedData.day;
});

test("a hook must take and give its field's value", () => {
  class TakesText extends Order {
    cleanCount(count: string): number {
      return count.length;
    }
  }
  class ForgetsNull extends Order {
    cleanDay(day: Temporal.PlainDate): Temporal.PlainDate {
      return day;
    }
  }
  class GivesText extends Order {
    async cleanCount(count: number): Promise<string> {
      return String(count);
    }
  }
  // @ts-expect-error A count is a number.
  new TakesText().isValid();
  // @ts-expect-error The day is optional.
  new ForgetsNull().isValid();
  // @ts-expect-error A count is a number.
  new GivesText().isValid();
});

test("any form fits the general types", () => {
  expectTypeOf(new Gift()).toExtend<AnyForm>();
  expectTypeOf(Short).toExtend<AnyFormClass>();
  expectTypeOf<NonNullable<(typeof Order)["~standard"]["types"]>["output"]>().toEqualTypeOf<Order["cleanedData"]>();
});
